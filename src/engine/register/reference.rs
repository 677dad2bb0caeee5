//! What every Mamba instruction does, in full. This is the file to read first: the fast and slow
//! paths are only shortcuts to the same results.
//!
//! Where code that we did not translate follows the report's
//! rules rather than Python's, `foreign` takes over.
//!
//! # Invariants
//!
//! - `execute` is called only by the slow path, so the current frame is this engine's, and is at
//!   the instruction. Each transfer of control below needs just that.

use mambavm_spec::mamba::{CallFlags, Condition, Instruction, Operation, Register, Source};
use smallvec::SmallVec;

use super::window::{Window, slot_of};
use super::{Meaning, RegisterEngine, foreign, helpers};
use crate::engine::dispatch::Flow;
use crate::engine::dispatch::transfer::{continue_call, finish_frame, yield_in_frame};
use crate::runtime::declare::{Keyword, Unary};
use crate::runtime::execution::Started;
use crate::runtime::heap::Gc;
use crate::runtime::objects::{Exception, Instance, Str, Tuple, VariableCell};
use crate::runtime::{Raised, Result, Value, Vm, raise};

#[inline(never)]
pub unsafe fn execute(vm: &mut Vm) -> Result<Flow> {
    let window = Window::of(vm.calls.frame());
    let instruction = window.routine.source.instructions[window.index];
    let is_translated = window.routine.is_translated();
    let get = |vm: &Vm, register| window.get(vm, register);
    let mut jumps = false;
    match instruction {
        Instruction::GetAttr { object, name, result } => {
            let value = window.get_attribute(vm, object, window.routine.meaning(name))?;
            window.set(vm, result, value);
        }
        Instruction::SetAttr { object, name, value } => {
            window.set_attribute(vm, object, window.routine.meaning(name), get(vm, value))?;
        }
        Instruction::DelAttr { object, name } => {
            window.delete_attribute(vm, object, window.routine.meaning(name))?
        }
        Instruction::GetAttrs { object, sequence, result } => {
            let find = if is_translated { helpers::bind_sequence } else { foreign::get_sequence };
            let method = find(vm, get(vm, object), sequence)?;
            window.set(vm, result, method);
        }
        Instruction::Call { callee, count, result, flags } => {
            let place = window.address(vm, result);
            let started = window.call(vm, get(vm, callee), result, count.into(), flags)?;
            // SAFETY: the invariant, and `place` is one of the frame's registers.
            return unsafe { continue_call::<RegisterEngine>(vm, started, place) };
        }
        Instruction::Return { value } => {
            // SAFETY: the invariant.
            return unsafe { finish_frame::<RegisterEngine>(vm, get(vm, value)) };
        }
        Instruction::Raise { kind, value } => return Err(window.raise(vm, kind, value)),
        Instruction::Handle { pattern, .. } => jumps = !foreign::handles(vm, get(vm, pattern)),
        Instruction::Move { source, result } => window.set(vm, result, get(vm, source)),
        Instruction::Jump { .. } => jumps = true,
        Instruction::JumpIf {
            condition: condition @ (Condition::Zero | Condition::NotZero),
            value,
            ..
        } if is_translated => {
            jumps = vm.truth(get(vm, value))? == (condition == Condition::NotZero);
        }
        Instruction::JumpIf { condition, value, .. } => match get(vm, value).saturated_int() {
            Some(int) => jumps = condition.holds(int.cmp(&0)),
            None => raise!(
                vm,
                TypeError,
                "{} needs an int, not {}",
                instruction.mnemonic(),
                vm.type_name(get(vm, value))
            ),
        },
        Instruction::New { source: Source::Pickle(_), result } => {
            window.set(vm, result, window.cache().constant())
        }
        Instruction::New { source: Source::Fresh(fresh), result } => {
            let object = foreign::new(vm, fresh)?;
            window.set(vm, result, object);
        }
        Instruction::Import { name, result } => {
            let module = vm.import(window.routine.meaning(name).name)?;
            window.set(vm, result, module);
        }
        Instruction::Op { operation: Operation::Yield, left, result, .. } => {
            let (yielded, layout) = (get(vm, left), &window.code.layout);
            let Some(slot) = slot_of(layout, result) else {
                raise!(vm, SystemError, "a yield's result must be local")
            };
            // SAFETY: the invariant.
            return unsafe { yield_in_frame::<RegisterEngine>(vm, yielded, slot, layout.slots) };
        }
        Instruction::Op { operation, left, right, result } => {
            if let Some(value) = window.operate(vm, operation, left, right, result)? {
                window.set(vm, result, value);
            }
        }
    }
    let target = if jumps { instruction.target(window.index) } else { None };
    vm.calls.frame().go_to(target.unwrap_or(window.index + 1));
    Ok(Flow::Continue)
}

pub fn catch(vm: &mut Vm, exception: Exception) -> bool {
    let window = Window::of(vm.calls.frame());
    let Some(handler) = window.routine.source.handler_at(window.index) else { return false };
    let (kind, value) = match window.routine.is_translated() {
        true => (exception.class().value(), exception.value()),
        false => foreign::exception_registers(vm, exception),
    };
    window.set(vm, Register::EXCEPTION_KIND, kind);
    window.set(vm, Register::EXCEPTION_VALUE, value);
    vm.calls.frame().go_to(handler.target as usize);
    true
}

impl Window {
    /// L1, in code where its attributes are Python's local variables.
    fn locals(self, vm: &Vm, register: Register) -> Option<Gc<Instance>> {
        (register == Register::LOCALS && self.routine.is_translated())
            .then(|| self.get(vm, register).cast())?
    }

    /// What GETATTR does. Mamba has no other way to read a constant, a cell or a global, so the
    /// register and the name say which is meant. Only the last case is Python's `object.name`.
    #[inline]
    fn get_attribute(self, vm: &mut Vm, register: Register, meaning: Meaning) -> Result<Value> {
        let (object, cache, name) = (self.get(vm, register), self.cache(), meaning.name);
        if let Some(constant) = meaning.constant.filter(|_| register == Register::GLOBALS) {
            Ok(constant)
        } else if let Some(((variable, is_free), cell)) =
            meaning.contents.zip(object.cast::<VariableCell>())
        {
            cell.get().bound().ok_or_else(|| vm.unbound_variable(variable.as_str(), is_free))
        } else if !self.routine.is_translated() {
            foreign::get_attribute(vm, object, name)
        } else if register == Register::GLOBALS {
            vm.load_global_at(cache, name, self.code.module)
        } else if let Some(locals) = self.locals(vm, register) {
            vm.get_own_at(cache, name, locals).ok_or_else(|| unbound_local(vm, name.as_str()))
        } else {
            vm.get_attribute_at(cache, name, object)
        }
    }

    fn set_attribute(
        self,
        vm: &mut Vm,
        register: Register,
        meaning: Meaning,
        value: Value,
    ) -> Result<()> {
        let (object, cache, name) = (self.get(vm, register), self.cache(), meaning.name);
        if let Some(cell) = meaning.contents.and(object.cast::<VariableCell>()) {
            cell.set(value);
        } else if self.routine.is_global_access(register) {
            vm.store_global_at(cache, name, self.code.module, value);
        } else if let Some(namespace) = as_namespace(vm, object) {
            vm.set_own_at(cache, name, namespace, value);
        } else if self.routine.is_translated() {
            vm.set_attribute_at(cache, name, object, value)?;
        } else {
            foreign::assign_attribute(vm, object, name, Some(value))?;
        }
        Ok(())
    }

    fn delete_attribute(self, vm: &mut Vm, register: Register, meaning: Meaning) -> Result<()> {
        let (object, name) = (self.get(vm, register), meaning.name);
        if let Some(((variable, is_free), cell)) =
            meaning.contents.zip(object.cast::<VariableCell>())
        {
            let old = cell.get().bound();
            cell.set(Value::UNBOUND);
            old.map(drop).ok_or_else(|| vm.unbound_variable(variable.as_str(), is_free))
        } else if !self.routine.is_translated() {
            foreign::assign_attribute(vm, object, name, None)
        } else if register == Register::GLOBALS {
            vm.delete_global(self.code.module, name)
        } else if let Some(locals) = self.locals(vm, register) {
            locals.remove_own(vm, name).map(drop).ok_or_else(|| unbound_local(vm, name.as_str()))
        } else {
            vm.assign_attribute(object, name, None)
        }
    }

    #[inline]
    fn call(
        self,
        vm: &mut Vm,
        callee: Value,
        result: Register,
        count: usize,
        flags: CallFlags,
    ) -> Result<Started> {
        let block = self.range(vm, result.plus(1), count + flags.bits().count_ones() as usize);
        if flags.is_empty() {
            let (callee, receiver) = match self.routine.is_translated() {
                true => (callee, None),
                false => foreign::prepare_call(vm, callee, block)?,
            };
            return vm.start_call(callee, receiver, block, &[]);
        }
        let (positional, rest) = block.split_at(count);
        let mut rest = rest.iter().copied();
        let [names, star, star_star] = [CallFlags::KEYWORDS, CallFlags::STAR, CallFlags::STAR_STAR]
            .map(|flag| if flags.contains(flag) { rest.next() } else { None });
        let mut keywords = SmallVec::<[Keyword; 4]>::new();
        names.map_or(Ok(()), |names| add_keywords(vm, names, &mut keywords))?;
        let (callee, star) = match self.routine.is_translated() {
            true => (callee, star),
            false => foreign::prepare_full_call(vm, callee, star)?,
        };
        if flags == CallFlags::KEYWORDS {
            return vm.start_call(callee, None, positional, &keywords);
        }
        let pair =
            |index: usize| [keywords[index / 2].name.value(), keywords[index / 2].value][index % 2];
        let pairs = match keywords.len() {
            0 => &[],
            count => vm.heap.allocate_with(Tuple, 2 * count, pair).items(),
        };
        vm.start_full_call(callee, positional, pairs, star, star_star)
    }

    fn raise(self, vm: &mut Vm, kind: Register, value: Register) -> Raised {
        let is_reraise = (kind, value) == (Register::EXCEPTION_KIND, Register::EXCEPTION_VALUE);
        let (kind, value) = (self.get(vm, kind), self.get(vm, value));
        match Exception::from_value(value) {
            _ if !self.routine.is_translated() => foreign::raise(vm, kind, value, is_reraise),
            Some(exception) if is_reraise => vm.reraise(exception),
            _ => vm.raise_value(value),
        }
    }

    /// Gives what belongs in `c`, if anything does.
    #[inline]
    fn operate(
        self,
        vm: &mut Vm,
        operation: Operation,
        a: Register,
        b: Register,
        c: Register,
    ) -> Result<Option<Value>> {
        let (left, right) = (self.get(vm, a), self.get(vm, b));
        let span = |first: Register, last: Register| usize::from(last.0 - first.0) + 1;
        Ok(Some(match operation {
            Operation::Arithmetic { operator, in_place } if !self.routine.is_translated() => {
                foreign::operate(vm, operator, in_place, left, right)?
            }
            Operation::Arithmetic { operator, in_place } => {
                vm.operate(operator, in_place, left, right)?
            }
            Operation::Compare { comparison, truth: false } => {
                vm.compare(comparison, left, right)?
            }
            Operation::Compare { comparison, truth: true } => {
                Value::bool(vm.holds(comparison, left, right)?)
            }
            Operation::Is => Value::bool(left == right),
            Operation::IsNot => Value::bool(left != right),
            Operation::In => Value::bool(vm.contains(right, left)?),
            Operation::NotIn => Value::bool(!vm.contains(right, left)?),
            Operation::GetItem => vm.get_item(left, right)?,
            Operation::SetItem => return vm.set_item(left, right, self.get(vm, c)).map(|()| None),
            Operation::Truth => Value::bool(vm.truth(left)?),
            Operation::Not => Value::bool(!vm.truth(left)?),
            Operation::Negate => vm.unary(Unary::Negative, left)?,
            Operation::Invert => vm.unary(Unary::Invert, left)?,
            Operation::Iterate => vm.iterate(left)?,
            Operation::Next => {
                let item = vm.next(left)?;
                item.into_iter().for_each(|item| self.set(vm, c, item));
                self.set(vm, b, Value::bool(item.is_some()));
                return Ok(None);
            }
            Operation::Tuple => {
                let items = self.range(vm, a, span(a, b));
                vm.tuple(items).value()
            }
            Operation::List => {
                let items = self.range(vm, a, span(a, b));
                vm.list(items).value()
            }
            Operation::Unpack => {
                let items = vm.unpack(left, span(b, c), None)?.items();
                (b.0..)
                    .zip(items)
                    .for_each(|(register, &item)| self.set(vm, Register(register), item));
                return Ok(None);
            }
            Operation::Append => return vm.append(left, right).map(|()| None),
            Operation::Cons => vm.cons(left, right)?,
            Operation::Uncons => {
                let (head, tail) = vm.uncons(left)?;
                self.set(vm, b, head);
                tail
            }
            Operation::Matches => Value::bool(vm.matches(left, right)?),
            Operation::Handling => {
                vm.set_handling(Exception::from_value(left));
                return Ok(None);
            }
            Operation::Bound if left == Value::UNBOUND => {
                return Err(vm.unbound_variable(right.cast::<Str>().map_or("?", Gc::as_str), false));
            }
            Operation::Bound | Operation::Yield => return Ok(None),
        }))
    }
}

#[inline]
pub fn as_namespace(vm: &Vm, value: Value) -> Option<Gc<Instance>> {
    value.cast::<Instance>().filter(|instance| instance.class() == vm.namespace_class())
}

/// A suffix from `#` on only tells locals of the same name apart.
fn unbound_local(vm: &mut Vm, name: &str) -> Raised {
    vm.unbound_variable(name.rsplit_once('#').map_or(name, |(name, _)| name), false)
}

/// The keyword arguments in a Namespace, which keeps them alive.
#[inline(always)]
pub fn add_keywords(
    vm: &mut Vm,
    names: Value,
    keywords: &mut SmallVec<[Keyword; 4]>,
) -> Result<()> {
    let Some(namespace) = as_namespace(vm, names) else {
        raise!(
            vm,
            TypeError,
            "keyword arguments must be in a Namespace, not in {}",
            vm.type_name(names)
        );
    };
    let shape = namespace.shape();
    if shape.has_dict {
        let keyword = |(name, value): (Value, Value)| {
            Some(Keyword { name: vm.intern(name.cast::<Str>()?.as_str()), value })
        };
        keywords.extend(namespace.attributes().filter_map(keyword));
        return Ok(());
    }
    let keyword = |(name, slot)| Keyword { name, value: namespace.slot(slot) };
    shape.attributes().for_each(|attribute| keywords.push(keyword(attribute)));
    keywords.reverse();
    Ok(())
}
