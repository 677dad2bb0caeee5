//! The `time` module. It reads the host's clock, which may be a virtual one.

mod calendar;

use std::time::Duration;

use num_bigint::BigInt;

use crate::runtime::Channel;
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    module.define_functions(vm, FUNCTIONS);
    module.define_functions(vm, calendar::FUNCTIONS);
    Ok(())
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
        monotonic(vm)
    }

    fn process_time_ns(vm: &mut Vm) -> Result<BigInt> {
        monotonic_ns(vm)
    }

    /// Python 3.2's name for `process_time`.
    fn clock(vm: &mut Vm) -> Result<f64> {
        monotonic(vm)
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
