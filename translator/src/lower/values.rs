//! What each instruction does to values, whichever way the stacks are kept.
//!
//! `depth` is always the number of slots in use before the instruction.

use mambavm_spec::casm::{self, Opcode, Test};
use mambavm_spec::literal::Literal;
use mambavm_spec::mamba::{CallFlags, Fresh, Helper, Operation, Sequence};
use num_traits::Signed;

use super::builder::{Builder, GLOBALS, LOCALS};
use super::packing::Constants;
use crate::Level;
use crate::ir::{Action, BlockId, Constant, Operand, Virtual};

impl Builder<'_> {
    /// Lowers an instruction that neither jumps nor touches the block stack.
    pub(super) fn compute(&mut self, opcode: Opcode, operand: u32, depth: u32, known: Constants) {
        use Opcode::*;
        // An instruction never uses a slot that its `needs` does not guarantee.
        let [tos, tos1, tos2] = [1, 2, 3].map(|down| self.slot(depth.saturating_sub(down)));
        let [free, spare] = [depth, depth + 1].map(|depth| self.slot(depth));
        let [one, two, three] = [tos, tos1, tos2].map(Operand::from);
        let beneath = |builder: &Self, count| builder.slot(depth - count - operand).into();
        if let Some((operator, in_place)) = opcode.arithmetic() {
            return self.op(Operation::Arithmetic { operator, in_place }, &[two, one], &[tos1]);
        }
        match opcode {
            Nop | ExtendedArg | PopTop => {}
            BreakPoint => _ = self.call(Helper::Breakpoint, &[], free),
            RotTwo => self.shuffle(&[(free, tos), (tos, tos1), (tos1, free)]),
            RotThree => self.shuffle(&[(free, tos), (tos, tos1), (tos1, tos2), (tos2, free)]),
            DupTop => self.shuffle(&[(free, tos)]),
            DupTopTwo => self.shuffle(&[(free, tos1), (spare, tos)]),
            UnaryPositive => _ = self.call(Helper::Positive, &[one], tos),
            UnaryNegative => self.op(Operation::Negate, &[one], &[tos]),
            UnaryNot => self.op(Operation::Not, &[one], &[tos]),
            UnaryInvert => self.op(Operation::Invert, &[one], &[tos]),
            BinarySubscr => self.op(Operation::GetItem, &[two, one], &[tos1]),
            StoreSubscr => self.op(Operation::SetItem, &[two, one, three], &[]),
            DeleteSubscr => _ = self.call(Helper::DeleteItem, &[two, one], tos1),
            CompareOp => self.compare(operand, tos1, tos),
            LoadConst => {
                self.assign(free, Operand::Constant(self.symbols.constants[operand as usize]));
            }
            LoadFast => self.load_local(operand, free),
            StoreFast => self.store_local(operand, tos),
            DeleteFast => self.delete_local(operand),
            StoreLocals => _ = self.frame.mapping.map(|mapping| self.assign(mapping, tos)),
            LoadClosure => _ = self.assign(free, self.frame.cell(operand)),
            LoadDeref | StoreDeref | DeleteDeref => self.access_cell(opcode, operand, tos, free),
            ImportName if !self.is_plain_import(operand, known(depth - 2)) => {
                let name = self.symbols.names[operand as usize].string;
                self.call(Helper::ImportName, &[name, two, one], tos1);
            }
            LoadGlobal | StoreGlobal | DeleteGlobal | LoadName | StoreName | DeleteName
            | LoadAttr | StoreAttr | DeleteAttr | ImportName | ImportFrom => {
                self.access_name(opcode, operand, [tos, tos1, free]);
            }
            BuildMap => self.emit(Action::New(Fresh::Dictionary), &[], &[free]),
            StoreMap => self.op(Operation::SetItem, &[three, one, two], &[]),
            ListAppend => self.op(Operation::Append, &[beneath(self, 1), one], &[]),
            SetAdd => _ = self.call(Helper::SetAdd, &[beneath(self, 1), one], tos),
            MapAdd => self.op(Operation::SetItem, &[beneath(self, 2), one, two], &[]),
            ConsFunlist => self.op(Operation::Cons, &[two, one], &[tos1]),
            SelectFunlist => self.op(Operation::Uncons, &[one], &[free, tos]),
            SelectTuple | UnpackSequence | UnpackEx => self.unpack(opcode, operand, depth),
            GetIter => self.op(Operation::Iterate, &[one], &[tos]),
            YieldValue => self.op(Operation::Yield, &[one], &[tos]),
            YieldFrom => {
                let delegate = self.call(Helper::Delegate, &[two, one], tos1);
                self.op(Operation::Yield, &[delegate], &[tos1]);
            }
            LoadBuildClass => {
                let helper = self.constant(Constant::Helper(Helper::BuildClass));
                self.assign(free, helper);
            }
            ImportStar => _ = self.call(Helper::ImportStar, &[one], tos),
            PrintExpr => _ = self.call(Helper::Display, &[one], tos),
            _ => self.pack(opcode, operand, depth, known),
        }
    }

    /// Lowers a conditional jump or `FOR_ITER`, which is instruction `index`.
    pub(super) fn test(&mut self, index: u32, depth: u32, next: BlockId, taken: BlockId) {
        use Opcode::*;
        let opcode = self.function.instructions[index as usize].opcode;
        let [tos, free, spare] = [depth - 1, depth, depth + 1].map(|depth| self.slot(depth));
        if opcode == ForIter {
            self.op(Operation::Next, &[tos.into()], &[spare, free]);
            return self.branch(spare, next, taken);
        }
        let pops = matches!(opcode, PopJumpIfFalse | PopJumpIfTrue);
        let flag = if pops { tos } else { free };
        if self.level == Level::Plain {
            self.emit(Action::GetAttrs(Sequence::Truth), &[tos.into()], &[flag]);
            self.emit(Action::Call(CallFlags::empty()), &[flag.into()], &[flag]);
        } else {
            self.op(Operation::Truth, &[tos.into()], &[flag]);
        }
        match opcode {
            PopJumpIfTrue | JumpIfTrueOrPop => self.branch(flag, taken, next),
            _ => self.branch(flag, next, taken),
        }
    }

    /// `RAISE_VARARGS count`
    pub(super) fn raise(&mut self, count: u32, depth: u32) {
        let first = self.slot(depth - count);
        let (action, exception) = match count {
            0 => (Action::Reraise, self.call(Helper::Handled, &[], first)),
            1 => (Action::Raise, first.into()),
            _ => {
                let arguments = [first.into(), self.slot(depth - 1).into()];
                (Action::Raise, self.call(Helper::WithCause, &arguments, first))
            }
        };
        self.emit(action, &[exception], &[]);
    }

    /// Replaces a context manager with its `__exit__` and what its `__enter__` gives.
    pub(super) fn enter(&mut self, depth: u32) {
        let [tos, free, spare] = [depth - 1, depth, depth + 1].map(|depth| self.slot(depth));
        self.call(Helper::ExitMethod, &[tos.into()], free);
        self.call(Helper::Enter, &[tos.into()], spare);
        self.shuffle(&[(tos, free), (free, spare)]);
    }

    /// Makes each move, a result and its source, in turn.
    pub(super) fn shuffle(&mut self, moves: &[(Virtual, Virtual)]) {
        for &(result, source) in moves {
            self.assign(result, source);
        }
    }

    fn compare(&mut self, operand: u32, left: Virtual, right: Virtual) {
        let inputs = [left.into(), right.into()];
        let operation = match Test::from_operand(operand).expect("the parser checks operands") {
            Test::Compare(comparison) if self.level == Level::Plain => {
                self.emit(Action::GetAttrs(Sequence::Compare(comparison)), &inputs[..1], &[left]);
                return self.emit(Action::Call(CallFlags::empty()), &inputs, &[left]);
            }
            Test::Compare(comparison) => Operation::Compare { comparison, truth: false },
            Test::In => Operation::In,
            Test::NotIn => Operation::NotIn,
            Test::Is => Operation::Is,
            Test::IsNot => Operation::IsNot,
            Test::ExceptionMatch => Operation::Matches,
        };
        self.op(operation, &inputs, &[left]);
    }

    /// Whether Mamba's IMPORT, which has only a name, will do. `level` is a constant, if it is known.
    fn is_plain_import(&self, name: u32, level: Option<u32>) -> bool {
        let is_absolute = |level| match &self.function.constants[level as usize] {
            casm::Constant::Literal(Literal::Int(level)) => !level.is_positive(),
            casm::Constant::Literal(literal) => *literal == Literal::None,
            casm::Constant::Code(_) => false,
        };
        level.is_some_and(is_absolute) && !self.function.names[name as usize].contains('.')
    }

    fn load_local(&mut self, index: u32, result: Virtual) {
        match self.checked_local(index) {
            Some(local) => _ = self.assign(result, local),
            None => {
                let name = self.symbols.locals[index as usize].attribute;
                self.emit(Action::GetAttr(name), &[LOCALS], &[result]);
            }
        }
    }

    pub(super) fn store_local(&mut self, index: u32, value: Virtual) {
        let name = self.symbols.locals[index as usize].attribute;
        match self.frame.local(index) {
            Some(local) => _ = self.assign(local, value),
            None => self.emit(Action::SetAttr(name), &[LOCALS, value.into()], &[]),
        }
    }

    fn delete_local(&mut self, index: u32) {
        let name = self.symbols.locals[index as usize].attribute;
        let unbound = self.constant(Constant::Unbound);
        match self.checked_local(index) {
            Some(local) => _ = self.assign(local, unbound),
            None => self.emit(Action::DelAttr(name), &[LOCALS], &[]),
        }
    }

    /// The local's register if it has one, after a check that it is bound.
    fn checked_local(&mut self, index: u32) -> Option<Virtual> {
        let local = self.frame.local(index)?;
        let name = self.symbols.locals[index as usize].string;
        self.op(Operation::Bound, &[local.into(), name], &[]);
        Some(local)
    }

    fn access_cell(&mut self, opcode: Opcode, index: u32, tos: Virtual, free: Virtual) {
        let (cell, name) = (self.frame.cell(index).into(), self.symbols.cells[index as usize]);
        match opcode {
            Opcode::LoadDeref => self.emit(Action::GetAttr(name), &[cell], &[free]),
            Opcode::StoreDeref => self.emit(Action::SetAttr(name), &[cell, tos.into()], &[]),
            _ => self.emit(Action::DelAttr(name), &[cell], &[]),
        }
    }

    fn access_name(&mut self, opcode: Opcode, index: u32, [tos, tos1, free]: [Virtual; 3]) {
        use Opcode::*;
        let symbol = self.symbols.names[index as usize];
        let (name, string, one) = (symbol.attribute, symbol.string, tos.into());
        match (opcode, self.frame.mapping.map(Operand::from)) {
            (LoadName, Some(mapping)) => _ = self.call(Helper::LoadName, &[mapping, string], free),
            (StoreName, Some(mapping)) if self.frame.has_mapping_throughout => {
                self.op(Operation::SetItem, &[mapping, string, one], &[]);
            }
            (StoreName, Some(mapping)) => {
                self.call(Helper::StoreName, &[mapping, string, one], tos);
            }
            (DeleteName, Some(mapping)) => {
                self.call(Helper::DeleteName, &[mapping, string], free);
            }
            (LoadGlobal | LoadName, _) => self.emit(Action::GetAttr(name), &[GLOBALS], &[free]),
            (StoreGlobal | StoreName, _) => self.emit(Action::SetAttr(name), &[GLOBALS, one], &[]),
            (DeleteGlobal | DeleteName, _) => self.emit(Action::DelAttr(name), &[GLOBALS], &[]),
            (LoadAttr, _) => self.emit(Action::GetAttr(name), &[one], &[tos]),
            (StoreAttr, _) => self.emit(Action::SetAttr(name), &[one, tos1.into()], &[]),
            (DeleteAttr, _) => self.emit(Action::DelAttr(name), &[one], &[]),
            (ImportName, _) => self.emit(Action::Import(name), &[], &[tos1]),
            _ => _ = self.call(Helper::ImportFrom, &[one, string], free),
        }
    }
}
