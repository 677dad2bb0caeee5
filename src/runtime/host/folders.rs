//! What `os` can ask about files and folders, and do to them, on the disk or in an overlay.

use std::ffi::OsString;
use std::fs::{self, Metadata};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use super::attributes::{PERMISSIONS, mask_of_process};
use super::{Attributes, Files, Host, Overlay, Times, Topic, disk};

/// What `os.stat` tells.
#[derive(Clone, Copy, Default)]
pub struct Status {
    /// The kind of file and its permissions, in Unix's bits.
    pub mode: u32,
    /// The inode, the device, the count of links, the user and the group.
    pub numbers: [u64; 5],
    pub size: u64,
    /// Of the last access, the last change to the content, and the last change, in nanoseconds since 1970.
    pub times: [i128; 3],
}

impl Status {
    pub(super) const FILE: u32 = 0o100_644;
    pub(super) const FOLDER: u32 = 0o040_755;
    pub(super) const LINK: u32 = 0o120_777;
    const KIND: u32 = 0o170_000;

    pub fn is_folder(self) -> bool {
        self.mode & Self::KIND == Self::FOLDER & Self::KIND
    }

    pub(super) fn is_plain_file(self) -> bool {
        self.mode & Self::KIND == Self::FILE & Self::KIND
    }

    pub(super) fn is_link(self) -> bool {
        self.mode & Self::KIND == Self::LINK & Self::KIND
    }

    pub(super) fn with(self, Attributes { permissions, times }: Attributes) -> Self {
        let [accessed, modified, changed] = self.times;
        let [accessed, modified] = times.map_or([accessed, modified], |it| it.nanoseconds);
        let mode = permissions.map_or(self.mode, |bits| self.mode & Self::KIND | bits);
        Self { mode, times: [accessed, modified, changed], ..self }
    }

    pub(super) fn on_disk(path: &Path, follows_link: bool) -> io::Result<Self> {
        if follows_link { path.metadata() } else { path.symlink_metadata() }.map(Self::of)
    }

    fn of(file: Metadata) -> Self {
        let since_epoch = |time: io::Result<SystemTime>| match time
            .unwrap_or(UNIX_EPOCH)
            .duration_since(UNIX_EPOCH)
        {
            Ok(after) => after.as_nanos() as i128,
            Err(before) => -(before.duration().as_nanos() as i128),
        };
        let mode = if file.is_dir() {
            Self::FOLDER
        } else if file.is_symlink() {
            Self::LINK
        } else if file.permissions().readonly() {
            Self::FILE & !0o222
        } else {
            Self::FILE
        };
        let times = [file.accessed(), file.modified(), file.modified()].map(since_epoch);
        let status = Self { mode, numbers: [0; 5], size: file.len(), times };
        #[cfg(unix)]
        let status = {
            use std::os::unix::fs::MetadataExt;
            let numbers =
                [file.ino(), file.dev(), file.nlink(), file.uid().into(), file.gid().into()];
            Self { mode: file.mode(), numbers, ..status }
        };
        status
    }
}

/// The one name of something that is on the disk.
pub fn real_path(path: &Path) -> Option<PathBuf> {
    if disk::EXISTS { dunce::canonicalize(path) } else { disk::absolute(path) }.ok()
}

pub(super) fn names_on_disk(folder: &Path) -> io::Result<Vec<OsString>> {
    fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name())).collect()
}

impl Host {
    pub(super) fn within_folder(&self, path: &Path) -> PathBuf {
        self.folder
            .as_ref()
            .filter(|_| !path.as_os_str().is_empty())
            .map_or(path.to_owned(), |it| it.join(path))
    }

    pub fn absolute(&self, path: &Path) -> io::Result<PathBuf> {
        disk::absolute(&self.within_folder(&Path::new(".").join(path)))
    }

    /// For imports, which a program may make even if it may not look at files.
    pub fn has_folder(&self, path: &Path) -> bool {
        match &self.files {
            Files::Overlay(overlay) => overlay.status(path, true).is_ok_and(Status::is_folder),
            _ => self.ask(Topic::Fact, || Ok(path.is_dir())).unwrap_or(false),
        }
    }

    /// Does one thing or the other, once every pending write has gone out.
    fn reach<T: Clone + 'static>(
        &mut self,
        path: &Path,
        on_disk: impl FnOnce(&Path) -> io::Result<T>,
        in_overlay: impl FnOnce(&Overlay, &Path) -> io::Result<T>,
    ) -> io::Result<T> {
        let path = self.flush_files().map(|()| self.within_folder(path))?;
        match &self.files {
            Files::Denied => Err(ErrorKind::PermissionDenied.into()),
            Files::Real => self.ask(Topic::Files, || on_disk(&path)),
            Files::Overlay(overlay) => in_overlay(overlay, &path),
        }
    }

    pub fn status(&mut self, path: &Path, follows_link: bool) -> io::Result<Status> {
        self.reach(
            path,
            |path| Status::on_disk(path, follows_link),
            |overlay, path| overlay.status(path, follows_link),
        )
    }

    /// In order, so that every run sees the same.
    pub fn names_in(&mut self, folder: &Path) -> io::Result<Vec<OsString>> {
        let mut names = self.reach(folder, names_on_disk, Overlay::names_in)?;
        names.sort();
        Ok(names)
    }

    pub fn target_of_link(&mut self, path: &Path) -> io::Result<PathBuf> {
        self.reach(path, Path::read_link, Overlay::target_of_link)
    }

    pub fn make_link(&mut self, target: &Path, path: &Path) -> io::Result<()> {
        self.reach(
            path,
            |path| disk::make_link(target, path),
            |overlay, path| overlay.make_link(target, path),
        )
    }

    fn set_attributes(&mut self, path: &Path, attributes: Attributes) -> io::Result<()> {
        self.reach(
            path,
            |path| attributes.apply(path),
            |overlay, path| overlay.set_attributes(path, attributes),
        )
    }

    pub fn set_permissions(&mut self, path: &Path, mode: u32) -> io::Result<()> {
        self.set_attributes(path, Attributes { permissions: Some(mode & PERMISSIONS), times: None })
    }

    /// To the present, if none are given.
    pub fn set_times(&mut self, path: &Path, given: Option<[i128; 2]>) -> io::Result<()> {
        let nanoseconds = given.unwrap_or_else(|| [self.clock.since_epoch().as_nanos() as i128; 2]);
        let times = Some(Times { nanoseconds, are_now: given.is_none() });
        self.set_attributes(path, Attributes { permissions: None, times })
    }

    /// Sets the permissions that new files are denied, and gives those that were.
    pub fn replace_mask(&mut self, mask: u32) -> io::Result<u32> {
        if matches!(self.files, Files::Denied) {
            return Err(ErrorKind::PermissionDenied.into());
        }
        Ok(self.mask.replace(mask & 0o777).unwrap_or_else(mask_of_process))
    }

    pub(super) fn allowed(&self, mode: u32) -> u32 {
        mode & PERMISSIONS & !self.mask.unwrap_or(0)
    }

    /// Gives a new file or folder what it was made with, where an overlay has given it the usual
    /// permissions, or the mask of the process has taken more than the program's would.
    pub(super) fn settle_permissions(&mut self, path: &Path, permissions: u32) -> io::Result<()> {
        const INHERITED: u32 = 0o2000;
        let withheld = match self.files {
            _ if self.mask.is_some() => 0,
            Files::Overlay(_) => mask_of_process(),
            _ => return Ok(()),
        };
        let mode = self.status(path, true)?.mode;
        self.set_permissions(path, mode & INHERITED | permissions & !withheld)
    }

    pub fn make_folder(&mut self, path: &Path, mode: u32) -> io::Result<()> {
        let (builder, permissions) = (&mut fs::DirBuilder::new(), self.allowed(mode));
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(builder, permissions);
        self.reach(path, |path| builder.create(path), Overlay::make_folder)?;
        let is_usual = permissions == 0o777 && self.mask.is_none();
        if is_usual { Ok(()) } else { self.settle_permissions(path, permissions) }
    }

    pub fn remove_folder(&mut self, path: &Path) -> io::Result<()> {
        self.reach(path, |path| fs::remove_dir(path), |overlay, path| overlay.remove(path, true))
    }

    pub fn remove_file(&mut self, path: &Path) -> io::Result<()> {
        self.reach(path, |path| fs::remove_file(path), |overlay, path| overlay.remove(path, false))
    }

    pub fn rename(
        &mut self,
        old: &Path,
        new: &Path,
        memory_limit: Option<usize>,
    ) -> io::Result<()> {
        let new = self.within_folder(new);
        self.reach(
            old,
            |old| fs::rename(old, &new),
            |overlay, old| overlay.rename(old, &new, memory_limit),
        )
    }

    pub fn current_folder(&mut self) -> io::Result<PathBuf> {
        self.reach(
            Path::new("."),
            |path| dunce::canonicalize(path),
            |overlay, path| overlay.resolve(path, true),
        )
    }

    pub fn go_to_folder(&mut self, path: &Path) -> io::Result<()> {
        if !self.status(path, true)?.is_folder() {
            return Err(ErrorKind::NotADirectory.into());
        }
        self.folder = Some(self.reach(
            path,
            |path| dunce::canonicalize(path),
            |overlay, path| overlay.resolve(path, true),
        )?);
        Ok(())
    }
}
