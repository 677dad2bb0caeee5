//! The functions on dates and times of day.

use super::date::{DAY, Date};
use super::format::format;
use super::parse::{Failure, parse};
use crate::library::record::RecordType;
use crate::runtime::Offset;
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

#[rustfmt::skip]
static STRUCT_TIME: RecordType = RecordType {
    name: "time.struct_time",
    fields: &[
        "tm_year", "tm_mon", "tm_mday", "tm_hour", "tm_min", "tm_sec", "tm_wday", "tm_yday",
        "tm_isdst", "tm_zone", "tm_gmtoff",
    ],
    length: 9,
    constructor: CONSTRUCTOR,
};

pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    module.define_functions(vm, FUNCTIONS);
    let [winter, summer] = seasons(vm);
    let names = [&winter, &summer].map(|offset| vm.string(&offset.name).value());
    for (name, value) in [
        ("struct_time", STRUCT_TIME.class(vm)?.value()),
        ("timezone", vm.int(-winter.seconds)),
        ("altzone", vm.int(-summer.seconds)),
        ("daylight", Value::int((winter.seconds != summer.seconds).into())),
        ("tzname", vm.tuple(&names).value()),
    ] {
        module.define(vm, name, value);
    }
    Ok(())
}

/// The offsets in January and in July of this year, the smaller first.
fn seasons(vm: &Vm) -> [Offset; 2] {
    const YEAR: i64 = 365 * DAY + DAY / 4;
    // Reading a copy leaves a virtual clock where it is.
    let january = vm.host.clock.clone().since_epoch().as_secs() as i64 / YEAR * YEAR;
    let mut seasons = [january, january + YEAR / 2].map(|moment| vm.host.zone.at(moment));
    seasons.sort_by_key(|offset| offset.seconds);
    seasons
}

natives!(
    static CONSTRUCTOR: Natives;

    fn struct_time(vm: &mut Vm, _this: Value, sequence: Value) -> Result<Value> {
        let values = vm.collect_tuple(sequence)?.items();
        let bound = match values.len() {
            ..9 => "at least 9",
            12.. => "at most 11",
            _ => return STRUCT_TIME.make(vm, values),
        };
        let given = values.len();
        raise!(
            vm,
            TypeError,
            "time.struct_time() takes an {bound}-sequence ({given}-sequence given)"
        )
    }
);

natives!(
    static FUNCTIONS: Natives;

    fn gmtime(vm: &mut Vm, seconds: OrNone<f64>) -> Result<Value> {
        date_at(vm, seconds.0, |_, _| Offset::none("GMT")).and_then(|date| to_record(vm, date))
    }

    fn localtime(vm: &mut Vm, seconds: OrNone<f64>) -> Result<Value> {
        local_date(vm, seconds.0).and_then(|date| to_record(vm, date))
    }

    fn mktime(vm: &mut Vm, time: Value) -> Result<f64> {
        let date = from_record(vm, "mktime", time)?;
        Ok(local_seconds(vm, &date)? as f64)
    }

    fn strftime(vm: &mut Vm, pattern: &str, time: Option<Value>) -> Result<String> {
        vm.scan(pattern.len())?;
        printable(vm, "strftime", time).and_then(|date| format(vm, pattern, &date))
    }

    fn asctime(vm: &mut Vm, time: Option<Value>) -> Result<String> {
        printable(vm, "asctime", time).and_then(|date| format(vm, "%c", &date))
    }

    fn ctime(vm: &mut Vm, seconds: OrNone<f64>) -> Result<String> {
        local_date(vm, seconds.0).and_then(|date| format(vm, "%c", &date))
    }

    fn strptime(vm: &mut Vm, text: Gc<Str>, pattern: Option<Gc<Str>>) -> Result<Value> {
        let pattern = pattern.unwrap_or_else(|| vm.string("%a %b %d %H:%M:%S %Y"));
        vm.work((text.as_str().len() + pattern.as_str().len()) as u64)?;
        let [winter, summer] = seasons(vm);
        let message = match parse(text.as_str(), pattern.as_str(), [&winter.name, &summer.name]) {
            Ok(date) => return to_record(vm, date),
            Err(Failure::Mismatch) => {
                let (text, pattern) = (vm.repr(text.value())?, vm.repr(pattern.value())?);
                format!("time data {text} does not match format {pattern}")
            }
            Err(Failure::Directive(problem)) => format!("{problem} in format '{pattern}'"),
            Err(Failure::Remainder(rest)) => format!("unconverted data remains: {rest}"),
            Err(Failure::Day) => "day is out of range for month".to_owned(),
        };
        Err(vm.error(ExceptionType::ValueError, &message))
    }

    /// A program cannot change `TZ`, so the zone is still the one that was read.
    fn tzset(_vm: &mut Vm) -> Result<()> {
        Ok(())
    }
);

/// So many seconds after the start of 1970, or else now.
fn date_at(vm: &mut Vm, seconds: Option<f64>, zone: fn(&Vm, i64) -> Offset) -> Result<Date> {
    let seconds = seconds.unwrap_or_else(|| vm.host.clock.since_epoch().as_secs_f64());
    if seconds.is_nan() {
        raise!(vm, ValueError, "Invalid value NaN (not a number)");
    }
    let seconds = seconds.floor() as i64;
    match Date::at(seconds, zone(vm, seconds)) {
        Some(date) => Ok(date),
        None => raise!(vm, OverflowError, "timestamp out of range for platform time_t"),
    }
}

fn local_date(vm: &mut Vm, seconds: Option<f64>) -> Result<Date> {
    date_at(vm, seconds, |vm, seconds| vm.host.zone.at(seconds))
}

/// What `mktime` gives. A date that says whether it is summer time is taken at its word.
pub(super) fn local_seconds(vm: &mut Vm, date: &Date) -> Result<i64> {
    let Some(seconds) = date.seconds() else {
        raise!(vm, OverflowError, "mktime argument out of range")
    };
    let near = [-1, 1, -90, 90, -180, 180].map(|days| vm.host.zone.at(seconds + days * DAY));
    let holds =
        |offset: &&Offset| vm.host.zone.at(seconds - offset.seconds).seconds == offset.seconds;
    let actual = near[..2].iter().find(holds).unwrap_or(&near[0]);
    let is_claimed =
        |it: &&Offset| date.summer_time < 0 || it.is_summer_time == (date.summer_time > 0);
    Ok(seconds - std::iter::once(actual).chain(&near).find(is_claimed).unwrap_or(actual).seconds)
}

fn to_record(vm: &mut Vm, date: Date) -> Result<Value> {
    let Date { year, month, day, hour, minute, second, weekday, day_of_year, summer_time, .. } =
        date;
    let numbers = [year, month, day, hour, minute, second, weekday, day_of_year, summer_time];
    let zone =
        [date.zone.map(|name| vm.string(&name)).into(), date.offset.map(|it| vm.int(it)).into()];
    let values = [&numbers.map(|number| vm.int(number))[..], &zone].concat();
    STRUCT_TIME.make(vm, &values)
}

/// Reads a `struct_time`, or any tuple like one.
fn from_record(vm: &mut Vm, function: &str, time: Value) -> Result<Date> {
    let items = match time.cast_base::<Tuple>().map(Gc::<Tuple>::items) {
        None => raise!(vm, TypeError, "Tuple or struct_time argument required"),
        Some(items) if items.len() != STRUCT_TIME.length => {
            raise!(vm, TypeError, "{function}(): illegal time tuple argument")
        }
        Some(items) => items,
    };
    let mut numbers = [0; 9];
    for (number, &item) in numbers.iter_mut().zip(items) {
        *number = vm.machine_int(item)?;
        if i32::try_from(*number).is_err() {
            let side = if *number < 0 { "less than minimum" } else { "greater than maximum" };
            raise!(vm, OverflowError, "signed integer is {side}");
        }
    }
    let [year, month, day, hour, minute, second, weekday, day_of_year, summer_time] = numbers;
    let [zone, offset] = ["tm_zone", "tm_gmtoff"].map(|name| vm.intern(name));
    let zone =
        vm.optional_attribute(time, zone)?.and_then(Value::cast::<Str>).map(|it| it.to_string());
    let offset = vm.optional_attribute(time, offset)?.and_then(Value::as_small_int);
    Ok(Date {
        year,
        month,
        day,
        hour,
        minute,
        second,
        weekday,
        day_of_year,
        summer_time,
        zone,
        offset,
    })
}

/// A date whose fields are each within their ranges, or else the present one.
fn printable(vm: &mut Vm, function: &str, time: Option<Value>) -> Result<Date> {
    let Some(time) = time else { return local_date(vm, None) };
    let mut date = from_record(vm, function, time)?;
    for (name, field, range) in [
        ("month", &mut date.month, 1..=12),
        ("day of month", &mut date.day, 1..=31),
        ("hour", &mut date.hour, 0..=23),
        ("minute", &mut date.minute, 0..=59),
        ("seconds", &mut date.second, 0..=61),
        ("day of week", &mut date.weekday, -1..=i64::MAX),
        ("day of year", &mut date.day_of_year, 1..=366),
    ] {
        if *field == 0 {
            *field = 0.max(*range.start());
        } else if !range.contains(field) {
            raise!(vm, ValueError, "{name} out of range");
        }
    }
    date.weekday = date.weekday.rem_euclid(7);
    if date.zone.is_none() && date.summer_time >= 0 {
        date.zone = Some(seasons(vm)[usize::from(date.summer_time > 0)].name.clone());
    }
    Ok(date)
}
