//! Sums, products and lengths of many numbers.

use crate::runtime::prelude::*;

natives!(
    pub static FUNCTIONS: Natives;

    fn fsum(vm: &mut Vm, seq: Value) -> Result<f64> {
        let (mut sum, mut infinities, mut nans) = (ExactSum::default(), 0.0, 0.0);
        vm.for_each(seq, |vm, item| {
            let number = vm.real_number(item)?;
            if !number.is_finite() {
                *(if number.is_nan() { &mut nans } else { &mut infinities }) += number;
                sum = ExactSum::default();
            } else if !sum.add(number) {
                raise!(vm, OverflowError, "intermediate overflow in fsum");
            }
            Ok(())
        })?;
        if f64::is_nan(infinities) {
            raise!(vm, ValueError, "-inf + inf in fsum");
        }
        Ok(sum.rounded() + infinities + nans)
    }

    fn prod(vm: &mut Vm, iterable: Value, start: Named<Value>) -> Result<Value> {
        let (iterator, mut product) = (vm.iterate(iterable)?, start.0.unwrap_or(Value::int(1)));
        while let Some(factor) = vm.next(iterator)? {
            product = vm.arithmetic(Arithmetic::Multiply, product, factor)?;
        }
        Ok(product)
    }

    fn hypot(vm: &mut Vm, coordinates: &[Value]) -> Result<f64> {
        let vector = coordinates.iter().map(|&coordinate| vm.real_number(coordinate));
        Ok(length(&vector.collect::<Result<Vector>>()?))
    }

    fn dist(vm: &mut Vm, p: Value, q: Value) -> Result<f64> {
        let (p, q) = (vm.collect_tuple(p)?, vm.collect_tuple(q)?);
        if p.items().len() != q.items().len() {
            raise!(vm, ValueError, "both points must have the same number of dimensions");
        }
        vm.reserve_items::<f64>(p.items().len())?;
        let pairs = p.items().iter().zip(q.items());
        let vector = pairs.map(|(&p, &q)| Ok(vm.real_number(p)? - vm.real_number(q)?));
        Ok(length(&vector.collect::<Result<Vector>>()?))
    }
);

type Vector = smallvec::SmallVec<[f64; 4]>;

/// The rounded sum, and exactly what the rounding lost.
fn sum_and_error(left: f64, right: f64) -> (f64, f64) {
    let (large, small) = if left.abs() < right.abs() { (right, left) } else { (left, right) };
    let sum = large + small;
    (sum, small - (sum - large))
}

/// Shewchuk's expansion: floats that share no bits, from the least to the greatest.
#[derive(Default)]
struct ExactSum(Vec<f64>);

impl ExactSum {
    /// False on overflow.
    fn add(&mut self, mut number: f64) -> bool {
        self.0.retain_mut(|part| {
            (number, *part) = sum_and_error(number, *part);
            *part != 0.0
        });
        self.0.push(number);
        number.is_finite()
    }

    fn rounded(mut self) -> f64 {
        let (mut sum, mut error) = (0.0, 0.0);
        while error == 0.0
            && let Some(part) = self.0.pop()
        {
            (sum, error) = sum_and_error(sum, part);
        }
        // What looked like a tie is not one if the remaining parts lean the same way.
        let leans = self.0.last().is_some_and(|&next| (next < 0.0) == (error < 0.0));
        let other = sum + 2.0 * error;
        if leans && other - sum == 2.0 * error { other } else { sum }
    }
}

/// Scaled so as not to overflow, and then corrected by the rounding errors of the squares.
fn length(vector: &[f64]) -> f64 {
    let largest = vector.iter().fold(0.0, |largest, part| part.abs().max(largest));
    if largest.is_infinite() {
        return largest;
    }
    let exponent = libm::frexp(largest).1;
    let (mut sum, mut lost) = (0.0, 0.0);
    for part in vector.iter().map(|&part| libm::scalbn(part, -exponent)) {
        let square = part * part;
        let error;
        (sum, error) = sum_and_error(sum, square);
        lost += error + part.mul_add(part, -square);
    }
    let root = f64::sqrt(sum);
    let correction =
        if root == 0.0 { 0.0 } else { (root.mul_add(-root, sum) + lost) / (2.0 * root) };
    libm::scalbn(root + correction, exponent)
}
