//! The flags that several commands share.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use mambavm_translator::Level;

use crate::engine::Engine;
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
pub struct LevelFlag {
    /// -O0 translates to the Mamba report's idioms, without optimising
    #[arg(short = 'O', default_value = "1")]
    #[arg(value_parser = one_of([("0", Level::Plain), ("1", Level::Optimised)]))]
    pub level: Level,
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
pub struct RegisterFlags {
    #[command(flatten)]
    level: LevelFlag,
    /// Dispatch each Mamba instruction on its own
    #[arg(long)]
    no_fuse: bool,
}

impl RegisterFlags {
    pub fn configuration(&self, engine: Engine) -> Configuration {
        Configuration { engine, level: self.level.level, fuses: !self.no_fuse, is_pickled: false }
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
