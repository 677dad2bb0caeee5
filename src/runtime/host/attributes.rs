//! The permissions and times of a file, and how each system changes them.

use std::fs;
use std::io;
use std::path::Path;

/// What a run has set. The rest is as the disk has it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Attributes {
    /// In Unix's bits.
    pub permissions: Option<u32>,
    pub times: Option<Times>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Times {
    /// Of the last access and the last change to the content, since 1970.
    pub nanoseconds: [i128; 2],
    /// They came from the run's clock, which may be made up, so the disk goes by its own.
    pub are_now: bool,
}

pub(super) const PERMISSIONS: u32 = 0o7777;
pub(super) const SECOND: i128 = 1_000_000_000;

impl Attributes {
    pub fn apply(self, path: &Path) -> io::Result<()> {
        self.times.map_or(Ok(()), |times| set_times(path, times))?;
        self.permissions.map_or(Ok(()), |bits| set_permissions(path, bits))
    }
}

#[cfg(unix)]
fn set_permissions(path: &Path, bits: u32) -> io::Result<()> {
    fs::set_permissions(path, std::os::unix::fs::PermissionsExt::from_mode(bits))
}

/// Only the owner's right to write means anything here.
#[cfg(not(unix))]
fn set_permissions(path: &Path, bits: u32) -> io::Result<()> {
    let mut permissions = path.metadata()?.permissions();
    permissions.set_readonly(bits & 0o200 == 0);
    fs::set_permissions(path, permissions)
}

/// It does not open the file, which may be a pipe, or unreadable.
#[cfg(unix)]
fn set_times(path: &Path, times: Times) -> io::Result<()> {
    use rustix::fs::{AtFlags, CWD, Timespec, Timestamps, UTIME_NOW, utimensat};
    let [last_access, last_modification] = times.nanoseconds.map(|time| Timespec {
        tv_sec: time.div_euclid(SECOND) as _,
        tv_nsec: if times.are_now { UTIME_NOW } else { time.rem_euclid(SECOND) as _ },
    });
    Ok(utimensat(CWD, path, &Timestamps { last_access, last_modification }, AtFlags::empty())?)
}

#[cfg(not(unix))]
fn set_times(path: &Path, times: Times) -> io::Result<()> {
    use std::time::{Duration, SystemTime, UNIX_EPOCH};
    let mut options = fs::File::options();
    #[cfg(windows)]
    {
        use std::os::windows::fs::OpenOptionsExt;
        const WRITE_ATTRIBUTES: u32 = 0x100;
        const EVEN_A_FOLDER: u32 = 0x0200_0000;
        options.access_mode(WRITE_ATTRIBUTES).custom_flags(EVEN_A_FOLDER);
    }
    let file = options.write(true).open(path)?;
    let [accessed, modified] = times.nanoseconds.map(|time| {
        let distance = Duration::new((time.abs() / SECOND) as u64, (time.abs() % SECOND) as u32);
        match time {
            _ if times.are_now => Some(SystemTime::now()),
            ..0 => UNIX_EPOCH.checked_sub(distance),
            _ => UNIX_EPOCH.checked_add(distance),
        }
    });
    let (accessed, modified) = accessed.zip(modified).ok_or(io::ErrorKind::InvalidInput)?;
    file.set_times(fs::FileTimes::new().set_accessed(accessed).set_modified(modified))
}

/// The permissions that this process withholds from new files.
#[cfg(unix)]
pub(super) fn mask_of_process() -> u32 {
    use rustix::{fs::Mode, process::umask};
    static MASK: std::sync::LazyLock<Mode> = std::sync::LazyLock::new(|| {
        // It can be read only by changing it, so for that moment new files are private.
        let mask = umask(Mode::RWXG | Mode::RWXO);
        umask(mask);
        mask
    });
    MASK.bits() as _
}

#[cfg(not(unix))]
pub(super) fn mask_of_process() -> u32 {
    0o022
}
