//! The disk beneath an overlay. WebAssembly has none, and sees one empty folder in its place.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::folders::Status;

pub(super) const EXISTS: bool = !cfg!(target_family = "wasm");
const ROOT: &str = "/";

pub(super) fn absolute(path: &Path) -> io::Result<PathBuf> {
    if EXISTS { std::path::absolute(path) } else { Ok(Path::new(ROOT).join(path).iter().collect()) }
}

/// Of a link itself, and not of where it leads.
pub(super) fn status(path: &Path) -> io::Result<Status> {
    if EXISTS {
        Status::on_disk(path, false)
    } else if path == Path::new(ROOT) {
        Ok(Status { mode: Status::FOLDER, ..Status::default() })
    } else {
        Err(ErrorKind::NotFound.into())
    }
}

/// Windows must be told whether the link is to a folder, and goes by what is there now.
pub fn make_link(target: &Path, path: &Path) -> io::Result<()> {
    cfg_select! {
        unix => std::os::unix::fs::symlink(target, path),
        windows => match path.with_file_name("").join(target).is_dir() {
            true => std::os::windows::fs::symlink_dir(target, path),
            false => std::os::windows::fs::symlink_file(target, path),
        },
        _ => Err(io::Error::new(ErrorKind::Unsupported, format!("{path:?} -> {target:?}"))),
    }
}

pub(super) fn too_many_links() -> io::Error {
    cfg_select! {
        unix => rustix::io::Errno::LOOP.into(),
        _ => io::Error::other("Too many levels of symbolic links"),
    }
}

/// As `/dev/stdin` does when it is a pipe. Only the system can follow such a link.
pub fn leads_to_nameless(link: &Path) -> bool {
    link.exists() && link.canonicalize().is_err()
}
