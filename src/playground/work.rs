//! A program as the page holds it.

use std::path::PathBuf;

use mambavm_translator::Passes;
use serde::{Deserialize, Serialize};

use crate::engine::Engine;
use crate::run::Configuration;
use crate::run::load::{Error, Language, Role, Source, Unit};
use crate::runtime::Limits;
use crate::tools::editor::Document;

/// A phone can spare this much, and the collector needs a few times more.
pub const LIMITS: Limits = Limits { steps: None, memory: Some(256 << 20), depth: None };

#[derive(Clone, Copy, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Pane {
    Python,
    Casm,
    Mamba,
}

impl Pane {
    pub fn language(self) -> Language {
        match self {
            Self::Python => Language::Python,
            Self::Casm => Language::Casm,
            Self::Mamba => Language::Assembly,
        }
    }
}

/// What a pane holds, which may be half written.
#[derive(Deserialize)]
pub struct Text {
    pane: Pane,
    text: String,
}

impl Text {
    pub fn document(&self) -> Document {
        Document::new(self.pane.language(), &self.text)
    }
}

/// The text of the pane that was typed in, and the switches.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Work {
    /// Without an extension.
    pub name: String,
    pub pane: Pane,
    pub text: String,
    pub omitted_passes: Vec<String>,
    pub fuses: bool,
}

impl Work {
    pub fn source(&self) -> Source {
        let name = format!("{}.{}", self.name, self.pane.language().extension());
        let directory = Some(PathBuf::new());
        Source { directory, is_decoded: true, ..Source::new(&name, &*self.text) }
    }

    pub fn load(&self) -> Result<Unit, Error> {
        self.source().load(Role::Main)
    }

    pub fn configuration(&self, engine: Engine) -> Configuration {
        let is_kept = |name| !self.omitted_passes.iter().any(|omitted| omitted == name);
        let passes = Passes::ALL.iter().filter(|pass| is_kept(pass.name())).collect();
        Configuration { engine, passes, fuses: self.fuses, ..Configuration::REGISTER }
    }
}
