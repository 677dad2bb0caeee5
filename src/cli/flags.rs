//! The flags that several commands share.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use mambavm_translator::{Level, Pass, Passes, Settings};

use super::output;
use crate::engine::{Dispatch, Engine};
use crate::run::Configuration;
use crate::run::load::Role;
use crate::runtime::Limits;

/// Accepts each of these words for its value.
fn one_of<T: Copy + Send + Sync + 'static, const N: usize>(
    choices: [(&'static str, T); N],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.map(|(word, _)| word)).try_map(move |given| {
        choices.iter().find(|(word, _)| *word == given).map(|&(_, value)| value).ok_or("unknown")
    })
}

#[derive(Args)]
pub struct EngineFlag {
    /// The engine that runs the program
    #[arg(long, default_value = "register")]
    #[arg(value_parser = one_of(Engine::ALL.map(|engine| (engine.name(), engine))))]
    pub engine: Engine,
}

#[derive(Args)]
pub struct TranslationFlags {
    /// -O0 translates to the Mamba report's idioms, without optimising
    #[arg(short = 'O', default_value = "1")]
    #[arg(value_parser = one_of([("0", Level::Plain), ("1", Level::Optimised)]))]
    level: Level,
    #[arg(long, value_name = "LIST", default_value = "all", allow_hyphen_values = true)]
    #[arg(help = passes_help(), hide_default_value = true)]
    passes: Passes,
}

impl TranslationFlags {
    pub fn settings(&self) -> Settings {
        Settings { level: self.level, passes: self.passes }
    }
}

fn passes_help() -> String {
    let row = |pass: Pass| format!("\n  {:<10}  {}", pass.name(), pass.summary());
    let rows: String = Passes::ALL.iter().map(row).collect();
    format!("The passes of -O1: all (the default), none, NAME and -NAME, with commas{rows}")
}

#[derive(Args)]
pub struct RoleFlag {
    /// The file is for importing, so it needs no `main`
    #[arg(long)]
    module: bool,
}

impl RoleFlag {
    pub fn role(&self) -> Role {
        if self.module { Role::Imported } else { Role::Main }
    }
}

#[derive(Args)]
pub struct ConfigurationFlags {
    #[command(flatten)]
    translation: TranslationFlags,
    /// Use no superinstructions: dispatch each instruction on its own
    #[arg(long)]
    no_fuse: bool,
    /// How to get from one instruction to the next [default: threaded, if the build can]
    #[arg(long, value_parser = one_of(Dispatch::ALL.map(|it| (it.name(), it))))]
    dispatch: Option<Dispatch>,
}

impl ConfigurationFlags {
    pub fn configuration(&self, engine: Engine) -> Configuration {
        let Settings { level, passes } = self.translation.settings();
        if self.dispatch.is_some_and(|wanted| wanted != wanted.in_this_build()) {
            output::complain("warning: this build has no tail calls, so it dispatches from a loop");
        }
        let (fuses, dispatch) = (!self.no_fuse, self.dispatch.unwrap_or_default());
        Configuration { engine, level, passes, fuses, dispatch, is_pickled: false }
    }
}

#[derive(Args)]
pub struct LimitFlags {
    /// Stop after N instructions, counting the work of builtins too
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_steps: Option<u64>,
    /// Stop if live objects need more than SIZE, such as 256M
    #[arg(long, value_name = "SIZE", value_parser = parse_size, help_heading = "Limits")]
    max_memory: Option<usize>,
    /// Raise RecursionError beyond N calls in progress
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_depth: Option<std::num::NonZeroUsize>,
    /// Make `open` raise PermissionError
    #[arg(long, help_heading = "Limits")]
    pub no_files: bool,
}

impl LimitFlags {
    pub fn limits(&self) -> Limits {
        let depth = self.max_depth.map(usize::from);
        Limits { steps: self.max_steps, memory: self.max_memory, depth }
    }
}

fn parse_size(text: &str) -> Result<usize, &'static str> {
    const FORM: &str = "write a whole number, with K, M, G or T for powers of 1024, as in 256M";
    let (digits, unit) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    let power = match &*unit.to_ascii_uppercase() {
        _ if digits.is_empty() => return Err(FORM),
        "" | "B" => 0,
        "K" | "KB" | "KIB" => 1,
        "M" | "MB" | "MIB" => 2,
        "G" | "GB" | "GIB" => 3,
        "T" | "TB" | "TIB" => 4,
        _ => return Err(FORM),
    };
    let bytes = digits.parse().ok().and_then(|count: usize| count.checked_mul(1 << (10 * power)));
    bytes.ok_or("that is more memory than a machine can have")
}

#[test]
fn sizes_are_in_powers_of_1024() {
    assert_eq!(
        ["512", "4k", "256M", "1GiB"].map(parse_size),
        [512, 4 << 10, 256 << 20, 1 << 30].map(Ok)
    );
    for bad in ["", "M", "1.5G", "-1", "12Q", "99999999999T"] {
        assert!(parse_size(bad).is_err(), "{bad}");
    }
}
