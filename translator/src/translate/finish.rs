//! From a draft to a code object, by the best way that the format's limits allow.

use mambavm_spec::diagnostic::Diagnostic;
use mambavm_spec::mamba::{Code, Instruction, Jar, Metadata, Pickle, Signature, Source};
use mambavm_spec::outline::Outline;

use super::draft::{Draft, optimisation_limit};
use super::{File, variables};
use crate::allocate::{Allocation, allocate};
use crate::analysis::Flow;
use crate::emit::{Overflow, Window, emit};
use crate::ir::{Body, Constant, ConstantId, Lifetimes};
use crate::lower::{Frame, lower};
use crate::optimise::{self, constants, layout};
use crate::{Level, Pass, SourceMap};

/// A body with its registers chosen.
pub(super) struct Plan<'a> {
    pub frame: Frame,
    pub body: Body,
    pub allocation: Allocation,
    pub window: Window,
    /// `None` if each variable keeps its register throughout.
    pub lifetimes: Option<Lifetimes>,
    flow: Option<&'a Flow>,
}

impl Draft<'_> {
    /// Only the outermost function is given the file's name.
    pub fn finish(
        mut self,
        file_name: Option<&str>,
        file: &mut File,
    ) -> Result<(Code, SourceMap), Diagnostic> {
        let (optimised, nested) = (self.optimised.take(), std::mem::take(&mut self.nested));
        let mut plan = match optimised.and_then(|body| self.optimised_plan(body, file)) {
            Some(plan) => plan,
            None => self.plain_plan(file).map_err(|overflow| self.refusal(overflow))?,
        };
        let globals: Vec<_> = file.globals.iter().filter(|_| file_name.is_some()).collect();
        let emitted =
            emit(&plan.body, &plan.allocation, &mut plan.window, &globals, &mut file.pool)
                .map_err(|overflow| self.refusal(overflow))?;

        let count = self.function.instructions.len();
        let mut map = SourceMap {
            offset: None,
            origins: emitted.origins,
            depths: plan.flow.map_or_else(|| vec![Vec::new(); count], |flow| flow.depths(count)),
            residences: variables::residences(&plan, &emitted.starts),
            has_run_time_stacks: plan.flow.is_none(),
            functions: vec![SourceMap::default(); nested.len()],
        };
        let translation = Some(variables::describe(self.function, &plan));
        let outline = plan.frame.outline;
        let mut code = Code {
            signature: signature(&outline),
            metadata: Some(Metadata { file: file_name.map(str::to_owned), outline, translation }),
            ..emitted.code
        };
        self.fill_jar(&mut code, &mut map, (&emitted.pickles, &emitted.far_pickles), nested, file)?;
        Ok((code, map))
    }

    fn optimised_plan(&self, mut body: Body, file: &mut File) -> Option<Plan<'_>> {
        file.globals.substitute(&mut body);
        let passes = file.passes;
        let outcome = file.meter(optimisation_limit(&body), |_, budget| {
            let lifetimes = optimise::arrange(&mut body, &self.loops, passes, budget).ok()?;
            let coalesces = passes.contains(Pass::Coalesce);
            Some((allocate(&body, &lifetimes, &self.loops, coalesces, budget).ok()?, lifetimes))
        });
        let (allocation, lifetimes) = outcome?;
        let frame = Frame::new(self.function, &self.prefix, file.level);
        let window = Window::new(&body, &allocation, frame.pinned_cells()).ok()?;
        let (lifetimes, flow) = (Some(lifetimes), self.flow.as_ref());
        Some(Plan { frame, body, allocation, window, lifetimes, flow })
    }

    /// What does not fit in the registers goes elsewhere: operands to a list, locals to L1.
    fn plain_plan(&self, file: &mut File) -> Result<Plan<'_>, Overflow> {
        let (level, flow) = (file.level, self.flow.as_ref());
        let mut attempt = |locals, flow| {
            let frame = Frame::new(self.function, &self.prefix, locals);
            let mut body = lower(self.function, &frame, flow, level, &mut file.pool);
            body.remove_unreachable();
            layout::order_blocks(&mut body);
            constants::load_into_one_register(&mut body);
            let allocation = Allocation::slot_by_slot(&body);
            let window = Window::new(&body, &allocation, frame.pinned_cells())?;
            Ok(Plan { frame, body, allocation, window, lifetimes: None, flow })
        };
        attempt(level, flow)
            .or_else(|_: Overflow| attempt(level, None))
            .or_else(|_| attempt(Level::Plain, flow))
            .or_else(|_| attempt(Level::Plain, None))
    }

    /// Finishes the nested functions that `code` loads, and points each NEW at its pickle.
    fn fill_jar(
        &self,
        code: &mut Code,
        map: &mut SourceMap,
        (near, far): (&[ConstantId], &[ConstantId]),
        nested: Vec<Self>,
        file: &mut File,
    ) -> Result<(), Diagnostic> {
        let mut nested: Vec<_> = nested.into_iter().map(Some).collect();
        let mut pickles = Vec::new();
        let constants = || near.iter().chain(far.iter().rev());
        for &constant in constants() {
            pickles.extend(match file.pool[constant] {
                Constant::Code(index) => {
                    let draft = nested[index].take().expect("each constant is pickled once");
                    let (code, nested_map) = draft.finish(None, file)?;
                    map.functions[index] = nested_map;
                    Some(Pickle::Code(Box::new(code)))
                }
                Constant::Literal(ref literal) => Pickle::from_literal(literal),
                Constant::Helper(_) | Constant::Unbound => None,
            });
        }
        let far_pickles = pickles.split_off(near.len());
        let (mut jar, mut offsets) =
            Jar::pack(pickles).ok_or_else(|| self.refusal(Overflow::Constants))?;
        offsets.extend(far_pickles.into_iter().map(|pickle| jar.push(pickle)));
        code.jar = jar;
        for instruction in &mut code.instructions {
            if let Instruction::New { source: Source::Pickle(offset), .. } = instruction {
                *offset = offsets[offset.0 as usize];
            }
        }
        for (&constant, &offset) in constants().zip(&offsets) {
            if let Constant::Code(index) = file.pool[constant] {
                map.functions[index].offset = Some(offset);
            }
        }
        Ok(())
    }

    fn refusal(&self, overflow: Overflow) -> Diagnostic {
        let function = self.function;
        let span = function.instructions.first().map_or(0..0, |first| first.span.clone());
        let name = function.name.escape_debug();
        Diagnostic::error(span, format!("`{name}` is too large for Mamba's format: {overflow}"))
            .with_help("split it into smaller functions, or run it with `--engine stack`")
    }
}

/// As much of the outline as the report's format can hold.
fn signature(outline: &Outline) -> Signature {
    let parameters = outline.parameters;
    let named = (parameters.positional + parameters.keyword_only) as usize;
    Signature {
        names: outline.parameter_names[..named.min(Signature::MAX_OF_A_KIND)].to_vec(),
        with_defaults: 0,
        star: parameters.star,
        star_star: parameters.star_star,
    }
}
