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
