//! The local time zone.

use std::cell::OnceCell;

use tz::TimeZone;

/// It is read when it is first needed: from `TZ`, or else from the system's setting.
#[derive(Default)]
pub struct Zone(OnceCell<TimeZone>);

/// How local time differs from UTC at some moment.
#[derive(Clone)]
pub struct Offset {
    pub seconds: i64,
    pub is_summer_time: bool,
    pub name: String,
}

impl Offset {
    pub fn none(name: &str) -> Self {
        Self { seconds: 0, is_summer_time: false, name: name.to_owned() }
    }
}

impl Zone {
    pub fn at(&self, seconds: i64) -> Offset {
        let zone = self.0.get_or_init(|| {
            let chosen = std::env::var("TZ").map(|name| TimeZone::from_posix_tz(&name));
            chosen.unwrap_or_else(|_| TimeZone::local()).unwrap_or_else(|_| TimeZone::utc())
        });
        match zone.find_local_time_type(seconds) {
            Ok(local) if !local.time_zone_designation().is_empty() => Offset {
                seconds: local.ut_offset().into(),
                is_summer_time: local.is_dst(),
                name: local.time_zone_designation().to_owned(),
            },
            _ => Offset::none("UTC"),
        }
    }
}
