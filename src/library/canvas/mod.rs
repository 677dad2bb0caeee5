//! `_canvas`, through which `python/turtle.py` reaches the host's drawing and its window.
//!
//! Places are in pixels. A colour is an int of the form 0xRRGGBB, or None for no colour.

mod colour;

use std::time::Duration;

use crate::runtime::Channel;
use crate::runtime::declare::FromValue;
use crate::runtime::drawing::{Colour, Drawing, Event, Font, Mark, MarkNumber, Point, Polygon};
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

/// Nothing further off can be seen, and a number this short keeps the picture's file small.
const FURTHEST: f64 = 1e9;

pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    module.define_functions(vm, MARKS);
    module.define_functions(vm, SCREEN);
    Ok(())
}

struct Pixels(f64);

impl FromValue for Pixels {
    fn from_value(vm: &mut Vm, value: Value) -> Result<Option<Self>> {
        let Some(number) = f64::from_value(vm, value)? else { return Ok(None) };
        if !number.is_finite() {
            raise!(vm, ValueError, "a turtle can only draw with finite numbers");
        }
        Ok(Some(Self(number.clamp(-FURTHEST, FURTHEST))))
    }

    fn expected() -> &'static str {
        f64::expected()
    }
}

struct Place(Point);

impl FromValue for Place {
    fn from_value(vm: &mut Vm, value: Value) -> Result<Option<Self>> {
        let Some(&[x, y]) = value.cast::<Tuple>().map(|it| it.items()) else { return Ok(None) };
        let (x, y) = (Pixels::from_value(vm, x)?, Pixels::from_value(vm, y)?);
        Ok(x.zip(y).map(|(x, y)| Self([x.0, y.0])))
    }

    fn expected() -> &'static str {
        "a pair of numbers"
    }
}

struct Paint(Colour);

impl FromValue for Paint {
    fn from_value(vm: &mut Vm, value: Value) -> Result<Option<Self>> {
        if value.is_none() {
            return Ok(Some(Self(None)));
        }
        let channels = |number: i64| [16, 8, 0].map(|shift| (number >> shift) as u8);
        Ok(i64::from_value(vm, value)?.map(|number| Self(Some(channels(number)))))
    }

    fn expected() -> &'static str {
        "a colour"
    }
}

fn points(vm: &mut Vm, places: Gc<Tuple>) -> Result<Vec<Point>> {
    vm.reserve_items::<Point>(places.items().len())?;
    let mut points = Vec::with_capacity(places.items().len());
    for &place in places.items() {
        let Some(Place(point)) = Place::from_value(vm, place)? else {
            raise!(vm, TypeError, "a corner must be {}", Place::expected())
        };
        points.push(point);
    }
    Ok(points)
}

/// Changes the drawing, and charges for whatever it has grown by.
fn draw<T>(vm: &mut Vm, change: impl FnOnce(&mut Drawing) -> T) -> T {
    let drawing = vm.host.drawing.get_or_insert_default();
    let before = drawing.bytes();
    let result = change(drawing);
    let growth = drawing.bytes().saturating_sub(before);
    vm.heap.charge(growth);
    result
}

/// Puts a mark on top, and gives its number.
fn add(vm: &mut Vm, mark: Mark) -> Result<i64> {
    let number = reserve(vm)?;
    draw(vm, |drawing| drawing.put(number as MarkNumber, mark));
    Ok(number)
}

natives!(
    static MARKS: Natives;

    /// The number for a mark that is yet to be drawn.
    fn reserve(vm: &mut Vm) -> Result<i64> {
        Ok(draw(vm, Drawing::next_number) as i64)
    }

    /// Lengthens the line `previous` if it is on top and fits, and otherwise starts one.
    fn line(
        vm: &mut Vm,
        previous: i64,
        start: Place,
        end: Place,
        paint: Paint,
        size: Pixels,
    ) -> Result<i64> {
        let lengthen = |mark: &mut Mark| match mark {
            Mark::Line { points, colour, width }
                if (points.last(), *colour, *width) == (Some(&start.0), paint.0, size.0) =>
            {
                points.push(end.0);
                true
            }
            _ => false,
        };
        let number = previous as MarkNumber;
        if draw(vm, |it| it.last_number() == number && it.change(number, lengthen) == Some(true)) {
            return Ok(previous);
        }
        add(vm, Mark::Line { points: vec![start.0, end.0], colour: paint.0, width: size.0 })
    }

    /// Takes back the last stretch of a line, or the whole of another mark.
    fn retract(vm: &mut Vm, number: i64) -> Result<()> {
        let shorten = |mark: &mut Mark| match mark {
            Mark::Line { points, .. } if points.len() > 2 => points.pop(),
            _ => None,
        };
        match draw(vm, |drawing| drawing.change(number as MarkNumber, shorten)).flatten() {
            Some(_) => Ok(()),
            None => erase(vm, number),
        }
    }

    fn erase(vm: &mut Vm, number: i64) -> Result<()> {
        draw(vm, |drawing| drawing.erase(number as MarkNumber));
        Ok(())
    }

    fn area(vm: &mut Vm, number: i64, corners: Gc<Tuple>, paint: Paint) -> Result<()> {
        let mark = Mark::Fill { points: points(vm, corners)?, colour: paint.0 };
        draw(vm, |drawing| drawing.put(number as MarkNumber, mark));
        Ok(())
    }

    fn dot(vm: &mut Vm, place: Place, diameter: Pixels, paint: Paint) -> Result<i64> {
        add(vm, Mark::Dot { place: place.0, diameter: diameter.0.abs(), colour: paint.0 })
    }

    /// `style` holds Tk's words for it, such as `bold`.
    #[expect(clippy::too_many_arguments)]
    fn text(
        vm: &mut Vm,
        place: Place,
        text: &str,
        anchor: Pixels,
        paint: Paint,
        family: &str,
        size: Pixels,
        style: &str,
    ) -> Result<i64> {
        vm.reserve(text.len() + family.len() + style.len())?;
        let [is_bold, is_italic, is_underlined] =
            ["bold", "italic", "underline"].map(|word| style.contains(word));
        let font =
            Font { family: family.into(), pixels: size.0, is_bold, is_italic, is_underlined };
        let (place, anchor, colour) = (place.0, anchor.0, paint.0);
        add(vm, Mark::Text { place, text: text.into(), anchor, font, colour })
    }

    /// Starts a figure that has no parts.
    fn figure(vm: &mut Vm, number: i64, is_turtle: bool) -> Result<()> {
        let mark = Mark::Figure { place: [0.0; 2], facing: [1.0, 0.0], parts: vec![], is_turtle };
        draw(vm, |drawing| drawing.put(number as MarkNumber, mark));
        Ok(())
    }

    fn add_part(
        vm: &mut Vm,
        number: i64,
        corners: Gc<Tuple>,
        fill: Paint,
        outline: Paint,
        width: Pixels,
    ) -> Result<()> {
        let points = points(vm, corners)?;
        let part = Polygon { points, fill: fill.0, outline: outline.0, width: width.0 };
        let count = draw(vm, |drawing| {
            drawing.change(number as MarkNumber, |mark| {
                let Mark::Figure { parts, .. } = mark else { return 0 };
                parts.push(part);
                parts.len()
            })
        });
        vm.work(count.unwrap_or(0) as u64)
    }

    fn pose(vm: &mut Vm, number: i64, at: Place, direction: Place) -> Result<()> {
        let count = draw(vm, |drawing| {
            drawing.change(number as MarkNumber, |mark| {
                let Mark::Figure { place, facing, parts, .. } = mark else { return 0 };
                (*place, *facing) = (at.0, direction.0);
                parts.len()
            })
        });
        vm.work(count.unwrap_or(0) as u64)
    }
);

natives!(
    static SCREEN: Natives;

    /// The colour that a string names, or None if it names none.
    fn colour(vm: &mut Vm, name: &str) -> Result<Option<i64>> {
        /// Searching the names takes about as long as this many instructions.
        const STEPS: u64 = 100;
        vm.work(if name.starts_with('#') { 1 } else { STEPS })?;
        let pack = |[red, green, blue]: [u8; 3]| u32::from_be_bytes([0, red, green, blue]).into();
        Ok(colour::parse(name).map(pack))
    }

    fn set_title(vm: &mut Vm, title: &str) -> Result<()> {
        vm.reserve(title.len())?;
        draw(vm, |drawing| drawing.title = title.into());
        Ok(())
    }

    fn set_background(vm: &mut Vm, paint: Paint) -> Result<()> {
        draw(vm, |drawing| drawing.background = paint.0);
        Ok(())
    }

    fn set_view(vm: &mut Vm, low: Place, high: Place, is_elastic: bool) -> Result<()> {
        draw(vm, |drawing| (drawing.view, drawing.is_elastic) = ([low.0, high.0], is_elastic));
        Ok(())
    }

    /// Moves every mark, when the program's coordinates change their scale.
    fn stretch(vm: &mut Vm, factors: Place) -> Result<()> {
        let bytes = draw(vm, |drawing| {
            for place in drawing.places_mut() {
                *place = [0, 1].map(|it| (place[it] * factors.0[it]).clamp(-FURTHEST, FURTHEST));
            }
            drawing.bytes()
        });
        vm.scan(bytes)
    }

    fn has_window(vm: &mut Vm) -> Result<bool> {
        Ok(vm.host.window.is_some())
    }

    fn show(vm: &mut Vm) -> Result<()> {
        if let (Some(window), Some(drawing)) = (&mut vm.host.window, &vm.host.drawing) {
            window.show(drawing);
        }
        Ok(())
    }

    /// The next event: its kind, its button or key, and its place if it has one.
    fn wait(vm: &mut Vm, seconds: OrNone<f64>) -> Result<Value> {
        Channel::Output.flush(vm)?;
        let patience = seconds.0.and_then(|it| Duration::try_from_secs_f64(it.max(0.0)).ok());
        let event = match (&mut vm.host.window, &vm.host.drawing) {
            (Some(window), Some(drawing)) => window.wait(drawing, patience),
            _ => Event::Close,
        };
        vm.work(1)?;
        let (kind, detail, [x, y]) = match event {
            Event::Click { place, button } => ("click", button.to_string(), place),
            Event::Drag { place, button } => ("drag", button.to_string(), place),
            Event::Release { place, button } => ("release", button.to_string(), place),
            Event::KeyPress { key } => ("key press", key, [0.0; 2]),
            Event::KeyRelease { key } => ("key release", key, [0.0; 2]),
            Event::Timer => ("timer", String::new(), [0.0; 2]),
            Event::Close => ("close", String::new(), [0.0; 2]),
        };
        let parts = [vm.string(kind).value(), vm.string(&detail).value(), vm.float(x), vm.float(y)];
        Ok(vm.tuple(&parts).value())
    }
);
