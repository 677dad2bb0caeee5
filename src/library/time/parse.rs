//! `strptime`, in the C locale.

use std::ops::RangeInclusive;

use super::date::{DAY, Date, MONTHS, WEEKDAYS, expansion};
use crate::runtime::Offset;

pub enum Failure {
    Mismatch,
    Directive(String),
    Remainder(String),
    Day,
}

#[derive(Default)]
struct Reader<'a> {
    rest: &'a str,
    date: Date,
    weekday: Option<i64>,
    day_of_year: Option<i64>,
    /// Its number, and the weekday that it starts on.
    week: Option<(i64, i64)>,
    is_twelve_hour: bool,
    is_afternoon: bool,
    /// The local names for winter and for summer.
    zones: [&'a str; 2],
}

pub fn parse(text: &str, pattern: &str, zones: [&str; 2]) -> Result<Date, Failure> {
    let date = Date { year: 1900, month: 1, day: 1, summer_time: -1, ..Date::default() };
    let mut reader = Reader { rest: text, date, zones, ..Reader::default() };
    reader.follow(pattern)?;
    match reader.rest {
        "" => reader.finish().ok_or(Failure::Day),
        rest => Err(Failure::Remainder(rest.to_owned())),
    }
}

impl Reader<'_> {
    fn follow(&mut self, pattern: &str) -> Result<(), Failure> {
        let mut letters = pattern.chars().peekable();
        while let Some(letter) = letters.next() {
            let matched = match letter {
                '%' => match letters.next() {
                    Some(directive) if let Some(parts) = expansion(directive) => {
                        Some(self.follow(parts)?)
                    }
                    Some(directive) => self.field(directive)?,
                    None => return Err(Failure::Directive("stray %".into())),
                },
                _ if letter.is_whitespace() => {
                    while letters.next_if(|next| next.is_whitespace()).is_some() {}
                    let before = std::mem::take(&mut self.rest);
                    self.rest = before.trim_start();
                    (self.rest.len() < before.len()).then_some(())
                }
                _ => self.word([letter.encode_utf8(&mut [0; 4]) as &str]).map(drop),
            };
            matched.ok_or(Failure::Mismatch)?;
        }
        Ok(())
    }

    fn field(&mut self, directive: char) -> Result<Option<()>, Failure> {
        let short = |name: &'static str| &name[..3];
        Ok(match directive {
            'a' => self.word(WEEKDAYS.map(short)).map(|day| self.weekday = Some(day)),
            'A' => self.word(WEEKDAYS).map(|day| self.weekday = Some(day)),
            'b' => self.word(MONTHS.map(short)).map(|month| self.date.month = month + 1),
            'B' => self.word(MONTHS).map(|month| self.date.month = month + 1),
            'd' | 'e' => self.number(1..=2, 1..=31).map(|day| self.date.day = day),
            'f' => self.number(1..=6, 0..=999_999).map(drop),
            'H' => self.number(1..=2, 0..=23).map(|hour| self.date.hour = hour),
            'I' => self
                .number(1..=2, 1..=12)
                .map(|it| (self.date.hour, self.is_twelve_hour) = (it % 12, true)),
            'j' => self.number(1..=3, 1..=366).map(|day| self.day_of_year = Some(day)),
            'm' => self.number(1..=2, 1..=12).map(|month| self.date.month = month),
            'M' => self.number(1..=2, 0..=59).map(|minute| self.date.minute = minute),
            'p' => self.word(["AM", "PM"]).map(|half| self.is_afternoon = half == 1),
            'S' => self.number(1..=2, 0..=61).map(|second| self.date.second = second),
            'u' => self.number(1..=1, 1..=7).map(|day| self.weekday = Some(day - 1)),
            'w' => self.number(1..=1, 0..=6).map(|day| self.weekday = Some((day + 6) % 7)),
            'U' => self.number(1..=2, 0..=53).map(|week| self.week = Some((week, 6))),
            'W' => self.number(1..=2, 0..=53).map(|week| self.week = Some((week, 0))),
            'y' => self
                .number(2..=2, 0..=99)
                .map(|it| self.date.year = it + if it < 69 { 2000 } else { 1900 }),
            'Y' => self.number(4..=4, 1..=9999).map(|year| self.date.year = year),
            'z' => self.offset().map(|offset| self.date.offset = Some(offset)),
            'Z' => {
                let names = ["UTC", "GMT", self.zones[0], self.zones[1]];
                self.word(names).map(|zone| {
                    self.date.zone = Some(names[zone as usize].to_owned());
                    self.date.summer_time = (zone == 3).into();
                })
            }
            '%' => self.word(["%"]).map(drop),
            _ => return Err(Failure::Directive(format!("'{directive}' is a bad directive"))),
        })
    }

    /// Passes one of the words, in any case, and gives its position among them.
    fn word<const N: usize>(&mut self, words: [&str; N]) -> Option<i64> {
        let starts = |word: &&str| {
            self.rest.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word))
        };
        let position = words.iter().position(starts)?;
        self.rest = &self.rest[words[position].len()..];
        Some(position as i64)
    }

    /// Passes as many digits as make a number in the range.
    fn number(&mut self, digits: RangeInclusive<usize>, range: RangeInclusive<i64>) -> Option<i64> {
        let (number, rest) = digits.rev().find_map(|count| {
            let (text, rest) = self.rest.split_at_checked(count)?;
            let number = text
                .parse()
                .ok()
                .filter(|it| range.contains(it) && !text.starts_with(['+', '-']))?;
            Some((number, rest))
        })?;
        self.rest = rest;
        Some(number)
    }

    fn offset(&mut self) -> Option<i64> {
        let sign = [0, 1, -1][self.word(["Z", "+", "-"])? as usize];
        if sign == 0 {
            return Some(0);
        }
        let hours = self.number(2..=2, 0..=99)?;
        self.word([":"]);
        Some(sign * 60 * (60 * hours + self.number(2..=2, 0..=59)?))
    }

    fn finish(mut self) -> Option<Date> {
        let settle = |date: &Date| Date::at(date.seconds()?, Offset::none(""));
        let day = Date { year: self.date.year, month: 1, day: 1, ..Date::default() };
        let of_week = self.week.zip(self.weekday).and_then(|((week, start), weekday)| {
            let first = (start - settle(&day)?.weekday).rem_euclid(7);
            Some(1 + first + 7 * (week - 1) + (weekday - start).rem_euclid(7))
        });
        let settled = match self.day_of_year.or(of_week) {
            Some(count) => Date::at(day.seconds()? + (count - 1) * DAY, Offset::none(""))?,
            None => {
                let wanted = Date { month: self.date.month, day: self.date.day, ..day };
                settle(&wanted).filter(|it| it.day == wanted.day)?
            }
        };
        self.date.hour += 12 * i64::from(self.is_twelve_hour && self.is_afternoon);
        let Date { year, month, day, day_of_year, weekday, .. } = settled;
        Some(Date {
            year,
            month,
            day,
            day_of_year,
            weekday: self.weekday.unwrap_or(weekday),
            ..self.date
        })
    }
}
