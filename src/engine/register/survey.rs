//! Chooses the fused forms, by counting which steps follow one another in real programs.
//!
//! `docs/performance.md` has the command. It prints the last part of `FORMS`.

use std::path::Path;
use std::{fs, io};

use rustc_hash::FxHashMap;

use super::forms::{FORMS, Step};
use super::fuse::FormTable;
use crate::engine::dispatch::LONGEST_FORM;
use crate::run::load::Unit;
use crate::run::{Configuration, Executable};
use crate::runtime::{Host, Limits, Vm};

/// A program that executes this many words has half the say of a very long one.
const MIDDLING_RUN: f64 = 100_000.0;
/// A form must serve this many programs.
const LEAST_PROGRAMS: usize = 2;
/// Words with a smaller share of their program's run are left out.
const LEAST_SHARE: f64 = 1e-4;
/// So are words that ran fewer times than this.
const LEAST_COUNT: u64 = 50;

type Form = Vec<Step>;

struct Profile {
    say: f64,
    /// For each code object, the step of each word and its share of the run.
    routines: Vec<(Vec<Step>, Vec<f64>)>,
}

fn profile(path: &Path) -> Option<Profile> {
    let unit = Unit::open(path).ok()?;
    let executable = Executable::new(&unit, Configuration::REGISTER).ok()?;
    let input = io::Cursor::new(fs::read(path.with_extension("in")).unwrap_or_default());
    let host = Host::new(Box::new(input), Box::new(io::sink()), Box::new(io::sink()));
    Vm::with(host, Limits::default(), |vm| {
        vm.engines.is_counting = true;
        vm.run_main(&executable);
        let total = vm.engines.tally.instructions as f64;
        let routines = vm.codes().iter().map(|code| {
            let steps = code.words.iter().map(|word| FORMS[*word as usize & 0xFF][0]).collect();
            let share = |count| if count < LEAST_COUNT { 0.0 } else { count as f64 / total };
            (steps, code.body.counts().into_iter().map(share).collect())
        });
        Some(Profile { say: total / (total + MIDDLING_RUN), routines: routines.collect() })
    })
}

/// The share of a run that each form is dispatched for, and that each longer form would save.
#[derive(Default)]
struct Shares {
    used: FxHashMap<Form, f64>,
    saved: FxHashMap<Form, f64>,
}

impl Shares {
    fn add_routine(&mut self, forms: &[Form], chosen: &[u8], shares: &[f64]) {
        let mut dispatched = shares.to_vec();
        for start in 0..shares.len() {
            let (form, mut flow, mut end) =
                (&forms[usize::from(chosen[start])], dispatched[start], start);
            if flow < LEAST_SHARE {
                continue;
            }
            *self.used.entry(form.clone()).or_default() += flow;
            for step in form {
                let next = end + step.length();
                dispatched[end..next].iter_mut().for_each(|share| *share -= flow);
                let going_on = shares.get(next).filter(|_| step.can_go_on()).unwrap_or(&0.0);
                (flow, end) = (flow * (going_on / shares[end]).min(1.0), next);
            }
            let Some(&following) = chosen.get(end).filter(|&&it| it != 0 && flow > 0.0) else {
                continue;
            };
            let longer = [&form[..], &forms[usize::from(following)]].concat();
            if longer.len() <= LONGEST_FORM {
                *self.saved.entry(longer).or_default() += flow;
            }
        }
    }

    /// Adds up roots, and leaves out the program that has most of each form. So a form that many
    /// programs gain from beats one that a few gain much from, and none is chosen for just one.
    fn of(profiles: &[Profile], forms: &[Form]) -> Self {
        let table = FormTable::new(forms.iter().map(Vec::as_slice));
        let [mut used, mut saved] = <[FxHashMap<Form, Vec<f64>>; 2]>::default();
        for profile in profiles {
            let mut own = Self::default();
            for (steps, shares) in &profile.routines {
                own.add_routine(forms, &table.cover(steps, LONGEST_FORM), shares);
            }
            for (all, own) in [(&mut used, own.used), (&mut saved, own.saved)] {
                for (form, share) in own {
                    all.entry(form).or_default().push(profile.say * share.sqrt());
                }
            }
        }
        let totals = |all: FxHashMap<Form, Vec<f64>>| {
            let shared = all.into_iter().filter(|(_, parts)| parts.len() >= LEAST_PROGRAMS);
            let total = |parts: &[f64]| {
                parts.iter().sum::<f64>() - parts.iter().fold(0.0, |a, &b| b.max(a))
            };
            shared.map(|(form, parts)| (form, total(&parts))).collect()
        };
        Self { used: totals(used), saved: totals(saved) }
    }
}

/// Joins the two forms that most often follow one another, until the table is full.
fn choose(profiles: &[Profile]) -> Vec<Form> {
    let singles = FORMS.iter().filter(|form| form.len() == 1);
    let mut forms: Vec<Form> = singles.map(|form| form.to_vec()).collect();
    // A form can lose its programs to later ones, but it is tried only once.
    let mut tried = forms.clone();
    while forms.len() < 256 {
        let Shares { used, saved } = Shares::of(profiles, &forms);
        forms.retain(|form| form.len() == 1 || used.contains_key(form));
        let new = saved.into_iter().filter(|(form, _)| !tried.contains(form));
        let Some((best, _)) = new.max_by(|a, b| a.1.total_cmp(&b.1)) else { break };
        tried.push(best.clone());
        forms.push(best);
    }
    forms.retain(|form| form.len() > 1);
    forms
}

#[test]
#[ignore = "a tool, which needs SURVEYED"]
fn print_fused_forms() {
    let paths = std::env::var("SURVEYED").expect("SURVEYED lists the files to run");
    let profiles: Vec<_> = paths.split_whitespace().filter_map(|it| profile(it.as_ref())).collect();
    assert!(!profiles.is_empty(), "none of the programs loads");
    let mut rows: Vec<_> = choose(&profiles).iter().map(|form| format!("&{form:?},")).collect();
    rows.sort();
    println!("{}", rows.join("\n").replace("Shortcut(", "Shortcut(Of::"));
}
