//! Appending statements to a body.

use mambavm_spec::casm::{self, Fault, Function};
use mambavm_spec::literal::Literal;
use mambavm_spec::mamba::{CallFlags, Helper, Operation, Register, Reserved};
use rustc_hash::FxHashMap;

use super::Frame;
use crate::Level;
use crate::ir::{
    Action, Block, BlockId, Body, Constant, ConstantId, NameId, Operand, Pool, Site, Statement,
    Virtual,
};

pub(super) const GLOBALS: Operand = Operand::Fixed(Register::GLOBALS);
pub(super) const LOCALS: Operand = Operand::Fixed(Register::LOCALS);

pub(super) struct Builder<'a> {
    pub function: &'a Function,
    pub frame: &'a Frame,
    pub level: Level,
    pub pool: &'a mut Pool,
    pub symbols: Symbols,
    /// What the next statement gets.
    pub site: Site,
    body: Body,
    current: BlockId,
    first_slot: u32,
}

/// A function's lists as entries of the pool, so that a long one is hashed only once.
pub(super) struct Symbols {
    pub constants: Vec<ConstantId>,
    pub names: Vec<Symbol>,
    pub locals: Vec<Symbol>,
    /// The attribute that is each cell's contents.
    pub cells: Vec<NameId>,
}

#[derive(Clone, Copy)]
pub(super) struct Symbol {
    pub attribute: NameId,
    pub string: Operand,
}

impl Symbols {
    fn of(function: &Function, pool: &mut Pool) -> Self {
        let constants = function.constants.iter().map(|constant| match constant {
            casm::Constant::Literal(literal) => pool.constant(Constant::Literal(literal.clone())),
            casm::Constant::Code(index) => pool.constant(Constant::Code(*index)),
        });
        let constants = constants.collect();
        let cell_count = function.cell_variables.len() + function.free_variables.len();
        let cells = (0..cell_count as u32).map(|index| {
            let (variable, is_free) = function.cell_name(index);
            pool.name(Reserved::Contents { variable: variable.to_owned(), is_free }.to_string())
        });
        let cells = cells.collect();

        let mut symbol = |name: &str, attribute| Symbol {
            attribute: pool.name(attribute),
            string: Operand::Constant(pool.constant(Constant::Literal(Literal::Str(name.into())))),
        };
        let names = function.names.iter().map(|name| symbol(name, name.clone())).collect();
        let mut counts = FxHashMap::default();
        let locals = function.locals.iter().map(|name| {
            let count = counts.entry(name).and_modify(|count| *count += 1).or_insert(1);
            symbol(name, if *count == 1 { name.clone() } else { format!("{name}#{count}") })
        });
        Self { constants, names, locals: locals.collect(), cells }
    }
}

impl<'a> Builder<'a> {
    /// Sets `reserved` registers aside, between the variables and the slots.
    pub fn new(
        function: &'a Function,
        frame: &'a Frame,
        level: Level,
        reserved: u32,
        pool: &'a mut Pool,
    ) -> Self {
        let first_slot = frame.variable_count() + reserved;
        let body = Body {
            blocks: vec![Block::default()],
            cells: frame.parameter_count()..frame.outline.entry_slots() as u32,
            variable_count: frame.variable_count(),
            register_count: first_slot,
            pinned: frame.pinned(),
        };
        let mut builder = Self {
            symbols: Symbols::of(function, pool),
            site: Site::default(),
            current: BlockId::ENTRY,

            function,
            frame,
            level,
            pool,
            body,
            first_slot,
        };
        for index in (0..frame.parameter_count()).filter(|&index| frame.local(index).is_none()) {
            builder.store_local(index, Virtual(index));
        }
        builder
    }

    pub fn finish(self) -> Body {
        self.body
    }

    pub fn reserved(&self, index: u32) -> Virtual {
        Virtual(self.body.variable_count + index)
    }

    /// The register of the operand that has `depth` others beneath it.
    pub fn slot(&self, depth: u32) -> Virtual {
        Virtual(self.first_slot + depth)
    }

    pub fn new_block(&mut self, origin: Option<u32>) -> BlockId {
        self.body.add(Block { statements: Vec::new(), origin })
    }

    pub fn start(&mut self, block: BlockId) {
        self.current = block;
    }

    /// Attributes what follows to a casm instruction, or to the end of the function.
    pub fn locate(&mut self, index: u32, handler: Option<BlockId>) {
        let instruction = self.function.instructions.get(index as usize);
        let line = self.function.line_at(index as usize);
        self.site = Site { origin: instruction.map(|_| index), line, handler };
    }

    pub fn emit(&mut self, action: Action, inputs: &[Operand], outputs: &[Virtual]) {
        for output in outputs {
            self.body.register_count = self.body.register_count.max(output.0 + 1);
        }
        self.body[self.current].statements.push(Statement::new(action, inputs, outputs, self.site));
    }

    pub fn assign(&mut self, result: Virtual, source: impl Into<Operand>) -> Operand {
        let source = source.into();
        if source != result.into() {
            self.emit(Action::Move, &[source], &[result]);
        }

        result.into()
    }

    pub fn op(&mut self, operation: Operation, inputs: &[Operand], outputs: &[Virtual]) {
        self.emit(Action::Op(operation), inputs, outputs);
    }

    pub fn call(&mut self, helper: Helper, arguments: &[Operand], result: Virtual) -> Operand {
        let action = match helper {
            Helper::IsException | Helper::Traceback => Action::Query,
            _ => Action::Call(CallFlags::empty()),
        };
        let callee = self.constant(Constant::Helper(helper));
        self.emit(action, &[&[callee], arguments].concat(), &[result]);
        result.into()
    }

    pub fn constant(&mut self, constant: Constant) -> Operand {
        Operand::Constant(self.pool.constant(constant))
    }

    pub fn none(&mut self) -> Operand {
        self.constant(Constant::Literal(Literal::None))
    }

    pub fn integer(&mut self, value: impl Into<i64>) -> Operand {
        self.constant(Constant::Literal(Literal::Int(value.into().into())))
    }

    pub fn jump(&mut self, target: BlockId) {
        self.emit(Action::Jump(target), &[], &[]);
    }

    pub fn branch(&mut self, flag: Virtual, if_true: BlockId, if_false: BlockId) {
        self.emit(Action::branch(if_true, if_false), &[flag.into()], &[]);
    }

    /// Runs what `then` emits if `flag` is `sense`, and goes on otherwise. `then` must end its block.
    pub fn leave_if(&mut self, flag: Virtual, sense: bool, then: impl FnOnce(&mut Self)) {
        let [leaving, staying] = [(); 2].map(|()| self.new_block(self.site.origin));
        let (if_true, if_false) = if sense { (leaving, staying) } else { (staying, leaving) };
        self.branch(flag, if_true, if_false);
        self.start(leaving);
        then(self);
        self.start(staying);
    }

    pub fn give_back(&mut self, value: Virtual) {
        let value = if self.frame.is_root { GLOBALS } else { value.into() };
        self.emit(Action::Return, &[value], &[]);
    }

    /// `free` is a slot above every operand.
    pub fn fault(&mut self, fault: Fault, free: Virtual) {
        let message = self.constant(Constant::Literal(Literal::Str(fault.to_string())));
        let error = self.call(Helper::Fault, &[message], free);
        self.emit(Action::Raise, &[error], &[]);
    }
}
