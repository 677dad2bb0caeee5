//! The bytes of a file, and the language that its name promises.

use std::io;
use std::path::{Path, PathBuf};

use mambavm_spec::limits::FILE_BYTES;

use super::Error;
use crate::runtime::read_file;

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

    /// The modules that a program can use without importing them, as in JCoCo.
    pub fn predefined(self) -> &'static [&'static str] {
        if self == Self::Casm { &["sys", "turtle"] } else { &[] }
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
    /// The bytes are UTF-8 from an editor, whatever encoding the text declares.
    pub is_decoded: bool,
}

impl Source {
    /// A file that is only in memory. Any unknown extension means casm, which is often in `.txt`.
    pub fn new(name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        let language = Language::named_by(Path::new(name)).unwrap_or(Language::Casm);
        let (name, bytes) = (name.to_owned(), bytes.into());
        Self { name, directory: None, language, bytes, is_decoded: false }
    }

    /// Reading this many bytes shows whether a file is too large.
    pub const READ_LIMIT: usize = FILE_BYTES + 1;

    pub fn read(path: &Path) -> Result<Self, Error> {
        Self::at(path, read_file(path, Self::READ_LIMIT))
    }

    /// Takes what came of reading a file.
    pub fn at(path: &Path, read: io::Result<Vec<u8>>) -> Result<Self, Error> {
        let (name, too_large) = (path.to_string_lossy(), mambavm_spec::text::DecodeError::TooLarge);
        let read = read.and_then(|it| {
            if it.len() > FILE_BYTES { Err(io::Error::other(too_large)) } else { Ok(it) }
        });
        let bytes = read.map_err(|error| Error::system("read", &name, &error))?;
        Ok(Self { directory: path.parent().map(Path::to_owned), ..Self::new(&name, bytes) })
    }
}
