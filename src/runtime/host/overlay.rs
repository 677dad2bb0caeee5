//! Files and folders that are changed only in memory, so that a run can be repeated and compared.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::fs::File;
use std::hash::BuildHasher;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxBuildHasher;

use super::attributes::PERMISSIONS;
use super::files::{Creation, Storage};
use super::folders::{Status, names_on_disk};
use super::{Attributes, Times, disk};

/// Without a memory limit, the overlay is a disk of this size.
const USUAL_CAPACITY: usize = 1 << 30;
/// Roughly what the entry of a file takes, apart from its name.
const ENTRY_BYTES: usize = 128;
/// A path that leads through more is taken to go in a circle.
const MOST_LINKS: usize = 40;
/// The longest path that Linux lets a link hold.
const LONGEST_TARGET: usize = 4095;

/// The files that one run has written. A clone shares them, so keep one to see what a run left.
#[derive(Clone, Debug, Default)]
pub struct Overlay(Rc<RefCell<Contents>>);

/// What a run has left at a path.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change<Bytes = Vec<u8>> {
    pub content: Content<Bytes>,
    pub attributes: Attributes,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content<Bytes = Vec<u8>> {
    File(Bytes),
    Folder,
    Link(PathBuf),
    Removed,
    /// Whatever is on the disk.
    Kept,
}

/// An open file keeps its bytes, wherever its name goes.
type Shared = Rc<RefCell<Vec<u8>>>;

#[derive(Debug, Default)]
struct Contents {
    /// By the paths that `resolve` gives.
    changes: BTreeMap<PathBuf, Change<Shared>>,
    bytes: usize,
}

fn fail<T>(kind: ErrorKind) -> io::Result<T> {
    Err(kind.into())
}

impl Overlay {
    /// One that starts with these files in the current folder.
    #[cfg(feature = "playground")]
    pub fn holding(files: impl IntoIterator<Item = (PathBuf, Vec<u8>)>) -> io::Result<Self> {
        let overlay = Self::default();
        for (path, bytes) in files {
            overlay.open(&path, Creation::Truncate, None)?.write_all(&bytes)?;
        }
        Ok(overlay)
    }

    /// Removes and gives every change, by its absolute path.
    pub fn take_changes(&self) -> BTreeMap<PathBuf, Change> {
        let settled = |Change::<Shared> { content, attributes }| {
            let content = match content {
                Content::File(bytes) => Content::File(bytes.take()),
                Content::Folder => Content::Folder,
                Content::Link(target) => Content::Link(target),
                Content::Removed => Content::Removed,
                Content::Kept => Content::Kept,
            };
            Change { content, attributes }
        };
        self.0.take().changes.into_iter().map(|(path, change)| (path, settled(change))).collect()
    }

    fn change_at(&self, resolved: &Path) -> Change<Shared> {
        let change = self.0.borrow().changes.get(resolved).cloned();
        change.unwrap_or(Change { content: Content::Kept, attributes: Attributes::default() })
    }

    fn set(
        &self,
        resolved: PathBuf,
        content: Content<Shared>,
        attributes: Attributes,
    ) -> io::Result<()> {
        let mut contents = self.0.borrow_mut();
        if contents.bytes > USUAL_CAPACITY {
            return fail(ErrorKind::StorageFull);
        }
        let name_bytes = ENTRY_BYTES + resolved.as_os_str().len();
        let entry_bytes = |content: &Content<Shared>| match content {
            Content::Link(target) => name_bytes + target.as_os_str().len(),
            _ => name_bytes,
        };
        let old = if content == Content::Removed && resolved.symlink_metadata().is_err() {
            contents.changes.remove(&resolved)
        } else {
            contents.bytes += entry_bytes(&content);
            contents.changes.insert(resolved, Change { content, attributes })
        };
        let freed = old.map_or(0, |old| match &old.content {
            Content::File(bytes) if Rc::strong_count(bytes) == 1 => {
                name_bytes + bytes.borrow().len()
            }
            content => entry_bytes(content),
        });
        contents.bytes = contents.bytes.saturating_sub(freed);
        Ok(())
    }

    fn link_at(&self, resolved: &Path) -> Option<PathBuf> {
        match self.change_at(resolved).content {
            Content::Link(target) => Some(target),
            Content::Kept => resolved.read_link().ok(),
            _ => None,
        }
    }

    /// The one name of a file, which need not exist, though its folder must.
    pub(super) fn resolve(&self, path: &Path, follows_link: bool) -> io::Result<PathBuf> {
        if path.as_os_str().is_empty() {
            return fail(ErrorKind::NotFound);
        }
        let mut full = disk::absolute(path)?;
        'links: for _ in 0..=MOST_LINKS {
            let (mut resolved, mut parts) = (PathBuf::new(), full.components());
            while let Some(part) = parts.next() {
                match part {
                    Component::ParentDir => _ = resolved.pop(),
                    part => resolved.push(part),
                }
                let is_last = parts.clone().next().is_none();
                if (follows_link || !is_last)
                    && let Some(target) = self.link_at(&resolved)
                    && !disk::leads_to_nameless(&resolved)
                {
                    resolved.pop();
                    full = resolved.join(target).join(parts);
                    continue 'links;
                } else if !is_last && !self.status_at(&resolved)?.is_folder() {
                    return fail(ErrorKind::NotADirectory);
                }
            }
            let names_folder = path.to_string_lossy().ends_with(std::path::is_separator);
            if names_folder && self.status_at(&resolved).is_ok_and(Status::is_plain_file) {
                return fail(ErrorKind::NotADirectory);
            }
            return Ok(resolved);
        }
        Err(disk::too_many_links())
    }

    fn status_at(&self, resolved: &Path) -> io::Result<Status> {
        let made = |mode, size| {
            let inode = FxBuildHasher.hash_one(resolved) >> 2;
            Status { mode, size: size as u64, numbers: [inode, 0, 1, 0, 0], ..Status::default() }
        };
        let Change { content, attributes } = self.change_at(resolved);
        let status = match content {
            Content::File(bytes) => made(Status::FILE, bytes.borrow().len()),
            Content::Folder => made(Status::FOLDER, 0),
            Content::Link(target) => made(Status::LINK, target.as_os_str().len()),
            Content::Removed => return fail(ErrorKind::NotFound),
            // Reading a file changes its time of access, which a second run must not see.
            Content::Kept => {
                disk::status(resolved).map(|it| Status { times: [it.times[1]; 3], ..it })?
            }
        };
        Ok(status.with(attributes))
    }

    pub(super) fn status(&self, path: &Path, follows_link: bool) -> io::Result<Status> {
        let status = self.status_at(&self.resolve(path, follows_link)?)?;
        // A link that is still there leads to nothing that has a name.
        if follows_link && status.is_link() { fail(ErrorKind::NotFound) } else { Ok(status) }
    }

    pub(super) fn set_attributes(&self, path: &Path, new: Attributes) -> io::Result<()> {
        let resolved = self.status(path, true).and_then(|_| self.resolve(path, true))?;
        let Change { content, attributes: old } = self.change_at(&resolved);
        let (permissions, times) = (new.permissions.or(old.permissions), new.times.or(old.times));
        self.set(resolved, content, Attributes { permissions, times })
    }

    pub(super) fn target_of_link(&self, path: &Path) -> io::Result<PathBuf> {
        let resolved = self.resolve(path, false)?;
        self.status_at(&resolved)?;
        self.link_at(&resolved).ok_or(ErrorKind::InvalidInput.into())
    }

    pub(super) fn content(&self, path: &Path) -> io::Result<Vec<u8>> {
        match self.change_at(&self.resolve(path, true)?).content {
            Content::File(bytes) => Ok(bytes.borrow().clone()),
            _ => fail(ErrorKind::NotFound),
        }
    }

    /// Where the disk has what is at this path, unless it would give a wrong answer.
    pub(super) fn on_disk(&self, path: &Path) -> Option<PathBuf> {
        let is_kept = |it: &PathBuf| matches!(self.change_at(it).content, Content::Kept);
        self.resolve(path, true).ok().filter(|it| disk::EXISTS && is_kept(it))
    }

    pub(super) fn names_in(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        let folder = self.resolve(folder, true)?;
        if !self.status_at(&folder)?.is_folder() {
            return fail(ErrorKind::NotADirectory);
        }
        let mut names =
            BTreeSet::from_iter(if folder.is_dir() { names_on_disk(&folder)? } else { Vec::new() });
        let contents = self.0.borrow();
        for (path, change) in
            contents.changes.range(folder.clone()..).take_while(|it| it.0.starts_with(&folder))
        {
            match path.file_name().filter(|_| path.parent() == Some(&folder)) {
                Some(name) if matches!(change.content, Content::Removed) => _ = names.remove(name),
                name => names.extend(name.map(ToOwned::to_owned)),
            }
        }
        Ok(names.into_iter().collect())
    }

    fn make(&self, path: &Path, content: Content<Shared>) -> io::Result<()> {
        let resolved = self.resolve(path, false)?;
        if self.status_at(&resolved).is_ok() {
            fail(ErrorKind::AlreadyExists)
        } else {
            self.set(resolved, content, Attributes::default())
        }
    }

    pub(super) fn make_folder(&self, path: &Path) -> io::Result<()> {
        self.make(path, Content::Folder)
    }

    pub(super) fn make_link(&self, target: &Path, path: &Path) -> io::Result<()> {
        match target.as_os_str().len() {
            0 => fail(ErrorKind::NotFound),
            1..=LONGEST_TARGET => self.make(path, Content::Link(target.into())),
            _ => fail(ErrorKind::InvalidFilename),
        }
    }

    pub(super) fn remove(&self, path: &Path, expects_folder: bool) -> io::Result<()> {
        let resolved = self.resolve(path, false)?;
        match (self.status_at(&resolved)?.is_folder(), expects_folder) {
            (true, false) => fail(ErrorKind::IsADirectory),
            (false, true) => fail(ErrorKind::NotADirectory),
            (true, true) if !self.names_in(&resolved)?.is_empty() => {
                fail(ErrorKind::DirectoryNotEmpty)
            }
            _ => self.set(resolved, Content::Removed, Attributes::default()),
        }
    }

    /// It copies what is on the disk, and so cannot move a device.
    pub(super) fn rename(
        &self,
        old: &Path,
        new: &Path,
        memory_limit: Option<usize>,
    ) -> io::Result<()> {
        let (old, new) = (self.resolve(old, false)?, self.resolve(new, false)?);
        let status = self.status_at(&old)?;
        if old == new {
            return Ok(());
        } else if new.starts_with(&old) {
            return fail(ErrorKind::InvalidInput);
        } else if !(status.is_folder() || status.is_plain_file() || status.is_link()) {
            return fail(ErrorKind::Unsupported);
        } else if self.status_at(&new).is_ok() {
            self.remove(&new, status.is_folder())?;
        }
        let mut attributes = self.change_at(&old).attributes;
        if matches!(self.change_at(&old).content, Content::Kept) {
            let times = Times { nanoseconds: [status.times[0], status.times[1]], are_now: false };
            attributes.permissions = Some(status.mode & PERMISSIONS);
            attributes.times.get_or_insert(times);
        }
        if let Some(target) = self.link_at(&old) {
            self.set(new, Content::Link(target), Attributes::default())?;
        } else if status.is_folder() {
            self.set(new.clone(), Content::Folder, attributes)?;
            self.names_in(&old)?
                .iter()
                .try_for_each(|name| self.rename(&old.join(name), &new.join(name), memory_limit))?;
        } else {
            let bytes = self.open(&old, Creation::Never, memory_limit)?.bytes;
            self.set(new, Content::File(bytes), attributes)?;
        }
        self.set(old, Content::Removed, Attributes::default())
    }

    pub(super) fn open(
        &self,
        path: &Path,
        creation: Creation,
        memory_limit: Option<usize>,
    ) -> io::Result<MemoryFile> {
        let path = self.resolve(path, creation != Creation::Exclusive)?;
        let (held, exists) = (self.change_at(&path), self.status_at(&path).is_ok());
        match (creation, exists) {
            (Creation::Never, false) => return fail(ErrorKind::NotFound),
            (Creation::Exclusive, true) => return fail(ErrorKind::AlreadyExists),
            _ => {}
        }
        let bytes = if let Content::File(bytes) = &held.content {
            Rc::clone(bytes)
        } else {
            Shared::default()
        };
        let (overlay, written) = (self.clone(), None);
        let mut file =
            MemoryFile { overlay, bytes, written, position: 0, appends: false, memory_limit };
        if creation == Creation::Truncate || !exists {
            file.resize(0)?;
        } else if matches!(held.content, Content::Kept) {
            io::copy(&mut File::open(&path)?, &mut file)?;
        }
        let times = held.attributes.times.filter(|_| creation != Creation::Truncate);
        let attributes = Attributes { times, ..held.attributes };
        self.set(path.clone(), Content::File(Rc::clone(&file.bytes)), attributes)?;
        let appends = creation == Creation::Append;
        Ok(MemoryFile { written: Some(path), position: 0, appends, ..file })
    }
}

pub(super) struct MemoryFile {
    overlay: Overlay,
    bytes: Shared,
    /// The path whose times a write undoes.
    written: Option<PathBuf>,
    position: usize,
    appends: bool,
    memory_limit: Option<usize>,
}

impl MemoryFile {
    fn with_bytes<T>(&self, work: impl FnOnce(&mut Vec<u8>) -> T) -> T {
        work(&mut self.bytes.borrow_mut())
    }

    fn length(&self) -> usize {
        self.with_bytes(|bytes| bytes.len())
    }

    /// Counts `new` bytes in place of `old` ones, if they fit.
    fn account(&self, old: usize, new: usize) -> io::Result<()> {
        let mut contents = self.overlay.0.borrow_mut();
        let total = contents.bytes.saturating_sub(old).saturating_add(new);
        match self.memory_limit {
            Some(limit) if total > limit => return Err(ErrorKind::OutOfMemory.into()),
            None if total > USUAL_CAPACITY => return Err(ErrorKind::StorageFull.into()),
            _ => contents.bytes = total,
        }
        Ok(())
    }
}

impl Storage for MemoryFile {
    fn resize(&mut self, length: u64) -> io::Result<()> {
        let (old, new) = (self.length(), usize::try_from(length).unwrap_or(usize::MAX));
        self.account(old, new)?;
        if let Some(path) = &self.written
            && let Some(change) = self.overlay.0.borrow_mut().changes.get_mut(path)
        {
            change.attributes.times = None;
        }
        self.with_bytes(|bytes| {
            bytes.try_reserve(new.saturating_sub(old))?;
            bytes.resize(new, 0);
            if new < old {
                bytes.shrink_to_fit();
            }
            Ok(())
        })
    }
}

impl Read for MemoryFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count =
            self.with_bytes(|bytes| bytes.get(self.position..).unwrap_or_default().read(buffer))?;
        self.position += count;
        Ok(count)
    }
}

impl Write for MemoryFile {
    fn write(&mut self, written: &[u8]) -> io::Result<usize> {
        let start = if self.appends { self.length() } else { self.position };
        let end = start.saturating_add(written.len());
        self.resize(end.max(self.length()) as u64)?;
        self.with_bytes(|bytes| bytes[start..end].copy_from_slice(written));
        self.position = end;
        Ok(written.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for MemoryFile {
    fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        let position = match target {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::Current(offset) => (self.position as u64).checked_add_signed(offset),
            SeekFrom::End(offset) => (self.length() as u64).checked_add_signed(offset),
        };
        let position = position.and_then(|position| usize::try_from(position).ok());
        self.position = position.ok_or(ErrorKind::InvalidInput)?;
        Ok(self.position as u64)
    }
}
