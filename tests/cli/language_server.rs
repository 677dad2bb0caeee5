//! `mambavm lsp`, through its protocol.

use serde_json::{Value, json};

use crate::{Sandbox, finish};

const CASM: &str = "\
Function: twice/1
Constants: None, \"😀\"
Locals: count
BEGIN
top:  LOAD_FAST 0 ; LOAD_CONST
      POP_JUMP_IF_TRUE top
      LOAD_CONST 1
      RETURN_VALUE
END
Function: main/0
Globals: twice
BEGIN
      LOAD_GLOBAL 0
      BINARY_ADDD
      JUMP_ABSOLUTE nowhere
      ";

const ASSEMBLY: &str = "\
main: ASSEMBLE 1 0 0 0
PARAMETERS count
top: UNPICKLE seven, L3
OP add, L2, L3, L3
JZ L3, top
RETRN L3
END
seven: INTEGER 7
";

fn frame(body: &str) -> String {
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

/// All that the server sends in a session with these messages in the middle.
fn session(middle: &[Value]) -> Vec<Value> {
    let opening =
        [json!({ "id": "first", "method": "initialize", "params": { "capabilities": {} } })];
    let closing = [json!({ "id": "last", "method": "shutdown" }), json!({ "method": "exit" })];
    let framed = |message: &Value| match message {
        Value::String(damaged) => frame(damaged),
        _ => frame(&message.to_string().replacen('{', r#"{"jsonrpc":"2.0","#, 1)),
    };
    let input: String = opening.iter().chain(middle).chain(&closing).map(framed).collect();
    let finished = finish(Sandbox::with(&[]).command("lsp"), input.as_bytes());
    assert_eq!(finished.status, Some(0), "{}", finished.errors);
    let (mut rest, mut sent) = (&*finished.output, Vec::new());
    while let Some((header, after)) = rest.split_once("\r\n\r\n") {
        let body;
        (body, rest) = after.split_at(header["Content-Length: ".len()..].parse().unwrap());
        sent.push(serde_json::from_str::<Value>(body).unwrap());
    }
    assert_eq!(sent[0]["result"]["capabilities"]["inlayHintProvider"], true);
    sent[1..sent.len() - 1].to_vec()
}

fn open(name: &str, text: &str) -> Value {
    json!({ "method": "textDocument/didOpen", "params": { "textDocument": { "uri": name, "version": 1, "text": text } } })
}

fn request(name: &str, method: &str, [line, character]: [usize; 2]) -> Value {
    let position = json!({ "line": line, "character": character });
    json!({ "id": 1, "method": format!("textDocument/{method}"), "params": { "textDocument": { "uri": name }, "position": position } })
}

fn ask(name: &str, text: &str, method: &str, place: [usize; 2]) -> Value {
    session(&[open(name, text), request(name, method, place)])[1]["result"].take()
}

/// One part of each item of a list, with `|` between them.
fn column(list: &Value, pointer: &str) -> String {
    let part = |item: &Value| item.pointer(pointer).unwrap().to_string().replace('"', "");
    list.as_array().unwrap().iter().map(part).collect::<Vec<_>>().join("|")
}

#[test]
fn every_error_of_a_half_written_file_is_reported_as_it_changes() {
    let change = |text: &str| {
        let parameters = json!({ "textDocument": { "uri": "a.casm", "version": 2 }, "contentChanges": [{ "text": text }] });
        json!({ "method": "textDocument/didChange", "params": parameters })
    };
    let sent = session(&[
        open("a.casm", CASM),
        change(&format!("Function: main/0\r\nBEGIN\r\n{}END", "NOPE\r\n".repeat(50))),
        change("Function: main/0 Constants: \"😀\" BEGIN POP_TOP END"),
        change(&crate::printing_casm("main", "sound")),
        open("a.masm", ASSEMBLY),
    ]);
    let found: Vec<_> = sent.iter().map(|it| &it["params"]["diagnostics"]).collect();
    assert_eq!(column(found[0], "/range/start/line"), "13|14|14");
    assert!(column(found[0], "/message").contains("did you mean `BINARY_ADD`?"));
    assert_eq!(found[1].as_array().unwrap().len(), 50);
    assert_eq!(
        [column(found[2], "/severity"), column(found[2], "/range/start/character")],
        ["2", "39"]
    );
    assert_eq!(*found[3], json!([]));
    assert_eq!(column(found[4], "/range/start/line"), "5");
}

#[test]
fn casm_has_hints_help_completion_definitions_and_an_outline() {
    let ask = |method, place| ask("a.casm", CASM, method, place);
    assert_eq!(
        column(&ask("inlayHint", [0, 0]), "/label"),
        "(count)|stack 1|stack 0|('😀')|stack 1|(twice)|stack 1"
    );
    let help = ask("hover", [4, 8])["contents"]["value"].to_string();
    assert!(help.contains("Pushes local n.") && help.contains("`count`"), "{help}");
    assert_eq!(ask("hover", [4, 24]), Value::Null);
    assert_eq!(column(&ask("completion", [6, 17]), "/label"), "0 None|1 '😀'");
    assert_eq!(column(&ask("completion", [5, 24]), "/textEdit/newText"), "top");
    assert!(column(&ask("completion", [15, 6]), "/label").contains("|RETURN_VALUE|"));
    assert!(column(&ask("completion", [10, 9]), "/label").contains("|print|"));
    assert_eq!(ask("definition", [5, 24])["range"]["start"], json!({ "line": 4, "character": 0 }));
    assert_eq!(
        ask("definition", [12, 18])["range"]["start"],
        json!({ "line": 0, "character": 10 })
    );
    let outline = ask("documentSymbol", [0, 0]);
    assert_eq!(
        [column(&outline, "/name"), column(&outline[0]["children"], "/name")],
        ["twice|main", "top"]
    );
}

#[test]
fn so_has_mamba_assembly() {
    let ask = |method, place| ask("a.masm", ASSEMBLY, method, place);
    assert_eq!(column(&ask("inlayHint", [0, 0]), "/label"), "(7)|(count)");
    assert!(ask("hover", [4, 0]).to_string().contains("Jumps if `value == 0`"));
    assert!(ask("hover", [3, 4]).to_string().contains("`c = a + b`"));
    assert_eq!(column(&ask("completion", [4, 7]), "/label"), "top");
    assert_eq!(
        [[4, 8], [2, 16]].map(|it| ask("definition", it)["range"]["start"]["line"].take()),
        [2, 7]
    );
    assert_eq!(column(&ask("documentSymbol", [0, 0]), "/name"), "main|seven");
}

#[test]
fn the_server_outlives_every_beginning_of_a_file_and_every_missing_character() {
    let mut messages = Vec::new();
    for (name, whole) in [("a.casm", CASM), ("a.masm", ASSEMBLY)] {
        for (index, character) in whole.char_indices() {
            let (before, after) = (&whole[..index], &whole[index + character.len_utf8()..]);
            let place = [before.matches('\n').count(), before.rsplit('\n').next().unwrap().len()];
            for text in [before, &[before, after].concat()] {
                messages.push(open(name, text));
                let methods = ["hover", "inlayHint", "completion", "definition", "documentSymbol"];
                messages.extend(methods.map(|method| request(name, method, place)));
            }
        }
    }
    let sent = session(&messages);
    assert_eq!(sent.len(), messages.len());
    assert!(sent.iter().all(|it| it["error"].is_null()));
}

#[test]
fn a_bad_message_is_refused_and_the_next_is_answered() {
    let sent = session(&[
        json!("{ not JSON"),
        json!({ "id": 1, "method": "unheard/of" }),
        json!({ "id": 2, "method": "textDocument/hover", "params": {} }),
        request("never-opened.casm", "hover", [9, 9]),
    ]);
    let codes: Vec<_> = sent.iter().map(|it| it["error"]["code"].as_i64()).collect();
    assert_eq!(codes, [Some(-32601), Some(-32602), None]);
}

#[test]
fn a_length_beyond_belief_ends_the_session() {
    let input = b"Content-Length: 99999999999999\r\n\r\n{}";
    finish(Sandbox::with(&[]).command("lsp"), input).complains(2, &["100 MB"]);
}
