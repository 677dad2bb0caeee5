//! Dates and times of day.

use std::fmt::Write;

use chrono::{DateTime, Datelike, Local, NaiveDate, NaiveDateTime, TimeZone, Timelike, Utc};

use crate::library::record::record;
use crate::runtime::prelude::*;

/// Python's `tm_isdst` for "not known".
const UNKNOWN: i32 = -1;

natives!(
    pub static FUNCTIONS: Natives;

    fn gmtime(vm: &mut Vm, seconds: OrNone<f64>) -> Result<Value> {
        moment(vm, seconds.0).and_then(|moment| to_record(vm, moment.naive_utc(), 0))
    }

    fn localtime(vm: &mut Vm, seconds: OrNone<f64>) -> Result<Value> {
        let moment = moment(vm, seconds.0)?.with_timezone(&Local);
        to_record(vm, moment.naive_local(), UNKNOWN)
    }

    fn mktime(vm: &mut Vm, time: Gc<Tuple>) -> Result<f64> {
        Ok(from_record(vm, time)?.timestamp() as f64)
    }

    fn strftime(vm: &mut Vm, format: &str, time: Option<Gc<Tuple>>) -> Result<String> {
        let time = match time {
            Some(time) => from_record(vm, time)?,
            None => moment(vm, None)?.with_timezone(&Local),
        };
        vm.reserve(format.len())?;
        let mut text = String::new();
        match write!(text, "{}", time.format(format)) {
            Ok(()) => Ok(text),
            Err(_) => raise!(vm, ValueError, "Invalid format string"),
        }
    }

    fn asctime(vm: &mut Vm, time: Option<Gc<Tuple>>) -> Result<String> {
        strftime(vm, "%c", time)
    }

    fn ctime(vm: &mut Vm, seconds: OrNone<f64>) -> Result<String> {
        localtime(vm, seconds).and_then(|time| asctime(vm, time.cast_base()))
    }
);

/// So many seconds after the start of 1970, or else now.
fn moment(vm: &mut Vm, seconds: Option<f64>) -> Result<DateTime<Utc>> {
    let seconds = seconds.unwrap_or_else(|| vm.host.clock.since_epoch().as_secs_f64());
    if seconds.is_nan() {
        raise!(vm, ValueError, "Invalid value NaN (not a number)");
    }
    match DateTime::from_timestamp(seconds.floor() as i64, 0).filter(|it| is_usual(it.year())) {
        Some(moment) => Ok(moment),
        None => raise!(vm, OverflowError, "timestamp out of range"),
    }
}

/// These years are far from the ends of `chrono`'s range, so a change of zone cannot leave it.
fn is_usual(year: i32) -> bool {
    (1..=9999).contains(&year)
}

fn to_record(vm: &mut Vm, time: NaiveDateTime, summer_time: i32) -> Result<Value> {
    let part = |number: u32| Value::size(number as usize);
    let fields = [
        ("tm_year", Value::int(time.year())),
        ("tm_mon", part(time.month())),
        ("tm_mday", part(time.day())),
        ("tm_hour", part(time.hour())),
        ("tm_min", part(time.minute())),
        ("tm_sec", part(time.second())),
        ("tm_wday", part(time.weekday().num_days_from_monday())),
        ("tm_yday", part(time.ordinal())),
        ("tm_isdst", Value::int(summer_time)),
    ];
    record(vm, "time", "struct_time", &fields)
}

/// Reads a `struct_time`, or any tuple like one, as a local time.
fn from_record(vm: &mut Vm, time: Gc<Tuple>) -> Result<DateTime<Local>> {
    let &[year, month, day, hour, minute, second, _, _, _] = time.items() else {
        raise!(vm, TypeError, "illegal time tuple argument");
    };
    let mut parts = [0; 6];
    for (part, value) in parts.iter_mut().zip([year, month, day, hour, minute, second]) {
        *part = u32::try_from(vm.machine_int(value)?).unwrap_or(u32::MAX);
    }
    let [year, month, day, hour, minute, second] = parts;
    let year = i32::try_from(year).ok().filter(|&year| is_usual(year));
    let date = year.and_then(|year| NaiveDate::from_ymd_opt(year, month, day));
    let Some(time) = date.and_then(|date| date.and_hms_opt(hour, minute, second)) else {
        raise!(vm, ValueError, "date or time out of range");
    };
    // A time that the clocks skip still has to be printable, so it takes a neighbour's offset.
    let offset = Local.offset_from_local_datetime(&time).earliest();
    let offset = offset.unwrap_or_else(|| Local.offset_from_utc_datetime(&time));
    Ok(DateTime::from_naive_utc_and_offset(time - offset, offset))
}
