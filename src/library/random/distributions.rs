//! Random floats of the common distributions.

use std::f64::consts::{E, PI, TAU};

use super::Random;
use crate::builtins::numbers::float;
use crate::builtins::numbers::real::Real;
use crate::library::math::exp;
use crate::runtime::prelude::*;

natives!(
    pub static METHODS: Natives;

    fn uniform(_vm: &mut Vm, this: Gc<Random>, a: f64, b: f64) -> Result<f64> {
        Ok(a + (b - a) * this.fraction())
    }

    fn triangular(
        _vm: &mut Vm,
        this: Gc<Random>,
        low: Option<f64>,
        high: Option<f64>,
        mode: OrNone<f64>,
    ) -> Result<f64> {
        let (low, high, drawn) = (low.unwrap_or(0.0), high.unwrap_or(1.0), this.fraction());
        let peak = mode.0.map_or(0.5, |mode| (mode - low) / (high - low));
        Ok(match drawn > peak {
            _ if low == high => low,
            true => high + (low - high) * ((1.0 - drawn) * (1.0 - peak)).sqrt(),
            false => low + (high - low) * (drawn * peak).sqrt(),
        })
    }

    /// Box and Muller's method.
    fn gauss(_vm: &mut Vm, this: Gc<Random>, mu: Option<f64>, sigma: Option<f64>) -> Result<f64> {
        let normal = this.spare_normal.take().unwrap_or_else(|| {
            let angle = this.fraction() * TAU;
            let radius = (2.0 * this.exponential()).sqrt();
            this.spare_normal.set(Some(angle.sin() * radius));
            angle.cos() * radius
        });
        Ok(mu.unwrap_or(0.0) + normal * sigma.unwrap_or(1.0))
    }

    fn normalvariate(
        _vm: &mut Vm,
        this: Gc<Random>,
        mu: Option<f64>,
        sigma: Option<f64>,
    ) -> Result<f64> {
        Ok(mu.unwrap_or(0.0) + this.normal() * sigma.unwrap_or(1.0))
    }

    fn lognormvariate(vm: &mut Vm, this: Gc<Random>, mu: f64, sigma: f64) -> Result<f64> {
        exp(vm, mu + this.normal() * sigma)
    }

    fn expovariate(vm: &mut Vm, this: Gc<Random>, lambd: f64) -> Result<f64> {
        divide(vm, this.exponential(), lambd)
    }

    /// Best and Fisher's method, which draws from a wrapped Cauchy distribution and rejects some.
    fn vonmisesvariate(vm: &mut Vm, this: Gc<Random>, mu: f64, kappa: f64) -> Result<f64> {
        if kappa <= 1e-6 {
            return Ok(TAU * this.fraction());
        }
        let half = 0.5 / kappa;
        let spread = half + (1.0 + half * half).sqrt();
        let cosine = loop {
            vm.work(1)?;
            let cosine = (PI * this.fraction()).cos();
            let (share, drawn) = (cosine / (spread + cosine), this.fraction());
            if drawn < 1.0 - share * share || drawn <= (1.0 - share) * share.exp() {
                break cosine;
            }
        };
        let angle = ((1.0 / spread + cosine) / (1.0 + 1.0 / spread * cosine)).acos();
        Ok(if this.fraction() > 0.5 { mu + angle } else { mu - angle }.rem_euclid(TAU))
    }

    fn paretovariate(vm: &mut Vm, this: Gc<Random>, alpha: f64) -> Result<Value> {
        let exponent = divide(vm, -1.0, alpha)?;
        float::power(vm, 1.0 - this.fraction(), exponent)
    }

    fn weibullvariate(vm: &mut Vm, this: Gc<Random>, alpha: f64, beta: f64) -> Result<f64> {
        Ok(alpha * this.exponential().powf(divide(vm, 1.0, beta)?))
    }

    fn gammavariate(vm: &mut Vm, this: Gc<Random>, alpha: f64, beta: f64) -> Result<f64> {
        if alpha <= 0.0 || beta <= 0.0 {
            raise!(vm, ValueError, "gammavariate: alpha and beta must be > 0.0");
        }
        loop {
            vm.work(1)?;
            let attempt = match alpha {
                1.0 => Some(this.exponential()),
                ..1.0 => this.try_small_gamma(alpha),
                _ => this.try_large_gamma(alpha),
            };
            if let Some(drawn) = attempt {
                return Ok(drawn * beta);
            }
        }
    }

    fn betavariate(vm: &mut Vm, this: Gc<Random>, alpha: f64, beta: f64) -> Result<f64> {
        match gammavariate(vm, this, alpha, 1.0)? {
            0.0 => Ok(0.0),
            share => Ok(share / (share + gammavariate(vm, this, beta, 1.0)?)),
        }
    }
);

fn divide(vm: &mut Vm, left: f64, right: f64) -> Result<f64> {
    let quotient =
        float::operate(vm, Arithmetic::TrueDivide, Real::Float(left), Real::Float(right))?;
    vm.real_number(quotient)
}

impl Random {
    fn exponential(&self) -> f64 {
        -(1.0 - self.fraction()).ln()
    }

    /// Kinderman and Monahan's ratio of uniforms.
    fn normal(&self) -> f64 {
        let width = 4.0 * (-0.5_f64).exp() / 2.0_f64.sqrt();
        loop {
            let (across, up) = (self.fraction() - 0.5, 1.0 - self.fraction());
            let ratio = width * across / up;
            if ratio * ratio / 4.0 <= -up.ln() {
                return ratio;
            }
        }
    }

    /// One attempt of Ahrens and Dieter's algorithm GS, for a shape below 1.
    fn try_small_gamma(&self, shape: f64) -> Option<f64> {
        let bound = (E + shape) / E;
        let point = bound * self.fraction();
        let (drawn, chance) = if point <= 1.0 {
            let drawn = point.powf(1.0 / shape);
            (drawn, (-drawn).exp())
        } else {
            let drawn = -((bound - point) / shape).ln();
            (drawn, drawn.powf(shape - 1.0))
        };
        (self.fraction() <= chance).then_some(drawn)
    }

    /// One attempt of Cheng's algorithm GB, for a shape above 1.
    fn try_large_gamma(&self, shape: f64) -> Option<f64> {
        let first = Some(self.fraction()).filter(|&it| 1e-7 < it && it < 0.999_999_9)?;
        let (second, root) = (1.0 - self.fraction(), (2.0 * shape - 1.0).sqrt());
        let logit = (first / (1.0 - first)).ln() / root;
        let (drawn, area) = (shape * logit.exp(), first * first * second);
        let level = (shape - 4.0_f64.ln()) + (shape + root) * logit - drawn;
        (level + (1.0 + 4.5_f64.ln()) - 4.5 * area >= 0.0 || level >= area.ln()).then_some(drawn)
    }
}
