//! The commands that take an expression: `print`, `type`, `set`, `watch` and `display`.

use mambavm_spec::diagnostic::{bare, quoted, visible};
use mambavm_translator::Level;

use super::command::Command;
use super::session::Session;
use super::watch::Watch;
use super::{Debugger, Reply};
use crate::engine::call_at;
use crate::runtime::Value;
use crate::tools::live::{
    COPIES, Evaluation, Intervention, Scope, operand_name, preview, variables,
};

/// About how many characters `print` shows.
const PRINT_WIDTH: usize = 2000;
/// `display` takes these commands as well as expressions.
const VIEWS: [&str; 8] =
    ["stack", "registers", "regs", "locals", "vars", "globals", "blocks", "backtrace"];

/// What is shown at every stop.
#[derive(Default)]
pub struct Displays {
    all: Vec<(usize, String)>,
    last_number: usize,
}

impl Displays {
    /// Those with these numbers, or with none all.
    pub fn remove(&mut self, numbers: &str) -> Reply {
        let known: Vec<_> = self.all.iter().map(|it| it.0).collect();
        let numbers = super::breakpoints::chosen(numbers, &known, "display")?;
        self.all.retain(|it| !numbers.contains(&it.0));
        Ok(numbers.iter().map(|number| format!("Deleted display {number}\n")).collect())
    }
}

impl Session<'_> {
    pub fn evaluation(&mut self) -> Evaluation<'_> {
        let Debugger { catalogue, evaluator, .. } = &mut *self.debugger;
        Evaluation { vm: self.vm, catalogue, evaluator }
    }

    pub fn print(&mut self, text: &str) -> Reply {
        self.equation(text, Self::evaluate)
    }

    fn equation(&mut self, text: &str, evaluate: fn(&mut Self, &str) -> Reply<Value>) -> Reply {
        self.debugger.evaluator.take_output();
        let value = evaluate(self, required(text)?).map(|value| preview(value, PRINT_WIDTH));
        let value = value.or_else(|problem| self.mirrored_register(text).ok_or(problem))?;
        let printed = self.debugger.evaluator.take_output();
        let printed: String = printed.lines().map(|line| visible(line) + "\n").collect();
        Ok(format!("{printed}{} = {value}\n", visible(text)))
    }

    /// One that makes a call may change something, so a replay will evaluate it too.
    fn evaluate(&mut self, text: &str) -> Reply<Value> {
        let depth = self.depth();
        self.evaluation().stored(Scope::Call(depth), text).unwrap_or_else(|| {
            let intervention = Intervention { depth, target: None, expression: text.to_owned() };
            self.record(intervention.clone());
            self.evaluation().intervene(&intervention)
        })
    }

    fn record(&mut self, intervention: Intervention) {
        let Debugger { sides, progress, interventions, .. } = &mut *self.debugger;
        if let (Some(sides), Some(call)) = (sides, progress.call(self.vm.calls.depth()))
            && self.arrival.is_some()
            && (intervention.target.is_some() || intervention.expression.contains('('))
        {
            sides.lockstep.intervene(call.step, intervention.clone());
        }
        interventions.push((progress.moment, intervention));
    }

    /// Without an expression, those of the operands.
    pub fn type_of(&mut self, text: &str) -> Reply {
        if text.is_empty() {
            let count = call_at(self.vm, self.depth()).operands().map_or(0, <[_]>::len);
            return (0..count.max(1))
                .map(|above| match count {
                    0 => Err("there are no operands here; write `type EXPRESSION`".into()),
                    _ => self.type_of(&operand_name(above)),
                })
                .collect();
        }
        let value =
            self.evaluate(text)?.bound().ok_or_else(|| format!("{} is unbound", quoted(text)))?;
        Ok(format!("{}: {}\n", visible(text), bare(self.vm.class_of(value).name())))
    }

    pub fn set(&mut self, assignment: &str) -> Reply {
        let (target, expression) =
            split_assignment(assignment).ok_or("write `set NAME = EXPRESSION`")?;
        let (depth, now) = (self.depth(), self.debugger.progress.moment);
        if self.debugger.world.journal.has_files_ahead() {
            return Err(
                "the program has used files since this point, which cannot be undone".into()
            );
        } else if self.debugger.sides.is_some() {
            self.check_settable_on_both(target, expression)?;
        }
        let intervention =
            Intervention { depth, target: Some(target.into()), expression: expression.into() };
        let value = preview(self.evaluation().intervene(&intervention)?, PRINT_WIDTH);
        // What followed this moment may no longer happen.
        self.debugger.interventions.retain(|it| it.0 <= now);
        self.debugger.world.forget_the_rest();
        self.debugger.furthest = now;
        self.debugger.doom.take_if(|doom| doom.0 != now);
        self.record(intervention);
        Ok(format!("{} = {value}\n", visible(target)))
    }

    /// Both machines must find the same meaning in it.
    fn check_settable_on_both(&mut self, target: &str, expression: &str) -> Reply<()> {
        let (depth, level) = (self.depth(), self.vm.imports.configuration.level);
        let call = call_at(self.vm, depth);
        let variables = variables(call, &self.debugger.catalogue.listing(call.code));
        let is_about_operand = [target, expression].iter().any(|text| text.contains("TOS"));
        let is_local =
            [target, expression].iter().any(|text| self.evaluation().is_local(depth, text));
        if self.arrival.is_none() {
            Err("in lockstep, `set` needs a stop at an instruction; try `reverse-stepi`".into())
        } else if is_about_operand && is_local {
            Err("only one of the machines has operands; try --engine stack".into())
        } else if level == Level::Optimised && variables.iter().any(|it| it.0 == target) {
            Err(format!("{} cannot be set: {COPIES}", quoted(target)))
        } else if level == Level::Optimised && is_local {
            Err("optimised code may have dropped this call's variables; debug with -O0".into())
        } else {
            Ok(())
        }
    }

    pub fn watch(&mut self, text: &str) -> Reply {
        let depth = self.depth();
        let Debugger { catalogue, evaluator, progress, breakpoints, .. } = &mut *self.debugger;
        let mut evaluation = Evaluation { vm: self.vm, catalogue, evaluator };
        Ok(breakpoints.add_watch(Watch::new(required(text)?, depth, &mut evaluation, progress)?))
    }

    pub fn display(&mut self, text: &str) -> Reply {
        if text.is_empty() {
            let all = self.displays();
            return Ok(if all.is_empty() { "No displays\n".into() } else { all });
        } else if VIEWS.contains(&text) {
            self.show(Command::parse(text)?.0, "")?;
        } else {
            let scope = Scope::Call(self.depth());
            self.evaluation().check_syntax(scope, text)?;
        }
        let displays = &mut self.debugger.displays;
        displays.last_number += 1;
        let number = displays.all.push_mut((displays.last_number, text.to_owned())).0;
        Ok(self.one_display(number, text))
    }

    pub fn displays(&mut self) -> String {
        let all = self.debugger.displays.all.clone();
        all.iter().map(|(number, text)| self.one_display(*number, text)).collect()
    }

    fn one_display(&mut self, number: usize, text: &str) -> String {
        let shown = if VIEWS.contains(&text) {
            let view = Command::parse(text).and_then(|(command, _)| self.show(command, ""));
            view.map(|view| format!("{text}\n{view}"))
        } else {
            self.equation(text, |session, text| {
                let scope = Scope::Call(session.depth());
                session.evaluation().value(scope, text)
            })
        };
        let shown = shown.unwrap_or_else(|problem| visible(&format!("{text}: {problem}")) + "\n");
        format!("{number}: {shown}")
    }
}

fn required(text: &str) -> Reply<&str> {
    if text.is_empty() { Err("write an expression after the command".into()) } else { Ok(text) }
}

/// At the first `=` that is outside brackets. gdb's `set var x = 1` will do too.
fn split_assignment(text: &str) -> Option<(&str, &str)> {
    let mut depth = 0;
    let equals = text.find(|character| {
        depth += i32::from("([{".contains(character)) - i32::from(")]}".contains(character));
        character == '=' && depth == 0
    })?;
    let (target, expression) = (text[..equals].trim(), text[equals + 1..].trim());
    let target =
        ["var ", "variable "].iter().find_map(|it| target.strip_prefix(it)).unwrap_or(target);
    let is_plain = target.ends_with(|last: char| last.is_alphanumeric() || "_]".contains(last));
    (is_plain && !expression.is_empty() && !expression.starts_with('='))
        .then_some((target.trim(), expression))
}
