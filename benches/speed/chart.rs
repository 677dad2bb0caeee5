//! Draws the geometric means as bars: a panel for each suite, and a row for each interpreter.

use maud::{Markup, html};

use crate::contender::Contender::{self, CPython, Register, Stack};
use crate::results::{Results, geometric_mean};

const MARGIN: usize = 20;
const LABEL_WIDTH: usize = 140;
const PANEL_WIDTH: usize = 216;
/// Leaves room in its panel for the figure that follows it.
const LONGEST_BAR: f64 = 160.0;
const BAR_HEIGHT: usize = 18;
const ROW_HEIGHT: usize = 28;
const FIRST_ROW: usize = 96;
/// From the top of a bar down to the baseline of its text.
const BASELINE: usize = 14;

/// The chart has its own background, as a page's theme need not be the one that the browser prefers.
const STYLE: &str = "
svg { font: 14px system-ui, sans-serif; --paper: #fff; --ink: #1f2328; --faint: #59636e;
  --edge: #d1d9e0; --register: #0969da; --stack: #80b8f5; --peer: #afb8c1 }
@media (prefers-color-scheme: dark) { svg { --paper: #0d1117; --ink: #f0f6fc; --faint: #9198a1;
  --edge: #3d444d; --register: #4493f8; --stack: #27568f; --peer: #59636e } }
text { fill: var(--ink) }
text.register, .heading, .title { font-weight: 600 }
.title { font-size: 17px }
.note { fill: var(--faint) }
.paper { fill: var(--paper); stroke: var(--edge) }
rect.register { fill: var(--register) }
rect.stack { fill: var(--stack) }
rect.peer { fill: var(--peer) }
";

pub fn draw(suites: &[Results]) -> String {
    let has_run = |contender| suites.iter().any(|it| it.speeds(contender, Register).is_some());
    let (base, base_name) =
        if has_run(CPython) { (CPython, "CPython") } else { (Stack, "the stack engine") };
    let speed = |suite: &Results, rival| Some(geometric_mean(&suite.speeds(rival, base)?));
    let rivals: Vec<_> = Contender::RIVALS.into_iter().filter(|&rival| has_run(rival)).collect();
    let speeds = suites.iter().flat_map(|suite| rivals.iter().filter_map(|&it| speed(suite, it)));
    let scale = LONGEST_BAR / speeds.fold(1.0, f64::max);

    let left = |panel| MARGIN + LABEL_WIDTH + panel * PANEL_WIDTH;
    let top = |row| FIRST_ROW + row * ROW_HEIGHT;
    let (width, height) = (left(suites.len()) + MARGIN, top(rivals.len() + 1) + MARGIN / 2);
    let title = format!("Speed relative to {base_name}");
    let chart = html! {
        svg xmlns="http://www.w3.org/2000/svg" role="img" width=(width) height=(height)
            viewBox={ "0 0 " (width) " " (height) }
        {
            title { (title) }
            style { (STYLE) }
            rect.paper x="0.5" y="0.5" width=(width - 1) height=(height - 1) rx="8" {}
            text.title x=(MARGIN) y="32" { (title) }
            text.note x=(MARGIN) y="52" { "Geometric means of CPU time. Longer is faster." }
            @for (row, &rival) in rivals.iter().enumerate() {
                text class=(class(rival)) x=(MARGIN) y=(top(row) + BASELINE) { (rival.title()) }
            }
            text.note x=(MARGIN) y=(top(rivals.len()) + BASELINE) { "Register, at worst" }
            @for (panel, suite) in suites.iter().enumerate() {
                text.heading x=(left(panel)) y=(FIRST_ROW - MARGIN / 2) {
                    (suite.title) " (" (suite.rows.len()) ")"
                }
                @for (row, &rival) in rivals.iter().enumerate() {
                    (bar(left(panel), top(row), rival, speed(suite, rival), scale))
                }
                @if let Some((name, speed)) = slowest(suite, base) {
                    text.note x=(left(panel)) y=(top(rivals.len()) + BASELINE) {
                        (format!("{speed:.1}× on {name}"))
                    }
                }
            }
        }
    };
    chart.into_string() + "\n"
}

fn slowest(suite: &Results, base: Contender) -> Option<(&str, f64)> {
    let names = suite.rows.iter().map(|row| row.name.as_str());
    names.zip(suite.speeds(Register, base)?).min_by(|one, other| one.1.total_cmp(&other.1))
}

fn bar(left: usize, top: usize, rival: Contender, speed: Option<f64>, scale: f64) -> Markup {
    let Some(speed) = speed else {
        return html! { text.note x=(left) y=(top + BASELINE) { "not run" } };
    };
    let length = (speed * scale).round() as usize;
    html! {
        rect class=(class(rival)) x=(left) y=(top) width=(length) height=(BAR_HEIGHT) rx="2" {}
        text class=(class(rival)) x=(left + length + 6) y=(top + BASELINE) {
            (format!("{speed:.1}×"))
        }
    }
}

fn class(rival: Contender) -> &'static str {
    match rival {
        Register => "register",
        Stack => "stack",
        _ => "peer",
    }
}
