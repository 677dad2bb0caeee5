//! The editor's help with casm.

use mambavm_spec::casm::{
    self, Body, Constant, Draft, Function, Instruction, Opcode, OperandKind, Section,
};
use mambavm_spec::diagnostic::Diagnostic;
use mambavm_spec::symbol::{Symbol, SymbolKind};

use super::{Choice, Service, Span, code_span, depths, labels, touches};
use crate::run::load::Language;
use crate::tools::check::BUILTINS;
use crate::tools::disassembly::casm_operand;

/// How many things an operand of this kind can stand for, if it is an index.
pub fn list_length(function: &Function, kind: OperandKind) -> Option<usize> {
    Some(match kind {
        OperandKind::Constant => function.constants.len(),
        OperandKind::Local => function.locals.len(),
        OperandKind::Name => function.names.len(),
        OperandKind::Cell => function.cell_variables.len() + function.free_variables.len(),
        OperandKind::Test => (0..).map_while(casm::Test::from_operand).count(),
        _ => return None,
    })
}

/// What an index refers to.
fn meaning(function: &Function, kind: OperandKind, index: u32) -> Option<String> {
    ((index as usize) < list_length(function, kind)?).then(|| casm_operand(function, kind, index))
}

/// The same for an instruction, if its operand was read as it is written.
fn written_meaning(function: &Function, instruction: &Instruction, text: &str) -> Option<String> {
    let written = text[instruction.span.clone()].split_whitespace().last()?;
    let index = written.parse().ok().filter(|&index| index == instruction.operand)?;
    meaning(function, instruction.opcode.operand_kind(), index)
}

fn opcode(word: &str) -> Option<Opcode> {
    Opcode::from_mnemonic(&word.to_ascii_uppercase())
}

/// Some summaries lean on the row above them in the table.
fn summary(opcode: Opcode) -> String {
    let leans = |it: &&Opcode| it.summary().starts_with("The same,");
    let first = Opcode::ALL[..=opcode as usize].iter().rfind(|it| !leans(it)).unwrap_or(&opcode);
    match opcode.summary().strip_prefix("The same,") {
        Some(rest) => format!("{} Like {}, but{rest}", first.summary(), first.mnemonic()),
        None => opcode.summary().to_owned(),
    }
}

fn body_at(draft: &Draft, offset: usize) -> Option<&Body> {
    draft.bodies.iter().find(|body| touches(&body.span, offset))
}

fn instruction_at(draft: &Draft, offset: usize) -> Option<(&Body, &Instruction)> {
    let body = body_at(draft, offset)?;
    Some((body, body.function.instructions.iter().find(|it| it.span.contains(&offset))?))
}

/// The innermost function or class that holds a place, other than `except`.
fn holder(draft: &Draft, offset: usize, except: Option<&Symbol>) -> Option<Span> {
    let around =
        draft.symbols.iter().filter(|it| it.kind != SymbolKind::Label && Some(*it) != except);
    around.map(|it| it.span.clone()).filter(|span| span.contains(&offset)).min_by_key(Span::len)
}

impl Service for Draft {
    fn errors(&self) -> &[Diagnostic] {
        &self.errors
    }

    fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    fn is_in_word(&self, character: char) -> bool {
        casm::is_word_character(character)
    }

    fn hover(&self, text: &str, word: Span) -> Option<String> {
        let found = instruction_at(self, word.start);
        let written = found.map_or(word, |(_, instruction)| instruction.span.clone());
        let opcode = opcode(text[written].split_whitespace().next()?)?;
        let (kind, mnemonic) = (opcode.operand_kind(), opcode.mnemonic());
        let mut parts = vec![summary(opcode)];
        if parts[0].contains("TOS") {
            parts.push("TOS is the top of the stack, and TOS1 is beneath it.".into());
        }
        let (operand, subject) =
            if kind == OperandKind::Target { ("label", "The operand") } else { ("n", "n") };
        if kind == OperandKind::None {
            parts.insert(0, format!("**{mnemonic}**"));
        } else {
            parts.insert(0, format!("**{mnemonic}** *{operand}*"));
            let meaning = found.and_then(|(body, it)| written_meaning(&body.function, it, text));
            let here = meaning.map(|it| format!(": here, {}", code_span(&it))).unwrap_or_default();
            parts.push(format!("{subject} is {}{here}.", kind.description()));
        }
        if let Some((_, instruction)) = found.filter(|(_, it)| it.opcode == opcode) {
            let effect = opcode.effect(instruction.operand);
            parts.push(format!("Pops {}, pushes {}.", effect.pops, effect.pushes));
        }
        Some(parts.join("\n\n"))
    }

    fn hints(&self, text: &str) -> Vec<(usize, String)> {
        let mut hints = Vec::new();
        for body in &self.bodies {
            let depths = depths::after_each(body, &self.errors, text);
            let rows: Vec<_> = body.function.instructions.iter().zip(depths).collect();
            // An instruction of another version stands for several.
            for parts in rows.chunk_by(|one, next| one.0.span == next.0.span) {
                let (last, depths) = &parts[parts.len() - 1];
                let meaning =
                    written_meaning(&body.function, last, text).filter(|_| parts.len() == 1);
                let meaning = meaning.map(|it| format!("({it})"));
                let depths: Vec<_> = depths.iter().map(u32::to_string).collect();
                let depth = (!depths.is_empty()).then(|| format!("stack {}", depths.join(" or ")));
                hints.extend(meaning.into_iter().chain(depth).map(|label| (last.span.end, label)));
            }
        }
        hints
    }

    fn choices(&self, before: &str, offset: usize) -> Vec<Choice> {
        let Some(body) = body_at(self, offset) else { return heading_choices(self, before) };
        let previous = before.rsplit(':').next().and_then(|it| it.split_whitespace().last());
        let function = &body.function;
        match previous.and_then(opcode).map(Opcode::operand_kind) {
            Some(OperandKind::Target) => labels(&self.symbols, &body.span)
                .map(|it| Choice::name(&it.name, "label"))
                .collect(),
            Some(kind) if kind != OperandKind::None => {
                let choice = |index: u32| {
                    let label = format!("{index} {}", meaning(function, kind, index)?);
                    Some(Choice { label, ..Choice::name(&index.to_string(), "") })
                };
                (0..).map_while(choice).collect()
            }
            _ => {
                let choice = |&it: &Opcode| Choice::keyword(it.mnemonic(), &summary(it));
                Opcode::ALL.iter().map(choice).chain([Choice::keyword("END", "")]).collect()
            }
        }
    }

    fn definition(&self, text: &str, word: Span) -> Option<&Symbol> {
        let within = |around: Option<Span>, name: &str| {
            let named =
                self.symbols.iter().filter(|it| it.kind != SymbolKind::Label && it.name == name);
            named.rev().find(|it| holder(self, it.span.start, Some(it)) == around)
        };
        let (written, own) = (&text[word.clone()], holder(self, word.start, None));
        let Some((body, instruction)) = instruction_at(self, word.start) else {
            return within(own, written).or_else(|| within(None, written));
        };
        let (function, index) = (&body.function, instruction.operand as usize);
        match instruction.opcode {
            Opcode::LoadGlobal | Opcode::LoadName => within(None, function.names.get(index)?),
            Opcode::LoadConst => match function.constants.get(index)? {
                &Constant::Code(inner) => within(own, &function.functions[inner].name),
                Constant::Literal(_) => None,
            },
            _ => {
                let target = text[instruction.span.clone()].split_whitespace().nth(1)?;
                labels(&self.symbols, &body.span).find(|label| label.name == target)
            }
        }
    }
}

/// For a place outside every body.
fn heading_choices(draft: &Draft, before: &str) -> Vec<Choice> {
    match before.split_once(':').map(|(keyword, _)| Section::from_keyword(keyword.trim())) {
        Some(Some(Section::Globals)) => {
            let own = draft.symbols.iter().filter(|it| it.kind != SymbolKind::Label);
            let builtins = BUILTINS
                .iter()
                .map(String::as_str)
                .filter(|it| it.starts_with(char::is_alphabetic));
            let builtins = builtins.chain(Language::Casm.predefined().iter().copied());
            let own = own.map(|it| Choice::name(&it.name, "in this file"));
            own.chain(builtins.map(|name| Choice::name(name, "builtin"))).collect()
        }
        Some(_) => Vec::new(),
        None => {
            let headings =
                ["Function", "Class"].into_iter().chain(Section::ALL.map(Section::keyword));
            let words =
                headings.map(|it| format!("{it}:")).chain(["BEGIN", "END"].map(String::from));
            words.map(|word| Choice::keyword(&word, "")).collect()
        }
    }
}
