//! One stop of the program, and the commands that are given there.

use std::io;

use mambavm_spec::casm::Program;
use mambavm_spec::diagnostic::{quoted, visible};

use super::command::{self, Command};
use super::motion::{Motion, Stride};
use super::views::View;
use super::{Debugger, Reply, breakpoints, expression};
use crate::engine::Call;
use crate::runtime::Vm;
use crate::tools::live::{Arrival, preview};

/// About how many characters `print` shows.
const PRINT_WIDTH: usize = 2000;
/// How many calls a backtrace shows, unless it is given a number.
const USUAL_BACKTRACE: usize = 50;

pub enum Verdict {
    Go(Motion),
    Quit,
}

enum Answer {
    Show(String),
    Leave(Verdict),
}

pub struct Session<'a> {
    debugger: &'a mut Debugger,
    vm: &'a Vm,
    /// The calls that somebody wrote, the innermost first. There is at least one.
    calls: Vec<Call<'a>>,
    selected: usize,
    /// At the first stop, until its breakpoints have been heeded: how the program got there.
    start: Option<Arrival>,
}

impl<'a> Session<'a> {
    pub fn new(debugger: &'a mut Debugger, vm: &'a Vm, arrival: Option<Arrival>) -> Self {
        let outer = (1..vm.calls.depth()).rev().map(|depth| crate::engine::call_at(vm, depth));
        let outer = outer.filter(|call| call.code.outline.name != Program::START);
        let calls = std::iter::once(crate::engine::innermost_call(vm)).chain(outer).collect();
        let start = arrival.filter(|_| matches!(debugger.motion, Motion::Start));
        Self { debugger, vm, calls, selected: 0, start }
    }

    /// Says why and where the program stopped, then takes commands.
    pub fn converse(mut self, reason: &str) -> io::Result<Verdict> {
        let mut text = reason.to_owned() + &self.view(0, |view| view.position());
        loop {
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
        let (call, selected) = (self.calls[self.selected], self.selected);
        let go = |motion| Ok(Answer::Leave(Verdict::Go(motion)));
        let step = |stride, depth| go(Motion::Step { stride, count: count(argument, 1)?, depth });
        Ok(Answer::Show(match command {
            Command::Quit => return Ok(Answer::Leave(Verdict::Quit)),
            Command::Step => return step(Stride::Line, usize::MAX),
            Command::Next => return step(Stride::Line, call.depth),
            Command::StepInstruction => return step(Stride::Instruction, usize::MAX),
            Command::NextInstruction => return step(Stride::Instruction, call.depth),
            Command::Finish => return go(Motion::finish(call)),
            Command::Run if !matches!(self.debugger.motion, Motion::Start) => {
                return Err("the program has already started; `continue` goes on with it".into());
            }
            Command::Continue | Command::Run => match self.breakpoint_at_start() {
                Some(hit) => hit + &self.select(0)?,
                None => return go(Motion::Continue),
            },
            Command::Break if argument.is_empty() => self.debugger.breakpoints.list(),
            Command::Break => {
                let spots = self.find(argument)?;
                self.debugger.breakpoints.add(argument, spots)
            }
            Command::Delete => self.debugger.breakpoints.delete(argument)?,
            Command::Catch => self.catch(argument)?,
            Command::Backtrace => self.backtrace(count(argument, USUAL_BACKTRACE)?),
            Command::Up => self.select(selected.saturating_add(count(argument, 1)?))?,
            Command::Down => self.select(selected.wrapping_sub(count(argument, 1)?))?,
            Command::Frame if argument.is_empty() => self.select(selected)?,
            Command::Frame => self.select(argument.parse().unwrap_or(usize::MAX))?,
            Command::Locals => self.view(selected, |view| view.locals()),
            Command::Globals => self.view(selected, |view| view.globals()),
            Command::Stack => self.view(selected, |view| view.operands())?,
            Command::Blocks => self.view(selected, |view| view.blocks()),
            Command::Registers => self.view(selected, |view| view.registers())?,
            Command::Disassemble => self.view(selected, |view| view.instructions()),
            Command::Print => self.print(argument)?,
            Command::List => self.list(argument)?,
            Command::Help => command::help(argument)?,
        }))
    }

    fn view<T>(&mut self, number: usize, show: impl FnOnce(View) -> T) -> T {
        let call = self.calls[number];
        show(View { call, listing: &self.debugger.catalogue.listing(call.code) })
    }

    fn find(&mut self, place: &str) -> Reply<Vec<breakpoints::Spot>> {
        let here = self.calls[self.selected].code;
        breakpoints::find(place, here, self.vm, &mut self.debugger.catalogue)
    }

    /// `break main` and then `run` should stop there, though the program is there already.
    fn breakpoint_at_start(&mut self) -> Option<String> {
        self.debugger.breakpoints.hit(self.calls[0], self.start.take()?)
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
        let length = self.calls.len();
        let more = (length > most).then(|| format!("and {} more\n", length - most));
        let row = |number| format!("#{number}  {}", self.view(number, |view| view.title()));
        (0..length.min(most)).map(row).chain(more).collect()
    }

    fn select(&mut self, number: usize) -> Reply {
        if number >= self.calls.len() {
            return Err(format!("the calls in progress are #0 to #{}", self.calls.len() - 1));
        }
        self.selected = number;
        Ok(format!("#{number}  {}", self.view(number, |view| view.position())))
    }

    fn print(&mut self, text: &str) -> Reply {
        let builtins = self.vm.builtins;
        let value = self.view(self.selected, |View { call, listing }| {
            expression::evaluate(text, call, listing, builtins)
        })?;
        Ok(format!("{} = {}\n", visible(text), preview(value, PRINT_WIDTH)))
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
