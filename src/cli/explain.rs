//! `mambavm explain`

use std::env;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use mambavm_spec::diagnostic::{closest, quoted, visible};

use super::flags::{ConfigurationFlags, RoleFlag};
use super::{Status, output};
use crate::engine::Engine;
use crate::run::load::Error;
use crate::run::status;
use crate::tools::{Alignment, Palette, align, each_pass, explain, graphviz};

/// How many functions the help for an unknown one lists.
const LISTED_FUNCTIONS: usize = 12;

#[derive(clap::Args)]
pub struct Arguments {
    /// The program, in casm or Python
    file: PathBuf,
    /// Show only the functions of this name, such as `fib` or `Account.deposit`
    #[arg(long, value_name = "NAME")]
    function: Option<String>,
    /// Show each function again after each pass that changed it
    #[arg(long, conflicts_with = "graph")]
    each_pass: bool,
    /// Print each function's control-flow graph, for Graphviz
    #[arg(long)]
    graph: bool,
    #[command(flatten)]
    flags: ConfigurationFlags,
    #[command(flatten)]
    role: RoleFlag,
}

impl Arguments {
    pub fn execute(&self) -> Status {
        let unit = super::load(&self.file, self.role.role())?;
        let configuration = self.flags.configuration(Engine::Register);
        let is_wanted = |it: &Alignment| {
            self.function.as_ref().is_none_or(|name| names(it).any(|own| own == name))
        };
        let mut functions = align(&unit, configuration)?;
        if let Some(name) = self.function.as_ref().filter(|_| !functions.iter().any(is_wanted)) {
            let error = Error::about(&unit.name, format!("there is no function {}", quoted(name)));
            return Err(error.with_help(help(name, &functions)).into());
        }
        if self.each_pass {
            functions = each_pass(&unit, configuration)?;
        }
        functions.retain(is_wanted);
        let text = if self.graph { graphviz(&functions) } else { explain(&functions, palette()) };
        output::print(text).map(|()| status::FINE)
    }
}

fn names(function: &Alignment) -> impl Iterator<Item = &str> {
    [&*function.name, &*function.qualified_name].into_iter()
}

fn help(name: &str, functions: &[Alignment]) -> String {
    visible(&match closest(name, functions.iter().flat_map(names)) {
        Some(meant) => format!("did you mean {}?", quoted(meant)),
        None => {
            let listed = functions.iter().take(LISTED_FUNCTIONS);
            let listed: Vec<_> = listed.map(|it| quoted(&it.qualified_name)).collect();
            let others = if listed.len() < functions.len() { " and more" } else { "" };
            format!("it has {}{others}", listed.join(", "))
        }
    })
}

pub fn palette() -> Palette {
    let is_refused = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || env::var_os("TERM").is_some_and(|name| name == "dumb");
    if io::stdout().is_terminal() && !is_refused { Palette::COLOURED } else { Palette::default() }
}
