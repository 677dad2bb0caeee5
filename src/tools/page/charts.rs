//! Bar charts. They are text and boxes, so they wrap, zoom and read aloud like the rest of the page.

use std::cmp::Reverse;

use mambavm_spec::diagnostic::visible;
use maud::{Markup, Render, html};

use crate::engine::Engine;
use crate::tools::compare::{
    Comparison, Entry, FIGURES, Figure, Measurement, Mix, Ratios, Rung, factor, grouped, spread,
};

/// Rarer instructions are folded away.
const COMMON_MNEMONICS: usize = 8;

const RATIO_KEY: &str = "Ratios are stack over register: above 1, the register engine wins.";

fn percent(fraction: f64) -> String {
    format!("{:.1}%", if fraction.is_finite() { 100.0 * fraction } else { 0.0 })
}

fn bar(engine: Engine, label: impl Render, value: impl Render, fraction: f64) -> Markup {
    html! {
        .bar.(engine.name()) {
            span.label { (label) } " "
            span.value { (value) }
            span.track { span.fill style={ "width:" (percent(fraction)) } {} }
        }
    }
}

/// `ratios` is `None` if the engines did different work.
fn card(figure: &Figure, ratios: Option<&Ratios>, bars: Markup) -> Markup {
    let ratio = ratios.map(figure.ratio);
    html! {
        figure.card {
            figcaption {
                h3 { (figure.title) }
                @if let Some(ratio) = ratio {
                    p.ratio.(ratio.map_or("absent", |it| winner(it).name())) { (factor(ratio)) }
                }
            }
            (bars)
            p.aside { (figure.meaning) }
        }
    }
}

fn winner(ratio: f64) -> Engine {
    if ratio < 1.0 { Engine::Stack } else { Engine::Register }
}

/// Each figure of one program, on both engines.
pub fn of_one(comparison: &Comparison) -> Markup {
    let (sides, ratios) = (comparison.sides(), comparison.ratios());
    let bars = |Figure { amount, text, .. }: &Figure| {
        let most = amount(comparison.stack()).max(amount(comparison.register()));
        html! {
            @for (engine, it) in sides { (bar(engine, engine.name(), text(it), amount(it) / most)) }
        }
    };
    html! {
        .cards { @for figure in &FIGURES { (card(figure, ratios.as_ref(), bars(figure))) } }
        p.aside {
            @if ratios.is_some() { (RATIO_KEY) " " }
            @if comparison.has_spread() {
                "Spread of " (comparison.stack.times.len()) " runs, from the fastest to the slowest: "
                "stack " (spread(&comparison.stack)) ", register " (spread(&comparison.register)) ". "
            }
            (ratios.as_ref().and_then(Ratios::confidence).unwrap_or_default()) " "
            (comparison.library_note().unwrap_or_default()) " "
            (comparison.caveat().unwrap_or_default())
        }
    }
}

/// Each figure's ratio in every program, with a mark at 1.
pub fn of_all(entries: &[Entry], means: &Ratios) -> Markup {
    let bars = |figure: &Figure| {
        let ratio = |entry: &Entry| Some((visible(&entry.file), (figure.ratio)(&entry.ratios()?)));
        let ratios: Vec<_> = entries.iter().filter_map(ratio).collect();
        let most = ratios.iter().filter_map(|&(_, ratio)| ratio).fold(1.0, f64::max);
        html! {
            .ratios style={ "--even:" (percent(1.0 / most)) } {
                @for (file, ratio) in ratios {
                    @let length = ratio.unwrap_or_default();
                    (bar(winner(length), file, factor(ratio), length / most))
                }
            }
        }
    };
    html! {
        .cards { @for figure in &FIGURES { (card(figure, Some(means), bars(figure))) } }
        p.aside { (RATIO_KEY) " The large figures are geometric means, and the marks are at 1. " (means.confidence().unwrap_or_default()) }
    }
}

/// What each rung needs of each figure. `gains` are over the first rung.
pub fn study(rungs: &[Rung], gains: &[Ratios]) -> Markup {
    let bars = |figure: &Figure| {
        let shares: Vec<_> =
            gains.iter().map(|gain| (figure.ratio)(gain).map(f64::recip)).collect();
        let most = shares.iter().flatten().copied().fold(1.0, f64::max);
        html! {
            .ratios style={ "--even:" (percent(1.0 / most)) } {
                @for (rung, share) in rungs.iter().zip(shares) {
                    @let label = format!("{}: {}", rung.engine().name(), rung.name());
                    (bar(rung.engine(), label, factor(share), share.unwrap_or_default() / most))
                }
            }
        }
    };
    html! {
        h2 { "The study" }
        .mixes.study { @for figure in &FIGURES { (card(figure, None, bars(figure))) } }
        p.aside { "Each rung adds one technique. The textbook stack engine needs 1 of each figure, and shorter is better." }
    }
}

/// How often each engine executed each mnemonic, on one scale.
pub fn mixes(comparison: &Comparison) -> Markup {
    let counts = comparison.sides().into_iter().flat_map(|(_, it)| it.mix().values().copied());
    let most = counts.max().unwrap_or_default();
    html! { .mixes { @for (engine, it) in comparison.sides() { (mix(engine, it, most)) } } (classes(comparison)) }
}

/// The same classes on both engines, which shows what vanished.
fn classes(comparison: &Comparison) -> Markup {
    let count = |side: &Measurement, class| side.classes().get(class).copied().unwrap_or_default();
    let most = comparison.sides().iter().flat_map(|(_, it)| it.classes().values().copied()).max();
    html! {
        h2 { "By class" }
        .mixes { @for (engine, side) in comparison.sides() {
            figure.card {
                figcaption { h3.(engine.name()) { (engine.name()) " engine" } }
                @for class in Mix::CLASSES {
                    @let share = count(side, class) as f64 / most.unwrap_or(1) as f64;
                    (bar(engine, class.replace('_', " "), grouped(count(side, class)), share))
                }
            }
        } }
    }
}

fn mix(engine: Engine, measurement: &Measurement, most: u64) -> Markup {
    let mut mix: Vec<_> = measurement.mix().iter().collect();
    mix.sort_by_key(|&(_, &count)| Reverse(count));
    let (common, rare) = mix.split_at(mix.len().min(COMMON_MNEMONICS));
    let bars = |mix: &[(&String, &u64)]| {
        html! {
            @for &(mnemonic, &count) in mix {
                @let share = percent(count as f64 / measurement.instructions() as f64);
                @let value = html! { (grouped(count)) " " span.share { (share) } };
                (bar(engine, mnemonic, value, count as f64 / most as f64))
            }
        }
    };
    html! {
        figure.card {
            figcaption { h3.(engine.name()) { (engine.name()) " engine" } }
            (bars(common))
            @if !rare.is_empty() { details { summary { (rare.len()) " more" } (bars(rare)) } }
        }
    }
}
