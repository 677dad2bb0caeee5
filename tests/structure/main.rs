//! The rules about the shape of `src/` that the compiler does not enforce.

mod layers;
mod memory_safety;

use std::fs;
use std::path::{Path, PathBuf};

/// A Rust file, less its comments and its unit tests.
struct Source {
    path: PathBuf,
    code: String,
}

fn sources(path: &Path) -> Vec<Source> {
    if path.file_stem().is_some_and(|name| name == "tests") {
        return Vec::new();
    } else if let Ok(entries) = fs::read_dir(path) {
        return entries.flat_map(|entry| sources(&entry.unwrap().path())).collect();
    } else if path.extension().is_none_or(|extension| extension != "rs") {
        return Vec::new();
    }
    let text = fs::read_to_string(path).unwrap();
    let lines = text.lines().take_while(|line| !line.ends_with("mod tests {"));
    let lines: Vec<_> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
    vec![Source { path: path.to_owned(), code: lines.join("\n") }]
}

/// The files of `src/` whose code passes a test.
fn files_where(test: impl Fn(&str) -> bool) -> Vec<PathBuf> {
    let found = sources(Path::new("src")).into_iter().filter(|source| test(&source.code));
    let mut paths: Vec<_> = found.map(|source| source.path).collect();
    paths.sort();
    paths
}
