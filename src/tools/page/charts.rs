//! Bar charts. They are text and boxes, so they wrap, zoom and read aloud like the rest of the page.

use std::cmp::Reverse;

use mambavm_spec::diagnostic::visible;
use maud::{Markup, Render, html};

use crate::engine::Engine;
use crate::tools::compare::{
    Comparison, Entry, FIGURES, Figure, Measurement, Ratios, factor, grouped, spread,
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

fn sides(comparison: &Comparison) -> [(Engine, &Measurement); 2] {
    [(Engine::Stack, comparison.stack()), (Engine::Register, comparison.register())]
}

/// Each figure of one program, on both engines.
pub fn of_one(comparison: &Comparison) -> Markup {
    let (sides, ratios) = (sides(comparison), comparison.ratios());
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
        p.aside { (RATIO_KEY) " The large figures are geometric means, and the marks are at 1." }
    }
}

/// How often each engine executed each mnemonic, on one scale.
pub fn mixes(comparison: &Comparison) -> Markup {
    let counts = sides(comparison).into_iter().flat_map(|(_, it)| it.counts.mix.values().copied());
    let most = counts.max().unwrap_or_default();
    html! { .mixes { @for (engine, it) in sides(comparison) { (mix(engine, it, most)) } } }
}

fn mix(engine: Engine, measurement: &Measurement, most: u64) -> Markup {
    let mut mix: Vec<_> = measurement.counts.mix.iter().collect();
    mix.sort_by_key(|&(_, &count)| Reverse(count));
    let (common, rare) = mix.split_at(mix.len().min(COMMON_MNEMONICS));
    let bars = |mix: &[(&&str, &u64)]| {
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
