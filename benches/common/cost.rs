//! The CPU time and the memory that a process takes.

use std::fs::File;
use std::io::read_to_string;
use std::num::NonZeroU32;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

#[derive(Clone, Copy)]
pub struct Cost {
    /// User and system time, which other work on the machine disturbs less than elapsed time.
    pub seconds: f64,
    /// Peak resident memory. Linux never reports less than this process had when it started the job.
    pub mebibytes: f64,
}

pub struct Job {
    pub command: Command,
    pub input: Option<PathBuf>,
    pub expected_output: Option<String>,
}

impl Job {
    fn run(&mut self) -> Result<Cost> {
        let input = match &self.input {
            Some(path) => File::open(path)?.into(),
            None => Stdio::null(),
        };
        let mut child = self.command.stdin(input).stdout(Stdio::piped()).spawn()?;
        let output = read_to_string(child.stdout.take().expect("it is piped"))?;
        let ending = child.wait4()?;
        ensure!(ending.status.success(), "it ended with {}", ending.status);
        let is_right = self.expected_output.as_ref().is_none_or(|it| output.lines().eq(it.lines()));
        ensure!(is_right, "its output is wrong:\n{output}");
        Ok(Cost {
            seconds: (ending.rusage.utime + ending.rusage.stime).as_secs_f64(),
            mebibytes: ending.rusage.maxrss as f64 / f64::from(1 << 20),
        })
    }
}

/// Each job's least time and greatest memory. The jobs take turns, so a slow spell hits them all.
pub fn race(jobs: &mut [Job], runs: NonZeroU32) -> Result<Vec<Cost>> {
    let mut costs = vec![Cost { seconds: f64::INFINITY, mebibytes: 0.0 }; jobs.len()];
    for _ in 0..runs.get() {
        for (job, cost) in jobs.iter_mut().zip(&mut costs) {
            let latest = job.run().with_context(|| format!("{:?} failed", job.command))?;
            cost.seconds = cost.seconds.min(latest.seconds);
            cost.mebibytes = cost.mebibytes.max(latest.mebibytes);
        }
    }
    Ok(costs)
}
