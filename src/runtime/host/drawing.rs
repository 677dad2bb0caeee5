//! What `turtle` has drawn, and the window in which a host may show it.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::{Deserialize, Serialize};

/// In pixels, with y upwards.
pub type Point = [f64; 2];
/// Red, green and blue. `None` is transparent.
pub type Colour = Option<[u8; 3]>;
/// A mark with a higher number covers one with a lower.
pub type MarkNumber = u64;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Drawing {
    pub title: String,
    pub background: Colour,
    /// The lower left and the upper right of what is shown.
    pub view: [Point; 2],
    /// The program has not chosen the view, which should therefore grow to hold every mark.
    pub is_elastic: bool,
    marks: BTreeMap<MarkNumber, Mark>,
    #[serde(skip)]
    last_number: MarkNumber,
    #[serde(skip)]
    mark_bytes: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Mark {
    Line {
        points: Vec<Point>,
        colour: Colour,
        width: f64,
    },
    Fill {
        points: Vec<Point>,
        colour: Colour,
    },
    Dot {
        place: Point,
        diameter: f64,
        colour: Colour,
    },
    /// `anchor` is how far along its lower edge `place` is: 0, 0.5 or 1.
    Text {
        place: Point,
        text: String,
        anchor: f64,
        font: Font,
        colour: Colour,
    },
    /// A stamp, or a turtle, which is above all else. The y axis of its parts is along `facing`.
    Figure {
        place: Point,
        facing: Point,
        parts: Vec<Polygon>,
        is_turtle: bool,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Font {
    pub family: String,
    pub pixels: f64,
    pub is_bold: bool,
    pub is_italic: bool,
    pub is_underlined: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Polygon {
    pub points: Vec<Point>,
    pub fill: Colour,
    pub outline: Colour,
    pub width: f64,
}

impl Mark {
    /// Where it is: all the points of a line or a fill, and the one place of anything else.
    pub fn places(&self) -> &[Point] {
        match self {
            Self::Line { points, .. } | Self::Fill { points, .. } => points,
            Self::Dot { place, .. } | Self::Text { place, .. } | Self::Figure { place, .. } => {
                std::slice::from_ref(place)
            }
        }
    }

    pub fn places_mut(&mut self) -> &mut [Point] {
        match self {
            Self::Line { points, .. } | Self::Fill { points, .. } => points,
            Self::Dot { place, .. } | Self::Text { place, .. } | Self::Figure { place, .. } => {
                std::slice::from_mut(place)
            }
        }
    }

    fn bytes(&self) -> usize {
        let of_points = |points: &Vec<Point>| points.capacity() * size_of::<Point>();
        // The nodes of a tree that grows at one end are half empty.
        2 * size_of::<Self>()
            + match self {
                Self::Line { points, .. } | Self::Fill { points, .. } => of_points(points),
                Self::Dot { .. } => 0,
                Self::Text { text, font, .. } => text.len() + font.family.len(),
                Self::Figure { parts, .. } => {
                    parts.iter().map(|part| size_of::<Polygon>() + of_points(&part.points)).sum()
                }
            }
    }
}

impl Drawing {
    /// From the bottom up.
    pub fn marks(&self) -> impl Iterator<Item = &Mark> {
        let layer = |wanted| {
            let is_turtle = |mark: &Mark| matches!(mark, Mark::Figure { is_turtle: true, .. });
            self.marks.values().filter(move |mark| is_turtle(mark) == wanted)
        };
        layer(false).chain(layer(true))
    }

    /// What it counts for in the limit on memory.
    pub fn bytes(&self) -> usize {
        self.mark_bytes + self.title.len()
    }

    /// The number of a mark that is above all so far, whenever it comes to be drawn.
    pub fn next_number(&mut self) -> MarkNumber {
        self.last_number += 1;
        self.last_number
    }

    pub fn last_number(&self) -> MarkNumber {
        self.last_number
    }

    pub fn put(&mut self, number: MarkNumber, mark: Mark) {
        self.mark_bytes += mark.bytes();
        self.mark_bytes -= self.marks.insert(number, mark).as_ref().map_or(0, Mark::bytes);
    }

    pub fn erase(&mut self, number: MarkNumber) {
        self.mark_bytes -= self.marks.remove(&number).as_ref().map_or(0, Mark::bytes);
    }

    /// Gives `None` if there is no such mark.
    pub fn change<T>(&mut self, number: MarkNumber, how: impl FnOnce(&mut Mark) -> T) -> Option<T> {
        let mark = self.marks.get_mut(&number)?;
        self.mark_bytes -= mark.bytes();
        let result = how(mark);
        self.mark_bytes += mark.bytes();
        Some(result)
    }

    pub fn places_mut(&mut self) -> impl Iterator<Item = &mut Point> {
        self.marks.values_mut().flat_map(Mark::places_mut)
    }
}

/// Where someone watches a drawing while the run goes on, and acts on it. A file run has none.
pub trait Window {
    /// This is called after nearly every move, so a window should choose which calls to paint.
    fn show(&mut self, drawing: &Drawing);
    /// Shows the drawing, and waits for the next event. After `patience` that is `Timer`.
    fn wait(&mut self, drawing: &Drawing, patience: Option<Duration>) -> Event;
}

/// Buttons count from 1, and keys have Tk's names, such as `a`, `space`, `Up` and `Return`.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Event {
    Click { place: Point, button: u8 },
    Drag { place: Point, button: u8 },
    Release { place: Point, button: u8 },
    KeyPress { key: String },
    KeyRelease { key: String },
    Timer,
    Close,
}
