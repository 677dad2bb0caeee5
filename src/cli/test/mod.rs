//! `mambavm test`

mod files;

use std::collections::btree_map::{BTreeMap, Entry};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::thread;

use mambavm_spec::diagnostic::visible;

use self::files::{CaseFiles, Found};
use super::flags::{ConfigurationFlags, EngineFlag, LimitFlags};
use super::{STACK_BYTES, Status, output};
use crate::run::load::{Error, Source, Unit};
use crate::run::status;
use crate::tools::grade::{Case, Grade, Rules, Trial, load_submission, report, try_case};

/// How many skipped files a note names.
const MOST_NAMED: usize = 10;

#[derive(clap::Args)]
#[command(mut_arg("max_steps", |it| it.default_value("100000000")))]
#[command(mut_arg("max_memory", |it| it.default_value("256M")))]
#[command(mut_arg("no_files", |it| it.help("Make `open` raise PermissionError, as it does by default")))]
pub struct Arguments {
    /// The programs, or folders that hold them
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Run every program on each CASE.in and CASE.out in this folder, not on its own NAME.in and NAME.out
    #[arg(long, value_name = "DIR")]
    cases: Option<PathBuf>,
    /// How to report
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Start `random` from this number in every run
    #[arg(long, value_name = "N", default_value = "0")]
    seed: u64,
    /// How many programs to run at once [default: one for each processor]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    engine: EngineFlag,
    #[command(flatten)]
    flags: ConfigurationFlags,
    #[command(flatten)]
    limits: LimitFlags,
    /// Let programs read files; what they write stays in memory
    #[arg(long, help_heading = "Limits", conflicts_with = "no_files")]
    allow_files: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Junit,
    Csv,
}

struct Submission {
    path: PathBuf,
    cases: Arc<[Case]>,
    /// Loaded by the first run that needs it.
    unit: OnceLock<Result<Unit, Error>>,
}

impl Arguments {
    pub fn execute(&self) -> Status {
        let submissions = self.submissions()?;
        let mut trials = self.try_all(&submissions).into_iter();
        let grade = |it: &Submission| {
            Grade::new(
                it.path.display().to_string(),
                trials.by_ref().take(it.cases.len()).collect(),
            )
        };
        let grades: Vec<_> = submissions.iter().map(grade).collect();
        output::print_verdict(match self.format {
            Format::Text => report::text(&grades).into_bytes(),
            Format::Json => report::json(&grades).into_bytes(),
            Format::Junit => report::junit(&grades).into_bytes(),
            Format::Csv => report::csv(&grades, self.cases.is_some())
                .map_err(|error| Error::system("write", "the CSV", &error))?,
        })?;
        Ok(if grades.iter().all(|it| it.passed == it.total) {
            status::FINE
        } else {
            status::FAILED
        })
    }

    fn submissions(&self) -> Result<Vec<Submission>, Error> {
        let shared = self.cases.as_deref().map(shared_cases).transpose()?;
        let Found { programs, others } = Found::under(&self.paths)?;
        let (mut submissions, mut skipped, mut folders) = (Vec::new(), Vec::new(), BTreeMap::new());
        for path in programs {
            let cases = match &shared {
                Some(cases) => Some(Arc::clone(cases)),
                None => own_case(&path, &mut folders)?.map(|case| Arc::from([case])),
            };
            match cases {
                Some(cases) => submissions.push(Submission { path, cases, unit: OnceLock::new() }),
                None => skipped.push(path),
            }
        }
        let help = if shared.is_some() {
            note_skipped("as no program", &others);
            "a folder is searched for .py, .casm, .masm and .pyc files"
        } else {
            note_skipped("for want of a NAME.out", &skipped);
            "put a NAME.out beside each program, or name a folder of cases with --cases DIR"
        };
        if submissions.is_empty() {
            return Err(
                Error::about(self.paths[0].display(), "there is nothing to test").with_help(help)
            );
        }
        Ok(submissions)
    }

    /// In the order of the submissions, and then of their cases.
    fn try_all(&self, submissions: &[Submission]) -> Vec<Trial> {
        let configuration = self.flags.configuration(self.engine.engine);
        let rules = Rules {
            configuration,
            limits: self.limits.limits(),
            seed: self.seed,
            allows_files: self.allow_files,
        };
        let runs: Vec<_> = submissions
            .iter()
            .flat_map(|it| it.cases.iter().map(move |case| (it, case, OnceLock::new())))
            .collect();
        let (started, finished) = (AtomicUsize::new(0), AtomicUsize::new(0));
        let work = || {
            while let Some((submission, case, trial)) =
                runs.get(started.fetch_add(1, Ordering::Relaxed))
            {
                let unit = submission
                    .unit
                    .get_or_init(|| Source::read(&submission.path).and_then(load_submission));
                trial.get_or_init(|| try_case(unit.as_ref(), case, &rules));
                let count = finished.fetch_add(1, Ordering::Relaxed) + 1;
                output::show_progress(&format!("{count} of {} runs", runs.len()));
            }
        };
        let jobs =
            self.jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, usize::from);
        output::show_progress(&format!("0 of {} runs", runs.len()));
        thread::scope(|scope| {
            // If the system refuses a thread, the others do its share.
            for _ in 1..jobs.min(runs.len()) {
                thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).ok();
            }
            work();
        });
        output::show_progress("");
        runs.into_iter().filter_map(|(_, _, trial)| trial.into_inner()).collect()
    }
}

fn shared_cases(folder: &Path) -> Result<Arc<[Case]>, Error> {
    let cases = CaseFiles::in_folder(folder)?.all()?;
    if cases.is_empty() {
        let help = "a case is a CASE.out, and a CASE.in if the program reads anything";
        return Err(Error::about(folder.display(), "there are no cases here").with_help(help));
    }
    Ok(cases.into())
}

/// `folders` remembers those that have been listed.
fn own_case(
    program: &Path,
    folders: &mut BTreeMap<PathBuf, CaseFiles>,
) -> Result<Option<Case>, Error> {
    let folder = program.parent().unwrap_or(Path::new(""));
    let files = match folders.entry(folder.to_owned()) {
        Entry::Occupied(known) => known.into_mut(),
        Entry::Vacant(place) => place.insert(CaseFiles::in_folder(folder)?),
    };
    files.case(program.file_stem().unwrap_or_default())
}

fn note_skipped(reason: &str, paths: &[PathBuf]) {
    let mut names: Vec<_> =
        paths.iter().take(MOST_NAMED).map(|it| it.display().to_string()).collect();
    names.extend(
        (paths.len() > MOST_NAMED).then(|| format!("and {} more", paths.len() - MOST_NAMED)),
    );
    if !names.is_empty() {
        output::complain(visible(&format!("note: skipped {reason}: {}", names.join(", "))));
    }
}
