//! The `time` module. It reads the host's clock, which may be a virtual one.

mod calendar;
mod date;
mod format;
mod parse;

use std::time::Duration;

use num_bigint::BigInt;

use super::record::RecordType;
use crate::runtime::Channel;
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    module.define_functions(vm, FUNCTIONS);
    for (name, number) in CLOCKS {
        module.define(vm, name, Value::int(number));
    }
    calendar::fill(vm, module)
}

const CLOCKS: [(&str, i32); 4] = [
    ("CLOCK_REALTIME", 0),
    ("CLOCK_MONOTONIC", 1),
    ("CLOCK_PROCESS_CPUTIME_ID", 2),
    ("CLOCK_THREAD_CPUTIME_ID", 3),
];

/// Reads one of `CLOCKS`. A program has one thread, so the last two are the same.
fn read(vm: &mut Vm, clock: i64) -> Result<Duration> {
    match clock {
        0 => Ok(vm.host.clock.since_epoch()),
        1 => Ok(vm.host.clock.since_start()),
        2 | 3 => Ok(vm.host.clock.processor_time()),
        _ => {
            let arguments = [Value::int(22), vm.string("Invalid argument").value()];
            Err(vm.error_with(ExceptionType::OSError, &arguments))
        }
    }
}

natives!(
    static FUNCTIONS: Natives;

    fn time(vm: &mut Vm) -> Result<f64> {
        Ok(vm.host.clock.since_epoch().as_secs_f64())
    }

    fn time_ns(vm: &mut Vm) -> Result<BigInt> {
        Ok(vm.host.clock.since_epoch().as_nanos().into())
    }

    fn monotonic(vm: &mut Vm) -> Result<f64> {
        Ok(vm.host.clock.since_start().as_secs_f64())
    }

    fn monotonic_ns(vm: &mut Vm) -> Result<BigInt> {
        Ok(vm.host.clock.since_start().as_nanos().into())
    }

    fn perf_counter(vm: &mut Vm) -> Result<f64> {
        monotonic(vm)
    }

    fn perf_counter_ns(vm: &mut Vm) -> Result<BigInt> {
        monotonic_ns(vm)
    }

    fn process_time(vm: &mut Vm) -> Result<f64> {
        Ok(vm.host.clock.processor_time().as_secs_f64())
    }

    fn process_time_ns(vm: &mut Vm) -> Result<BigInt> {
        Ok(vm.host.clock.processor_time().as_nanos().into())
    }

    fn thread_time(vm: &mut Vm) -> Result<f64> {
        process_time(vm)
    }

    fn thread_time_ns(vm: &mut Vm) -> Result<BigInt> {
        process_time_ns(vm)
    }

    /// Python 3.2's name for `process_time`.
    fn clock(vm: &mut Vm) -> Result<f64> {
        process_time(vm)
    }

    fn clock_gettime(vm: &mut Vm, clock: i64) -> Result<f64> {
        read(vm, clock).map(|time| time.as_secs_f64())
    }

    fn clock_gettime_ns(vm: &mut Vm, clock: i64) -> Result<BigInt> {
        read(vm, clock).map(|time| time.as_nanos().into())
    }

    fn clock_getres(vm: &mut Vm, clock: i64) -> Result<f64> {
        read(vm, clock).map(|_| 1e-9)
    }

    fn get_clock_info(vm: &mut Vm, name: &str) -> Result<Value> {
        let (clock, _) = match name {
            "time" => CLOCKS[0],
            "monotonic" | "perf_counter" => CLOCKS[1],
            "process_time" => CLOCKS[2],
            "thread_time" => CLOCKS[3],
            _ => raise!(vm, ValueError, "unknown clock"),
        };
        let (is_wall, source) = (name == "time", vm.string(&format!("clock_gettime({clock})")));
        let values = [Value::bool(is_wall), source.value(), Value::bool(!is_wall), vm.float(1e-9)];
        let fields = &["adjustable", "implementation", "monotonic", "resolution"];
        RecordType::new("time.clock_info", fields).make(vm, &values)
    }

    /// Each microsecond counts as a step, so that a step limit also bounds the time spent asleep.
    fn sleep(vm: &mut Vm, seconds: f64) -> Result<()> {
        let mut left = match Duration::try_from_secs_f64(seconds) {
            Ok(duration) => duration,
            Err(_) if seconds.is_nan() => {
                raise!(vm, ValueError, "Invalid value NaN (not a number)")
            }
            Err(_) if seconds < 0.0 => raise!(vm, ValueError, "sleep length must be non-negative"),
            Err(_) => raise!(vm, OverflowError, "sleep length is too large"),
        };
        vm.work(left.as_micros().try_into().unwrap_or(u64::MAX))?;
        Channel::Output.flush(vm)?;
        while !left.is_zero() {
            left -= vm.host.clock.sleep(left);
            vm.work(0)?;
        }
        Ok(())
    }
);
