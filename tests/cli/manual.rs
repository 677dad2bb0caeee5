//! The manual's commands print what it says they do, and its links lead somewhere.
//!
//! Each page gets a directory with a copy of `examples`, and its code blocks are taken in order:
//!
//! | Block | Meaning |
//! |---|---|
//! | `python double.py` | A file to write |
//! | `console` | Each `$` line is a command, and what follows is its output and errors |
//! | `sh` | Each line that runs mambavm on one of the examples must succeed |
//!
//! What follows the debugger's prompt is also the command's input. Times are not compared.
//!
//! `UPDATE_MANUAL=1 cargo test --test cli manual` rewrites the quoted output, and keeps its times.
//! For new times, delete a table's `time` and `spread` rows and add `--release`.

use std::path::{Path, PathBuf};
use std::{env, fs, process};

use crate::{Finished, Sandbox, finish};

const PROMPT: &str = "(mambavm) ";

fn files_in(folder: &str) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

fn pages() -> Vec<PathBuf> {
    let files = ["docs", "spec"].into_iter().flat_map(files_in).chain(["README.md".into()]);
    files.filter(|path| path.extension().is_some_and(|extension| extension == "md")).collect()
}

/// Prose and code blocks in turn. A block starts with the rest of its opening line.
fn parts(page: &Path) -> Vec<String> {
    fs::read_to_string(page).unwrap().split("\n```").map(str::to_owned).collect()
}

fn shell(sandbox: &Sandbox, line: &str, input: &str) -> Finished {
    let mut line = line.replace("cargo run --release --", "mambavm");
    if cfg!(debug_assertions) {
        line = line.replace("mambavm compare", "mambavm compare --runs 1");
    }
    let script = format!("mambavm() {{ \"$MAMBAVM\" \"$@\"; }}; exec 2>&1; {line}");
    let mut command = process::Command::new("sh");
    command.args(["-c", &script]).env("MAMBAVM", env!("CARGO_BIN_EXE_mambavm"));
    command.current_dir(sandbox.path(""));
    finish(command, input.as_bytes())
}

fn is_timing(line: &&str) -> bool {
    ["  time ", "  spread ", "  The time's "].iter().any(|start| line.starts_with(start))
}

/// A command and its quoted output, with that output as it is today.
fn replay(sandbox: &Sandbox, quoted: &str) -> String {
    let command = quoted.lines().next().unwrap();
    let typed = quoted.lines().filter_map(|line| line.strip_prefix(PROMPT));
    let input: String = typed.flat_map(|line| [line, "\n"]).collect();
    let output = shell(sandbox, command, &input).output;
    let found: Vec<_> = output.lines().collect();
    let times: Vec<_> = quoted.lines().filter(is_timing).collect();
    let runs = found.chunk_by(|one, next| is_timing(one) == is_timing(next));
    let lines = runs.flat_map(|run| match is_timing(&run[0]) && !times.is_empty() {
        true => &times[..],
        false => run,
    });
    lines.fold(format!("\n$ {command}"), |text, line| text + "\n" + line)
}

/// Does what a block says, and gives it back with today's output.
fn follow(sandbox: &Sandbox, block: &str) -> String {
    let (title, body) = block.split_once('\n').unwrap();
    if title == "console" {
        let replayed = block.split("\n$ ").skip(1).map(|quoted| replay(sandbox, quoted));
        return replayed.fold(title.to_owned(), |text, command| text + &command);
    } else if title == "sh" {
        let runs_example = |line: &&str| line.starts_with("mambavm ") && line.contains("examples/");
        for line in body.lines().filter(runs_example) {
            let finished = shell(sandbox, line, "");
            assert_eq!(finished.status, Some(0), "{line}\n{}", finished.output);
        }
    } else if let Some((_, file)) = title.split_once(' ') {
        fs::write(sandbox.path(file), format!("{body}\n")).unwrap();
    }
    block.to_owned()
}

#[test]
fn commands_print_what_the_manual_quotes() {
    let (mut transcripts, mut stale) = (0, String::new());
    for page in pages() {
        let sandbox = Sandbox::with(&[]);
        fs::create_dir(sandbox.path("examples")).unwrap();
        files_in("examples").for_each(|file| _ = fs::copy(&file, sandbox.path(&file)).unwrap());
        let (quoted, mut current) = (parts(&page), parts(&page));
        for block in current.iter_mut().skip(1).step_by(2) {
            transcripts += usize::from(block.starts_with("console\n"));
            *block = follow(&sandbox, block);
        }
        if current != quoted && env::var_os("UPDATE_MANUAL").is_some() {
            fs::write(&page, current.join("\n```")).unwrap();
            continue;
        }
        for (quoted, current) in quoted.iter().zip(&current).filter(|(old, new)| old != new) {
            stale +=
                &format!("{} has:\n{quoted}\n\nand should have:\n{current}\n\n", page.display());
        }
    }
    assert!(transcripts > 0, "no page quotes a command");
    assert!(stale.is_empty(), "{stale}Set UPDATE_MANUAL=1 to rewrite the pages.");
}

/// The text outside code blocks.
fn prose(page: &Path) -> String {
    parts(page).into_iter().step_by(2).collect()
}

/// The anchors that a page's headings get when it is rendered.
fn anchors(page: &Path) -> Vec<String> {
    let anchor = |heading: &str| {
        let title = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        title.replace(|letter: char| !letter.is_alphanumeric() && !"-_".contains(letter), "")
    };
    prose(page).lines().filter(|line| line.starts_with('#')).map(anchor).collect()
}

#[test]
fn relative_links_lead_to_a_file_and_a_heading() {
    let mut broken = Vec::new();
    for page in pages() {
        let without_code: String = prose(&page).split('`').step_by(2).collect();
        let links = without_code.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_anchor = || anchors(&target).iter().any(|own| own == anchor);
            if !(target.exists() && (anchor.is_empty() || has_anchor())) {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn the_page_of_commands_has_every_command_flag_and_json_key() {
    let page = fs::read_to_string("docs/commands.md").unwrap();
    let sandbox = Sandbox::python("pass");
    let help = sandbox.run("--help").output;
    let commands = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let mut wanted = Vec::new();
    for command in commands.map_while(|line| line.split_whitespace().next()) {
        wanted.push(format!("`mambavm {command}"));
        let help = sandbox.run(&format!("help {command}")).output;
        let flags = help.split_whitespace().filter(|word| word.starts_with("--"));
        wanted.extend(flags.map(|flag| format!("`{flag}")));
    }
    let json = sandbox.run("compare --json main.py").output;
    let keys = json.lines().filter_map(|line| line.trim().strip_prefix('"')?.split_once("\":"));
    let keys = keys.filter(|(key, _)| key.starts_with(char::is_lowercase));
    wanted.extend(keys.map(|(key, _)| format!("`{key}`")));
    assert!(["`--max-steps", "`agree`"].iter().all(|&sample| wanted.contains(&sample.into())));
    wanted.retain(|text| !page.contains(text));
    assert!(wanted.is_empty(), "docs/commands.md lacks {wanted:?}");
}
