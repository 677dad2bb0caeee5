//! Places in a program, as a user names them.

use std::path::Path;
use std::rc::Rc;

use mambavm_spec::casm::Line;
use mambavm_spec::diagnostic::{closest, quoted};

use super::Reply;
use crate::engine::Call;
use crate::run::load::Language;
use crate::runtime::Vm;
use crate::runtime::execution::Code;
use crate::runtime::heap::Gc;
use crate::tools::live::{Arrival, Catalogue, Identity, Listing};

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

/// A spot, in a form that holds in every run.
pub struct Target {
    function: Identity,
    line: Line,
    trigger: Trigger,
    pub description: String,
}

impl Spot {
    pub fn target(&self) -> Target {
        let Self { ref listing, line, trigger } = *self;
        let description = format!("{} at {}", listing.name(), listing.place(line));
        Target { function: listing.identity(), line, trigger, description }
    }
}

impl Target {
    pub fn is_reached(&self, call: Call, function: Identity, arrival: Arrival) -> bool {
        function == self.function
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
    let codes = vm.codes().iter().filter(|code| code.file.is_of_program());
    let mut listings: Vec<_> = codes.map(|&code| catalogue.listing(code)).collect();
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
