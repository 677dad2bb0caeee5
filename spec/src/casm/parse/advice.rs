//! Guesses what the writer meant where the text makes no sense, and says so.

use super::scanner::{Scanner, Word};
use super::{index, other_versions};
use crate::casm::syntax::LOOKALIKES;
use crate::casm::{Function, Instruction, Opcode, OperandKind};
use crate::diagnostic::{Diagnostic, closest, line_span, quoted};
use crate::literal::{LiteralError, is_printable};

const COMMENT_HELP: &str = "if this is a comment, put `;` in front of it";

/// An error that marks the next token.
fn at_token(scanner: Scanner<'_>, message: impl Into<String>) -> Diagnostic {
    let character = scanner.peek().map_or(0, char::len_utf8);
    let length = scanner.peek_word().map_or(character, |word| word.text.len());
    Diagnostic::error(scanner.position..scanner.position + length, message)
}

fn token(scanner: Scanner<'_>) -> String {
    quoted(&scanner.text[at_token(scanner, "").span])
}

/// Names the next character, if it cannot be seen or looks like another.
fn odd_character(scanner: Scanner<'_>) -> Option<Diagnostic> {
    let character = scanner.peek()?;
    let code = format!("U+{:04X}", u32::from(character));
    match LOOKALIKES.iter().find(|entry| entry.0 == character) {
        Some((_, name, meant)) => Some(
            at_token(scanner, format!("unexpected `{character}` ({code}, {name})"))
                .with_help(format!("it may have been pasted from a document: type `{meant}`")),
        ),
        None if is_printable(character) => None,
        None => Some(at_token(scanner, format!("unexpected invisible character {code}"))),
    }
}

pub fn expected(scanner: Scanner<'_>, wanted: &str) -> Diagnostic {
    odd_character(scanner).unwrap_or_else(|| {
        at_token(scanner, format!("expected {wanted}, found {}", token(scanner)))
    })
}

/// The error for a file that holds no casm, if it holds Python.
pub fn python_source(text: &str) -> Option<Diagnostic> {
    const OPENINGS: [&str; 6] = ["def ", "import ", "from ", "class ", "print(", "if __name__"];
    let is_python = |line: &str| OPENINGS.iter().any(|start| line.trim_start().starts_with(start));
    let line = 1 + text.lines().position(is_python)? as u32;
    let error = Diagnostic::error(line_span(text, line), "this is Python source, not casm");
    Some(error.with_help("give the file the extension .py, and it will be compiled"))
}

pub fn outside_function(scanner: Scanner<'_>) -> Diagnostic {
    let error = expected(scanner, "`Function:` or `Class:`");
    let is_code = scanner.peek_word().is_some_and(|word| word.opcode().is_some());
    if scanner.is_at_keyword("END") {
        at_token(scanner, "this END closes nothing")
    } else if is_code || scanner.is_at_part() {
        error.with_help("this belongs in a function, which starts like `Function: main/0`")
    } else {
        or_help(error, COMMENT_HELP)
    }
}

/// For a keyword that is misspelt, or else lacks its colon.
pub fn bad_keyword(word: Word<'_>, keyword: &str) -> Diagnostic {
    let message = if word.is(keyword) {
        format!("{} needs a `:` after it", word.quoted())
    } else {
        format!("expected `{keyword}:`, found {}", word.quoted())
    };
    Diagnostic::error(word.span(), message)
}

pub fn before_begin(scanner: Scanner<'_>) -> Diagnostic {
    let error = expected(scanner, "BEGIN or a list such as `Locals:`");
    let word = scanner.peek_word().map_or("", |word| word.text);
    or_help(error.suggesting(word, ["BEGIN"]), COMMENT_HELP)
}

pub fn class_in_function(scanner: Scanner<'_>) -> Diagnostic {
    at_token(scanner, "a `Class:` block cannot be inside a function")
        .with_help("move it above the function")
}

pub fn after_item(scanner: Scanner<'_>) -> Diagnostic {
    let help = "put `,` between the items of a list, and `;` in front of a comment";
    or_help(expected(scanner, "`,` or the end of the list"), help)
}

fn or_help(error: Diagnostic, help: &str) -> Diagnostic {
    if error.help.is_some() { error } else { error.with_help(help) }
}

pub fn unclosed_string(scanner: Scanner<'_>) -> Diagnostic {
    let error = Diagnostic::error({ scanner }.skip_line(), "this string has no closing quote");
    let line = &scanner.text[error.span.clone()];
    match LOOKALIKES
        .iter()
        .find(|(quote, _, meant)| line.starts_with(meant) && line.contains(*quote))
    {
        Some((quote, name, meant)) => {
            error.with_help(format!("`{quote}` ({name}) does not close it: type `{meant}`"))
        }
        None => error,
    }
}

pub fn bad_constant(scanner: Scanner<'_>, error: LiteralError) -> Diagnostic {
    let span = scanner.position + error.span.start..scanner.position + error.span.end;
    let place = Scanner { position: span.start, ..scanner };
    let name = place.peek_word().filter(|word| word.text.starts_with(char::is_alphabetic));
    match (name, place.peek()) {
        (Some(name), _) if !span.is_empty() && span.end <= name.span().end => {
            let help = "a string needs quotes, a variable goes in `Locals:` or `Globals:`, \
                and a nested function is written `code(name)`";
            Diagnostic::error(name.span(), format!("{} is a name, not a constant", name.quoted()))
                .with_help(help)
                .suggesting(name.text, ["None", "True", "False"])
        }
        (_, Some('[' | '{')) => at_token(place, "a list, set or dict cannot be a constant")
            .with_help("load its items, then use BUILD_LIST, BUILD_SET or BUILD_MAP"),
        (_, Some(character)) if !character.is_whitespace() => {
            odd_character(place).unwrap_or_else(|| Diagnostic::error(span, error.message))
        }
        _ => Diagnostic::error(span, error.message),
    }
}

/// Whether the next word starts a line, and an instruction follows it on that line.
pub fn is_label_without_colon(scanner: Scanner<'_>) -> bool {
    let after = scanner.after_word();
    scanner.is_at_line_start()
        && scanner.peek().is_some_and(char::is_alphabetic)
        && !after.is_at_line_start()
        && after.peek_word().is_some_and(|word| Opcode::from_mnemonic(word.text).is_some())
}

/// The error for a plain `JUMP` to a label that has been passed.
pub fn jump_back(scanner: Scanner<'_>, is_earlier: impl Fn(&str) -> bool) -> Option<Diagnostic> {
    let word =
        scanner.peek_word().filter(|word| ["JUMP", "JMP", "GOTO"].iter().any(|it| word.is(it)))?;
    scanner.after_word().peek_word().filter(|label| is_earlier(label.text))?;
    let error = Diagnostic::error(word.span(), format!("unknown instruction {}", word.quoted()));
    Some(error.with_help("did you mean `JUMP_ABSOLUTE`?"))
}

pub fn not_an_instruction(scanner: Scanner<'_>, previous: Option<&Instruction>) -> Diagnostic {
    let previous = previous.filter(|previous| {
        previous.span.end == scanner.previous_end && !scanner.is_at_line_start()
    });
    match (scanner.peek_word(), previous.map(|previous| previous.opcode)) {
        (Some(word), Some(opcode)) if word.is_number() => {
            let count = if opcode.operand_kind() == OperandKind::None { "no" } else { "only one" };
            at_token(scanner, format!("{} takes {count} operand", opcode.mnemonic()))
        }
        (Some(word), None) if word.is_number() => expected(scanner, "an instruction")
            .with_help("casm has no line numbers or offsets, and a label cannot be a number"),
        (word, _) => odd_character(scanner)
            .or_else(|| unknown_mnemonic(word?, scanner.after_word()))
            .unwrap_or_else(|| {
                let message =
                    "this is not an instruction, and looks like a comment without its `;`";
                Diagnostic::error({ scanner }.skip_line(), message).with_help(COMMENT_HELP)
            }),
    }
}

/// The error for a word that was meant as a mnemonic, if it seems to have been.
fn unknown_mnemonic(word: Word<'_>, after: Scanner<'_>) -> Option<Diagnostic> {
    if let Some((versions, instead)) = other_versions::find(word.text) {
        let message =
            format!("{} is an instruction of Python {versions}, and casm is 3.2", word.quoted());
        return Some(Diagnostic::error(word.span(), message).with_help(instead));
    }
    let error = Diagnostic::error(word.span(), format!("unknown instruction {}", word.quoted()));
    let mnemonics = || Opcode::ALL.iter().map(|opcode| opcode.mnemonic());
    let is_capitals = word.text.len() > 1
        && word.text.chars().all(|character| character.is_ascii_uppercase() || character == '_');
    if !is_capitals && !word.text.contains('_') {
        // Of ordinary words, only a long near miss such as `LoadConst` is not a comment.
        let is_near = word.text.len() > 5 && closest(word.text, mnemonics()).is_some();
        return is_near.then(|| error.suggesting(word.text, mnemonics()));
    }
    // Copying from a PDF file can turn underscores into spaces.
    let joined = after.peek_word().map(|next| format!("{}_{}", word.text, next.text));
    let meant = joined
        .and_then(|joined| Opcode::from_mnemonic(&joined))
        .map(Opcode::mnemonic)
        .or_else(|| closest(word.text, mnemonics().chain(["END"])))
        .or_else(|| mnemonics().find(|mnemonic| mnemonic.contains(word.text)));
    Some(match meant {
        Some(meant) => error.with_help(format!("did you mean `{meant}`?")),
        None => error.with_help(COMMENT_HELP),
    })
}

pub fn missing_operand(scanner: Scanner<'_>, opcode: Opcode, function: &Function) -> Diagnostic {
    let wanted = opcode.operand_kind().description();
    let message = format!("{} needs an operand: {wanted}", opcode.mnemonic());
    if scanner.is_at_line_start() {
        return Diagnostic::error(scanner.gap(), message);
    }
    odd_character(scanner).unwrap_or_else(|| {
        match index::advice(opcode, scanner.rest(), function) {
            Some((help, length)) => {
                let message = format!("{} takes {wanted}, not the thing itself", opcode.mnemonic());
                Diagnostic::error(scanner.position..scanner.position + length, message)
                    .with_help(help)
            }
            None => at_token(scanner, message),
        }
    })
}

pub fn not_a_number(opcode: Opcode, word: Word<'_>, function: &Function) -> Diagnostic {
    let (mnemonic, kind) = (opcode.mnemonic(), opcode.operand_kind());
    let message = if word.is_number() {
        format!("{} is too large for {mnemonic}", word.quoted())
    } else {
        format!("{mnemonic} takes {}, not {}", kind.description(), word.quoted())
    };
    let help = index::advice(opcode, word.text, function).map(|(help, _)| help);
    Diagnostic { help, ..Diagnostic::error(word.span(), message) }
}
