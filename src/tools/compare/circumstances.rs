//! What a result has to be quoted with.

use std::fmt::{self, Display, Formatter};

use mambavm_translator::Level;
use serde::Serialize;

use super::Plan;

#[derive(Serialize)]
pub struct Circumstances {
    pub version: &'static str,
    /// As `-O` takes it.
    pub level: u8,
    /// As `--passes` takes them.
    pub passes: String,
    pub fusion: bool,
    pub dispatch: &'static str,
    pub cpu: String,
    pub system: &'static str,
    /// A step limit makes both engines count as they run.
    pub slowed_by_limit: bool,
    pub debug_build: bool,
}

impl Circumstances {
    pub fn of(plan: &Plan) -> Self {
        let (configuration, is_counted) =
            (plan.configuration, plan.conditions.limits.steps.is_some());
        let is_optimised = configuration.level == Level::Optimised;
        Self {
            version: env!("CARGO_PKG_VERSION"),
            level: is_optimised.into(),
            passes: if is_optimised { configuration.passes.to_string() } else { "none".into() },
            fusion: configuration.fuses,
            dispatch: if is_counted {
                "loop"
            } else {
                configuration.dispatch.in_this_build().name()
            },
            cpu: processor().unwrap_or_else(|| std::env::consts::ARCH.into()),
            system: std::env::consts::OS,
            slowed_by_limit: is_counted,
            debug_build: cfg!(debug_assertions),
        }
    }
}

/// Only Linux says it this way.
fn processor() -> Option<String> {
    let facts = std::fs::read_to_string("/proc/cpuinfo").ok()?;
    let (_, name) = facts.lines().find(|line| line.starts_with("model name"))?.split_once(':')?;
    Some(name.trim().to_owned())
}

impl Display for Circumstances {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self { version, level, passes, dispatch, cpu, system, .. } = self;
        let fusion = if self.fusion { "on" } else { "off (--no-fuse)" };
        write!(out, "mambavm {version} on {cpu}, under {system}. ")?;
        write!(out, "Level: -O{level}. Passes: {passes}. Fusion: {fusion}. Dispatch: {dispatch}.")?;
        if self.slowed_by_limit {
            write!(out, " A step limit slowed both engines.")?;
        }
        if self.debug_build {
            write!(out, " {}", super::DEBUG_BUILD)?;
        }
        Ok(())
    }
}
