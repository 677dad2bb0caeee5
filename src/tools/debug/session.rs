//! One stop of the program, and the commands that are given there.

use std::io;

use mambavm_spec::diagnostic::{quoted, visible};

use super::command::{self, Command};
use super::motion::{Course, Motion, Stride};
use super::places::{self, Spot};
use super::views::View;
use super::{Debugger, Reply, sides};
use crate::engine::{call_at, innermost_call};
use crate::runtime::Vm;
use crate::tools::live::{Arrival, Evaluation, Scope, written_calls};
use crate::tools::lockstep::Step;

/// How many calls a backtrace shows, unless it is given a number.
const USUAL_BACKTRACE: usize = 50;

pub enum Verdict {
    Go(Course),
    Quit,
}

enum Answer {
    Show(String),
    Leave(Verdict),
}

pub struct Session<'a> {
    pub debugger: &'a mut Debugger,
    pub vm: &'a mut Vm,
    /// How the program got here, unless it has stopped at an exception.
    pub arrival: Option<Arrival>,
    /// The depths of the calls that somebody wrote, the innermost first. There is at least one.
    depths: Vec<usize>,
    selected: usize,
    /// It is the first stop, and its breakpoints have not been heeded.
    is_fresh: bool,
}

impl<'a> Session<'a> {
    pub fn new(debugger: &'a mut Debugger, vm: &'a mut Vm, arrival: Option<Arrival>) -> Self {
        let depths = written_calls(innermost_call(vm)).map(|call| call.depth).collect();
        let is_fresh = matches!(debugger.course, Course::Onward(Motion::Start));
        Self { debugger, vm, arrival, depths, selected: 0, is_fresh }
    }

    /// Says why and where the program stopped, then takes commands.
    pub fn converse(mut self, reason: &str) -> io::Result<Verdict> {
        let mut text = reason.to_owned() + &self.position(true) + &self.displays();
        loop {
            let Debugger { catalogue, evaluator, breakpoints, progress, .. } = &mut *self.debugger;
            breakpoints.refresh(&mut Evaluation { vm: self.vm, catalogue, evaluator }, progress);
            self.debugger.console.write(&text)?;
            let line = match self.debugger.console.read()? {
                Some(line) if line.is_empty() => self.debugger.repeated.clone(),
                Some(line) => line,
                None => return Ok(Verdict::Quit),
            };
            text = match self.answer(&line) {
                Ok(Answer::Show(text)) => text,
                Ok(Answer::Leave(verdict)) => return Ok(verdict),
                Err(problem) => format!("error: {}\n", visible(&problem)),
            };
        }
    }

    /// That of the selected call.
    pub fn depth(&self) -> usize {
        self.depths[self.selected]
    }

    fn answer(&mut self, line: &str) -> Reply<Answer> {
        self.debugger.repeated.clear();
        if line.is_empty() {
            return Ok(Answer::Show(String::new()));
        }
        let (command, argument) = Command::parse(line)?;
        if !argument.is_empty() && !command.takes_argument() {
            return Err(format!("this command takes nothing, but got {}", quoted(argument)));
        } else if command.repeats() {
            self.debugger.repeated = line.to_owned();
        }
        let (depth, any_depth) = (self.depth(), usize::MAX);
        let go = |motion| Ok(Answer::Leave(Verdict::Go(Course::Onward(motion))));
        let step = |stride, depth| go(Motion::Step { stride, count: count(argument, 1)?, depth });
        match command {
            Command::Quit => Ok(Answer::Leave(Verdict::Quit)),
            Command::Step => step(Stride::Line, any_depth),
            Command::Next => step(Stride::Line, depth),
            Command::StepInstruction => step(Stride::Instruction, any_depth),
            Command::NextInstruction => step(Stride::Instruction, depth),
            Command::Finish => go(Motion::finish(call_at(self.vm, depth))),
            Command::ReverseStep => self.back(Some(Stride::Line), argument, any_depth),
            Command::ReverseNext => self.back(Some(Stride::Line), argument, depth),
            Command::ReverseStepInstruction => {
                self.back(Some(Stride::Instruction), argument, any_depth)
            }
            Command::ReverseContinue => self.back(None, argument, any_depth),
            Command::Run if !self.is_at_start() => {
                Err("the program has already started; `continue` goes on with it".into())
            }
            Command::Continue | Command::Run => match self.breakpoint_at_start() {
                Some(hit) => Ok(Answer::Show(hit + &self.select(0)?)),
                None => go(Motion::Continue),
            },
            _ => self.show(command, argument).map(Answer::Show),
        }
    }

    /// Does a command that leaves the program where it is.
    pub fn show(&mut self, command: Command, argument: &str) -> Reply {
        let selected = self.selected;
        match command {
            Command::Break if argument.is_empty() => Ok(self.debugger.breakpoints.list()),
            Command::Break => self.add_breakpoint(argument),
            Command::Watch => self.watch(argument),
            Command::Delete => self.debugger.breakpoints.delete(argument),
            Command::Catch => self.catch(argument),
            Command::Backtrace => Ok(self.backtrace(count(argument, USUAL_BACKTRACE)?)),
            Command::Up => self.select(selected.saturating_add(count(argument, 1)?)),
            Command::Down => self.select(selected.wrapping_sub(count(argument, 1)?)),
            Command::Frame if argument.is_empty() => self.select(selected),
            Command::Frame => self.select(argument.parse().unwrap_or(usize::MAX)),
            Command::Locals => Ok(self.view(selected, |view| view.locals())),
            Command::Globals => Ok(self.view(selected, |view| view.globals())),
            Command::Stack => self.view(selected, |view| view.operands()),
            Command::Blocks => Ok(self.view(selected, |view| view.blocks())),
            Command::Registers => self.registers(),
            Command::Disassemble => Ok(self.view(selected, |view| view.instructions())),
            Command::Print => self.print(argument),
            Command::Type => self.type_of(argument),
            Command::Set => self.set(argument),
            Command::Display => self.display(argument),
            Command::Undisplay => self.debugger.displays.remove(argument),
            Command::List => self.list(argument),
            _ => command::help(argument),
        }
    }

    fn is_at_start(&self) -> bool {
        self.debugger.progress.moment <= self.debugger.first_stop
    }

    fn back(&self, stride: Option<Stride>, argument: &str, depth: usize) -> Reply<Answer> {
        let course =
            Course::back(self.debugger.progress.moment, stride, count(argument, 1)?, depth);
        if self.is_at_start() {
            return Err("this is the start of the program".into());
        }
        self.debugger.can_replay(self.vm).map(|()| Answer::Leave(Verdict::Go(course)))
    }

    fn view<T>(&mut self, number: usize, show: impl FnOnce(View) -> T) -> T {
        let call = call_at(self.vm, self.depths[number]);
        show(View { call, listing: &self.debugger.catalogue.listing(call.code) })
    }

    /// Where the selected call is: its title, its line, and what is next.
    fn position(&mut self, is_new_stop: bool) -> String {
        let heading = self.view(self.selected, |view| view.heading());
        let note = match self.mirror() {
            Some(Ok(mut step)) => {
                let Debugger { sides, progress, console, .. } = &mut *self.debugger;
                if let (Some(sides), Some(call), true) =
                    (sides, progress.call(self.depths[0]), is_new_stop)
                {
                    sides.note_stop(&mut step, call.start);
                }
                return heading + &sides::draw(&step, console.columns(), console.palette);
            }
            Some(Err(problem)) => format!("The stack machine alone is shown: {problem}\n"),
            None => String::new(),
        };
        heading + &self.view(self.selected, |view| view.instruction(view.call.index)) + &note
    }

    /// In lockstep, both machines as they were before the selected call's present instruction.
    fn mirror(&mut self) -> Option<Reply<Step>> {
        let call =
            Some(call_at(self.vm, self.depth())).filter(|it| it.code.file.is_of_program())?;
        let Debugger { sides, progress, world, .. } = &mut *self.debugger;
        Some(sides.as_mut()?.step(progress.call(call.depth)?.step, call, &world.input))
    }

    pub fn mirrored_register(&mut self, name: &str) -> Option<String> {
        let registers = self.mirror()?.ok()?.register?.registers;
        registers.into_iter().find(|slot| slot.name == name).map(|slot| slot.value)
    }

    fn registers(&mut self) -> Reply {
        let Some(step) = self.mirror() else {
            return self.view(self.selected, |view| view.registers());
        };
        let machine = step?.register.ok_or("the register machine has stopped")?;
        Ok(machine.registers.iter().map(|slot| sides::equation(slot) + "\n").collect())
    }

    fn find(&mut self, place: &str) -> Reply<Vec<Spot>> {
        let here = call_at(self.vm, self.depth()).code;
        places::find(place, here, self.vm, &mut self.debugger.catalogue)
    }

    fn add_breakpoint(&mut self, argument: &str) -> Reply {
        let spaced = argument.replace('\t', " ").replacen(" if(", " if (", 1) + " ";
        let (place, condition) = spaced.split_once(" if ").unzip();
        let (place, condition) = (place.unwrap_or(argument).trim(), condition.map(str::trim));
        if condition == Some("") || place.starts_with("if ") {
            return Err("write `break PLACE if CONDITION`".into());
        }
        let (spots, scope) = (self.find(place)?, Scope::Call(self.depth()));
        condition.map(|text| self.evaluation().check_syntax(scope, text)).transpose()?;
        Ok(self.debugger.breakpoints.add(place, &spots, condition))
    }

    /// `break main` and then `run` should stop there, though the program is there already.
    fn breakpoint_at_start(&mut self) -> Option<String> {
        let arrival = self.arrival.filter(|_| std::mem::take(&mut self.is_fresh))?;
        let Debugger { catalogue, evaluator, breakpoints, .. } = &mut *self.debugger;
        breakpoints.hit(&mut Evaluation { vm: self.vm, catalogue, evaluator }, arrival)
    }

    fn catch(&mut self, setting: &str) -> Reply {
        let (stops, text) = match setting {
            "" | "on" | "throw" => (true, "Exceptions stop the program\n"),
            "off" => (false, "Exceptions do not stop the program\n"),
            _ => return Err("write `catch on` or `catch off`".into()),
        };
        self.debugger.stops_at_exceptions = stops;
        Ok(text.into())
    }

    fn backtrace(&mut self, most: usize) -> String {
        let length = self.depths.len();
        let more = (length > most).then(|| format!("and {} more\n", length - most));
        let row = |number| format!("#{number}  {}", self.view(number, |view| view.title()));
        (0..length.min(most)).map(row).chain(more).collect()
    }

    fn select(&mut self, number: usize) -> Reply {
        if number >= self.depths.len() {
            return Err(format!("the calls in progress are #0 to #{}", self.depths.len() - 1));
        }
        self.selected = number;
        Ok(format!("#{number}  {}", self.position(false)))
    }

    fn list(&mut self, place: &str) -> Reply {
        if place.is_empty() {
            return self.view(self.selected, |view| view.source(view.listing, view.call.line()));
        }
        let spot = self.find(place)?.pop().ok_or("that file has not been imported")?;
        self.view(self.selected, |view| view.source(&spot.listing, spot.line))
    }
}

fn count(argument: &str, usual: usize) -> Reply<usize> {
    match argument.parse() {
        _ if argument.is_empty() => Ok(usual),
        Ok(count @ 1..) => Ok(count),
        _ => Err(format!("expected a number from 1 up, but found {}", quoted(argument))),
    }
}
