//! A turtle's drawing as SVG.

use std::fmt::{self, Display, Formatter};

use super::xml::escaped;
use crate::runtime::drawing::{Colour, Drawing, Font, Mark, Point};

/// How a file of ours ends, before the checksum of all that precedes.
const SEAL: &str = "<!-- Drawn by mambavm ";
/// The pixels between the edge of an elastic view and the furthest mark.
const MARGIN: f64 = 20.0;
/// The longer side of the picture at most, however much it shows.
const LONGEST_SIDE: f64 = 2000.0;
/// The distance between lines of text, and from the lowest to its anchor, as parts of their size.
const LINE_HEIGHT: f64 = 1.15;
const DESCENT: f64 = 0.22;

/// One `<svg>` element, which can also stand in a page.
pub fn svg(drawing: &Drawing) -> String {
    Picture(drawing).to_string()
}

/// The same as a file, which [`is_untouched_svg`] will know again.
pub fn svg_file(drawing: &Drawing) -> String {
    let picture = svg(drawing);
    let seal = seal(&picture);
    picture + &seal
}

/// Whether we wrote these bytes, and nobody has edited them since.
pub fn is_untouched_svg(bytes: &[u8]) -> bool {
    let split = str::from_utf8(bytes).ok().and_then(|text| Some(text.split_at(text.rfind(SEAL)?)));
    split.is_some_and(|(picture, end)| end == seal(picture))
}

fn seal(picture: &str) -> String {
    format!("{SEAL}{:08x} -->\n", crc32fast::hash(picture.as_bytes()))
}

struct Picture<'a>(&'a Drawing);

impl Display for Picture<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let [[left, bottom], [right, top]] = view(self.0);
        let size = [right - left, top - bottom].map(|side| side.max(1.0));
        let shrinking = (size[0].max(size[1]) / LONGEST_SIDE).max(1.0);
        let [x, y, width, height] = [left, -top, size[0], size[1]].map(Number);
        let [shown_width, shown_height] = size.map(|side| Number((side / shrinking).max(1.0)));
        writeln!(
            out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{shown_width}\" height=\"{shown_height}\" \
             viewBox=\"{x} {y} {width} {height}\" stroke-linecap=\"round\" stroke-linejoin=\"round\" \
             fill-rule=\"evenodd\">\n<title>{}</title>\n\
             <rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" fill=\"{}\"/>",
            escaped(&self.0.title),
            Paint(self.0.background),
        )?;
        self.0.marks().try_for_each(|mark| write_mark(out, mark))?;
        writeln!(out, "</svg>")
    }
}

fn view(drawing: &Drawing) -> [Point; 2] {
    let places = drawing.marks().filter(|_| drawing.is_elastic).flat_map(Mark::places);
    places.fold(drawing.view, |[low, high], place| {
        [
            [0, 1].map(|axis| low[axis].min(place[axis] - MARGIN)),
            [0, 1].map(|axis| high[axis].max(place[axis] + MARGIN)),
        ]
    })
}

fn write_mark(out: &mut Formatter<'_>, mark: &Mark) -> fmt::Result {
    match mark {
        Mark::Line { points, colour, width } => {
            let (points, stroke) = (Points(points), Stroke(*colour, *width));
            writeln!(out, r#"<polyline points="{points}" fill="none" {stroke}/>"#)
        }
        Mark::Fill { points, colour } => {
            writeln!(out, r#"<polygon points="{}" fill="{}"/>"#, Points(points), Paint(*colour))
        }
        Mark::Dot { place: [x, y], diameter, colour } => {
            let [x, y, radius] = [*x, -y, diameter / 2.0].map(Number);
            writeln!(out, r#"<circle cx="{x}" cy="{y}" r="{radius}" fill="{}"/>"#, Paint(*colour))
        }
        Mark::Text { place, text, anchor, font, colour } => {
            write_text(out, *place, text, *anchor, font, *colour)
        }
        Mark::Figure { place: [x, y], facing: [across, up], parts, .. } => {
            let [x, y, turn] = [*x, -y, across.atan2(*up).to_degrees()].map(Number);
            write!(out, r#"<g transform="translate({x} {y}) rotate({turn})">"#)?;
            for part in parts {
                let (points, stroke) = (Points(&part.points), Stroke(part.outline, part.width));
                write!(
                    out,
                    r#"<polygon points="{points}" fill="{}" {stroke}/>"#,
                    Paint(part.fill)
                )?;
            }
            writeln!(out, "</g>")
        }
    }
}

fn write_text(
    out: &mut Formatter<'_>,
    [x, y]: Point,
    text: &str,
    anchor: f64,
    font: &Font,
    colour: Colour,
) -> fmt::Result {
    // The name is read again as CSS, where only these are sure to be plain.
    let family = font.family.replace(|it: char| !it.is_alphanumeric() && !" -".contains(it), "");
    let fallback = match family.to_lowercase() {
        name if name.contains("courier") || name.contains("mono") => "monospace",
        name if name.contains("times") => "serif",
        _ => "sans-serif",
    };
    let anchor = ["start", "middle", "end"][((2.0 * anchor) as usize).min(2)];
    let (size, fill) = (Number(font.pixels), Paint(colour));
    write!(out, r#"<g font-family="'{family}', {fallback}" font-size="{size}" fill="{fill}""#)?;
    let styles = [
        (font.is_bold, r#" font-weight="bold""#),
        (font.is_italic, r#" font-style="italic""#),
        (font.is_underlined, r#" text-decoration="underline""#),
    ];
    styles.iter().filter(|style| style.0).try_for_each(|style| out.write_str(style.1))?;
    write!(out, r#" text-anchor="{anchor}">"#)?;
    let rows_below = (0..=text.matches('\n').count()).rev();
    for (line, below) in text.split('\n').zip(rows_below).filter(|row| !row.0.is_empty()) {
        let [x, y] = [x, -y - font.pixels * (DESCENT + LINE_HEIGHT * below as f64)].map(Number);
        write!(out, r#"<text x="{x}" y="{y}" xml:space="preserve">{}</text>"#, escaped(line))?;
    }
    writeln!(out, "</g>")
}

/// To a hundredth of a pixel.
struct Number(f64);

impl Display for Number {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        // Adding zero drops the sign of a negative one.
        write!(out, "{}", (self.0 * 100.0).round() / 100.0 + 0.0)
    }
}

struct Points<'a>(&'a [Point]);

impl Display for Points<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.0.iter().enumerate().try_for_each(|(index, &[x, y])| {
            write!(out, "{}{},{}", if index == 0 { "" } else { " " }, Number(x), Number(-y))
        })
    }
}

struct Paint(Colour);

impl Display for Paint {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some([red, green, blue]) => write!(out, "#{red:02x}{green:02x}{blue:02x}"),
            None => out.write_str("none"),
        }
    }
}

struct Stroke(Colour, f64);

impl Display for Stroke {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        // Tk draws no line thinner than a pixel.
        write!(out, r#"stroke="{}" stroke-width="{}""#, Paint(self.0), Number(self.1.max(1.0)))
    }
}
