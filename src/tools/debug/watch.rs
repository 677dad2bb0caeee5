//! An expression that stops the program when its value changes.

use mambavm_spec::diagnostic::visible;

use super::progress::{Moment, Progress};
use super::{Reply, VALUE_WIDTH};
use crate::engine::call_at;
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;
use crate::tools::live::{Evaluation, Identity, Scope, preview};

/// Values are compared by about this many characters of their text.
const COMPARED_WIDTH: usize = 4000;

pub struct Watch {
    pub expression: String,
    range: Range,
    /// `None` until this run has come into its range.
    last: Option<Sight>,
}

/// Where the expression means what it did when it was given.
enum Range {
    /// One call, by its depth and its start.
    Call(usize, Moment),
    /// A generator has no one start, so this is whichever call of it is running.
    Generator(Identity),
    /// The module of this file, once this run has loaded it.
    Module(String, Option<Gc<Module>>),
}

#[derive(PartialEq)]
struct Sight {
    compared: String,
    shown: String,
}

impl Watch {
    pub fn new(
        expression: &str,
        depth: usize,
        evaluation: &mut Evaluation,
        progress: &Progress,
    ) -> Reply<Self> {
        evaluation.check_syntax(Scope::Call(depth), expression)?;
        let code = call_at(evaluation.vm, depth).code;
        let range = match progress.call(depth) {
            _ if !evaluation.is_local(depth, expression) => {
                Range::Module(code.file.name.clone(), None)
            }
            _ if code.outline.is_generator => {
                Range::Generator(evaluation.catalogue.listing(code).identity())
            }
            call => Range::Call(depth, call.unwrap_or_default().start),
        };
        let mut watch = Self { expression: expression.to_owned(), range, last: None };
        watch.check(evaluation, progress);
        Ok(watch)
    }

    pub fn start_run(&mut self) {
        self.last = None;
        if let Range::Module(_, module) = &mut self.range {
            *module = None;
        }
    }

    /// Such as `total = 3`.
    pub fn describe(&self) -> String {
        let value = self.last.as_ref().map(|last| format!(" = {}", last.shown));
        visible(&self.expression) + &value.unwrap_or_default()
    }

    /// Looks at the value, and tells of any change since the last look.
    pub fn check(&mut self, evaluation: &mut Evaluation, progress: &Progress) -> Option<String> {
        let scope = self.scope(evaluation, progress)?;
        let value = evaluation.value(scope, &self.expression).unwrap_or(Value::UNBOUND);
        let sight =
            Sight { compared: preview(value, COMPARED_WIDTH), shown: preview(value, VALUE_WIDTH) };
        let old = self.last.replace(sight).filter(|old| Some(old) != self.last.as_ref())?;
        Some(format!("{}, was {}", self.describe(), old.shown))
    }

    fn scope(&mut self, evaluation: &mut Evaluation, progress: &Progress) -> Option<Scope> {
        let (vm, innermost) = (&*evaluation.vm, evaluation.vm.calls.depth());
        match &mut self.range {
            Range::Call(depth, start) => {
                let is_on = *depth <= innermost
                    && progress.call(*depth)?.start == *start
                    && call_at(vm, *depth).code.file.is_of_program();
                is_on.then_some(Scope::Call(*depth))
            }
            Range::Generator(identity) => {
                let listing = evaluation.catalogue.listing(call_at(vm, innermost).code);
                (listing.identity() == *identity).then_some(Scope::Call(innermost))
            }
            Range::Module(file, module) => {
                let loaded =
                    || vm.codes().iter().find(|it| it.file.name == *file).map(|it| it.module);
                *module = module.or_else(loaded);
                module.map(Scope::Module)
            }
        }
    }
}
