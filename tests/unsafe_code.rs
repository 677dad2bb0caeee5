//! The manual's list of the files with `unsafe` code is complete.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

fn files_with_unsafe_code(path: &Path) -> BTreeSet<PathBuf> {
    if let Ok(entries) = fs::read_dir(path) {
        return entries.flat_map(|entry| files_with_unsafe_code(&entry.unwrap().path())).collect();
    }
    let is_rust = path.extension().is_some_and(|extension| extension == "rs");
    let text = if is_rust { fs::read_to_string(path).unwrap() } else { String::new() };
    let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    let mut words = code.flat_map(|line| line.split(|it: char| !it.is_alphanumeric() && it != '_'));
    words.any(|word| word == "unsafe").then(|| path.to_owned()).into_iter().collect()
}

#[test]
fn the_manual_lists_exactly_the_files_with_unsafe_code() {
    let page = fs::read_to_string("docs/untrusted-files.md").unwrap();
    let rows = page.lines().filter(|line| line.starts_with("| `src/"));
    let listed: BTreeSet<_> =
        rows.filter_map(|row| row.split('`').nth(1)).map(PathBuf::from).collect();
    assert_eq!(listed, files_with_unsafe_code(Path::new("src")));
}
