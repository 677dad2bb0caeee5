//! The programs to time.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

use anyhow::{Result, ensure};

const PYPERFORMANCE: &str = "pyperformance";

/// Each suite's title, and its folder in `benches`.
const SUITES: [(&str, &str); 5] = [
    ("Core workloads", "workloads/core"),
    ("Further workloads", "workloads/further"),
    ("Kernels", "kernels"),
    ("Objects", "objects"),
    ("Puzzles", "puzzles"),
];

pub struct Suite {
    pub title: &'static str,
    pub programs: Vec<Program>,
}

/// `NAME.py` and its output `NAME.out`, perhaps with `NAME.in`, `NAME.casm` and `NAME.lua`.
pub struct Program {
    pub name: String,
    /// The path of its files, without an extension.
    pub stem: PathBuf,
}

impl Program {
    pub fn file(&self, extension: &str) -> Option<PathBuf> {
        Some(self.stem.with_extension(extension)).filter(|path| path.exists())
    }
}

/// No filter at all matches every program.
pub fn matching(filters: &[String]) -> Result<Vec<Suite>> {
    let is_wanted = |place: &str, name: &str| {
        filters.is_empty() || filters.iter().any(|it| format!("{place}/{name}").contains(it))
    };
    let mut suites = Vec::new();
    if filters.is_empty() || filters.iter().any(|it| it.starts_with(PYPERFORMANCE)) {
        let programs = pyperformance()?.filter(|it| is_wanted(PYPERFORMANCE, &it.name)).collect();
        suites.push(Suite { title: PYPERFORMANCE, programs });
    }
    for (title, place) in SUITES {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches").join(place);
        let names = names(&folder, ".py")?.into_iter().filter(|name| is_wanted(place, name));
        let programs = names.map(|name| Program { stem: folder.join(&name), name }).collect();
        suites.push(Suite { title, programs });
    }
    suites.retain(|suite| !suite.programs.is_empty());
    Ok(suites)
}

/// They are other people's, so they are fetched by pip, once, and kept under `target`.
fn pyperformance() -> Result<impl Iterator<Item = Program>> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(PYPERFORMANCE);
    if !folder.exists() {
        eprintln!("fetching {PYPERFORMANCE}");
        let (script, draft) = ("benches/pyperformance/fetch.py", folder.with_extension("draft"));
        let status = Command::new("python3").arg(script).arg(&draft).status();
        ensure!(status.is_ok_and(|it| it.success()), "{script} failed; it needs python3 and pip");
        fs::rename(draft, &folder)?;
    }
    let names = names(&folder, "")?.into_iter();
    Ok(names.map(move |name| Program { stem: folder.join(&name).join("drive"), name }))
}

fn names(folder: &Path, suffix: &str) -> io::Result<BTreeSet<String>> {
    let mut names = BTreeSet::new();
    for entry in fs::read_dir(folder)? {
        names.extend(entry?.file_name().to_string_lossy().strip_suffix(suffix).map(String::from));
    }
    Ok(names)
}
