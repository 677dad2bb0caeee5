//! Which files a program may open.

use std::fs::OpenOptions;
use std::io::{self, ErrorKind, Read, Seek, Write};
use std::path::Path;

use super::Overlay;

/// What `open` reaches.
#[derive(Clone, Debug, Default)]
pub enum Files {
    #[default]
    Real,
    /// Nothing: `open` raises PermissionError.
    Denied,
    /// The disk for reading, but memory for writing.
    Overlay(Overlay),
}

/// What a mode such as `r+` asks for.
#[derive(Clone, Copy)]
pub struct Access {
    pub reads: bool,
    pub writes: bool,
    pub creation: Creation,
}

/// What opening does about a file that is, or is not, there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Creation {
    Never,
    Truncate,
    Append,
    Exclusive,
}

/// The bytes of an open file.
pub(super) trait Storage: Read + Write + Seek {
    fn resize(&mut self, length: u64) -> io::Result<()>;
}

impl Storage for std::fs::File {
    fn resize(&mut self, length: u64) -> io::Result<()> {
        self.set_len(length)
    }
}

impl Files {
    pub(super) fn open(
        &self,
        path: &Path,
        access: Access,
        permissions: u32,
        memory_limit: Option<usize>,
    ) -> io::Result<Box<dyn Storage>> {
        match self {
            Self::Denied => Err(ErrorKind::PermissionDenied.into()),
            Self::Overlay(overlay) if overlay.status(path, true).is_ok_and(|it| it.is_folder()) => {
                Err(ErrorKind::IsADirectory.into())
            }
            Self::Real if path.is_dir() => Err(ErrorKind::IsADirectory.into()),
            Self::Real => Ok(Box::new(options(access, permissions).open(path)?)),
            Self::Overlay(overlay) => match overlay.on_disk(path).filter(|_| !access.writes) {
                Some(resolved) => Ok(Box::new(std::fs::File::open(resolved)?)),
                None => Ok(Box::new(overlay.open(path, access.creation, memory_limit)?)),
            },
        }
    }
}

/// A new file gets no more than `permissions`.
fn options(Access { reads, writes, creation }: Access, permissions: u32) -> OpenOptions {
    let mut options = OpenOptions::new();
    options.read(reads).write(writes);
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, permissions);
    #[cfg(not(unix))]
    let _ = permissions;
    match creation {
        Creation::Never => &mut options,
        Creation::Truncate => options.create(true).truncate(true),
        Creation::Append => options.create(true).append(true),
        Creation::Exclusive => options.create_new(true),
    };
    options
}

/// At most `limit` bytes of a file. A pipe or a device has no size to ask for, and may have no end.
pub fn read_file(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(8 << 10);
    std::fs::File::open(path)?.take(limit as u64).read_to_end(&mut bytes).map(|_| bytes)
}
