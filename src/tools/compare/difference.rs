//! The first place where two runs differ.

use std::collections::BTreeSet;

use crate::runtime::Content;

use serde::Serialize;

use super::Observation;
use super::transcript::{KEPT_BYTES, Transcript};

/// How many bytes of a long line are shown on each side of the place.
const CONTEXT_BYTES: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Difference {
    /// Such as "standard output, line 3, column 1".
    pub place: String,
    /// What the oracle has there.
    #[serde(rename = "stack")]
    pub expected: String,
    #[serde(rename = "register")]
    pub found: String,
}

impl Observation {
    /// Where `other` first departs from this run, if it does.
    ///
    /// A step is an engine's own instruction, and their frames differ in size, so a limit stops them
    /// at different points. Then they only have to agree as far as both got.
    pub fn difference(&self, other: &Self) -> Option<Difference> {
        let is_cut = [self, other].map(|run| run.outcome.is_at_limit());
        let streams = in_stream("standard output", [&self.output, &other.output], is_cut)
            .or_else(|| in_stream("standard error", [&self.errors, &other.errors], is_cut));
        if streams.is_some() || is_cut.contains(&true) {
            return streams;
        }
        let outcomes = [&self.outcome, &other.outcome];
        in_bytes("the traceback", outcomes.map(|outcome| outcome.report().as_bytes()))
            .or_else(|| {
                unless_equal("the exit status", outcomes.map(|it| it.exit_status().to_string()))
            })
            .or_else(|| unless_equal("the ending", outcomes.map(|it| format!("{:?}", it.ending()))))
            .or_else(|| self.in_files(other))
            .or_else(|| self.in_drawing(other))
    }

    fn in_drawing(&self, other: &Self) -> Option<Difference> {
        if self.drawing == other.drawing {
            return None;
        }
        // Unlike the picture, this rounds nothing.
        let [expected, found] = [self, other].map(|run| format!("{:?}", run.drawing));
        in_bytes("the drawing", [expected.as_bytes(), found.as_bytes()])
    }

    fn in_files(&self, other: &Self) -> Option<Difference> {
        let paths: BTreeSet<_> = self.files.keys().chain(other.files.keys()).collect();
        paths.into_iter().find_map(|path| {
            let place = format!("the file {path:?}");
            let changes = [self, other].map(|run| run.files.get(path));
            let in_content = match changes.map(|it| it.map(|change| &change.content)) {
                [Some(Content::File(expected)), Some(Content::File(found))] => {
                    in_bytes(&place, [expected, found])
                }
                files => unless_equal(
                    &place,
                    files.map(|it| match it {
                        None | Some(Content::Kept) => "(not written)".into(),
                        Some(Content::File(_)) => "(written)".into(),
                        Some(Content::Folder) => "(made a folder)".into(),
                        Some(Content::Link(target)) => format!("(made a link to {target:?})"),
                        Some(Content::Removed) => "(removed)".into(),
                    }),
                ),
            };
            let attributes = changes.map(|it| it.map(|it| it.attributes).unwrap_or_default());
            in_content.or_else(|| unless_equal(&place, attributes.map(|it| format!("{it:?}"))))
        })
    }
}

fn unless_equal(place: &str, sides: [impl Into<String>; 2]) -> Option<Difference> {
    let [expected, found] = sides.map(Into::into);
    (expected != found).then(|| Difference { place: place.to_owned(), expected, found })
}

fn in_stream(name: &str, streams: [&Transcript; 2], is_cut: [bool; 2]) -> Option<Difference> {
    let starts = streams.map(|stream| &*stream.start);
    if (0..2).any(|side| is_cut[side] && starts[1 - side].starts_with(starts[side])) {
        return None;
    }
    in_bytes(name, starts).or_else(|| {
        let hashes = streams.map(|stream| format!("(text with hash {:x})", stream.hash_of_rest()));
        unless_equal(&format!("{name}, after the first {} MiB", KEPT_BYTES >> 20), hashes)
    })
}

fn in_bytes(name: &str, [expected, found]: [&[u8]; 2]) -> Option<Difference> {
    if expected == found {
        return None;
    }
    let offset = std::iter::zip(expected, found).take_while(|(a, b)| a == b).count();
    let lines = || expected[..offset].split(|&byte| byte == b'\n');
    let lead = lines().next_back().unwrap_or_default();
    let column = 1 + lead.utf8_chunks().map(|chunk| chunk.valid().chars().count()).sum::<usize>();
    let start = offset - lead.len().min(CONTEXT_BYTES);
    let excerpt = |bytes: &[u8]| {
        let near = &bytes[start..bytes.len().min(offset + CONTEXT_BYTES)];
        match String::from_utf8_lossy(near).split_inclusive('\n').next() {
            Some(line) => format!("{line:?}"),
            None => "(nothing more)".to_owned(),
        }
    };
    let place = format!("{name}, line {}, column {column}", lines().count());
    Some(Difference { place, expected: excerpt(expected), found: excerpt(found) })
}

#[cfg(test)]
mod tests {
    use crate::run::load::{Role, Source};
    use crate::run::{Configuration, Executable};
    use crate::tools::compare::{Conditions, Observation, Pace, observe};

    fn run(python: &str) -> Observation {
        let unit = Source::new("t.py", python).load(Role::Main).unwrap();
        let mut conditions = Conditions { allows_files: true, ..Conditions::default() };
        conditions.limits.steps = Some(2_000_000);
        observe(
            &Executable::new(&unit, Configuration::ORACLE).unwrap(),
            &conditions,
            Pace::FullSpeed,
        )
    }

    fn difference(first: &str, second: &str) -> Option<String> {
        let difference = run(first).difference(&run(second))?;
        Some(format!("{}: {} / {}", difference.place, difference.expected, difference.found))
    }

    #[test]
    fn each_kind_of_difference_is_found_at_its_first_place() {
        let write = |text| format!("open('never-on-disk', 'w').write('{text}')");
        let flood = |last| format!("print('x' * 17_000_000 + '{last}')");
        for (first, second, expected) in [
            ("print('a\\nbc')", "print('a\\nbd')", r#"output, line 2, column 2: "bc\n" / "bd\n""#),
            ("print(1)", "pass", r#"output, line 1, column 1: "1\n" / (nothing more)"#),
            ("import sys; sys.stderr.write('x')", "pass", "standard error, line 1, column 1"),
            ("1 / 0", "\n1 / 0", "the traceback, line 2, column 21"),
            ("exit(5)", "exit(6)", "the exit status: 5 / 6"),
            ("exit(0)", "pass", "the ending: Exited / Finished"),
            (&write("ab"), &write("ac"), r#"never-on-disk", line 1, column 2: "ab" / "ac""#),
            (&write(""), "pass", "(written) / (not written)"),
            ("import turtle; turtle.fd(1)", "import turtle; turtle.fd(2)", "the drawing"),
            (&flood("a"), &flood("b"), "standard output, after the first 16 MiB"),
        ] {
            let found = difference(first, second).unwrap_or_default();
            assert!(found.contains(expected), "{first} against {second} gave {found:?}");
            assert_eq!(difference(first, first), None);
        }
    }

    #[test]
    fn a_run_that_a_limit_stopped_may_only_be_behind() {
        let stopped = "print(1)\nwhile True: pass";
        assert_eq!(difference(stopped, "print(1)\nprint(2)"), None);
        assert_eq!(difference("print(1)\nprint(2)", stopped), None);
        assert!(difference(stopped, "print(2)").is_some());
        assert!(difference(stopped, "pass").is_some());
    }
}
