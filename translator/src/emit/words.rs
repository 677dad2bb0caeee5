//! The words of each statement.

use mambavm_spec::mamba::{
    CallFlags, Condition, Instruction, JarOffset, NameIndex, Operation, Pickle, Register, Reserved,
    Source,
};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Window, moves};
use crate::allocate::Allocation;
use crate::ir::{
    Action, BlockId, Body, Constant, ConstantId, NameId, Operand, Pool, Site, Statement, Virtual,
};

pub(super) struct Word {
    pub instruction: Instruction,
    /// Where it jumps, if its offset is still to be found.
    pub target: Option<BlockId>,
    pub site: Site,
    pub can_raise: bool,
}

#[derive(Default)]
pub(super) struct Written {
    pub words: Vec<Word>,
    pub block_starts: Vec<u32>,
    pub statement_starts: Vec<u32>,
    pub names: Vec<String>,
    pub pickles: Vec<ConstantId>,
    pub far_pickles: Vec<ConstantId>,
}

pub(super) fn write(
    body: &Body,
    allocation: &Allocation,
    window: &Window,
    globals: &[(ConstantId, Register)],
    pool: &mut Pool,
) -> Written {
    let mut writer = Writer {
        allocation,
        window,
        pool,
        estimates: estimates(body, window),
        here: BlockId::ENTRY,
        site: Site::default(),
        attributes: FxHashMap::default(),
        loads: FxHashMap::default(),
        far_positions: FxHashMap::default(),
        written: Written::default(),
    };
    globals.iter().for_each(|&(constant, register)| writer.load(constant, register));
    window.evictions(body.entry_count()).for_each(|(result, source)| writer.copy(result, source));
    for id in body.ids() {
        writer.here = id;
        writer.written.block_starts.push(writer.position());
        body[id].statements.iter().for_each(|statement| writer.statement(statement));
    }
    writer.written.statement_starts.push(writer.position());
    writer.written
}

/// For each block and for the end, a position such that no distance is underestimated.
fn estimates(body: &Body, window: &Window) -> Vec<usize> {
    let per_operand = if window.porch().is_some() { 12 } else { 2 };
    let most_words = |it: &Statement| 3 + per_operand * (it.inputs.len() + it.outputs.len());
    let mut estimates = vec![0];
    for (index, block) in body.blocks.iter().enumerate() {
        estimates.push(estimates[index] + block.statements.iter().map(most_words).sum::<usize>());
    }
    estimates
}

/// How a constant gets into a register.
#[derive(Clone, Copy)]
enum Load {
    Pickle(JarOffset),
    Reserved(NameIndex),
}

pub(super) struct Writer<'a> {
    allocation: &'a Allocation,
    pub window: &'a Window,
    pub pool: &'a mut Pool,
    estimates: Vec<usize>,
    here: BlockId,
    site: Site,
    pub attributes: FxHashMap<NameId, NameIndex>,
    loads: FxHashMap<ConstantId, Load>,
    pub far_positions: FxHashMap<ConstantId, usize>,
    pub written: Written,
}

impl Writer<'_> {
    fn statement(&mut self, statement: &Statement) {
        let number = self.written.statement_starts.len();
        self.written.statement_starts.push(self.position());
        self.site = statement.site;
        let Statement { action, inputs, outputs, .. } = statement;
        let base = || {
            self.window
                .bench()
                .unwrap_or_else(|| self.window.register(self.allocation.base(number)))
        };
        match *action {
            Action::Move => self.fill(&[(self.register(outputs[0]), inputs[0])], Register::LOCALS),
            Action::Caught => self.copy(self.register(outputs[0]), Register::EXCEPTION_VALUE),
            Action::Call(flags) => self.call(statement, flags, base()),
            Action::Query => self.call(statement, CallFlags::empty(), base()),
            Action::Op(operation @ (Operation::Tuple | Operation::List)) => {
                self.gather(operation, statement, base());
            }
            Action::Op(Operation::Unpack) => self.unpack(statement, base()),
            Action::Jump(target) => self.jump(target),
            Action::Branch { if_true, if_false, likely } => {
                self.branch(inputs[0], if_true, if_false, likely)
            }
            Action::Reraise => {
                let (kind, value) = (Register::EXCEPTION_KIND, Register::EXCEPTION_VALUE);
                self.fill(&[(value, inputs[0])], Register::LOCALS);
                self.push(Instruction::Raise { kind, value }, true);
            }
            _ => self.single(statement),
        }
    }

    /// A statement that is one word, unless it has far operands.
    fn single(&mut self, statement: &Statement) {
        let Statement { action, inputs, outputs, .. } = statement;
        let mut operands = SmallVec::<[Register; 4]>::new();
        for (&input, position) in inputs.iter().zip(0..) {
            operands.push(self.near_input(input, position));
        }
        let count = operands.len() as u16;
        let homes = outputs.iter().map(|&output| self.register(output));
        let mut results: SmallVec<[_; 2]> =
            homes.zip(count..).map(|(home, position)| (home, self.near(home, position))).collect();
        if *action == Action::Op(Operation::Next) && count == 2 {
            results[1].1 = operands.remove(1);
        }
        operands.extend(results.iter().map(|&(_, near)| near));
        if self.far_access(*action, &operands).is_none() {
            let instruction = self.instruction(*action, &operands);
            self.push(instruction, action.can_raise());
        }
        results.into_iter().for_each(|(home, near)| self.copy(home, near));
    }

    /// `operands` are the inputs, then the outputs.
    fn instruction(&mut self, action: Action, operands: &[Register]) -> Instruction {
        let (first, last) = (operands[0], operands[operands.len() - 1]);
        match action {
            Action::New(fresh) => Instruction::New { source: Source::Fresh(fresh), result: last },
            Action::Import(name) => {
                Instruction::Import { name: self.attribute(name), result: last }
            }
            Action::GetAttr(name) => {
                Instruction::GetAttr { object: first, name: self.attribute(name), result: last }
            }
            Action::GetAttrs(sequence) => {
                Instruction::GetAttrs { object: first, sequence, result: last }
            }
            Action::SetAttr(name) => {
                Instruction::SetAttr { object: first, name: self.attribute(name), value: last }
            }
            Action::DelAttr(name) => {
                Instruction::DelAttr { object: first, name: self.attribute(name) }
            }
            Action::Return => Instruction::Return { value: first },
            Action::Raise => Instruction::Raise { kind: first, value: first },
            Action::Op(operation) => {
                let [_, has_right, has_result] = operation.form().used();
                let right = if has_right { operands[1] } else { first };
                let result = if has_result { last } else { first };
                Instruction::Op { operation, left: first, right, result }
            }
            _ => unreachable!("{action:?} is more than one word"),
        }
    }

    fn call(&mut self, statement: &Statement, flags: CallFlags, result: Register) {
        let (callee, arguments) = (statement.inputs[0], &statement.inputs[1..]);
        let last = result.plus(arguments.len() as u16);
        let mut fills = block(result.plus(1), arguments);
        let stays = |&callee: &Register| {
            callee < Register::FIRST_FAR && (callee <= result || callee > last)
        };
        let callee = self.held(callee).filter(stays).unwrap_or_else(|| {
            fills.push((result, callee));
            result
        });
        self.fill(&fills, last.max(callee));
        let count = (arguments.len() - flags.iter().count()) as u8;
        self.push(Instruction::Call { callee, count, result, flags }, statement.action.can_raise());
        self.copy(self.register(statement.outputs[0]), result);
    }

    fn gather(&mut self, operation: Operation, statement: &Statement, base: Register) {
        let items = statement.inputs.iter().map(|&item| self.held(item));
        let left = run(items).unwrap_or(base);
        let right = left.plus(statement.inputs.len() as u16 - 1);
        self.fill(&block(left, &statement.inputs), right);
        let home = self.register(statement.outputs[0]);
        let result = self.near(home, 0);
        self.push(Instruction::Op { operation, left, right, result }, false);
        self.copy(home, result);
    }

    fn unpack(&mut self, statement: &Statement, base: Register) {
        let left = self.near_input(statement.inputs[0], 0);
        let homes: Vec<_> = statement.outputs.iter().map(|&output| self.register(output)).collect();
        let right = run(homes.iter().copied().map(Some)).unwrap_or(base);
        let result = right.plus(homes.len() as u16 - 1);
        self.push(Instruction::Op { operation: Operation::Unpack, left, right, result }, true);
        let scattered = homes.into_iter().zip((right.0..).map(Register)).collect();
        moves::sequence(scattered, result)
            .into_iter()
            .for_each(|(home, item)| self.copy(home, item));
    }

    fn jump(&mut self, target: BlockId) {
        if !self.is_next(target) {
            self.push_jump(Instruction::Jump { offset: 0 }, target);
        }
    }

    fn branch(&mut self, flag: Operand, if_true: BlockId, if_false: BlockId, likely: bool) {
        let value = self.near_input(flag, 0);
        let jumps_if_true = self.is_next(if_false) || (likely && !self.is_next(if_true));
        let (condition, taken, other) = if jumps_if_true {
            (Condition::NotZero, if_true, if_false)
        } else {
            (Condition::Zero, if_false, if_true)
        };
        let [start, end] = [0, 1].map(|side| self.estimates[self.here.index() + side]);
        let there = self.estimates[taken.index()];
        if there.abs_diff(start).max(there.abs_diff(end)) <= i16::MAX as usize {
            self.push_jump(Instruction::JumpIf { condition, value, offset: 0 }, taken);
        } else {
            self.push(
                Instruction::JumpIf { condition: condition.negated(), value, offset: 1 },
                true,
            );
            self.push_jump(Instruction::Jump { offset: 0 }, taken);
        }
        self.jump(other);
    }

    fn is_next(&self, block: BlockId) -> bool {
        block.0 == self.here.0 + 1
    }

    /// Puts each operand in its register, as if at once. Nothing above them and `busy` is live.
    fn fill(&mut self, fills: &[(Register, Operand)], busy: Register) {
        let copies =
            fills.iter().filter_map(|&(result, source)| Some((result, self.held(source)?)));
        for (result, source) in moves::sequence(copies.collect(), busy) {
            self.copy(result, source);
        }
        for &(home, source) in fills {
            if let Operand::Constant(constant) = source {
                let result = self.near(home, 0);
                self.load(constant, result);
                self.copy(home, result);
            }
        }
    }

    /// A register that any instruction can name, with the operand in it.
    fn near_input(&mut self, operand: Operand, bench_position: u16) -> Register {
        let home = self.held(operand).expect("only moves and blocks have constant inputs by now");
        let near = self.near(home, bench_position);
        self.copy(near, home);
        near
    }

    /// The register itself, or a place on the bench if it is far.
    fn near(&self, register: Register, bench_position: u16) -> Register {
        let bench = self.window.bench().filter(|_| register >= Register::FIRST_FAR);
        bench.map_or(register, |bench| bench.plus(bench_position))
    }

    /// `None` for a constant that must be loaded.
    fn held(&self, operand: Operand) -> Option<Register> {
        match operand {
            Operand::Virtual(register) => Some(self.register(register)),
            Operand::Fixed(register) => Some(register),
            Operand::Constant(_) => None,
        }
    }

    fn register(&self, register: Virtual) -> Register {
        self.window
            .register(self.allocation.place(register).expect("what is mentioned has a place"))
    }

    pub fn copy(&mut self, result: Register, source: Register) {
        if result != source {
            self.push(Instruction::Move { source, result }, false);
        }
    }

    pub fn load(&mut self, constant: ConstantId, result: Register) {
        if !self.loads.contains_key(&constant) && self.far_load(constant, result).is_some() {
            return;
        }
        let load = self.loads.get(&constant).copied().unwrap_or_else(|| self.first_load(constant));
        self.loads.insert(constant, load);
        let instruction = match load {
            Load::Pickle(index) => Instruction::New { source: Source::Pickle(index), result },
            Load::Reserved(name) => {
                Instruction::GetAttr { object: Register::GLOBALS, name, result }
            }
        };
        self.push(instruction, false);
    }

    fn first_load(&mut self, constant: ConstantId) -> Load {
        let reserved = match &self.pool[constant] {
            Constant::Helper(helper) => Reserved::Helper(*helper),
            Constant::Unbound => Reserved::Unbound,
            Constant::Literal(literal) if Pickle::from_literal(literal).is_none() => {
                Reserved::Literal(literal.clone())
            }
            Constant::Literal(_) | Constant::Code(_) => {
                self.written.pickles.push(constant);
                return Load::Pickle(JarOffset(self.written.pickles.len() as u32 - 1));
            }
        };
        Load::Reserved(self.written.add_name(reserved.to_string()))
    }

    fn attribute(&mut self, name: NameId) -> NameIndex {
        *self
            .attributes
            .entry(name)
            .or_insert_with(|| self.written.add_name(self.pool[name].into()))
    }

    fn position(&self) -> u32 {
        self.written.words.len() as u32
    }

    pub fn push(&mut self, instruction: Instruction, can_raise: bool) {
        self.written.words.push(Word { instruction, target: None, site: self.site, can_raise });
    }

    fn push_jump(&mut self, instruction: Instruction, target: BlockId) {
        let word = Word { instruction, target: Some(target), site: self.site, can_raise: true };
        self.written.words.push(word);
    }
}

impl Written {
    /// A table that outgrows its index is refused afterwards.
    fn add_name(&mut self, name: String) -> NameIndex {
        self.names.push(name);
        NameIndex((self.names.len() - 1) as u16)
    }
}

/// Each operand with its register, in a block that starts at `first`.
fn block(first: Register, operands: &[Operand]) -> Vec<(Register, Operand)> {
    (first.0..).map(Register).zip(operands.iter().copied()).collect()
}

/// The first of `registers`, if they are near locals that follow one another.
fn run(mut registers: impl Iterator<Item = Option<Register>>) -> Option<Register> {
    let first = registers.next()?.filter(|&first| first >= Register::FIRST_PARAMETER)?;
    let follows = |last: Register, next| Some(last.plus(1)).filter(|&after| next == Some(after));
    (registers.try_fold(first, follows)? < Register::FIRST_FAR).then_some(first)
}
