//! What `os` can ask about files and folders, and do to them, on the disk or in an overlay.

use std::ffi::OsString;
use std::fs::{self, Metadata};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use super::{Files, Host, Overlay, Topic, disk};

/// What `os.stat` tells.
#[derive(Clone, Copy, Default)]
pub struct Status {
    /// The kind of file and its permissions, in Unix's bits.
    pub mode: u32,
    /// The inode, the device, the count of links, the user and the group.
    pub numbers: [u64; 5],
    pub size: u64,
    /// Of the last access, the last change to the content, and the last change, in seconds since 1970.
    pub times: [f64; 3],
}

impl Status {
    pub(super) const FILE: u32 = 0o100_644;
    pub(super) const FOLDER: u32 = 0o040_755;
    const LINK: u32 = 0o120_777;
    const KIND: u32 = 0o170_000;

    pub fn is_folder(self) -> bool {
        self.mode & Self::KIND == Self::FOLDER & Self::KIND
    }

    pub(super) fn is_plain_file(self) -> bool {
        self.mode & Self::KIND == Self::FILE & Self::KIND
    }

    pub(super) fn on_disk(path: &Path, follows_link: bool) -> io::Result<Self> {
        if follows_link { path.metadata() } else { path.symlink_metadata() }.map(Self::of)
    }

    fn of(file: Metadata) -> Self {
        let seconds = |time: io::Result<SystemTime>| {
            time.ok()
                .and_then(|it| it.duration_since(UNIX_EPOCH).ok())
                .unwrap_or_default()
                .as_secs_f64()
        };
        let mode = if file.is_dir() {
            Self::FOLDER
        } else if file.is_symlink() {
            Self::LINK
        } else {
            Self::FILE
        };
        let times = [file.accessed(), file.modified(), file.modified()].map(seconds);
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
        self.reach(path, Path::read_link, |overlay, path| {
            overlay.status(path, false).and_then(|it| match it.is_folder() || it.is_plain_file() {
                true => Err(ErrorKind::InvalidInput.into()),
                false => path.read_link(),
            })
        })
    }

    pub fn make_folder(&mut self, path: &Path, mode: u32) -> io::Result<()> {
        let builder = &mut fs::DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(builder, mode);
        #[cfg(not(unix))]
        let _ = mode;
        self.reach(path, |path| builder.create(path), Overlay::make_folder)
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
