//! Reads the operands of an instruction.

use super::scanner::Scanner;
use super::syntax::{Reference, Spanned};
use super::{Parsed, pickle, unknown};
use crate::diagnostic::Diagnostic;
use crate::mamba::{
    CallFlags, Flaw, Fresh, Instruction, JarOffset, NameIndex, Opcode, Operation, Register,
    Sequence, Source,
};
use crate::operator::Comparison;

/// The report's other name for a NEW of a pickle.
pub const UNPICKLE: &str = "UNPICKLE";

/// `mnemonic` is in upper case. `JUMPZ` and the like are `JZ` and the like.
pub fn opcode(mnemonic: &str) -> Option<Opcode> {
    Opcode::ALL.iter().copied().find(|opcode| {
        let is_spelt_out = opcode.condition().is_some()
            && mnemonic.strip_prefix("JUMP") == Some(&opcode.mnemonic()[1..]);
        opcode.mnemonic() == mnemonic
            || is_spelt_out
            || (*opcode == Opcode::New && mnemonic == UNPICKLE)
    })
}

pub fn instruction<'a>(
    scanner: &mut Scanner<'a>,
    opcode: Opcode,
    is_unpickle: bool,
) -> Parsed<(Instruction, Option<Spanned<Reference<'a>>>)> {
    let mut operands = Operands { scanner, reference: None };
    let outcome = operands.all(opcode, is_unpickle).and_then(|instruction| {
        operands.scanner.end()?;
        Ok((instruction, operands.reference))
    });
    outcome.map_err(|error| match error.help {
        Some(_) => error,
        None if is_unpickle => error.with_help(format!("write `{UNPICKLE} pickle, result`")),
        None => error.with_help(format!("write `{} {}`", opcode.mnemonic(), opcode.operands())),
    })
}

struct Operands<'s, 'a> {
    scanner: &'s mut Scanner<'a>,
    reference: Option<Spanned<Reference<'a>>>,
}

impl Operands<'_, '_> {
    fn all(&mut self, opcode: Opcode, is_unpickle: bool) -> Parsed<Instruction> {
        Ok(match opcode {
            Opcode::GetAttr => Instruction::GetAttr {
                object: self.near()?,
                name: self.name()?,
                result: self.near()?,
            },
            Opcode::GetAttrs => Instruction::GetAttrs {
                object: self.near()?,
                sequence: self.sequence()?,
                result: self.near()?,
            },
            Opcode::SetAttr => Instruction::SetAttr {
                object: self.near()?,
                name: self.name()?,
                value: self.near()?,
            },
            Opcode::DelAttr => Instruction::DelAttr { object: self.near()?, name: self.name()? },
            Opcode::Call => self.call()?,
            Opcode::Return => Instruction::Return { value: self.near()? },
            Opcode::Raise => Instruction::Raise { kind: self.near()?, value: self.near()? },
            Opcode::Handle => Instruction::Handle { pattern: self.near()?, offset: self.offset()? },
            Opcode::Move => {
                Instruction::Move { source: self.any()?.value, result: self.any()?.value }
            }
            Opcode::Jump => Instruction::Jump { offset: self.offset()? },
            Opcode::New if is_unpickle => {
                Instruction::New { source: self.pickle()?, result: self.near()? }
            }
            Opcode::New => Instruction::New { source: self.source()?, result: self.near()? },
            Opcode::Import => Instruction::Import { name: self.name()?, result: self.near()? },
            Opcode::Op => self.op()?,
            conditional => Instruction::JumpIf {
                condition: conditional.condition().expect("every other opcode has its own arm"),
                value: self.near()?,
                offset: self.offset()?,
            },
        })
    }

    fn any(&mut self) -> Parsed<Spanned<Register>> {
        // With an operand missing, the instruction's form helps more than the registers' names.
        if self.scanner.at_end() {
            Err(self.scanner.expected("a register"))
        } else {
            self.scanner.register()
        }
    }

    fn near(&mut self) -> Parsed<Register> {
        let Spanned { value: register, span } = self.any()?;
        if register >= Register::FIRST_FAR {
            let error = Diagnostic::error(span, Flaw::FarRegister(register).to_string());
            return Err(error.with_help("MOVE the value to or from a lower register"));
        }
        Ok(register)
    }

    fn name(&mut self) -> Parsed<NameIndex> {
        if self.scanner.at_number() {
            let last = NameIndex::COUNT as u16 - 1;
            return Ok(NameIndex(self.scanner.number("the index of a name", 0..=last)?.value));
        }
        self.reference = Some(self.scanner.string("a name")?.map(Reference::Name));
        Ok(NameIndex(0))
    }

    fn offset<Offset: Default + std::str::FromStr>(&mut self) -> Parsed<Offset> {
        if self.scanner.at_number() {
            return Ok(self
                .scanner
                .word_as("an offset within reach", |word| word.parse().ok())?
                .value);
        }
        self.reference = Some(self.scanner.word("a label")?.map(Reference::Label));
        Ok(Offset::default())
    }

    fn pickle(&mut self) -> Parsed<Source> {
        self.reference = Some(pickle::item(self.scanner)?.map(Reference::Pickle));
        Ok(Source::Pickle(JarOffset(0)))
    }

    fn source(&mut self) -> Parsed<Source> {
        if self.scanner.at_number() {
            let offset = self.scanner.number("an offset into the jar", 0..=JarOffset::LAST_NEAR.0);
            let offset = offset
                .map_err(|error| error.with_help(format!("to make a number, use {UNPICKLE}")))?;
            return Ok(Source::Pickle(JarOffset(offset.value)));
        }
        match Fresh::ALL.into_iter().find(|fresh| self.scanner.eat(fresh.name())) {
            Some(fresh) => Ok(Source::Fresh(fresh)),
            None => self.pickle(),
        }
    }

    fn sequence(&mut self) -> Parsed<Sequence> {
        let meaning = |word: &str| {
            let is_spelling = |sequence: &Sequence| {
                let method = match sequence {
                    Sequence::Compare(comparison) => comparison.method(),
                    Sequence::Truth => "__nonzero__",
                    Sequence::Text => "__str__",
                };
                let spellings = [sequence.mnemonic(), method, &sequence.number().to_string()];
                spellings.iter().any(|spelling| spelling.eq_ignore_ascii_case(word))
            };
            let old_inequality = (word == "<>").then_some(Sequence::Compare(Comparison::NotEqual));
            Sequence::ALL.into_iter().find(is_spelling).or(old_inequality)
        };
        let sequence = self.scanner.word_as("a sequence", meaning).map_err(|error| {
            error.with_help(format!(
                "the sequences are {}",
                Sequence::ALL.map(Sequence::mnemonic).join(" ")
            ))
        });
        Ok(sequence?.value)
    }

    /// As in the report's examples, or with three flags before the result as in its reference.
    fn call(&mut self) -> Parsed<Instruction> {
        let callee = self.near()?;
        let count = self.scanner.number("the count of positional arguments", 0..=u8::MAX)?.value;
        let mut flags = CallFlags::empty();
        if self.scanner.at_number() {
            for flag in CallFlags::all() {
                flags.set(flag, self.scanner.flag("a flag")?);
            }
            return Ok(Instruction::Call { callee, count, result: self.near()?, flags });
        }
        let result = self.near()?;
        if !self.scanner.at_end() {
            let given =
                self.scanner.word_as("the flags", |word| CallFlags::from_bits(word.parse().ok()?));
            flags = given
                .map_err(|error| error.with_help("add 4 for keywords, 2 for `*` and 1 for `**`"))?
                .value;
        }
        Ok(Instruction::Call { callee, count, result, flags })
    }

    /// Takes the operands that the operation uses, or all three.
    fn op(&mut self) -> Parsed<Instruction> {
        let word = self.scanner.word("an operation")?;
        let is_named = |operation: &&Operation| {
            operation.mnemonic().eq_ignore_ascii_case(word.value.trim_matches('_'))
        };
        let &operation = Operation::ALL.iter().find(is_named).ok_or_else(|| {
            unknown(
                "operation",
                word.value,
                word.span.clone(),
                Operation::ALL.iter().map(|known| known.mnemonic()),
            )
        })?;
        let has_three =
            self.scanner.clone().list(Scanner::register).is_ok_and(|all| all.len() == 3);
        let left = self.near()?;
        let [_, uses_right, uses_result] = operation.form().used();
        let right = if uses_right || has_three { self.near()? } else { left };
        let result = if uses_result || has_three { self.near()? } else { left };
        Ok(Instruction::Op { operation, left, right, result })
    }
}
