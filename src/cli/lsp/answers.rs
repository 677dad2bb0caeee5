//! The editor services, in the protocol's words.

use mambavm_spec::diagnostic::Severity;
use serde_json::{Value, json};

use super::Parameters;
use crate::tools::editor::{Choice, Document, Heading, Problem, SymbolKind};

type Answer = fn(&Document, &Parameters) -> Option<Value>;

pub fn introduction() -> Value {
    const WHOLE_TEXT: u8 = 1;
    json!({
        "serverInfo": { "name": "mambavm", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "textDocumentSync": { "openClose": true, "change": WHOLE_TEXT },
            "hoverProvider": true,
            "inlayHintProvider": true,
            "completionProvider": {},
            "definitionProvider": true,
            "documentSymbolProvider": true,
        },
    })
}

pub fn to(method: &str) -> Option<Answer> {
    Some(match method.strip_prefix("textDocument/")? {
        "hover" => hover,
        "inlayHint" => hints,
        "completion" => completions,
        "definition" => definition,
        "documentSymbol" => |document, _| Some(symbols(&document.outline())),
        _ => return None,
    })
}

pub fn diagnostics(document: &Document) -> Value {
    let diagnostic = |Problem { extent, severity, message, help }| {
        let help = help.map(|help| format!("\nhelp: {help}")).unwrap_or_default();
        let severity = if severity == Severity::Error { 1 } else { 2 };
        json!({ "range": extent, "severity": severity, "source": "mambavm", "message": message + &help })
    };
    document.problems().into_iter().map(diagnostic).collect()
}

fn hover(document: &Document, parameters: &Parameters) -> Option<Value> {
    let hover = document.hover(parameters.position?)?;
    Some(
        json!({ "range": hover.extent, "contents": { "kind": "markdown", "value": hover.markdown } }),
    )
}

fn hints(document: &Document, parameters: &Parameters) -> Option<Value> {
    let is_wanted =
        |position| parameters.range.is_none_or(|it| (it.start..=it.end).contains(&position));
    let hints = document.hints().into_iter().filter(|hint| is_wanted(hint.position));
    Some(
        hints
            .map(|it| json!({ "position": it.position, "label": it.label, "paddingLeft": true }))
            .collect(),
    )
}

fn completions(document: &Document, parameters: &Parameters) -> Option<Value> {
    const VARIABLE: u8 = 6;
    const KEYWORD: u8 = 14;
    let found = document.completions(parameters.position?)?;
    let item = |(order, choice): (usize, &Choice)| {
        json!({
            "label": choice.label,
            "detail": choice.detail,
            "kind": if choice.is_keyword { KEYWORD } else { VARIABLE },
            "sortText": format!("{order:06}"),
            "textEdit": { "range": found.extent, "newText": choice.insertion },
        })
    };
    Some(found.choices.iter().enumerate().map(item).collect())
}

fn definition(document: &Document, parameters: &Parameters) -> Option<Value> {
    let extent = document.definition(parameters.position?)?;
    Some(json!({ "uri": parameters.text_document.uri, "range": extent }))
}

fn symbols(headings: &[Heading]) -> Value {
    let symbol = |heading: &Heading| {
        let kind = match heading.kind {
            SymbolKind::Class => 5,
            SymbolKind::Function => 12,
            SymbolKind::Constant => 14,
            // The protocol has no kind for a label, and calls this one a key.
            SymbolKind::Label => 20,
        };
        json!({
            "name": heading.name,
            "kind": kind,
            "range": heading.extent,
            "selectionRange": heading.name_extent,
            "children": symbols(&heading.children),
        })
    };
    headings.iter().map(symbol).collect()
}
