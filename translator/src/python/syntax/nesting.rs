//! Bounds the depth of the tree from the tokens alone, before anything recurses over it.

use mambavm_spec::diagnostic::Diagnostic;
use mambavm_spec::limits::{PYTHON_BRACKETS, PYTHON_INDENTATION, PYTHON_OPERATORS};
use ruff_python_ast::token::TokenKind;
use ruff_python_parser::{Mode, lexer};

/// A depth that no expression of `text` exceeds.
pub fn expression_depth(text: &str) -> Result<usize, Diagnostic> {
    measure(text).map_err(|message| {
        // The lexer gives no positions, so the place is the end of the shortest text that fails.
        let (mut passes, mut fails) = (0, text.len());
        while fails - passes > 1 {
            let middle = passes.midpoint(fails);
            match measure(&text[..text.floor_char_boundary(middle)]) {
                Ok(_) => passes = middle,
                Err(_) => fails = middle,
            }
        }
        Diagnostic::error(text.floor_char_boundary(passes)..fails, message)
    })
}

/// A statement, or the inside of a pair of brackets: items with commas between them.
#[derive(Default)]
struct Group {
    closer: Option<TokenKind>,
    /// The operators that lead up to the opening bracket.
    above: usize,
    /// Each operator of the current item may add a level above its deepest brackets.
    operators: usize,
    deepest_brackets: usize,
    /// A comma between `lambda` and its colon does not end the item.
    open_lambdas: usize,
    deepest_item: usize,
}

impl Group {
    fn count_operator(&mut self) {
        self.operators += 1;
        self.enclose(0);
    }

    fn enclose(&mut self, depth: usize) {
        self.deepest_brackets = self.deepest_brackets.max(depth);
        self.deepest_item = self.deepest_item.max(self.operators + self.deepest_brackets);
    }

    fn see(&mut self, token: TokenKind) {
        match token {
            TokenKind::Comma if self.open_lambdas > 0 => {}
            TokenKind::Comma | TokenKind::Semi | TokenKind::Newline => {
                (self.operators, self.deepest_brackets, self.open_lambdas) = (0, 0, 0);
            }
            TokenKind::Lambda => {
                self.open_lambdas += 1;
                self.count_operator();
            }
            TokenKind::Colon if self.open_lambdas > 0 => self.open_lambdas -= 1,
            _ if token.is_operator() || token.is_keyword() => self.count_operator(),
            _ => {}
        }
    }
}

fn measure(text: &str) -> Result<usize, String> {
    let mut lexer = lexer::lex(text, Mode::Module);
    let (mut group, mut outer) = (Group::default(), Vec::new());
    let (mut indentation, mut depth) = (0_usize, 0);
    loop {
        match lexer.next_token() {
            TokenKind::EndOfFile => return Ok(depth),
            TokenKind::Indent => indentation += 1,
            TokenKind::Dedent => indentation = indentation.saturating_sub(1),
            token if let Some(closer) = super::closer(token) => {
                group.count_operator();
                let above = group.above + group.operators;
                let inner = Group { closer: Some(closer), above, ..Group::default() };
                outer.push(std::mem::replace(&mut group, inner));
            }
            token if group.closer == Some(token) => {
                let inner = std::mem::replace(&mut group, outer.pop().unwrap_or_default());
                group.enclose(inner.deepest_item);
            }
            token => group.see(token),
        }
        depth = depth.max(group.above + group.deepest_item);
        let limits = [
            (indentation, PYTHON_INDENTATION, "levels of indentation"),
            (outer.len(), PYTHON_BRACKETS, "nested brackets"),
            (depth, PYTHON_OPERATORS, "operators chained in one expression"),
        ];
        if let Some((_, limit, what)) = limits.into_iter().find(|(count, limit, _)| count > limit) {
            return Err(format!("too many {what}: the limit is {limit}"));
        }
    }
}
