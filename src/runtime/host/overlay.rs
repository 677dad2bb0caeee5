//! Files that are written to memory, so that a run can be repeated and compared.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::files::{Creation, Storage};

/// Without a memory limit, the overlay is a disk of this size.
const USUAL_CAPACITY: usize = 1 << 30;
/// Roughly what the entry of a file takes, apart from its name.
const ENTRY_BYTES: usize = 64;

/// The files that one run has written. A clone shares them, so keep one to see what a run left.
#[derive(Clone, Debug, Default)]
pub struct Overlay(Rc<RefCell<Contents>>);

#[derive(Debug, Default)]
struct Contents {
    files: BTreeMap<PathBuf, Vec<u8>>,
    bytes: usize,
}

impl Overlay {
    /// Removes and gives every written file, by its absolute path.
    pub fn take_files(&self) -> BTreeMap<PathBuf, Vec<u8>> {
        self.0.take().files
    }

    pub(super) fn content(&self, path: &Path) -> Option<Vec<u8>> {
        self.0.borrow().files.get(&resolve(path).ok()?).cloned()
    }

    pub(super) fn holds(&self, path: &Path) -> bool {
        resolve(path).is_ok_and(|path| self.0.borrow().files.contains_key(&path))
    }

    pub(super) fn open(
        &self,
        path: &Path,
        creation: Creation,
        memory_limit: Option<usize>,
    ) -> io::Result<MemoryFile> {
        let (is_held, is_on_disk) = (self.holds(path), path.exists());
        match (creation, is_held || is_on_disk) {
            (Creation::Never, false) => return Err(ErrorKind::NotFound.into()),
            (Creation::Exclusive, true) => return Err(ErrorKind::AlreadyExists.into()),
            _ => {}
        }
        let (overlay, path) = (self.clone(), resolve(path)?);
        let mut file = MemoryFile { overlay, path, position: 0, appends: false, memory_limit };
        if !is_held {
            file.account(0, ENTRY_BYTES + file.path.as_os_str().len())?;
        }
        if matches!(creation, Creation::Truncate | Creation::Exclusive) || !(is_held || is_on_disk)
        {
            file.resize(0)?;
        } else if !is_held {
            let mut original = File::open(&file.path)?;
            file.resize(0)?;
            io::copy(&mut original, &mut file)?;
        }
        Ok(MemoryFile { position: 0, appends: creation == Creation::Append, ..file })
    }
}

/// The one name of a file, which need not exist, though its directory must.
fn resolve(path: &Path) -> io::Result<PathBuf> {
    path.canonicalize().or_else(|error| {
        let path = Path::new(".").join(path);
        match (error.kind(), path.parent(), path.file_name()) {
            (ErrorKind::NotFound, Some(parent), Some(name)) => {
                Ok(parent.canonicalize()?.join(name))
            }
            _ => Err(error),
        }
    })
}

pub(super) struct MemoryFile {
    overlay: Overlay,
    path: PathBuf,
    position: usize,
    appends: bool,
    memory_limit: Option<usize>,
}

impl MemoryFile {
    fn with_bytes<T>(&self, work: impl FnOnce(&mut Vec<u8>) -> T) -> T {
        work(self.overlay.0.borrow_mut().files.entry(self.path.clone()).or_default())
    }

    fn length(&self) -> usize {
        self.with_bytes(|bytes| bytes.len())
    }

    /// Counts `new` bytes in place of `old` ones, if they fit.
    fn account(&self, old: usize, new: usize) -> io::Result<()> {
        let mut contents = self.overlay.0.borrow_mut();
        let total = (contents.bytes - old).saturating_add(new);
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
