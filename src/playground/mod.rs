//! The tools as the playground's worker calls them: a request in JSON, and a reply in JSON.
//!
//! `playground/src/machine/protocol.ts` has the same shapes in TypeScript.

mod browser;
mod comparison;
mod files;
mod inside;
mod panes;
mod running;
mod stepping;
mod terminal;
mod work;

use mambavm_translator::{Pass, Passes};
use serde::Deserialize;
use serde_json::{Value, json};

pub use browser::Browser;

use crate::run::load::Error;
use crate::tools::editor::Position;
use work::{Text, Work};

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Request {
    Passes,
    Translate {
        program: Work,
    },
    Diagnose(Text),
    Hints(Text),
    Hover {
        position: Position,
        #[serde(flatten)]
        text: Text,
    },
    Complete {
        position: Position,
        #[serde(flatten)]
        text: Text,
    },
    Inside {
        program: Work,
        function: Option<usize>,
    },
    Open {
        name: String,
        bytes: files::Bytes,
    },
    Convert {
        program: Work,
        extension: files::Product,
    },
    Run(running::Launch),
    Compare {
        program: Work,
        input: String,
        studies: bool,
    },
    StartStepping {
        program: Work,
        input: String,
    },
    GiveInput {
        line: Option<String>,
    },
    Travel(stepping::Journey),
}

/// What lasts from one request to the next.
pub struct Playground {
    browser: &'static Browser,
    session: Option<stepping::Session>,
}

impl Playground {
    /// The browser also becomes the clock of every machine.
    pub fn new(browser: &'static Browser) -> Self {
        #[cfg(target_family = "wasm")]
        crate::runtime::outer_time::supply(browser.now, browser.sleep);
        Self { browser, session: None }
    }

    /// The reply has a `value` or an `error`.
    pub fn serve(&mut self, request: &[u8]) -> String {
        let request = serde_json::from_slice(request).map_err(|it| Error::about("the request", it));
        match request.and_then(|request| self.perform(request)) {
            Ok(value) => json!({ "value": value }),
            Err(error) => json!({ "error": error.to_string() }),
        }
        .to_string()
    }

    fn perform(&mut self, request: Request) -> Result<Value, Error> {
        Ok(match request {
            Request::Passes => {
                let describe =
                    |pass: Pass| json!({ "name": pass.name(), "summary": pass.summary() });
                Passes::ALL.iter().map(describe).collect()
            }
            Request::Translate { program } => json!(panes::translate(&program)?),
            Request::Diagnose(text) => json!(text.document().problems()),
            Request::Hints(text) => json!(text.document().hints()),
            Request::Hover { position, text } => json!(text.document().hover(position)),
            Request::Complete { position, text } => json!(text.document().completions(position)),
            Request::Inside { program, function } => inside::look(&program, function)?,
            Request::Open { name, bytes } => json!(files::open(&name, bytes)?),
            Request::Convert { program, extension } => json!(files::convert(&program, extension)?),
            Request::Run(launch) => json!(running::run(launch, self.browser)?),
            Request::Compare { program, input, studies } => {
                json!(comparison::compare(&program, input, studies)?)
            }
            Request::StartStepping { program, input } => {
                json!(self.session.insert(stepping::Session::new(&program, &input)?).start())
            }
            Request::GiveInput { line } => json!(self.session()?.give_input(line.as_deref())),
            Request::Travel(journey) => json!(self.session()?.travel(&journey)),
        })
    }

    fn session(&mut self) -> Result<&mut stepping::Session, Error> {
        self.session.as_mut().ok_or_else(|| Error::about("the request", "stepping has not started"))
    }
}
