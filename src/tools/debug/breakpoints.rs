//! Places in a program, as a user names them, and the breakpoints set at them.

use std::path::Path;
use std::rc::Rc;

use mambavm_spec::casm::Line;
use mambavm_spec::diagnostic::{closest, quoted, visible};

use super::Reply;
use crate::engine::Call;
use crate::run::load::Language;
use crate::runtime::Vm;
use crate::runtime::execution::Code;
use crate::runtime::heap::Gc;
use crate::tools::live::{Arrival, Catalogue, Listing};

/// One place in one code object.
pub struct Spot {
    pub listing: Rc<Listing>,
    pub line: Line,
    trigger: Trigger,
}

#[derive(Clone, Copy)]
enum Trigger {
    Entry,
    Line,
    Instruction(usize),
}

impl Spot {
    fn is_reached(&self, call: Call, arrival: Arrival) -> bool {
        call.code == self.listing.code
            && match self.trigger {
                Trigger::Entry => arrival.starts_body,
                Trigger::Line => arrival.starts_line && call.line() == self.line,
                Trigger::Instruction(index) => call.index == index,
            }
    }
}

/// Finds `NAME`, `LINE`, `FUNCTION:LABEL`, `FILE:NAME` or `FILE:LINE`, for a user who is looking at
/// the code `here`. It gives nothing only for a file that has not been loaded.
pub fn find(place: &str, here: Gc<Code>, vm: &Vm, catalogue: &mut Catalogue) -> Reply<Vec<Spot>> {
    let (scope, name) = place.rsplit_once(':').unzip();
    let name = name.unwrap_or(place);
    let mut listings: Vec<_> = vm.codes().iter().map(|&code| catalogue.listing(code)).collect();
    let is_in_scope = |listing: &Listing| match scope {
        Some(scope) => is_named(listing, scope) || listing.is_from(Path::new(scope)),
        None if name.parse::<u32>().is_ok() => Rc::ptr_eq(&listing.code.file, &here.file),
        None => !name.starts_with("at_") || listing.code == here || is_named(listing, name),
    };
    listings.retain(|listing| !listing.is_start() && is_in_scope(listing));
    match (scope, name.parse()) {
        (Some(scope), _) if listings.is_empty() => match Language::named_by(Path::new(scope)) {
            Some(_) => Ok(Vec::new()),
            None => Err(format!("there is no file or function {}", quoted(scope))),
        },
        (_, Ok(line)) => at_line(&listings, Line(line)),
        _ => at_name(&listings, name, here),
    }
}

fn is_named(listing: &Listing, name: &str) -> bool {
    listing.code.outline.name == name || listing.code.outline.qualified_name == name
}

/// A line without instructions stands for the next that has some.
fn at_line(listings: &[Rc<Listing>], wanted: Line) -> Reply<Vec<Spot>> {
    let lines = listings.iter().flat_map(|listing| listing.lines());
    let line = lines.filter(|&line| line >= wanted).min();
    let line = line.ok_or_else(|| format!("there is no code on line {} or after it", wanted.0))?;
    let holders = listings.iter().filter(|listing| listing.lines().any(|own| own == line));
    Ok(holders.map(|it| Spot { listing: Rc::clone(it), line, trigger: Trigger::Line }).collect())
}

/// Functions come first, then a label of the code `here`, then those elsewhere.
fn at_name(listings: &[Rc<Listing>], name: &str, here: Gc<Code>) -> Reply<Vec<Spot>> {
    let entry = |listing: &Rc<Listing>| {
        let line = listing.lines().next().unwrap_or(Line::NONE);
        Spot { listing: Rc::clone(listing), line, trigger: Trigger::Entry }
    };
    let mut spots: Vec<_> = listings.iter().filter(|it| is_named(it, name)).map(entry).collect();
    if spots.is_empty() {
        spots.extend(listings.iter().flat_map(|listing| at_label(listing, name)));
        if spots.iter().any(|spot| spot.listing.code == here) {
            spots.retain(|spot| spot.listing.code == here);
        }
    }
    if spots.is_empty() {
        let labels = listings.iter().flat_map(|it| it.labels()).map(|(label, _)| label);
        let known: Vec<_> = listings.iter().map(|it| it.name()).chain(labels).collect();
        let meant = closest(name, known.iter().map(String::as_str));
        let hint = meant.map(|meant| format!("; did you mean {}?", quoted(meant)));
        return Err(format!(
            "there is no function or label {}{}",
            quoted(name),
            hint.unwrap_or_default()
        ));
    }
    Ok(spots)
}

/// Any instruction has the label that listings give it, such as `at_7`.
fn at_label(listing: &Rc<Listing>, name: &str) -> Vec<Spot> {
    let labelled = listing.labels().into_iter().filter(|label| label.0 == name).map(|it| it.1);
    let mut indices: Vec<_> = labelled.collect();
    if indices.is_empty() {
        indices.extend(name.strip_prefix("at_").and_then(|index| index.parse::<usize>().ok()));
    }
    let body = &listing.code.body;
    let spot = |index| {
        let (line, trigger) = (body.line_at(index), Trigger::Instruction(index));
        Spot { listing: Rc::clone(listing), line, trigger }
    };
    indices.into_iter().filter(|&index| body.mnemonic_at(index).is_some()).map(spot).collect()
}

struct Breakpoint {
    number: usize,
    place: String,
    /// Empty while it waits for its file to be imported.
    spots: Vec<Spot>,
}

impl Breakpoint {
    fn describe(&self) -> String {
        let spot = |it: &Spot| format!("{} at {}", it.listing.name(), it.listing.place(it.line));
        let mut spots: Vec<_> = self.spots.iter().map(spot).collect();
        spots.dedup();
        match spots.is_empty() {
            true => format!("Breakpoint {} waits for {}\n", self.number, visible(&self.place)),
            false => format!("Breakpoint {} in {}\n", self.number, spots.join(", ")),
        }
    }
}

#[derive(Default)]
pub struct Breakpoints {
    all: Vec<Breakpoint>,
    last_number: usize,
}

impl Breakpoints {
    pub fn add(&mut self, place: &str, spots: Vec<Spot>) -> String {
        self.last_number += 1;
        let breakpoint = Breakpoint { number: self.last_number, place: place.to_owned(), spots };
        self.all.push_mut(breakpoint).describe()
    }

    /// Those with these numbers, or with none all.
    pub fn delete(&mut self, numbers: &str) -> Reply {
        let known = |word: &str| {
            let number = word.parse().ok().filter(|&n| self.all.iter().any(|it| it.number == n));
            number.ok_or_else(|| format!("there is no breakpoint {}", quoted(word)))
        };
        let numbers = numbers.split_whitespace().map(known).collect::<Reply<Vec<usize>>>()?;
        let gone = self.all.extract_if(.., |it| numbers.is_empty() || numbers.contains(&it.number));
        Ok(gone.map(|it| format!("Deleted breakpoint {}\n", it.number)).collect())
    }

    pub fn list(&self) -> String {
        match self.all.is_empty() {
            true => "No breakpoints\n".into(),
            false => self.all.iter().map(Breakpoint::describe).collect(),
        }
    }

    pub fn place_waiting(&mut self, vm: &Vm, catalogue: &mut Catalogue) {
        let here = crate::engine::innermost_call(vm).code;
        for waiting in self.all.iter_mut().filter(|it| it.spots.is_empty()) {
            waiting.spots = find(&waiting.place, here, vm, catalogue).unwrap_or_default();
        }
    }

    /// What to say, if a call has reached one.
    pub fn hit(&self, call: Call, arrival: Arrival) -> Option<String> {
        let is_hit = |it: &&Breakpoint| it.spots.iter().any(|spot| spot.is_reached(call, arrival));
        self.all.iter().find(is_hit).map(|it| format!("Breakpoint {}\n", it.number))
    }
}
