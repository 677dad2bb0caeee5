//! The fields of a `struct_time`, and the arithmetic between those and seconds.

use tz::UtcDateTime;

use crate::runtime::Offset;

pub const DAY: i64 = 86_400;

#[rustfmt::skip]
pub const MONTHS: [&str; 12] = [
    "January", "February", "March", "April", "May", "June", "July", "August", "September",
    "October", "November", "December",
];
pub const WEEKDAYS: [&str; 7] =
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

/// Nothing ties the fields together: a program may ask to print a Monday, 31 February.
#[derive(Clone, Default)]
pub struct Date {
    pub year: i64,
    pub month: i64,
    pub day: i64,
    pub hour: i64,
    pub minute: i64,
    pub second: i64,
    /// Monday is 0.
    pub weekday: i64,
    pub day_of_year: i64,
    /// Negative if it is not known.
    pub summer_time: i64,
    pub zone: Option<String>,
    pub offset: Option<i64>,
}

impl Date {
    /// The date so many seconds after the start of 1970, unless its year is too large.
    pub fn at(seconds: i64, offset: Offset) -> Option<Self> {
        let time = UtcDateTime::from_timespec(seconds.checked_add(offset.seconds)?, 0).ok()?;
        Some(Self {
            year: time.year().into(),
            month: time.month().into(),
            day: time.month_day().into(),
            hour: time.hour().into(),
            minute: time.minute().into(),
            second: time.second().into(),
            weekday: (i64::from(time.week_day()) + 6) % 7,
            day_of_year: i64::from(time.year_day()) + 1,
            summer_time: offset.is_summer_time.into(),
            zone: Some(offset.name),
            offset: Some(offset.seconds),
        })
    }

    /// The seconds that the fields would mean in UTC. One that is out of its range is carried.
    pub fn seconds(&self) -> Option<i64> {
        let months = self.year * 12 + self.month - 1;
        let (year, month) = (months.div_euclid(12).try_into().ok()?, months.rem_euclid(12) as u8);
        let start = UtcDateTime::new(year, month + 1, 1, 0, 0, 0, 0).ok()?.unix_time();
        Some(start + (self.day - 1) * DAY + self.hour * 3600 + self.minute * 60 + self.second)
    }

    /// The year and the week of ISO 8601, which are those of the week's Thursday.
    pub fn iso_week(&self) -> (i64, i64) {
        let thursday = self.day_of_year - self.weekday + 3;
        let (year, day) = match thursday {
            ..1 => (self.year - 1, thursday + days_in(self.year - 1)),
            _ if thursday > days_in(self.year) => (self.year + 1, thursday - days_in(self.year)),
            _ => (self.year, thursday),
        };
        (year, (day + 6) / 7)
    }
}

fn days_in(year: i64) -> i64 {
    365 + i64::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0))
}

/// The directives of `strftime` and `strptime` that stand for several others.
pub fn expansion(directive: char) -> Option<&'static str> {
    Some(match directive {
        'c' => "%a %b %e %H:%M:%S %Y",
        'D' | 'x' => "%m/%d/%y",
        'F' => "%Y-%m-%d",
        'r' => "%I:%M:%S %p",
        'R' => "%H:%M",
        'T' | 'X' => "%H:%M:%S",
        _ => return None,
    })
}
