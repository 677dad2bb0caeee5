//! `strftime`, as the GNU C library has it in the C locale.

use super::date::{Date, MONTHS, WEEKDAYS, expansion};
use crate::runtime::prelude::*;

enum Field {
    /// With its usual width and padding.
    Number(i64, usize, char),
    Text(String),
}

/// The fields of the date are within their ranges.
pub fn format(vm: &mut Vm, pattern: &str, date: &Date) -> Result<String> {
    let (mut text, mut rest) = (String::new(), pattern);
    while let Some((before, after)) = rest.split_once('%') {
        let (flags, after) = split_while(after, |it| "-_0^#".contains(it));
        let (width, after) = split_while(after, |it| it.is_ascii_digit());
        let mut letters = after.strip_prefix(['E', 'O']).unwrap_or(after).chars();
        let field = letters.next().map(|letter| field(vm, letter, date)).transpose()?.flatten();
        let (written, width) =
            (&rest[before.len()..rest.len() - letters.as_str().len()], width.parse().ok());
        vm.work(1)?;
        vm.reserve(before.len() + width.unwrap_or(0))?;
        text += before;
        text += &field.map_or_else(|| written.to_owned(), |field| pad(field, flags, width));
        if text.capacity() - text.len() < 64 {
            vm.reserve_items::<u8>(2 * text.len())?;
            text.reserve(text.len() + 64);
        }
        rest = letters.as_str();
    }
    Ok(text + rest)
}

fn split_while(text: &str, test: fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.len() - text.trim_start_matches(test).len())
}

fn pad(field: Field, flags: &str, width: Option<usize>) -> String {
    let (text, usual_width, usual_padding) = match field {
        Field::Number(number, width, padding) => (number.to_string(), width, padding),
        Field::Text(text) if flags.contains(['^', '#']) => (text.to_uppercase(), 0, ' '),
        Field::Text(text) => (text, 0, ' '),
    };
    let (usual_width, padding) = match flags.chars().rfind(|&flag| "-_0".contains(flag)) {
        Some('-') => (0, ' '),
        Some('_') => (usual_width, ' '),
        flag => (usual_width, flag.unwrap_or(usual_padding)),
    };
    let missing = width.unwrap_or(0).max(usual_width).saturating_sub(text.len());
    std::iter::repeat_n(padding, missing).chain(text.chars()).collect()
}

fn field(vm: &mut Vm, directive: char, date: &Date) -> Result<Option<Field>> {
    let (two, text) =
        (|number| Field::Number(number, 2, '0'), |text: &str| Field::Text(text.into()));
    let (month, weekday) = (MONTHS[date.month as usize - 1], WEEKDAYS[date.weekday as usize]);
    let (hour, from_sunday) = ((date.hour + 11) % 12 + 1, (date.weekday + 1) % 7);
    Ok(Some(match directive {
        'a' => text(&weekday[..3]),
        'A' => text(weekday),
        'b' | 'h' => text(&month[..3]),
        'B' => text(month),
        'C' => two(date.year.div_euclid(100)),
        'd' => two(date.day),
        'e' => Field::Number(date.day, 2, ' '),
        'g' => two(date.iso_week().0.rem_euclid(100)),
        'G' => Field::Number(date.iso_week().0, 1, '0'),
        'H' => two(date.hour),
        'I' => two(hour),
        'j' => Field::Number(date.day_of_year, 3, '0'),
        'k' => Field::Number(date.hour, 2, ' '),
        'l' => Field::Number(hour, 2, ' '),
        'm' => two(date.month),
        'M' => two(date.minute),
        'n' => text("\n"),
        'p' => text(if date.hour < 12 { "AM" } else { "PM" }),
        'P' => text(if date.hour < 12 { "am" } else { "pm" }),
        's' => Field::Number(super::calendar::local_seconds(vm, date)?, 1, '0'),
        'S' => two(date.second),
        't' => text("\t"),
        'u' => Field::Number(date.weekday + 1, 1, '0'),
        'U' => two((date.day_of_year + 6 - from_sunday) / 7),
        'V' => two(date.iso_week().1),
        'w' => Field::Number(from_sunday, 1, '0'),
        'W' => two((date.day_of_year + 6 - date.weekday) / 7),
        'y' => two(date.year.rem_euclid(100)),
        'Y' => Field::Number(date.year, 1, '0'),
        'z' if date.summer_time < 0 => text(""),
        'z' => {
            let minutes = date.offset.unwrap_or(0) / 60;
            let sign = if minutes < 0 { '-' } else { '+' };
            Field::Text(format!("{sign}{:02}{:02}", minutes.abs() / 60, minutes.abs() % 60))
        }
        'Z' => text(date.zone.as_deref().unwrap_or_default()),
        '%' => text("%"),
        _ => {
            return expansion(directive)
                .map(|it| format(vm, it, date).map(Field::Text))
                .transpose();
        }
    }))
}
