//! Writing to the standard streams and to files, without a panic or a half-written file.

use std::fmt::Display;
use std::fs::{self, OpenOptions};
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};

use super::Stop;
use crate::run::load::{Error, Language};

fn failure(file: impl Display, error: &io::Error) -> Stop {
    match error.kind() {
        ErrorKind::BrokenPipe => Stop::ClosedOutput,
        _ => Error::system("write", file, error).into(),
    }
}

pub fn print(text: impl AsRef<[u8]>) -> Result<(), Stop> {
    delivered(io::stdout().write_all(text.as_ref()))
}

/// Prints for a command whose exit status still matters when nobody reads its output.
pub fn print_verdict(text: impl AsRef<[u8]>) -> Result<(), Stop> {
    match print(text) {
        Err(Stop::ClosedOutput) => Ok(()),
        printed => printed,
    }
}

/// Finishes a write to standard output.
pub fn delivered(written: io::Result<()>) -> Result<(), Stop> {
    written.and_then(|()| io::stdout().flush()).map_err(|error| failure("the output", &error))
}

/// Writes to standard error. If that fails there is no way left to say so.
pub fn remark(text: &str) {
    io::stderr().write_all(text.as_bytes()).ok();
}

pub fn complain(message: impl Display) {
    remark(&format!("{message}\n"));
}

/// Replaces the last line of a terminal.
pub fn show_progress(text: &str) {
    if io::stderr().is_terminal() {
        remark(&format!("\r\x1b[K{text}"));
    }
}

/// Writes what was made from `source`, and never over it.
pub fn write_product(path: &Path, bytes: &[u8], source: &Path) -> Result<(), Stop> {
    keep_source(path, source)?;
    write_file(path, bytes)
}

/// Fails if writing to `path` would destroy `source`.
pub fn keep_source(path: &Path, source: &Path) -> Result<(), Error> {
    if path.is_file() && path.canonicalize().ok() == source.canonicalize().ok() {
        let error = Error::about(path.display(), "the output would overwrite its own source");
        return Err(error.with_help("name another file"));
    }
    Ok(())
}

/// Finds the likely mistakes in the place for a `product` before the long work, and not after it.
pub fn check_destination(path: &Path, product: &str, example: &str) -> Result<(), Error> {
    if Language::named_by(path).is_some() {
        let error = Error::about(path.display(), format!("this names a program, not a {product}"));
        return Err(error.with_help(format!("put the {product}'s name after the flag: {example}")));
    }
    let folder = path.parent().map_or(path.to_owned(), |folder| folder.join("."));
    let found = if path.is_dir() {
        Err(ErrorKind::IsADirectory.into())
    } else {
        folder.metadata().map(drop)
    };
    found.map_err(|error| Error::system("write", path.display(), &error))
}

/// If this fails, a file that was there is left whole.
pub fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Stop> {
    let written = match fs::metadata(path) {
        Err(_) => end_of_links(path).and_then(|path| replace(&path, bytes, None)),
        // A device or a pipe must be written to, not replaced.
        Ok(old) if !old.is_file() => fs::write(path, bytes),
        // Renaming would get round a file's being read-only, and would replace a link to it.
        Ok(old) => (OpenOptions::new().write(true).open(path))
            .and_then(|_| replace(&path.canonicalize()?, bytes, Some(old.permissions()))),
    };
    written.map_err(|error| failure(path.display(), &error))
}

/// Where a file that does not exist yet is to be made, which symbolic links may lead to.
fn end_of_links(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let follow = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
    let end = std::iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS).last();
    end.filter(|end| !end.is_symlink())
        .ok_or_else(|| io::Error::other("Too many levels of symbolic links"))
}

fn replace(path: &Path, bytes: &[u8], permissions: Option<fs::Permissions>) -> io::Result<()> {
    let directory = path.parent().ok_or(ErrorKind::NotFound)?;
    let mut draft =
        tempfile::Builder::new().make_in(directory, |path| fs::File::create_new(path))?;
    draft.as_file_mut().write_all(bytes)?;
    if let Some(permissions) = permissions {
        draft.as_file().set_permissions(permissions)?;
    }
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}
