//! Text to a tree that Python would accept and that casm can express.

mod indentation;
mod nesting;
mod patterns;
mod placement;
mod support;

use mambavm_spec::diagnostic::Diagnostic;
use ruff_python_ast::token::{Token, TokenKind};
use ruff_python_ast::{PythonVersion, Suite};
use ruff_python_parser::{LexicalErrorType, Mode, ParseError, ParseErrorType, ParseOptions};
use ruff_text_size::{Ranged, TextRange};

pub use nesting::expression_depth;

/// A mistake that Python would reject too.
pub fn syntax_error(place: impl Ranged, message: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(place.range().into(), format!("SyntaxError: {message}"))
}

/// Valid Python that is not compiled.
pub fn unsupported(place: impl Ranged, what: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(place.range().into(), format!("{what} is not supported"))
}

pub fn parse(text: &str) -> Result<Suite, Vec<Diagnostic>> {
    let options = ParseOptions::from(Mode::Module).with_target_version(PythonVersion::PY313);
    let parsed = ruff_python_parser::parse_unchecked(text, options);
    // What the parser says after its first error is mostly an echo of it.
    let grammar = parsed.errors().first().map(|error| explain(error, text, parsed.tokens()));
    let newer = parsed.unsupported_syntax_errors().first().map(|error| {
        // The parser names the version that it was set to, which would mean nothing to a user.
        let message =
            error.to_string().replace(&format!(" on Python {}", error.target_version), "");
        syntax_error(error, lower_first(&message))
    });
    let candidates = [indentation::check(text, parsed.tokens()).err(), grammar, newer];
    if let Some(first) = candidates.into_iter().flatten().min_by_key(|error| error.span.start) {
        return Err(vec![first]);
    }
    let body = parsed.into_syntax().expect_module().body;
    let mut errors = support::check(text, &body);
    errors.extend(placement::check(&body));
    if errors.is_empty() { Ok(body) } else { Err(errors) }
}

/// Gives Python's own words to the mistakes that beginners make most.
fn explain(error: &ParseError, text: &str, tokens: &[Token]) -> Diagnostic {
    let (before, after) = tokens.split_at(tokens.partition_point(|t| t.end() <= error.start()));
    let indentation = |message: &str| {
        Diagnostic::error(error.range().into(), format!("IndentationError: {message}"))
    };
    match &error.error {
        ParseErrorType::UnexpectedIndentation => return indentation("unexpected indent"),
        ParseErrorType::Lexical(LexicalErrorType::IndentationError) => {
            return indentation(indentation::NO_SUCH_LEVEL);
        }
        ParseErrorType::OtherError(message) if message.contains("indented block") => {
            return indentation(&lower_first(message));
        }
        ParseErrorType::Lexical(LexicalErrorType::UnrecognizedToken { tok }) => {
            let (shown, code) = (tok.escape_debug(), u32::from(*tok));
            return syntax_error(error, format!("invalid character '{shown}' (U+{code:04X})"));
        }
        ParseErrorType::Lexical(LexicalErrorType::UnclosedStringError) => {
            return syntax_error(error, "unterminated string literal");
        }
        _ => {}
    }
    if let Some(bracket) = unclosed_bracket(before, after) {
        return syntax_error(bracket, format!("'{}' was never closed", &text[bracket]));
    }
    match before.last() {
        Some(last) if &text[last.range()] == "print" => {
            syntax_error(last, "missing parentheses in call to 'print'")
                .with_help("write `print(...)`")
        }
        _ => syntax_error(error, lower_first(&error.error.to_string())),
    }
}

/// The innermost bracket that opens in `before` and closes nowhere.
fn unclosed_bracket(before: &[Token], after: &[Token]) -> Option<TextRange> {
    let mut open = Vec::new();
    for token in before.iter().chain(after) {
        if closer(token.kind()).is_some() {
            open.push(token);
        } else if matches!(token.kind(), TokenKind::Rpar | TokenKind::Rsqb | TokenKind::Rbrace) {
            open.pop();
        }
    }
    let end = before.last()?.end();
    open.into_iter().rfind(|bracket| bracket.end() <= end).map(Ranged::range)
}

fn closer(opener: TokenKind) -> Option<TokenKind> {
    match opener {
        TokenKind::Lpar => Some(TokenKind::Rpar),
        TokenKind::Lsqb => Some(TokenKind::Rsqb),
        TokenKind::Lbrace => Some(TokenKind::Rbrace),
        _ => None,
    }
}

fn lower_first(message: &str) -> String {
    let mut characters = message.chars();
    characters
        .next()
        .map(|first| first.to_ascii_lowercase())
        .into_iter()
        .chain(characters)
        .collect()
}
