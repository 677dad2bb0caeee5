//! Both machines in lockstep, with places and breakpoints as lines of the panes.

use mambavm_spec::casm::Line;
use serde::{Deserialize, Serialize};

use super::panes::{Lines, Panes};
use super::work::{LIMITS, Work};
use crate::engine::Engine;
use crate::run::load::Error;
use crate::tools::lockstep::{Breakpoint, Direction, Lockstep, Step, Stop, Stride, Surroundings};

pub struct Session {
    panes: Panes,
    lockstep: Lockstep,
    position: usize,
}

#[derive(Deserialize)]
pub struct Journey {
    direction: Direction,
    stride: Stride,
    /// For each pane.
    breakpoints: [Vec<Line>; 3],
}

#[derive(Serialize)]
pub struct Arrival {
    stop: Stop,
    step: Option<Step>,
    /// What runs next, in each pane.
    lines: Lines,
}

impl Session {
    pub fn new(work: &Work, input: &str) -> Result<Self, Error> {
        let (panes, configuration) = (Panes::of(work)?, work.configuration(Engine::Register));
        let surroundings =
            Surroundings { limits: LIMITS, allows_files: true, ..Surroundings::default() };
        let mut lockstep = Lockstep::new(panes.unit.clone(), configuration, surroundings)?;
        lockstep.give_input(input.as_bytes(), false);
        Ok(Self { panes, lockstep, position: 0 })
    }

    pub fn start(&mut self) -> Arrival {
        let stop = self.lockstep.start();
        self.arrive(stop)
    }

    /// Without a line, the input ends.
    pub fn give_input(&mut self, line: Option<&str>) {
        self.lockstep.give_input(line.unwrap_or_default().as_bytes(), line.is_none());
    }

    pub fn travel(&mut self, journey: &Journey) -> Arrival {
        let breakpoints = self.breakpoints(&journey.breakpoints);
        let stop =
            self.lockstep.travel(self.position, journey.direction, journey.stride, &breakpoints);
        self.arrive(stop)
    }

    fn arrive(&mut self, stop: Stop) -> Arrival {
        self.position = stop.step;
        let step = self.lockstep.step(stop.step);
        let lines = step.as_ref().map_or([Line::NONE; 3], |Step { stack, register, .. }| {
            let [python, casm] = self.panes.of_instruction(&stack.place.path, stack.place.index);
            let word =
                register.as_ref().map(|it| self.panes.of_word(&it.place.path, it.place.index));
            [python, casm, word.unwrap_or_default()]
        });
        let is_in_panes =
            step.as_ref().is_some_and(|it| it.stack.place.file == self.panes.unit.name);
        Arrival { stop, step, lines: if is_in_panes { lines } else { [Line::NONE; 3] } }
    }

    fn breakpoints(&self, [python, casm, mamba]: &[Vec<Line>; 3]) -> Vec<Breakpoint> {
        let Panes { unit, functions, .. } = &self.panes;
        let file = || unit.name.clone();
        let python = python.iter().filter(|_| unit.is_python);
        let mut all: Vec<_> =
            python.map(|&Line(line)| Breakpoint::Line { file: file(), line }).collect();
        for function in functions {
            let path = &function.stack_path;
            let chosen = (0..function.casm.len())
                .filter(|&index| casm.contains(&self.panes.of_instruction(path, index)[1]));
            all.extend(chosen.map(|index| Breakpoint::Casm {
                file: file(),
                path: path.clone(),
                index,
            }));

            let Some(path) = &function.register_path else { continue };
            let chosen = (0..function.words.len())
                .filter(|&index| mamba.contains(&self.panes.of_word(path, index)));
            all.extend(chosen.map(|index| Breakpoint::Word {
                file: file(),
                path: path.clone(),
                index,
            }));
        }
        all
    }
}
