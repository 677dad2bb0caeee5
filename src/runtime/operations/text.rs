//! Showing a value as text.

use crate::runtime::heap::Gc;
use crate::runtime::objects::{Class, Str};
use crate::runtime::{Result, Value, Vm, raise};

impl Vm {
    pub fn repr(&mut self, value: Value) -> Result<Gc<Str>> {
        self.nested(|vm| match value.kind().slots().repr(vm, value) {
            Some(text) => text,
            None => match vm.call_special(value, vm.names.repr, &[])? {
                Some(answer) => vm.expect_text(answer, "__repr__"),
                None => Ok(vm.default_repr(value)),
            },
        })
    }

    /// Python's `str`.
    #[inline]
    pub fn text(&mut self, value: Value) -> Result<Gc<Str>> {
        value.cast().map_or_else(|| self.text_by_type(value), Ok)
    }

    fn text_by_type(&mut self, value: Value) -> Result<Gc<Str>> {
        if let Some(int) = value.as_small_int() {
            return Ok(self.decimal(int));
        } else if value.has_custom_class()
            && let Some(answer) = self.nested(|vm| vm.call_special(value, vm.names.text, &[]))?
        {
            return self.expect_text(answer, "__str__");
        }
        value.kind().slots().text(self, value).unwrap_or_else(|| self.repr(value))
    }

    /// Python's `format`.
    pub fn format(&mut self, value: Value, specification: &str) -> Result<Gc<Str>> {
        if value.has_custom_class() {
            let argument = self.string(specification).value();
            if let Some(answer) = self.call_special(value, self.names.format, &[argument])? {
                return answer.cast_base().ok_or_else(|| {
                    let actual = self.type_name(answer);
                    self.type_error(format!("__format__ must return a str, not {actual}"))
                });
            }
        }
        if specification.is_empty() {
            return self.text(value);
        }
        match value.kind().slots().format(self, value, specification) {
            Some(text) => text,
            None => raise!(
                self,
                TypeError,
                "unsupported format string passed to {}.__format__",
                self.type_name(value)
            ),
        }
    }

    fn expect_text(&mut self, answer: Value, method: &str) -> Result<Gc<Str>> {
        match answer.cast_base() {
            Some(text) => Ok(text),
            None => raise!(
                self,
                TypeError,
                "{method} returned non-string (type {})",
                self.type_name(answer)
            ),
        }
    }

    /// What `object.__repr__` gives.
    pub fn default_repr(&mut self, value: Value) -> Gc<Str> {
        let (class, identity) = (self.full_name(self.class_of(value)), self.heap.identity(value));
        self.string(&format!("<{class} object at {identity:#x}>"))
    }

    /// The qualified name of a class, after that of its module unless it is built in.
    pub fn full_name(&self, class: Gc<Class>) -> String {
        let module = class.attributes.get_name(self.names.module).and_then(Value::cast::<Str>);
        let name = class.qualified_name.get();
        module.map_or_else(|| name.to_string(), |module| format!("{module}.{name}"))
    }

    /// Shows a container, or `placeholder` if it is being shown already because it holds itself.
    pub fn show_once(
        &mut self,
        container: Value,
        placeholder: &str,
        show: impl FnOnce(&mut Self) -> Result<Gc<Str>>,
    ) -> Result<Gc<Str>> {
        self.scan(size_of_val(&*self.being_shown))?;
        if self.being_shown.contains(&container) {
            return Ok(self.string(placeholder));
        }
        self.being_shown.push(container);
        let text = show(self);
        self.being_shown.pop();
        text
    }
}
