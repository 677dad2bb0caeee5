//! Making the objects that literals stand for.

use mambavm_spec::literal::Literal;

use crate::runtime::Kind;
use crate::runtime::objects::{BoxedFloat, Complex};
use crate::runtime::{Result, Value, Vm};

impl Vm {
    /// The one object for a literal. Call this within `without_collecting`.
    pub fn literal(&mut self, literal: &Literal) -> Result<Value> {
        if let Some(&value) = self.literals.get(literal) {
            return Ok(value);
        }
        let value = match literal {
            Literal::None => return Ok(Value::NONE),
            Literal::Ellipsis => return Ok(Value::ELLIPSIS),
            Literal::Bool(truth) => return Ok(Value::bool(*truth)),
            Literal::Str(text) => return Ok(self.intern(text).value()),
            Literal::Int(number) => self.big_int(number.clone()),
            // A NaN equals only itself, so it needs an identity of its own.
            Literal::Float(bits) if bits.get().is_nan() => {
                self.heap.allocate(BoxedFloat(bits.get())).value()
            }
            Literal::Float(bits) => self.float(bits.get()),
            Literal::Complex { real, imaginary } => {
                self.heap.allocate(Complex { real: real.get(), imaginary: imaginary.get() }).value()
            }
            Literal::Bytes(bytes) => self.bytes(bytes)?.value(),
            Literal::Tuple(items) => self.literal_tuple(items)?,
            Literal::FrozenSet(items) => {
                let items = self.literal_tuple(items)?;
                self.call(self.class(Kind::FrozenSet).value(), &[items])?
            }
        };
        if value.address().is_some() {
            self.literals.insert(literal.clone(), value);
            self.has_young_literals = true;
        }
        Ok(value)
    }

    fn literal_tuple(&mut self, items: &[Literal]) -> Result<Value> {
        let items: Result<Vec<_>> = items.iter().map(|item| self.literal(item)).collect();
        Ok(self.tuple(&items?).value())
    }
}
