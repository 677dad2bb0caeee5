//! Finding the programs and the cases that `mambavm test` was pointed at.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use crate::run::load::{Error, Language, Source};
use crate::tools::grade::{Case, case_text};

/// The files that were named, or that are in the folders that were, at any depth.
#[derive(Default)]
pub struct Found {
    pub programs: Vec<PathBuf>,
    /// Those that are neither programs nor parts of a case.
    pub others: Vec<PathBuf>,
}

fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

/// What a folder holds, less what archivers and tools leave behind, with `case2` before `case10`.
fn entries(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let listed = fs::read_dir(Path::new(".").join(folder));
    let names =
        listed.and_then(|all| all.map(|it| Ok(it?.file_name())).collect::<Result<Vec<_>, _>>());
    let mut names = names.map_err(|error| Error::system("read", folder.display(), &error))?;
    names.retain(|it| {
        !it.as_encoded_bytes().starts_with(b".") && it != "__MACOSX" && it != "__pycache__"
    });
    names.sort_by_cached_key(|name| {
        let runs = name
            .as_encoded_bytes()
            .chunk_by(|one, next| one.is_ascii_digit() && next.is_ascii_digit());
        let weigh = |run: &[u8]| {
            (if run[0].is_ascii_digit() { b'0' } else { run[0] }, run.len(), run.to_vec())
        };
        runs.map(weigh).collect::<Vec<_>>()
    });
    Ok(names.into_iter().map(|name| folder.join(name)).collect())
}

/// casm is often handed in as `.txt`, and Notepad adds that to any name.
fn is_program(path: &Path) -> bool {
    let holds_casm =
        || Source::read(path).and_then(|it| it.text()).is_ok_and(|it| it.contains("Function:"));
    Language::named_by(path).is_some()
        || has_extension(path, "txt")
            && (Language::named_by(&path.with_extension("")).is_some() || holds_casm())
}

impl Found {
    pub fn under(paths: &[PathBuf]) -> Result<Self, Error> {
        let mut found = Self::default();
        for path in paths {
            path.metadata().map_err(|error| Error::system("read", path.display(), &error))?;
            found.add(path, true)?;
        }
        Ok(found)
    }

    fn add(&mut self, path: &Path, is_named: bool) -> Result<(), Error> {
        // A link to a folder could lead round in a circle, and a pipe could keep us waiting.
        if path.is_dir() && (is_named || !path.is_symlink()) {
            return entries(path)?.iter().try_for_each(|entry| self.add(entry, false));
        } else if ["in", "out", "err"].iter().any(|extension| has_extension(path, extension)) {
            return Ok(());
        }
        let is_program = path.is_file() && (is_named || is_program(path));
        if is_program { &mut self.programs } else { &mut self.others }.push(path.to_owned());
        Ok(())
    }
}

/// The `.in` and `.out` files of one folder, whatever the case of their extensions.
pub struct CaseFiles {
    /// The names, in order.
    stems: Vec<OsString>,
    files: BTreeMap<OsString, [Option<PathBuf>; 2]>,
}

impl CaseFiles {
    pub fn in_folder(folder: &Path) -> Result<Self, Error> {
        let (mut stems, mut files) = (Vec::new(), BTreeMap::<_, [Option<PathBuf>; 2]>::new());
        for path in entries(folder)?.into_iter().filter(|path| path.is_file()) {
            let name =
                if has_extension(&path, "txt") { path.with_extension("") } else { path.clone() };
            let Some(side) = ["in", "out"].iter().position(|it| has_extension(&name, it)) else {
                continue;
            };
            let stem = name.file_stem().unwrap_or_default().to_owned();
            stems.extend((!files.contains_key(&stem)).then(|| stem.clone()));
            if let Some(twin) = files.entry(stem).or_default()[side].replace(path.clone()) {
                let error = Error::about(
                    path.display(),
                    format!("{} is for the same case", twin.display()),
                );
                return Err(error.with_help("remove one of the two"));
            }
        }
        Ok(Self { stems, files })
    }

    /// The case of this name, if it has an expected output.
    pub fn case(&self, stem: &std::ffi::OsStr) -> Result<Option<Case>, Error> {
        let Some([input, Some(output)]) = self.files.get(stem) else { return Ok(None) };
        let read = |path: &PathBuf| {
            case_text(&Source::read(path)?.bytes)
                .map_err(|cause| Error::about(path.display(), cause))
        };
        let input = input.as_ref().map(read).transpose()?.unwrap_or_default();
        Ok(Some(Case::new(stem.to_string_lossy().into(), input, read(output)?)))
    }

    /// Leaving out a case that lacks its output would change every grade, so that is an error.
    pub fn all(&self) -> Result<Vec<Case>, Error> {
        let lacking = |stem: &OsString| {
            let input = self.files[stem][0].clone().unwrap_or_default();
            Error::about(input.display(), format!("there is no {}.out beside it", stem.display()))
        };
        self.stems.iter().map(|stem| self.case(stem)?.ok_or_else(|| lacking(stem))).collect()
    }
}
