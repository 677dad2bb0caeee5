//! Names and constants that do not fit a code object's tables, which helpers reach instead.
//!
//! Only generated tables and word lists are that large. The calls are made on the window's porch.

use mambavm_spec::literal::Literal;
use mambavm_spec::mamba::{CallFlags, Helper, Instruction, NameIndex, Pickle, Register, Reserved};

use super::words::Writer;
use crate::ir::{Action, Constant, ConstantId};

/// NEW reaches 65,528 pickles. The rest of those are kept for the positions of the far ones.
pub(super) const NEAR_PICKLES: usize = 60_000;
/// The other half of the table is kept for the names that no helper can stand in for.
const NEAR_NAMES: usize = NameIndex::COUNT / 2;
/// A helper and three arguments, then a helper and two for loading one of those.
pub(super) const PORCH: u16 = 7;

impl Writer<'_> {
    /// Writes an instruction whose name has no room in the table. `None` if it has.
    pub(super) fn far_access(&mut self, action: Action, operands: &[Register]) -> Option<()> {
        let porch = self.window.porch().filter(|_| self.written.names.len() >= NEAR_NAMES)?;
        let (object, last) = (operands[0], operands[operands.len() - 1]);
        let is_global = object == Register::GLOBALS;
        let (name, helper) = match action {
            Action::Import(name) => (name, Helper::Import),
            Action::GetAttr(name) if is_global => (name, Helper::LoadName),
            Action::SetAttr(name) if is_global => (name, Helper::StoreName),
            Action::DelAttr(name) if is_global => (name, Helper::DeleteName),
            Action::GetAttr(name) => (name, Helper::GetAttribute),
            Action::SetAttr(name) | Action::DelAttr(name) => (name, Helper::SetAttribute),
            _ => return None,
        };
        let text = self.pool[name].to_owned();
        // In a namespace of keywords, a special name must not reach a descriptor.
        let is_special = Reserved::claims(&text) || text.starts_with("__");
        if is_special || object == Register::LOCALS || self.attributes.contains_key(&name) {
            return None;
        }
        let mut argument = (1..).map(|position| porch.plus(position));
        match helper {
            Helper::Import => {}
            _ if is_global => self.load_new(Constant::Unbound, argument.next()?),
            _ => self.copy(argument.next()?, object),
        }
        self.load_new(Constant::Literal(Literal::Str(text)), argument.next()?);
        if let Action::SetAttr(_) = action {
            self.copy(argument.next()?, last);
        }
        self.call_helper(helper, porch, argument.next()?.0 - porch.0 - 1);
        if let Action::Import(_) | Action::GetAttr(_) = action {
            self.copy(last, porch);
        }
        Some(())
    }

    /// Loads a constant that has no room in the jar or in the name table. `None` if it has.
    pub(super) fn far_load(&mut self, constant: ConstantId, result: Register) -> Option<()> {
        let base = self.window.porch()?.plus(4);
        match &self.pool[constant] {
            Constant::Helper(_) | Constant::Unbound => return None,
            Constant::Literal(Literal::Int(int)) if int.bits() <= 11 => return None,
            Constant::Literal(literal) if Pickle::from_literal(literal).is_none() => {
                let text = (self.written.names.len() >= NEAR_NAMES).then(|| literal.to_string())?;
                self.load_new(Constant::Literal(Literal::Str(text)), base.plus(1));
                self.call_helper(Helper::Literal, base, 1);
            }
            _ if self.written.pickles.len() < NEAR_PICKLES => return None,
            _ => {
                let far = &mut self.written.far_pickles;
                let position = *self.far_positions.entry(constant).or_insert_with(|| {
                    far.push(constant);
                    far.len() - 1
                });
                let digits = [position / Helper::PICKLE_BASE, position % Helper::PICKLE_BASE];
                for (digit, place) in digits.into_iter().zip(1..) {
                    self.load_new(Constant::Literal(Literal::Int(digit.into())), base.plus(place));
                }
                self.call_helper(Helper::Pickle, base, 2);
            }
        }
        self.copy(result, base);
        Some(())
    }

    fn load_new(&mut self, constant: Constant, result: Register) {
        let constant = self.pool.constant(constant);
        self.load(constant, result);
    }

    fn call_helper(&mut self, helper: Helper, result: Register, count: u16) {
        self.load_new(Constant::Helper(helper), result);
        let (count, flags) = (count as u8, CallFlags::empty());
        let can_raise = !matches!(helper, Helper::Pickle | Helper::Literal);
        self.push(Instruction::Call { callee: result, count, result, flags }, can_raise);
    }
}
