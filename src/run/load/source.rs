//! The bytes of a file, and the language that its name promises.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use mambavm_spec::limits::FILE_BYTES;

use super::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Python,
    Casm,
    /// Mamba, as text.
    Assembly,
    /// Mamba, pickled.
    Bytecode,
}

impl Language {
    /// In the order in which an import looks for them.
    pub const ALL: [Self; 4] = [Self::Python, Self::Casm, Self::Assembly, Self::Bytecode];

    pub fn extension(self) -> &'static str {
        match self {
            Self::Python => "py",
            Self::Casm => "casm",
            Self::Assembly => "masm",
            Self::Bytecode => "pyc",
        }
    }

    pub fn named_by(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        Self::ALL.into_iter().find(|language| extension.eq_ignore_ascii_case(language.extension()))
    }
}

/// A file that has been read, and nothing more.
pub struct Source {
    pub name: String,
    /// Where its imports are looked for.
    pub directory: Option<PathBuf>,
    pub language: Language,
    pub bytes: Vec<u8>,
}

impl Source {
    /// A file that is only in memory. Any unknown extension means casm, which is often in `.txt`.
    pub fn new(name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        let language = Language::named_by(Path::new(name)).unwrap_or(Language::Casm);
        Self { name: name.to_owned(), directory: None, language, bytes: bytes.into() }
    }

    pub fn read(path: &Path) -> Result<Self, Error> {
        let bytes = read_bounded(path).map_err(|error| Error::system("read", path.display(), &error))?;
        Ok(Self::at(path, bytes))
    }

    pub fn at(path: &Path, bytes: Vec<u8>) -> Self {
        Self { directory: path.parent().map(Path::to_owned), ..Self::new(&path.to_string_lossy(), bytes) }
    }
}

/// A pipe or a device has no size to ask for, and may have no end.
fn read_bounded(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(8 << 10);
    File::open(path)?.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > FILE_BYTES {
        return Err(io::Error::other(mambavm_spec::text::DecodeError::TooLarge));
    }
    Ok(bytes)
}
