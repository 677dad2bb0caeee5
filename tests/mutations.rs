//! Damages test programs at random. Within limits, each must still end with a status of ours, and
//! do the same on both engines.
//!
//! `MUTANTS`, `MUTATION_SEED` and `MUTATION_FOLDER` choose a longer or a different run.

#[allow(dead_code)]
mod common;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs};

use common::{Finished, Sandbox, finish};
use rand_mt::Mt64;

const LIMITS: &str = "--max-steps 20000 --max-memory 32M --max-depth 200 --no-files";
const LANGUAGES: [&str; 4] = ["casm", "py", "masm", "pyc"];
const CANNOT_LOAD: i32 = 2;
const AT_LIMIT: i32 = 4;

struct Dice(Mt64);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        (self.0.next_u64() % count.max(1) as u64) as usize
    }

    fn change_byte(&mut self, bytes: &mut [u8]) {
        if let Some(byte) = bytes.get_mut(self.below(bytes.len())) {
            let choices = [*byte ^ 1 << self.below(8), self.below(256) as u8];
            *byte = choices[self.below(2)];
        }
    }

    /// Most changed bytes are refused at once. These changes more often give a file that runs.
    fn change_line(&mut self, text: &[u8]) -> Vec<u8> {
        let mut lines: Vec<_> = text.split(|&byte| byte == b'\n').map(<[u8]>::to_vec).collect();
        let [this, other] = [(); 2].map(|()| self.below(lines.len()));
        match self.below(5) {
            0 => drop(lines.remove(this)),
            1 => lines.insert(this, lines[this].clone()),
            2 => lines.swap(this, this.saturating_sub(1)),
            3 => lines[this] = lines[other].clone(),
            _ => (lines[this].iter_mut().filter(|byte| byte.is_ascii_digit()))
                .for_each(|digit| *digit = b'0' + self.below(10) as u8),
        }
        lines.join(&b'\n')
    }
}

fn programs(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
    paths.sort();
    let within = |path: PathBuf| if path.is_dir() { programs(&path) } else { vec![path] };
    let is_program =
        |path: &PathBuf| LANGUAGES.iter().any(|it| path.extension() == Some(it.as_ref()));
    paths.into_iter().flat_map(within).filter(is_program).collect()
}

/// The program in this language, unless it cannot be turned into that.
fn converted(sandbox: &Sandbox, path: &Path, language: &str) -> Option<Vec<u8>> {
    let command = match language {
        _ if path.extension()? == language => return fs::read(path).ok(),
        "casm" => "compile",
        "masm" => "dis",
        "pyc" => "translate -o converted",
        _ => return None,
    };
    let result = sandbox.command(command).arg(path.canonicalize().unwrap()).output().unwrap();
    result.status.success().then(|| fs::read(sandbox.path("converted")).unwrap_or(result.stdout))
}

/// The exit status of `run`, or what is wrong.
fn judge(sandbox: &Sandbox, file: &str, input: &[u8]) -> Result<i32, String> {
    let start =
        |command: &str| finish(sandbox.command(&format!("{command} {LIMITS} {file}")), input);
    let run = start("run");
    // A program may choose any status by calling `exit`.
    let status = match run.status {
        Some(status @ (0..=2 | AT_LIMIT)) => status,
        Some(_) if !run.errors.contains("panicked at") => 0,
        _ => return Err(format!("{run:?}")),
    };
    if status == CANNOT_LOAD {
        return Ok(status);
    }
    if file.ends_with("casm") || file.ends_with("py") {
        let comparison = start("compare --runs 1");
        return match comparison.status {
            Some(0 | AT_LIMIT) => Ok(status),
            _ => Err(format!("{comparison:?}")),
        };
    }
    // Mamba code has one engine, so fusion is checked instead, unless the clock or chance has a say.
    let unfused = start("run --no-fuse");
    let is_stopped = |run: &Finished| run.status == Some(AT_LIMIT);
    let is_cut = is_stopped(&unfused) || is_stopped(&run) && matches!(unfused.status, Some(0 | 1));
    if unfused == run || is_cut || start("run") != run {
        return Ok(status);
    }
    Err(format!("{run:?}\nwithout fusion: {unfused:?}"))
}

#[test]
fn damaged_programs_end_in_order_and_alike() {
    let number = |name, usual| env::var(name).map_or(usual, |text| text.parse().unwrap());
    let (count, seed) = (number("MUTANTS", 160), number("MUTATION_SEED", 2002));
    let folder = env::var("MUTATION_FOLDER").unwrap_or("tests/programs".into());
    let (programs, mut dice) = (programs(folder.as_ref()), Dice(Mt64::new(seed)));
    let (mut statuses, mut failures) = (BTreeMap::<_, u64>::new(), Vec::new());
    for (index, language) in (0..count).zip(LANGUAGES.iter().cycle()) {
        let sandbox = Sandbox::with(&[]);
        let Some((path, mut bytes)) = (0..100).find_map(|_| {
            let path = &programs[dice.below(programs.len())];
            Some((path, converted(&sandbox, path, language)?))
        }) else {
            continue;
        };
        if *language == "pyc" || dice.below(4) == 0 {
            dice.change_byte(&mut bytes);
        } else {
            bytes = dice.change_line(&bytes);
        }
        let file = format!("mutant-{seed}-{index}.{language}");
        fs::write(sandbox.path(&file), &bytes).unwrap();
        match judge(&sandbox, &file, &fs::read(path.with_extension("in")).unwrap_or_default()) {
            Ok(status) => *statuses.entry((*language, status)).or_default() += 1,
            Err(fault) => {
                let kept = Path::new(env!("CARGO_TARGET_TMPDIR")).join(&file);
                fs::write(&kept, bytes).unwrap();
                failures.push(format!("{}, from {}: {fault}", kept.display(), path.display()));
            }
        }
    }
    println!("mutants by language and exit status: {statuses:?}");
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
    let loaded = statuses.iter().filter(|((_, status), _)| *status != CANNOT_LOAD);
    assert!(loaded.map(|(_, count)| count).sum::<u64>() > count / 4, "too few mutants ran");
}
