//! Python expressions and assignments that a user gives while the program is stopped.
//!
//! An expression becomes a lambda of the variables, registers and operands that it names, which
//! works alike wherever an engine keeps those. It runs in `Vm::aside`.

use mambavm_spec::diagnostic::{quoted, shorten};
use mambavm_spec::mamba::Register;
use mambavm_translator::Level;
use rustc_hash::FxHashMap;

use super::stored::{entry, follow, split_name};
use super::variables::{Home, home};
use super::{Capture, Catalogue, preview, variables};
use crate::engine::{Call, Engine, call_at};
use crate::run::load_expression;
use crate::runtime::Halt;
use crate::runtime::execution::Code;
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

/// A value, or why there is none.
pub type Reply<T = String> = std::result::Result<T, String>;

const MOST_STEPS: u64 = 5_000_000;
const MESSAGE_WIDTH: usize = 200;

/// Where names are looked for.
#[derive(Clone, Copy)]
pub enum Scope {
    /// The call at this depth, and then its module.
    Call(usize),
    Module(Gc<Module>),
}

/// Something that a user has done at a stop, and that a replay must do there again.
#[derive(Clone)]
pub struct Intervention {
    /// That of the call.
    pub depth: usize,
    /// What the value is assigned to, if anything.
    pub target: Option<String>,
    pub expression: String,
}

/// It belongs to one run.
#[derive(Default)]
pub struct Evaluator {
    /// A watched run frees no code, so a condition is compiled only once.
    compiled: FxHashMap<(Gc<Module>, String), Gc<Code>>,
    output: Capture,
}

/// An evaluator, with the run that it works on.
pub struct Evaluation<'a> {
    pub vm: &'a mut Vm,
    pub catalogue: &'a mut Catalogue,
    pub evaluator: &'a mut Evaluator,
}

impl Evaluator {
    /// What expressions have printed since the last time.
    pub fn take_output(&mut self) -> String {
        String::from_utf8_lossy(&self.output.take()).into_owned()
    }
}

impl Evaluation<'_> {
    pub fn value(&mut self, scope: Scope, text: &str) -> Reply<Value> {
        self.stored(scope, text).unwrap_or_else(|| self.run(scope, text))
    }

    pub fn is_true(&mut self, scope: Scope, text: &str) -> Reply<bool> {
        Ok(self.run(scope, &format!("not (\n{text}\n)"))? == Value::FALSE)
    }

    /// The value, if that can be told without running anything.
    pub fn stored(&mut self, scope: Scope, text: &str) -> Option<Reply<Value>> {
        let (name, path) = split_name(text);
        let module = self.module(scope);
        let shared =
            || entry(module.globals.entries(), name).or(entry(module.builtins.entries(), name));
        match self.own(scope, name) {
            Some(Some(value)) => follow(value, path).map(Ok),
            Some(None) => Some(Err(optimised_out(name))),
            None if let Some(value) = shared() => follow(value, path).map(Ok),
            None => (path.is_empty() && is_variable(name))
                .then(|| Err(format!("there is no variable or register {} here", quoted(name)))),
        }
    }

    pub fn check_syntax(&mut self, scope: Scope, text: &str) -> Reply<()> {
        let module = self.module(scope);
        self.aside(|vm| load_expression(vm, text, module)).map(drop)
    }

    /// Whether the text names anything of the call's own.
    pub fn is_local(&mut self, depth: usize, text: &str) -> bool {
        names(text).any(|(name, is_sure)| is_sure && self.own(Scope::Call(depth), name).is_some())
    }

    /// Gives the value of the expression.
    pub fn intervene(&mut self, intervention: &Intervention) -> Reply<Value> {
        let Intervention { depth, target, expression } = intervention;
        let scope = Scope::Call(*depth);
        let Some(target) = target else { return self.value(scope, expression) };
        if !is_variable(target) {
            if !target.ends_with(']') && !target.contains('.')
                || target.contains(',') && !target.contains('[')
            {
                return Err("`set` takes one variable, register, attribute or item".into());
            }
            // A lambda can hold no assignment, but a comprehension assigns to its target.
            let text = format!(
                "[_value_ for _value_ in [(\n{expression}\n)] for {target} in [_value_]][0]"
            );
            return self.run(scope, &text);
        }
        let home = self.home(*depth, target)?;
        let value = self.value(scope, expression)?.bound();
        let value = value.ok_or_else(|| format!("{} is unbound", quoted(expression)))?;
        home.set(self.vm, target, value);
        Ok(value)
    }

    fn home(&mut self, depth: usize, name: &str) -> Reply<Home> {
        let call = call_at(self.vm, depth);
        let (listing, module) = (self.catalogue.listing(call.code), call.code.module);
        let refusal = |why| format!("{} cannot be set: {why}", quoted(name));
        if variables(call, &listing).iter().any(|it| it.0 == name) {
            let is_optimised = call.code.engine == Engine::Register
                && self.vm.imports.configuration.level == Level::Optimised;
            return match home(call, &listing, name) {
                Some(home @ Home::Cell(_)) => Ok(home),
                _ if is_optimised && listing.function().is_some() => Err(refusal(COPIES)),
                home => home.ok_or_else(|| refusal("set its register instead")),
            };
        } else if entry(module.globals.entries(), name).is_some() {
            return Ok(Home::Global(module));
        }
        let slot = match (Register::parse(name), operand_depth(name)) {
            (Some(register), _) => call.register_slot(register),
            (_, Some(above)) => call.operand_slot(above),
            _ => return Err(format!("there is no variable or register {} here", quoted(name))),
        };
        // A caller's operands and registers may be its callee's too.
        let slot = slot.filter(|_| depth == self.vm.calls.depth());
        slot.map(Home::Slot).ok_or_else(|| refusal("it is not one of the innermost call's own"))
    }

    fn module(&self, scope: Scope) -> Gc<Module> {
        match scope {
            Scope::Call(depth) => call_at(self.vm, depth).code.module,
            Scope::Module(module) => module,
        }
    }

    /// A variable of the call, which may have been optimised out, or a register or an operand.
    fn own(&mut self, scope: Scope, name: &str) -> Option<Option<Value>> {
        let Scope::Call(depth) = scope else { return None };
        let call = call_at(self.vm, depth);
        let variables = variables(call, &self.catalogue.listing(call.code));
        let variable = variables.into_iter().find(|it| it.0 == name).map(|it| it.1);
        let is_global = || entry(call.code.module.globals.entries(), name).is_some();
        variable.or_else(|| part_of_machine(call, name).filter(|_| !is_global()).map(Some))
    }

    fn run(&mut self, scope: Scope, text: &str) -> Reply<Value> {
        // The call keeps these values alive.
        let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
        for (name, is_sure) in names(text) {
            match self.own(scope, name) {
                Some(None) if is_sure => return Err(optimised_out(name)),
                Some(Some(Value::UNBOUND)) if is_sure => {
                    return Err(format!("{} is unbound", quoted(name)));
                }
                Some(Some(value)) if value != Value::UNBOUND && !parameters.contains(&name) => {
                    parameters.push(name);
                    arguments.push(value);
                }
                _ => {}
            }
        }
        let key = (self.module(scope), format!("lambda {}: (\n{text}\n)", parameters.join(", ")));
        let code = match self.evaluator.compiled.get(&key) {
            Some(&code) => code,
            None => {
                let code = self.aside(|vm| load_expression(vm, &key.1, key.0))?;
                *self.evaluator.compiled.entry(key).or_insert(code)
            }
        };
        self.aside(|vm| {
            let maker = vm.function(code, &[]);
            let lambda = vm.call(maker.value(), &[])?;
            vm.call(lambda, &arguments)
        })
    }

    fn aside<T>(&mut self, work: impl FnOnce(&mut Vm) -> Result<T>) -> Reply<T> {
        self.vm.aside(MOST_STEPS, self.evaluator.output.clone(), |vm| {
            work(vm).map_err(|raised| match vm.take_exception(raised) {
                Ok(exception) => describe(exception),
                Err(_) if vm.halted == Some(Halt::StepLimit) => {
                    format!("the expression was stopped after {MOST_STEPS} steps")
                }
                Err(_) => "the expression needs too much memory".into(),
            })
        })
    }
}

/// Why a local variable of optimised code cannot be set.
pub const COPIES: &str = "optimised code may have made copies of it; debug with -O0";

fn optimised_out(name: &str) -> String {
    format!("{} has been optimised out", quoted(name))
}

fn describe(exception: Exception) -> String {
    let message = exception.arguments().items().first().and_then(|it| it.cast::<Str>());
    match (exception.class().name(), message) {
        ("KeyError", _) | (_, None) => preview(exception.value(), MESSAGE_WIDTH),
        (class, Some(message)) => format!("{class}: {}", shorten(message.as_str(), MESSAGE_WIDTH)),
    }
}

fn is_variable(text: &str) -> bool {
    text.starts_with(|first: char| !first.is_numeric())
        && split_name(text).1.is_empty()
        && !["None", "True", "False"].contains(&text)
}

fn operand_depth(name: &str) -> Option<usize> {
    name.strip_prefix("TOS")
        .and_then(|above| if above.is_empty() { Some(0) } else { above.parse().ok() })
}

fn part_of_machine(call: Call, name: &str) -> Option<Value> {
    match operand_depth(name) {
        Some(above) => call.operands()?.iter().rev().nth(above).copied(),
        None => call.register(Register::parse(name)?),
    }
}

/// The words that may be variables. One that is in quotes, and so at best in an f-string, is unsure.
fn names(text: &str) -> impl Iterator<Item = (&str, bool)> {
    let (mut rest, mut quote, mut last) = (text, None, ' ');
    std::iter::from_fn(move || {
        loop {
            let (word, after) = split_name(rest);
            let first = rest.chars().next()?;
            let previous = std::mem::replace(&mut last, first);
            rest = if word.is_empty() { &rest[first.len_utf8()..] } else { after };
            match first {
                '\'' | '"' if previous == '\\' => {}
                '\'' | '"' if quote.is_none() => quote = Some(first),
                _ if quote == Some(first) => quote = None,
                _ if is_variable(word) && previous != '.' => return Some((word, quote.is_none())),
                _ => {}
            }
        }
    })
}
