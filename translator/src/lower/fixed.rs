//! Lowering a function whose stack states are all known. Blocks leave no trace but in the edges.
//!
//! A block that holds a value (a handler's exception, a pending return value) keeps it in the
//! reserved register with the number of the block's position.

use mambavm_spec::casm::{BlockKind, Exit, Opcode};
use mambavm_spec::mamba::{Helper, Operation};

use super::Builder;
use crate::analysis::{Flow, Known, Node, NodeId, Sources, State, Step};
use crate::ir::{Action, BlockId, Body, Operand, Virtual};

/// How many registers the blocks need.
pub(super) fn reserved(flow: &Flow) -> u32 {
    let highest = flow.nodes.iter().filter_map(|&Node { state, .. }| {
        let pending = pending_exit(flow, state).map(|_| flow.blocks.height(state.blocks) - 1);
        pending.or(flow.blocks.handler(state.blocks))
    });
    highest.max().map_or(0, |position| position + 1)
}

pub(super) fn lower<'a>(builder: Builder<'a>, flow: &'a Flow) -> Body {
    let mut lowering = Lowering {
        sources: Sources::of(builder.function, flow),
        builder,
        flow,
        has_handlers: flow.nodes.iter().any(|node| node.catch.is_some()),
        labels: vec![None; flow.nodes.len()],
        landings: vec![None; flow.nodes.len()],
        waiting: Vec::new(),
    };
    let first = lowering.label(NodeId(0));
    lowering.builder.jump(first);
    while let Some((block, work)) = lowering.waiting.pop() {
        lowering.builder.start(block);
        match work {
            Work::Run(node) => lowering.run(node),
            Work::Land(node) => lowering.land(node),
        }
    }
    lowering.builder.finish()
}

fn pending_exit(flow: &Flow, state: State) -> Option<Exit> {
    match flow.blocks.pop(state.blocks)?.0.kind? {
        BlockKind::Pending(exit) => Some(exit),
        _ => None,
    }
}

/// What a block that has no statements yet is for.
enum Work {
    Run(NodeId),
    /// Receives an exception for the handler at this node.
    Land(NodeId),
}

struct Lowering<'a> {
    builder: Builder<'a>,
    flow: &'a Flow,
    sources: Sources<'a>,
    has_handlers: bool,
    labels: Vec<Option<BlockId>>,
    landings: Vec<Option<BlockId>>,
    waiting: Vec<(BlockId, Work)>,
}

impl Lowering<'_> {
    fn label(&mut self, node: NodeId) -> BlockId {
        let label = self.labels[node.0].unwrap_or_else(|| self.schedule(node, Work::Run(node)));
        *self.labels[node.0].insert(label)
    }

    fn landing(&mut self, node: NodeId) -> BlockId {
        let block = self.landings[node.0].unwrap_or_else(|| self.schedule(node, Work::Land(node)));
        *self.landings[node.0].insert(block)
    }

    fn schedule(&mut self, node: NodeId, work: Work) -> BlockId {
        let block = self.builder.new_block(Some(self.flow.state(node).index));
        self.waiting.push((block, work));
        block
    }

    /// Lowers nodes into the current block, until one ends it or others lead to the next as well.
    fn run(&mut self, mut id: NodeId) {
        loop {
            let node = self.flow.nodes[id.0];
            let handler = node.catch.map(|catch| self.landing(catch));
            self.builder.locate(node.state.index, handler);
            let Some(next) = self.step(id) else { return };
            let is_straight = self.flow.state(next).index.wrapping_sub(node.state.index) <= 1;
            if is_straight && !self.sources.is_join(next) {
                id = next;
                continue;
            }
            if is_straight && next != id {
                self.builder.site.handler = None;
            }
            let label = self.label(next);
            return self.builder.jump(label);
        }
    }

    fn land(&mut self, node: NodeId) {
        let state = self.flow.state(node);
        let exception = self.payload(state);
        let [traceback, second, first] =
            [3, 2, 1].map(|down| self.builder.slot(state.depth - down));
        let label = self.label(node);
        let builder = &mut self.builder;
        builder.locate(state.index, None);
        builder.emit(Action::Caught, &[], &[exception]);
        builder.op(Operation::Handling, &[exception.into()], &[]);
        builder.call(Helper::Traceback, &[exception.into()], traceback);
        builder.shuffle(&[(second, exception), (first, exception)]);
        builder.jump(label);
    }

    /// Gives the node that follows, unless the block has ended.
    fn step(&mut self, id: NodeId) -> Option<NodeId> {
        let Node { state, step, .. } = self.flow.nodes[id.0];
        let depth = state.depth;
        match step {
            Step::Next(next) => self.advance(id, self.flow.state(next)),
            Step::Forget(next) => self.close_gaps(state, self.flow.state(next)),
            Step::Finally(next) => self.enter_finally(state, self.flow.state(next)),
            Step::Branch { next, taken } => match self.instruction(state) {
                (Opcode::WithCleanup, _) => {
                    self.offer_exception(state, taken);
                    return Some(next);
                }
                _ => {
                    let (next, taken) = (self.label(next), self.label(taken));
                    self.builder.test(state.index, depth, next, taken);
                    return None;
                }
            },
            Step::Classify { none, exception, other } => {
                self.classify(depth, none, exception);
                return Some(other);
            }
            Step::Return => {
                let value = self.return_value(state);
                self.handle(state, State::default());
                self.builder.give_back(value);
            }
            Step::Raise => match self.instruction(state) {
                (Opcode::RaiseVarargs, count) => self.builder.raise(count, depth),
                _ => {
                    self.builder.emit(Action::Reraise, &[self.builder.slot(depth - 1).into()], &[])
                }
            },
            Step::Fault(fault) => self.builder.fault(fault, self.builder.slot(depth)),
        }
        step.successors().next()
    }

    fn instruction(&self, state: State) -> (Opcode, u32) {
        let instruction = &self.builder.function.instructions[state.index as usize];
        (instruction.opcode, instruction.operand)
    }

    fn advance(&mut self, id: NodeId, next: State) {
        use Opcode::*;
        let state = self.flow.state(id);
        let depth = state.depth;
        match self.instruction(state) {
            (JumpForward | JumpAbsolute | SetupLoop | SetupExcept | SetupFinally, _) => {}
            (PopBlock | PopExcept | BreakLoop | ContinueLoop | EndFinally, _) => {
                self.handle(state, next);
            }
            (SetupWith, _) => self.builder.enter(depth),
            (WithCleanup, _) => {
                let [exit, tos, free] =
                    [depth - 2, depth - 1, depth].map(|at| self.builder.slot(at));
                self.builder.call(Helper::Exit, &[exit.into()], free);
                let value =
                    if state.top() == Known::IsNone { self.builder.none() } else { tos.into() };
                self.builder.assign(exit, value);
            }
            (opcode, operand) => {
                self.builder
                    .compute(opcode, operand, depth, &|slot| self.sources.constant(id, slot));
            }
        }
    }

    /// The register of the top block.
    fn payload(&self, state: State) -> Virtual {
        self.builder.reserved(self.flow.blocks.height(state.blocks) - 1)
    }

    fn handled(&mut self, position: Option<u32>) -> Operand {
        match position {
            Some(position) => self.builder.reserved(position).into(),
            None => self.builder.none(),
        }
    }

    /// Tells the engine if popping the blocks from `state` to `next` ends a handler.
    fn handle(&mut self, state: State, next: State) {
        let remaining = self.flow.blocks.handler(next.blocks);
        if self.has_handlers && remaining != self.flow.blocks.handler(state.blocks) {
            let exception = self.handled(remaining);
            let exception = self.builder.assign(self.builder.slot(state.depth), exception);
            self.builder.op(Operation::Handling, &[exception], &[]);
        }
    }

    fn return_value(&self, state: State) -> Virtual {
        match self.instruction(state) {
            (Opcode::ReturnValue, _) => self.builder.slot(state.depth - 1),
            _ => self.payload(state),
        }
    }

    fn enter_finally(&mut self, state: State, next: State) {
        let exit = pending_exit(self.flow, next).expect("an exit is pending in its clause");
        self.handle(state, next);
        if exit == Exit::Return {
            self.builder.assign(self.payload(next), self.return_value(state));
        }
        let number = self.builder.integer(exit as i64);
        self.builder.assign(self.builder.slot(next.depth - 1), number);
    }

    /// Leaves for `none` or `exception` if TOS is that.
    fn classify(&mut self, depth: u32, none: NodeId, exception: NodeId) {
        let (none, exception) = (self.label(none), self.label(exception));
        let builder = &mut self.builder;
        let (value, flag) = (builder.slot(depth - 1).into(), builder.slot(depth));
        let constant = builder.none();
        builder.assign(flag, constant);
        builder.op(Operation::Is, &[value, flag.into()], &[flag]);
        builder.leave_if(flag, true, |builder| builder.jump(none));
        builder.call(Helper::IsException, &[value], flag);
        builder.leave_if(flag, true, |builder| builder.jump(exception));
    }

    /// `WITH_CLEANUP` on an exception, which leaves for `silenced` or goes on.
    fn offer_exception(&mut self, state: State, silenced: NodeId) {
        let [exit, traceback, second, first, flag] =
            [4, 3, 2, 1, 0].map(|down| self.builder.slot(state.depth - down));
        self.builder.call(Helper::Exit, &[exit, first, traceback].map(Operand::from), flag);
        self.builder.site.handler = None;
        let [if_true, if_false] = [(); 2].map(|()| self.builder.new_block(Some(state.index)));
        self.builder.branch(flag, if_true, if_false);

        self.builder.start(if_true);
        self.handle(state, self.flow.state(silenced));
        let (none, label) = (self.builder.none(), self.label(silenced));
        self.builder.assign(exit, none);
        self.builder.jump(label);

        self.builder.start(if_false);
        self.builder.shuffle(&[(exit, traceback), (traceback, second), (second, first)]);
    }

    /// Moves what lies above forgotten operands or blocks to its new place.
    fn close_gaps(&mut self, state: State, next: State) {
        let dropped = state.depth - next.depth;
        if dropped > 0 {
            for depth in next.floor.unwrap_or(0)..next.depth {
                self.builder.assign(self.builder.slot(depth), self.builder.slot(depth + dropped));
            }
        }
        if !self.has_handlers || state.blocks == next.blocks {
            return;
        }
        // The mark for the forgotten blocks takes over the exception that was handled there.
        let blocks = &self.flow.blocks;
        let (mut old, mut moves) = (state.blocks, Vec::new());
        for (block, rest) in blocks.walk(next.blocks) {
            if block.handles() {
                moves.push((blocks.height(rest), blocks.handler(old)));
            }
            match (block.kind, blocks.pop(old)) {
                (Some(_), Some((_, beneath))) => old = beneath,
                _ => break,
            }
        }
        // A mark that replaces nothing moves the blocks above it up, not down.
        if blocks.height(next.blocks) <= blocks.height(state.blocks) {
            moves.reverse();
        }
        for (position, source) in moves {
            let source = self.handled(source);
            self.builder.assign(self.builder.reserved(position), source);
        }
    }
}
