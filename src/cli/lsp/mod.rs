//! `mambavm lsp`: the language server's loop, and its open documents.

mod answers;

use std::collections::HashMap;
use std::io::{self, BufRead, ErrorKind, Read};
use std::path::Path;

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde::Deserialize;
use serde_json::{Value, json};

use super::{Status, Stop, output};
use crate::run::load::{Error, Language};
use crate::run::status;
use crate::tools::editor::{Document, Extent, Position};

#[derive(clap::Args)]
pub struct Arguments {
    /// Changes nothing: some editors add it to ask for the standard streams
    #[arg(long)]
    stdio: bool,
}

/// The parts that we read, of any message's parameters.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Parameters {
    text_document: TextDocument,
    position: Option<Position>,
    range: Option<Extent>,
    #[serde(default)]
    content_changes: Vec<Change>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct TextDocument {
    uri: String,
    version: Option<i64>,
    language_id: Option<String>,
    text: Option<String>,
}

#[derive(Deserialize)]
struct Change {
    range: Option<Extent>,
    text: String,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Phase {
    #[default]
    Starting,
    Serving,
    ShutDown,
}

#[derive(Default)]
struct Server {
    phase: Phase,
    documents: HashMap<String, Document>,
}

impl Arguments {
    pub fn execute(&self) -> Status {
        let (mut server, mut input) = (Server::default(), io::stdin().lock());
        loop {
            match receive(&mut input) {
                Ok(Some(Message::Request(request))) => send(server.answer(request))?,
                Ok(Some(Message::Notification(note))) if note.method != "exit" => {
                    server.heed(note)?
                }
                Ok(Some(Message::Response(_))) => {}
                // The protocol asks for a failure, unless the editor has said `shutdown`.
                Ok(_) if server.phase == Phase::ShutDown => return Ok(status::FINE),
                Ok(_) => return Ok(status::FAILED),
                Err(error) if error.kind() == ErrorKind::InvalidData => skip(&error),
                Err(error) => {
                    return Err(Error::system("read", "the editor's message", &error).into());
                }
            }
        }
    }
}

/// The crate allocates whatever length a header claims, so that is looked at first.
fn receive(input: &mut impl BufRead) -> io::Result<Option<Message>> {
    const HEADER_BYTES: u64 = 1 << 10;
    const LENGTH_DIGITS: usize = 8;
    let (mut header, mut start) = (String::new(), input.by_ref().take(HEADER_BYTES));
    while start.read_line(&mut header)? > "\r\n".len() {}
    if header.split(|it: char| !it.is_ascii_digit()).any(|number| number.len() > LENGTH_DIGITS) {
        return Err(io::Error::other("its header claims 100 MB or more"));
    }
    Message::read(&mut header.as_bytes().chain(input))
}

fn send(message: impl Into<Message>) -> Result<(), Stop> {
    output::delivered(message.into().write(&mut io::stdout().lock()))
}

fn skip(cause: &dyn std::fmt::Display) {
    output::complain(Error::about("a message from the editor was skipped", cause));
}

impl Server {
    fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        let result = match (self.phase, &*method) {
            (Phase::Starting, "initialize") => {
                self.phase = Phase::Serving;
                Ok(answers::introduction())
            }
            (Phase::Starting, _) => {
                Err((ErrorCode::ServerNotInitialized, "send `initialize` first".into()))
            }
            (Phase::ShutDown, _) => {
                Err((ErrorCode::InvalidRequest, "the server has shut down".into()))
            }
            (Phase::Serving, "shutdown") => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Serving, _) => self.answer_about_document(&method, params),
        };
        match result {
            Ok(result) => Response::new_ok(id, result),
            Err((code, message)) => Response::new_err(id, code as i32, message),
        }
    }

    fn answer_about_document(
        &self,
        method: &str,
        parameters: Value,
    ) -> Result<Value, (ErrorCode, String)> {
        let unknown = || (ErrorCode::MethodNotFound, format!("there is no method `{method}`"));
        let answer = answers::to(method).ok_or_else(unknown)?;
        let parameters = Parameters::deserialize(parameters)
            .map_err(|error| (ErrorCode::InvalidParams, error.to_string()))?;
        let document = self.documents.get(&parameters.text_document.uri);
        Ok(document.and_then(|document| answer(document, &parameters)).unwrap_or_default())
    }

    fn heed(&mut self, Notification { method, params }: Notification) -> Result<(), Stop> {
        let Some(event @ ("Open" | "Change" | "Close")) = method.strip_prefix("textDocument/did")
        else {
            return Ok(());
        };
        let Ok(Parameters { text_document, content_changes, .. }) =
            Parameters::deserialize(params).inspect_err(|error| skip(error))
        else {
            return Ok(());
        };
        let TextDocument { uri, version, language_id, text } = text_document;
        let document = match (event, self.documents.remove(&uri)) {
            ("Open", _) => Some(Document::new(
                language(&uri, language_id.as_deref()),
                &text.unwrap_or_default(),
            )),
            ("Change", Some(old)) => Some(
                content_changes
                    .iter()
                    .fold(old, |it, change| it.edited(change.range, &change.text)),
            ),
            _ => None,
        };
        let diagnostics = document.as_ref().map_or(json!([]), answers::diagnostics);
        let mut parameters = json!({ "uri": uri, "diagnostics": diagnostics });
        if let Some(version) = version {
            parameters["version"] = version.into();
        }
        self.documents.extend(document.map(|document| (uri, document)));
        send(Notification::new("textDocument/publishDiagnostics".into(), parameters))
    }
}

/// The extension decides, as it does for a run. A file that is not yet saved has none.
fn language(uri: &str, identifier: Option<&str>) -> Language {
    Language::named_by(Path::new(uri)).unwrap_or(match identifier {
        Some("mamba" | "masm") => Language::Assembly,
        Some("python") => Language::Python,
        _ => Language::Casm,
    })
}
