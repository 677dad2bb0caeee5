//! The programs to time.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

/// Each suite's title, and its folder in `benches`.
const SUITES: [(&str, &str); 3] = [
    ("Core workloads", "workloads/core"),
    ("Further workloads", "workloads/further"),
    ("Kernels", "kernels"),
];

pub struct Suite {
    pub title: &'static str,
    pub programs: Vec<Program>,
}

/// `NAME.py` and its output `NAME.out`, perhaps with `NAME.in`, `NAME.casm` and `NAME.lua`.
pub struct Program {
    pub name: String,
    pub folder: PathBuf,
}

impl Program {
    pub fn file(&self, extension: &str) -> Option<PathBuf> {
        Some(self.folder.join(&self.name).with_extension(extension)).filter(|path| path.exists())
    }
}

/// No filter at all matches every program.
pub fn matching(filters: &[String]) -> io::Result<Vec<Suite>> {
    let mut suites = Vec::new();
    for (title, place) in SUITES {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches").join(place);
        let is_wanted = |name: &String| {
            filters.is_empty() || filters.iter().any(|it| format!("{place}/{name}").contains(it))
        };
        let names = names(&folder)?.into_iter().filter(is_wanted);
        let programs: Vec<_> = names.map(|name| Program { name, folder: folder.clone() }).collect();
        if !programs.is_empty() {
            suites.push(Suite { title, programs });
        }
    }
    Ok(suites)
}

fn names(folder: &Path) -> io::Result<BTreeSet<String>> {
    let mut names = BTreeSet::new();
    for entry in fs::read_dir(folder)? {
        names.extend(entry?.file_name().to_string_lossy().strip_suffix(".py").map(String::from));
    }
    Ok(names)
}
