//! Checks that compiling takes linear time, that garbage does not pile up, and that the programs in
//! `growth/` cost about what they do under CPython. Fails if not.
//!
//! ```sh
//! cargo bench --bench scaling
//! MAMBAVM=old/mambavm cargo bench --bench scaling --profile dev   # another binary
//! ```

mod common;

use std::num::NonZeroU32;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use anyhow::{Result, ensure};

use common::{Cost, Job, Table, mambavm, race};

const COMPILE_RUNS: NonZeroU32 = NonZeroU32::new(20).unwrap();
const TIME_BOUND: f64 = 12.0;
const MEMORY_BOUND: f64 = 1.5;
/// The size that each program in `growth/` is given, and its bound as a multiple of CPython's time.
const GROWTH_SIZE: &str = "200000";
const GROWTH_TIME_BOUND: f64 = 3.0;

/// Twenty lines, in which `@` stands for a number.
const DEFINITIONS: &str = "\
class Account@:
    def __init__(self, owner, balance=@):
        self.owner, self.balance = owner, balance
    def report(self):
        return f'{self.owner}: {self.balance:.2f}'
def settle@(amounts, limit):
    account = Account@('owner @')
    for index, amount in enumerate(amounts):
        try:
            if amount > limit or index % 7 == 3:
                continue
            account.balance += amount / (index - @)
        except ZeroDivisionError:
            break
        finally:
            limit -= 1
    while account.balance > limit:
        account.balance //= 2
    return [lambda: item * limit for item in amounts if item]
results@ = settle@(range(5), @)
";

struct Growth {
    what: &'static str,
    amounts: [f64; 2],
    unit: &'static str,
    bound: f64,
}

impl Growth {
    fn ratio(&self) -> f64 {
        self.amounts[1] / self.amounts[0]
    }
}

fn main() -> Result<()> {
    // `cargo test --all-targets` starts this too, but without the flag.
    if !env::args().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let folder = tempfile::tempdir()?;
    let rows = [
        compiling("Compiling and translating 1,000 lines", folder.path())?,
        closures("Peak memory of `closures`, register engine", folder.path(), "register")?,
        closures("Peak memory of `closures`, stack engine", folder.path(), "stack")?,
    ];
    let amounts =
        |size: usize| rows.iter().map(move |it| format!("{:.1} {}", it.amounts[size], it.unit));
    let table = Table::new("Measure", rows.iter().map(|row| row.what))
        .column("Usual size", amounts(0))
        .column("Ten times the size", amounts(1))
        .column("Growth", rows.iter().map(|row| format!("{:.2}×", row.ratio())))
        .column("Bound", rows.iter().map(|row| format!("{}×", row.bound)));
    print!("{table}");
    ensure!(rows.iter().all(|row| row.ratio() <= row.bound), "a bound is exceeded");
    beside_cpython()
}

fn beside_cpython() -> Result<()> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/growth");
    let mut programs =
        fs::read_dir(folder)?.map(|it| Ok(it?.path())).collect::<Result<Vec<_>>>()?;
    programs.sort();
    let (mut names, mut ratios) = (Vec::new(), Vec::new());
    for program in &programs {
        let Ok(expected) = Command::new("python3").arg(program).arg(GROWTH_SIZE).output() else {
            println!("\nThe programs in benches/growth were skipped, for want of python3.");
            return Ok(());
        };
        let job = |mut command: Command, flags: &[&str]| {
            command.args(flags).arg(program).arg(GROWTH_SIZE);
            let expected_output = String::from_utf8_lossy(&expected.stdout).into_owned();
            Job { command, input: None, expected_output: Some(expected_output) }
        };
        let [register, stack] =
            ["register", "stack"].map(|it| job(Command::new(mambavm()), &["--engine", it]));
        let costs = race(
            &mut [job(Command::new("python3"), &[]), register, stack],
            NonZeroU32::MIN.saturating_add(2),
        )?;
        let worst =
            |figure: fn(Cost) -> f64| figure(costs[1]).max(figure(costs[2])) / figure(costs[0]);
        names.push(program.file_stem().unwrap_or_default().to_string_lossy());
        ratios.push([worst(|it| it.seconds), worst(|it| it.mebibytes)]);
    }
    let column = |index: usize| ratios.iter().map(move |it| format!("{:.2}×", it[index]));
    let table = Table::new("The slower engine, over CPython", names.iter().map(|it| &**it));
    print!("\n{}", table.column("Time", column(0)).column("Peak memory", column(1)));
    let is_within =
        |&[time, memory]: &[f64; 2]| time <= GROWTH_TIME_BOUND && memory <= MEMORY_BOUND;
    ensure!(ratios.iter().all(is_within), "a bound is exceeded");
    Ok(())
}

fn compiling(what: &'static str, folder: &Path) -> Result<Growth> {
    let job = |lines: usize| -> Result<Job> {
        let numbers = 0..lines / DEFINITIONS.lines().count();
        let text: String = numbers.map(|it| DEFINITIONS.replace('@', &it.to_string())).collect();
        let source = folder.join(format!("lines_{lines}.py"));
        fs::write(&source, text)?;
        let mut command = Command::new(mambavm());
        command.arg("translate").arg(&source).arg("-o").arg(source.with_extension("pyc"));
        Ok(Job { command, input: None, expected_output: Some(String::new()) })
    };
    let costs = race(&mut [job(1_000)?, job(10_000)?], COMPILE_RUNS)?;
    let amounts = both(&costs, |cost| 1000.0 * cost.seconds);
    Ok(Growth { what, amounts, unit: "ms", bound: TIME_BOUND })
}

/// Every turn of this workload leaves a reference cycle behind.
fn closures(what: &'static str, folder: &Path, engine: &str) -> Result<Growth> {
    let program = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/workloads/core/closures");
    let usual: u64 = fs::read_to_string(program.with_extension("in"))?.trim().parse()?;
    let job = |turns: u64| -> Result<Job> {
        let input = folder.join(format!("turns_{turns}.in"));
        fs::write(&input, format!("{turns}\n"))?;
        let mut command = Command::new(mambavm());
        command.args(["--engine", engine]).arg(program.with_extension("casm"));
        let total: u64 = (0..turns).map(|turn| turn % 7 * 4).sum();
        Ok(Job { command, input: Some(input), expected_output: Some(total.to_string()) })
    };
    let costs = race(&mut [job(usual)?, job(10 * usual)?], NonZeroU32::MIN)?;
    let amounts = both(&costs, |cost| cost.mebibytes);
    Ok(Growth { what, amounts, unit: "MiB", bound: MEMORY_BOUND })
}

fn both(costs: &[Cost], figure: fn(Cost) -> f64) -> [f64; 2] {
    [costs[0], costs[1]].map(figure)
}
