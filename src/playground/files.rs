//! Files that are opened in the page, and those that it offers for download.

use base64::Engine as _;
use base64::prelude::BASE64_STANDARD;
use mambavm_spec::mamba;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::work::{Pane, Work};
use crate::engine::Engine;
use crate::run::load::{Error, Language, Role, Source, pickle};

/// JSON has no bytes, so these travel as Base64.
pub struct Bytes(pub Vec<u8>);

impl Serialize for Bytes {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&BASE64_STANDARD.encode(&self.0))
    }
}

impl<'de> Deserialize<'de> for Bytes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        BASE64_STANDARD.decode(text).map(Self).map_err(serde::de::Error::custom)
    }
}

#[derive(Serialize)]
pub struct Opened {
    pane: Pane,
    text: String,
}

/// A `.pyc` file opens as the assembly that gives the same bytes again.
pub fn open(name: &str, Bytes(bytes): Bytes) -> Result<Opened, Error> {
    let source = Source::at(name.as_ref(), Ok(bytes))?;
    Ok(match source.language {
        Language::Python => Opened { pane: Pane::Python, text: source.text()? },
        Language::Casm => Opened { pane: Pane::Casm, text: source.text()? },
        Language::Assembly => Opened { pane: Pane::Mamba, text: source.text()? },
        Language::Bytecode => {
            let unit = source.load(Role::Main)?;
            let code = unit.mamba(mambavm_translator::Level::default())?;
            Opened { pane: Pane::Mamba, text: mamba::disassemble(&code) }
        }
    })
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Product {
    Casm,
    Masm,
    Pyc,
}

/// What `mambavm compile`, `dis` or `translate` would write.
pub fn convert(work: &Work, product: Product) -> Result<Bytes, Error> {
    let (source, settings) = (work.source(), work.configuration(Engine::Register).translation());
    Ok(Bytes(match product {
        Product::Casm => source.compiled(Role::Main)?.to_string().into(),
        Product::Masm => mamba::disassemble(&*work.load()?.mamba(settings)?).into(),
        Product::Pyc => pickle(&*work.load()?.mamba(settings)?, &source.name)?,
    }))
}
