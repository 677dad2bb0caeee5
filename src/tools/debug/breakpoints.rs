//! The breakpoints and watches that a user has set. They share their numbers.

use mambavm_spec::diagnostic::{quoted, visible};

use super::Reply;
use super::places::{Spot, Target, find};
use super::progress::Progress;
use super::watch::Watch;
use crate::engine::innermost_call;
use crate::runtime::Vm;
use crate::tools::live::{Arrival, Catalogue, Evaluation, Scope};

struct Breakpoint {
    number: usize,
    place: String,
    /// Empty while it waits for its file to be imported.
    targets: Vec<Target>,
    condition: Option<String>,
}

impl Breakpoint {
    fn describe(&self) -> String {
        let mut targets: Vec<_> = self.targets.iter().map(|it| &*it.description).collect();
        targets.dedup();
        let place = match targets.is_empty() {
            true => format!("waits for {}", visible(&self.place)),
            false => format!("in {}", targets.join(", ")),
        };
        let condition = self.condition.as_ref().map(|text| format!(" if {}", visible(text)));
        format!("Breakpoint {} {place}{}\n", self.number, condition.unwrap_or_default())
    }
}

#[derive(Default)]
pub struct Breakpoints {
    all: Vec<Breakpoint>,
    watches: Vec<(usize, Watch)>,
    last_number: usize,
}

impl Breakpoints {
    pub fn add(&mut self, place: &str, spots: &[Spot], condition: Option<&str>) -> String {
        self.last_number += 1;
        let breakpoint = Breakpoint {
            number: self.last_number,
            place: place.to_owned(),
            targets: spots.iter().map(Spot::target).collect(),
            condition: condition.map(str::to_owned),
        };
        self.all.push_mut(breakpoint).describe()
    }

    pub fn add_watch(&mut self, watch: Watch) -> String {
        self.last_number += 1;
        describe_watch(self.watches.push_mut((self.last_number, watch)))
    }

    /// Those with these numbers, or with none all.
    pub fn delete(&mut self, numbers: &str) -> Reply {
        let known = self.all.iter().map(|it| it.number).chain(self.watches.iter().map(|it| it.0));
        let numbers = chosen(numbers, &known.collect::<Vec<_>>(), "breakpoint")?;
        let gone = self.all.extract_if(.., |it| numbers.contains(&it.number));
        let watches = self.watches.extract_if(.., |it| numbers.contains(&it.0));
        let gone = gone.map(|it| format!("Deleted breakpoint {}\n", it.number));
        Ok(gone.chain(watches.map(|it| format!("Deleted watch {}\n", it.0))).collect())
    }

    pub fn list(&self) -> String {
        let all = self.all.iter().map(Breakpoint::describe);
        let text: String = all.chain(self.watches.iter().map(describe_watch)).collect();
        if text.is_empty() { "No breakpoints\n".into() } else { text }
    }

    pub fn place_waiting(&mut self, vm: &Vm, catalogue: &mut Catalogue) {
        let here = innermost_call(vm).code;
        for waiting in self.all.iter_mut().filter(|it| it.targets.is_empty()) {
            let spots = find(&waiting.place, here, vm, catalogue).unwrap_or_default();
            waiting.targets = spots.iter().map(Spot::target).collect();
        }
    }

    pub fn start_run(&mut self) {
        self.watches.iter_mut().for_each(|(_, watch)| watch.start_run());
    }

    /// Takes the values of the watches as they are, since the program has not changed them.
    pub fn refresh(&mut self, evaluation: &mut Evaluation, progress: &Progress) {
        self.watches.iter_mut().for_each(|(_, watch)| drop(watch.check(evaluation, progress)));
    }

    /// What to say, if anything stops the program before this instruction.
    pub fn check(
        &mut self,
        evaluation: &mut Evaluation,
        progress: &Progress,
        arrival: Arrival,
    ) -> Option<String> {
        let change = |(number, watch): &mut (usize, Watch)| {
            Some(format!("Watch {number}: {}\n", watch.check(evaluation, progress)?))
        };
        let mut text: String = self.watches.iter_mut().filter_map(change).collect();
        match self.hit(evaluation, arrival) {
            Some(hit) => text += &hit,
            None if innermost_call(evaluation.vm).is_at_break_point() => {
                text += "Break point in the program\n";
            }
            None => {}
        }
        Some(text).filter(|text| !text.is_empty())
    }

    /// What to say, if the innermost call has reached a breakpoint. A condition that fails stops it.
    pub fn hit(&self, evaluation: &mut Evaluation, arrival: Arrival) -> Option<String> {
        self.all.iter().find_map(|Breakpoint { number, targets, condition, .. }| {
            let call = innermost_call(evaluation.vm);
            let (function, scope) =
                (evaluation.catalogue.listing(call.code).identity(), Scope::Call(call.depth));
            targets.iter().find(|target| target.is_reached(call, function, arrival))?;
            match condition.as_ref().map_or(Ok(true), |text| evaluation.is_true(scope, text)) {
                Ok(is_true) => is_true.then(|| format!("Breakpoint {number}\n")),
                Err(problem) => Some(format!(
                    "Breakpoint {number}, whose condition failed: {}\n",
                    visible(&problem)
                )),
            }
        })
    }
}

fn describe_watch((number, watch): &(usize, Watch)) -> String {
    format!("Watch {number}: {}\n", watch.describe())
}

/// The numbers in a text, which must be `known` ones. No text stands for all of those.
pub fn chosen(text: &str, known: &[usize], noun: &str) -> Reply<Vec<usize>> {
    let number = |word: &str| {
        let number = word.parse().ok().filter(|number| known.contains(number));
        number.ok_or_else(|| format!("there is no {noun} {}", quoted(word)))
    };
    if text.is_empty() { Ok(known.to_vec()) } else { text.split_whitespace().map(number).collect() }
}
