//! The code that memory safety rests on stays where the manual says it is.

use std::fs;
use std::path::PathBuf;

use crate::files_where;

#[test]
fn the_manual_lists_exactly_the_files_with_unsafe_code() {
    let page = fs::read_to_string("docs/untrusted-files.md").unwrap();
    let section = page.split("\n##").find(|it| it.contains("Where the `unsafe` code is")).unwrap();
    let rows = section.lines().filter(|line| line.starts_with("| `src/"));
    let mut listed: Vec<_> =
        rows.filter_map(|row| row.split('`').nth(1)).map(PathBuf::from).collect();
    listed.sort();
    let is_unsafe = |code: &str| {
        code.split(|it: char| !it.is_alphanumeric() && it != '_').any(|word| word == "unsafe")
    };
    assert_eq!(listed, files_where(is_unsafe));
}

/// The collector cannot see into a vector, unless a traced object owns it. Use a `List` or `Rooted`.
#[test]
fn only_traced_objects_have_a_vector_of_values() {
    let owners = [
        "src/engine/register/stacks.rs",
        "src/library/collections/deque.rs",
        "src/runtime/heap/rooted.rs",
        "src/runtime/vm.rs",
        // It runs no guest code, and so meets no safepoint.
        "src/tools/live/preview.rs",
    ];
    let has_vector = |code: &str| {
        ["Vec<Value>", "VecDeque<Value>", "Vec<(Value", "Box<[Value]>"]
            .iter()
            .any(|it| code.contains(it))
    };
    assert_eq!(files_where(has_vector), owners.map(PathBuf::from));
}
