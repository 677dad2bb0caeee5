//! Reads the grammars in `grammars/`.
//!
//! ```text
//! simple:                     a symbol, then its rules
//!   5   i = $int              a weight and a template, where `$int` is another symbol
//!   1   loop? if $test:       a rule that applies only in a loop
//!           break             more lines of the same template
//! ```
//!
//! The first rule of a symbol is its simplest, applies anywhere, and must not lead back to it.
//! `$#` is a number that no other use of a rule gets. `expand` defines the symbols for blocks.

use bitflags::bitflags;
use rustc_hash::FxHashMap;

use super::sketch::Reader;

/// The column at which templates start.
const MARGIN: usize = 6;

bitflags! {
    /// What a statement is inside.
    #[derive(Clone, Copy)]
    pub struct Context: u8 {
        const LOOP = 1;
        const FUNCTION = 2;
        const GENERATOR = 4;
    }
}

pub enum Part {
    Text(&'static str),
    Symbol(&'static str),
    Number,
    NewLine,
}

struct Rule {
    weight: usize,
    needs: Context,
    parts: Vec<Part>,
}

pub struct Grammar(FxHashMap<&'static str, Vec<Rule>>);

impl Grammar {
    pub fn new(files: &[&'static str]) -> Self {
        let mut symbols: Vec<(&str, Vec<Rule>)> = Vec::new();
        let lines = files.iter().flat_map(|file| file.lines());
        for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
            if !line.starts_with(' ') {
                symbols.push((line.trim_end_matches(':'), Vec::new()));
                continue;
            }
            let (_, rules) = symbols.last_mut().expect("a rule follows its symbol");
            let (weight, template) = line.split_at(MARGIN);
            if let Ok(weight) = weight.trim().parse() {
                rules.push(Rule::new(weight, template));
            } else {
                let rule = rules.last_mut().expect("a template starts with its weight");
                rule.parts.push(Part::NewLine);
                rule.extend(template);
            }
        }
        Self(symbols.into_iter().collect())
    }

    pub fn defines(&self, symbol: &str) -> bool {
        self.0.contains_key(symbol)
    }

    pub fn choose(&self, symbol: &str, context: Context, reader: &mut Reader) -> &[Part] {
        let rules = self.0.get(symbol).unwrap_or_else(|| panic!("no rule defines ${symbol}"));
        let mut rules = rules.iter().filter(|rule| context.contains(rule.needs));
        let (place, mut end) = (reader.below(rules.clone().map(|rule| rule.weight).sum()), 0);
        let covers_place = |rule: &&Rule| {
            end += rule.weight;
            place < end
        };
        &rules.find(covers_place).expect("the first rule applies anywhere").parts
    }
}

impl Rule {
    fn new(weight: usize, line: &'static str) -> Self {
        let condition = line
            .split_once("? ")
            .and_then(|(word, rest)| Some((Context::from_name(&word.to_uppercase())?, rest)));
        let (needs, template) = condition.unwrap_or((Context::empty(), line));
        let mut rule = Self { weight, needs, parts: Vec::new() };
        rule.extend(template);
        rule
    }

    fn extend(&mut self, line: &'static str) {
        let mut pieces = line.split('$');
        self.parts.extend(pieces.next().map(Part::Text));
        for piece in pieces {
            let (hole, text) = match piece.strip_prefix('#') {
                Some(text) => (Part::Number, text),
                None => {
                    let symbol = words(piece).next().expect("a symbol follows `$`");
                    (Part::Symbol(symbol), &piece[symbol.len()..])
                }
            };
            self.parts.extend([hole, Part::Text(text)]);
        }
    }
}

/// The names and numbers in a text.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_ascii_alphanumeric() && character != '_')
        .filter(|word| !word.is_empty())
}
