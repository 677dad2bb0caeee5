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

use super::disk;
use super::files::{Creation, Storage};
use super::folders::{Status, names_on_disk};

/// Without a memory limit, the overlay is a disk of this size.
const USUAL_CAPACITY: usize = 1 << 30;
/// Roughly what the entry of a file takes, apart from its name.
const ENTRY_BYTES: usize = 64;

/// The files that one run has written. A clone shares them, so keep one to see what a run left.
#[derive(Clone, Debug, Default)]
pub struct Overlay(Rc<RefCell<Contents>>);

/// What a run has left at a path.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change<Bytes = Vec<u8>> {
    File(Bytes),
    Folder,
    Removed,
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
        let settled = |change| match change {
            Change::File(bytes) => Change::File(RefCell::take(&Shared::clone(&bytes))),
            Change::Folder => Change::Folder,
            Change::Removed => Change::Removed,
        };
        self.0.take().changes.into_iter().map(|(path, change)| (path, settled(change))).collect()
    }

    fn change_at(&self, resolved: &Path) -> Option<Change<Shared>> {
        self.0.borrow().changes.get(resolved).cloned()
    }

    fn set(&self, resolved: PathBuf, change: Change<Shared>) -> io::Result<()> {
        let mut contents = self.0.borrow_mut();
        if contents.bytes > USUAL_CAPACITY {
            return fail(ErrorKind::StorageFull);
        }
        let (entry_bytes, is_gone) = (
            ENTRY_BYTES + resolved.as_os_str().len(),
            change == Change::Removed && resolved.symlink_metadata().is_err(),
        );
        let old = if is_gone {
            contents.changes.remove(&resolved)
        } else {
            contents.changes.insert(resolved, change)
        };
        let freed = match &old {
            Some(Change::File(bytes)) if Rc::strong_count(bytes) == 1 => {
                entry_bytes + bytes.borrow().len()
            }
            Some(_) => entry_bytes,
            None => 0,
        };
        contents.bytes =
            (contents.bytes + if is_gone { 0 } else { entry_bytes }).saturating_sub(freed);
        Ok(())
    }

    /// The one name of a file, which need not exist, though its folder must.
    pub(super) fn resolve(&self, path: &Path, follows_link: bool) -> io::Result<PathBuf> {
        if path.as_os_str().is_empty() {
            return fail(ErrorKind::NotFound);
        }
        let (full, mut resolved) = (disk::absolute(path)?, PathBuf::new());
        let mut parts = full.components().peekable();
        while let Some(part) = parts.next() {
            match part {
                Component::ParentDir => _ = resolved.pop(),
                part => resolved.push(part),
            }
            let is_last = parts.peek().is_none();
            if (follows_link || !is_last)
                && self.change_at(&resolved).is_none()
                && resolved.is_symlink()
            {
                resolved = resolved.canonicalize().unwrap_or(resolved);
            }
            if !is_last && !self.status_at(&resolved)?.is_folder() {
                return fail(ErrorKind::NotADirectory);
            }
        }
        Ok(resolved)
    }

    fn status_at(&self, resolved: &Path) -> io::Result<Status> {
        let made = |mode, size| {
            let inode = FxBuildHasher.hash_one(resolved) >> 2;
            Ok(Status { mode, size, numbers: [inode, 0, 1, 0, 0], ..Status::default() })
        };
        match self.change_at(resolved) {
            Some(Change::File(bytes)) => made(Status::FILE, bytes.borrow().len() as u64),
            Some(Change::Folder) => made(Status::FOLDER, 0),
            Some(Change::Removed) => fail(ErrorKind::NotFound),
            // Reading a file changes its time of access, which a second run must not see.
            None => disk::status(resolved).map(|it| Status { times: [it.times[1]; 3], ..it }),
        }
    }

    pub(super) fn status(&self, path: &Path, follows_link: bool) -> io::Result<Status> {
        let resolved = self.resolve(path, follows_link)?;
        // A link that is still there leads nowhere.
        if follows_link && self.change_at(&resolved).is_none() && resolved.is_symlink() {
            return fail(ErrorKind::NotFound);
        }
        self.status_at(&resolved)
    }

    pub(super) fn content(&self, path: &Path) -> io::Result<Vec<u8>> {
        match self.change_at(&self.resolve(path, true)?) {
            Some(Change::File(bytes)) => Ok(bytes.borrow().clone()),
            _ => fail(ErrorKind::NotFound),
        }
    }

    /// Whether the disk would give a wrong answer about this path.
    pub(super) fn holds(&self, path: &Path) -> bool {
        let is_changed = |resolved: PathBuf| self.change_at(&resolved).is_some();
        !disk::EXISTS || self.resolve(path, true).ok().is_none_or(is_changed)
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
                Some(name) if matches!(change, Change::Removed) => _ = names.remove(name),
                name => names.extend(name.map(ToOwned::to_owned)),
            }
        }
        Ok(names.into_iter().collect())
    }

    pub(super) fn make_folder(&self, path: &Path) -> io::Result<()> {
        let resolved = self.resolve(path, false)?;
        if self.status_at(&resolved).is_ok() {
            fail(ErrorKind::AlreadyExists)
        } else {
            self.set(resolved, Change::Folder)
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
            _ => self.set(resolved, Change::Removed),
        }
    }

    /// It copies what is on the disk, and so cannot move a link or a device.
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
        } else if !(status.is_folder() || status.is_plain_file()) {
            return fail(ErrorKind::Unsupported);
        } else if self.status_at(&new).is_ok() {
            self.remove(&new, status.is_folder())?;
        }
        if status.is_folder() {
            self.set(new.clone(), Change::Folder)?;
            self.names_in(&old)?
                .iter()
                .try_for_each(|name| self.rename(&old.join(name), &new.join(name), memory_limit))?;
        } else {
            self.set(new, Change::File(self.open(&old, Creation::Never, memory_limit)?.bytes))?;
        }
        self.set(old, Change::Removed)
    }

    pub(super) fn open(
        &self,
        path: &Path,
        creation: Creation,
        memory_limit: Option<usize>,
    ) -> io::Result<MemoryFile> {
        let path = self.resolve(path, true)?;
        let (held, exists) = (self.change_at(&path), self.status_at(&path).is_ok());
        match (creation, exists) {
            (Creation::Never, false) => return fail(ErrorKind::NotFound),
            (Creation::Exclusive, true) => return fail(ErrorKind::AlreadyExists),
            _ => {}
        }
        let bytes = if let Some(Change::File(bytes)) = &held {
            Rc::clone(bytes)
        } else {
            Shared::default()
        };
        let mut file =
            MemoryFile { overlay: self.clone(), bytes, position: 0, appends: false, memory_limit };
        if creation == Creation::Truncate || !exists {
            file.resize(0)?;
        } else if held.is_none() {
            io::copy(&mut File::open(&path)?, &mut file)?;
        }
        self.set(path, Change::File(Rc::clone(&file.bytes)))?;
        Ok(MemoryFile { position: 0, appends: creation == Creation::Append, ..file })
    }
}

pub(super) struct MemoryFile {
    overlay: Overlay,
    bytes: Shared,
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
