//! Instructions that take or give any number of operands: displays, calls, functions, unpacking.

use std::ops::Range;

use mambavm_spec::casm::{CallShape, FunctionShape, Opcode, UnpackShape};
use mambavm_spec::literal::Literal;
use mambavm_spec::mamba::{CallFlags, Fresh, Helper, Operation};

use super::builder::Builder;
use crate::Level;
use crate::ir::{Action, Constant, NameId, Operand, Virtual, WIDEST_BLOCK};

/// A longer keyword goes through `$call`, so that no long string is read once for each use.
const LONGEST_KEYWORD: usize = 128;

/// Gives the index of the casm constant that a slot is known to hold.
pub(super) type Constants<'a> = &'a dyn Fn(u32) -> Option<u32>;

/// A value made from an instruction's operands, which count from the deepest.
pub(super) enum Part {
    Absent,
    One(u32),
    Tuple(Range<u32>),
    List(Range<u32>),
}

/// An instruction in general form: its result is the helper's, or without one the only part.
pub(super) struct Recipe {
    pub helper: Option<Helper>,
    pub parts: Vec<Part>,
}

impl Recipe {
    /// `None` if the instruction pops a fixed number of operands.
    pub fn of(opcode: Opcode, operand: u32) -> Option<Self> {
        use Opcode::*;
        let (helper, mut parts) = match opcode {
            BuildTuple => (None, vec![Part::Tuple(0..operand)]),
            BuildList => (None, vec![Part::List(0..operand)]),
            BuildSet => (Some(Helper::Set), vec![Part::List(0..operand)]),
            BuildFunlist => (Some(Helper::Funlist), vec![Part::List(0..operand)]),
            BuildSlice => (Some(Helper::Slice), (0..operand).map(Part::One).collect()),
            MakeFunction | MakeClosure => (Some(Helper::Function), function_parts(opcode, operand)),
            _ => (Some(Helper::Call), call_parts(star_flags(opcode)?, operand)),
        };
        while let Some(Part::Absent) = parts.last() {
            parts.pop();
        }
        Some(Self { helper, parts })
    }
}

/// `None` if the instruction is not a call.
fn star_flags(opcode: Opcode) -> Option<CallFlags> {
    match opcode {
        Opcode::CallFunction => Some(CallFlags::empty()),
        Opcode::CallFunctionVar => Some(CallFlags::STAR),
        Opcode::CallFunctionKw => Some(CallFlags::STAR_STAR),
        Opcode::CallFunctionVarKw => Some(CallFlags::STAR | CallFlags::STAR_STAR),
        _ => None,
    }
}

fn call_parts(flags: CallFlags, operand: u32) -> Vec<Part> {
    let shape = CallShape::new(operand as usize);
    let (keywords, stars) = (1 + shape.positional as u32, 1 + shape.count() as u32);
    let star =
        |flag, position| if flags.contains(flag) { Part::One(position) } else { Part::Absent };
    vec![
        Part::One(0),
        Part::Tuple(1..keywords),
        Part::Tuple(keywords..stars),
        star(CallFlags::STAR, stars),
        star(CallFlags::STAR_STAR, stars + u32::from(flags.contains(CallFlags::STAR))),
    ]
}

fn function_parts(opcode: Opcode, operand: u32) -> Vec<Part> {
    let shape = FunctionShape::new(operand as usize);
    let defaults = 2 * shape.keyword_defaults as u32;
    let (annotations, end) = (defaults + shape.defaults as u32, shape.count() as u32);
    let tuple =
        |range: Range<u32>| if range.is_empty() { Part::Absent } else { Part::Tuple(range) };
    let (code, cells) = match opcode {
        Opcode::MakeClosure => (Part::One(end + 1), Part::One(end)),
        _ => (Part::One(end), Part::Absent),
    };
    vec![code, cells, tuple(defaults..annotations), tuple(0..defaults), tuple(annotations..end)]
}

impl Builder<'_> {
    /// Lowers an instruction that has a [`Recipe`].
    pub(super) fn pack(&mut self, opcode: Opcode, operand: u32, depth: u32, known: Constants) {
        let first = depth - opcode.effect(operand).pops as u32;
        if let Some(flags) = star_flags(opcode)
            && self.call_directly(CallShape::new(operand as usize), flags, first..depth, known)
        {
            return;
        }
        let recipe = Recipe::of(opcode, operand).expect("every other opcode is lowered elsewhere");
        // A lone part can overwrite its own items.
        let free =
            if recipe.parts.len() == 1 && self.fits_block(depth - first) { first } else { depth };
        let shift = |range: Range<u32>| first + range.start..first + range.end;
        self.follow(recipe, first, free, |builder, part, free| match part {
            Part::Tuple(range) => builder.tuple(shift(range), free),
            Part::List(range) => builder.list(shift(range), free),
            Part::One(position) => builder.slot(first + position).into(),
            Part::Absent => builder.constant(Constant::Unbound),
        });
    }

    /// Leaves the recipe's value in slot `result`. `make` gets a slot from `free` on for each part.
    pub(super) fn follow(
        &mut self,
        recipe: Recipe,
        result: u32,
        free: u32,
        make: impl Fn(&mut Self, Part, u32) -> Operand,
    ) {
        let parts = recipe.parts.into_iter().zip(free..);
        let parts: Vec<_> = parts.map(|(part, free)| make(self, part, free)).collect();
        match recipe.helper {
            Some(helper) => self.call(helper, &parts, self.slot(result)),
            None => self.assign(self.slot(result), parts[0]),
        };
    }

    /// Uses CALL itself, if the arguments fit and the keywords are distinct constant names.
    fn call_directly(
        &mut self,
        shape: CallShape,
        mut flags: CallFlags,
        slots: Range<u32>,
        known: Constants,
    ) -> bool {
        let keywords = slots.start + 1 + shape.positional as u32;
        let stars = slots.start + 1 + shape.count() as u32;
        let width = shape.positional + usize::from(shape.keywords > 0) + flags.iter().count();
        let names = self.keyword_names(keywords..stars, known).filter(|_| width <= WIDEST_BLOCK);
        let Some(names) = names else { return false };

        let mut inputs = self.operands(slots.start..keywords);
        if !names.is_empty() {
            let namespace = self.slot(slots.end);
            self.emit(Action::New(Fresh::Namespace), &[], &[namespace]);
            for (name, value) in names.into_iter().zip((keywords + 1..).step_by(2)) {
                self.emit(Action::SetAttr(name), &[namespace.into(), self.slot(value).into()], &[]);
            }
            inputs.push(namespace.into());
            flags |= CallFlags::KEYWORDS;
        }
        inputs.extend(self.operands(stars..slots.end));
        self.emit(Action::Call(flags), &inputs, &[self.slot(slots.start)]);
        true
    }

    fn keyword_names(&mut self, pairs: Range<u32>, known: Constants) -> Option<Vec<NameId>> {
        let is_plain = |name: &str| {
            (1..=LONGEST_KEYWORD).contains(&name.len())
                && name.chars().all(|letter| letter.is_alphanumeric() || letter == '_')
        };
        let mut names = Vec::new();
        for depth in pairs.step_by(2) {
            let name = match &self.pool[self.symbols.constants[known(depth)? as usize]] {
                Constant::Literal(Literal::Str(name)) if is_plain(name) => name.clone(),
                _ => return None,
            };
            let name = self.pool.name(name);
            if names.contains(&name) {
                return None;
            }
            names.push(name);
        }
        Some(names)
    }

    fn operands(&self, slots: Range<u32>) -> Vec<Operand> {
        slots.map(|depth| self.slot(depth).into()).collect()
    }

    fn fits_block(&self, count: u32) -> bool {
        self.level == Level::Optimised && count as usize <= WIDEST_BLOCK
    }

    fn tuple(&mut self, items: Range<u32>, free: u32) -> Operand {
        let result = self.slot(free);
        if items.is_empty() {
            return self.constant(Constant::Literal(Literal::Tuple(Vec::new())));
        }
        if self.fits_block(items.end - items.start) {
            self.op(Operation::Tuple, &self.operands(items), &[result]);
            return result.into();
        }
        let list = self.list(items, free);
        self.call(Helper::Tuple, &[list], result)
    }

    fn list(&mut self, items: Range<u32>, free: u32) -> Operand {
        let [list, method, ignored] = [0, 1, 2].map(|above| self.slot(free + above));
        let items = self.operands(items);
        if !items.is_empty() && self.fits_block(items.len() as u32) {
            self.op(Operation::List, &items, &[list]);
            return list.into();
        }
        self.emit(Action::New(Fresh::List), &[], &[list]);
        if self.level == Level::Plain && !items.is_empty() {
            let append = self.pool.name("append".into());
            self.emit(Action::GetAttr(append), &[list.into()], &[method]);
        }
        for item in items {
            match self.level {
                Level::Plain => {
                    self.emit(Action::Call(CallFlags::empty()), &[method.into(), item], &[ignored]);
                }
                Level::Optimised => self.op(Operation::Append, &[list.into(), item], &[]),
            }
        }
        list.into()
    }

    pub(super) fn unpack(&mut self, opcode: Opcode, operand: u32, depth: u32) {
        let count = opcode.effect(operand).pushes as u32;
        let sequence = self.slot(depth - 1);
        let results: Vec<_> = (0..count).rev().map(|above| self.slot(depth - 1 + above)).collect();
        let fits = (1..=WIDEST_BLOCK).contains(&results.len());
        if opcode == Opcode::UnpackEx || !fits {
            self.unpack_to_tuple(opcode, operand, sequence);
        }
        if fits {
            return self.op(Operation::Unpack, &[sequence.into()], &results);
        }
        // The last item replaces the tuple.
        for (position, result) in (0u32..).zip(results) {
            let position = self.integer(position);
            let position = self.assign(self.slot(depth + count), position);
            self.op(Operation::GetItem, &[sequence.into(), position], &[result]);
        }
    }

    /// Replaces `sequence` with a tuple of what each target gets.
    pub(super) fn unpack_to_tuple(&mut self, opcode: Opcode, operand: u32, sequence: Virtual) {
        let mut arguments = vec![sequence.into()];
        if opcode == Opcode::UnpackEx {
            let shape = UnpackShape::new(operand as usize);
            arguments.extend([shape.before, shape.after].map(|count| self.integer(count as i64)));
        } else {
            arguments.push(self.integer(operand));
        }
        self.call(Helper::Unpack, &arguments, sequence);
    }
}
