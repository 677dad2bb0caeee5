//! Comparisons as one HTML page that needs nothing else.
//!
//! `html!` escapes whatever it is given. Only our own style, script and SVG are put in as they are.

mod charts;
mod graph;
mod listing;

use mambavm_spec::diagnostic::visible;
use maud::{DOCTYPE, Markup, PreEscaped, html};

#[cfg(feature = "playground")]
pub use graph::picture as graph_picture;

use super::Alignment;
use crate::run::status;
use crate::tools::compare::{Circumstances, Comparison, Entry, Plan, Ratios, gains, mean_gains};

/// `listings` has the functions of each entry.
pub fn page(entries: &[Entry], listings: &[Vec<Alignment>], plan: &Plan) -> String {
    let subject = match entries {
        [only] => visible(&only.file),
        _ => format!("{} programs", entries.len()),
    };
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (subject) ": stack against register" }
                // Or a browser would ask a server for an icon.
                link rel="icon" href="data:,";
                style { (PreEscaped(include_str!("page.css"))) }
            }
            body {
                p.banner {
                    "mambavm: " b.stack { "stack" } " against " b.register { "register" }
                }
                main {
                    @if entries.len() > 1 { (overview(entries)) }
                    @for (number, (entry, functions)) in entries.iter().zip(listings).enumerate() {
                        article id=(anchor(number)) {
                            (program(entry, functions, entries.len() == 1))
                        }
                    }
                }
                footer { (method(plan)) }
                script { (PreEscaped(include_str!("page.js"))) }
            }
        }
    };
    page.into_string() + "\n"
}

fn anchor(number: usize) -> String {
    format!("program-{}", number + 1)
}

fn mood(entry: &Entry) -> &'static str {
    match entry.result.as_ref().map(Comparison::exit_status) {
        Ok(status::FINE) => "good",
        Ok(status::DISAGREEMENT) => "bad",
        _ => "unsure",
    }
}

fn overview(entries: &[Entry]) -> Markup {
    let compared: Vec<_> = entries.iter().filter_map(|entry| entry.result.as_ref().ok()).collect();
    let (count, refused) = (compared.len(), entries.len() - compared.len());
    let disagreements = compared.iter().filter(|comparison| !comparison.agree()).count();
    let ratios: Vec<_> = entries.iter().filter_map(Entry::ratios).collect();
    let means = Ratios::geometric_mean(&ratios);
    let studies = entries.iter().filter_map(Entry::sound).map(Comparison::study);
    let studies: Vec<_> = studies.filter(|study| !study.is_empty()).collect();
    html! {
        header {
            @if disagreements > 0 {
                h1.verdict.bad { "The engines DISAGREE on " (disagreements) " of " (count) " programs" }
            } @else if refused > 0 {
                h1.verdict.unsure {
                    "The engines agree on " (count) " of " (entries.len()) " programs; "
                    (refused) " could not be loaded"
                }
            } @else {
                h1.verdict.good { "The engines agree on all " (count) " programs" }
            }
            @if !ratios.is_empty() {
                p.lead { "By the geometric mean, the " (gain(&means)) }
                (charts::of_all(entries, &means))
                @if let Some(first) = studies.first() { (charts::study(first, &mean_gains(&studies))) }
            }
            nav aria-label="Programs" {
                @for (number, entry) in entries.iter().enumerate() {
                    a.verdict.(mood(entry)) href={ "#" (anchor(number)) } { (visible(&entry.file)) }
                }
            }
        }
    }
}

/// The end of a sentence about the register engine.
fn gain(ratios: &Ratios) -> Markup {
    html! {
        "register engine"
        @if let Some(ratio) = ratios.instructions {
            " executes " b { (format!("{:.0}%", 100.0 / ratio)) } " as many instructions"
        }
        @match ratios.seconds {
            Some(ratio) => { ", and runs " b { (format!("{ratio:.2}")) " times" } " as fast." }
            None => ". The runs are too short to time.",
        }
    }
}

fn program(entry: &Entry, functions: &[Alignment], is_alone: bool) -> Markup {
    let verdict = entry.result.as_ref().map_or("it cannot be loaded".into(), Comparison::verdict);
    let verdict = html! { span.file { (visible(&entry.file)) } ": " (visible(&verdict)) };
    html! {
        @if is_alone {
            h1.verdict.(mood(entry)) { (verdict) }
        } @else {
            h2.verdict.(mood(entry)) { (verdict) }
        }
        @match &entry.result {
            Err(error) => pre { (error) },
            Ok(comparison) => {
                @if comparison.has_failed() && !is_alone { p.aside { "It is left out of the means." } }
                (figures(comparison))
                h2 { "Functions, side by side" }
                (listing::functions(comparison, functions))
            }
        }
    }
}

/// All that the page says of one program, short of its listings.
pub fn figures(comparison: &Comparison) -> Markup {
    html! {
        @if let Some(ratios) = comparison.ratios() { p.lead { "The " (gain(&ratios)) } }
        @if let Some(evidence) = comparison.evidence() { pre { (evidence) } }
        (charts::of_one(comparison))
        @if let study @ [_, ..] = comparison.study() { (charts::study(study, &gains(study))) }
        @if let Some(drawing) = &comparison.drawing {
            h2 { "The drawing" }
            figure.drawing { (PreEscaped(super::svg(drawing))) }
        }
        h2 { "Instruction mix" }
        (charts::mixes(comparison))
    }
}

fn method(plan: &Plan) -> Markup {
    html! {
        "Instructions are counted in a run of their own. "
        "The engines then take turns, for "
        @match plan.runs.map(u32::from) {
            Some(1) => "1 timed run each. ",
            Some(runs) => { (runs) " timed runs each. " }
            None => "as many timed runs as the interval needs. ",
        }
        "Imported modules count in the figures, but are not listed. "
        "Made by " (Circumstances::of(plan))
    }
}
