//! Tuples whose items have names too, such as `sys.version_info`.

use crate::builtins::model::class_creation::library_class;
use crate::runtime::prelude::*;

/// A subclass of `tuple` whose first `length` fields are its items. It has `methods` too.
pub struct RecordType {
    pub name: &'static str,
    pub fields: &'static [&'static str],
    pub length: usize,
    pub constructor: Natives,
}

impl RecordType {
    /// A type all of whose fields are items.
    pub const fn new(name: &'static str, fields: &'static [&'static str]) -> Self {
        Self { name, fields, length: fields.len(), constructor: &[] }
    }

    pub fn class(&self, vm: &mut Vm) -> Result<Gc<Class>> {
        let bases = [vm.class(Kind::Tuple).value()];
        library_class(vm, self.name, &bases, Some(self.fields), |vm, class| {
            vm.add_methods(class, METHODS);
            let refusal = vm.builtin(&REFUSAL[0], Some(class)).value();
            class.attributes.set_name(vm, vm.names.set_attribute, refusal);
            for native in self.constructor {
                let new = vm.builtin(native, None).value();
                class.attributes.set_name(vm, vm.names.new, new);
            }
            let names: Vec<_> = self.fields.iter().map(|name| vm.intern(name).value()).collect();
            let names = vm.tuple(&names[..self.length]).value();
            class.attributes.define(vm, "__match_args__", names);
            class.attributes.define(vm, "n_fields", Value::size(self.fields.len()));
            class.attributes.define(vm, "n_sequence_fields", Value::size(self.length));
        })
    }

    /// A field that `values` does not reach is None.
    pub fn make(&self, vm: &mut Vm, values: &[Value]) -> Result<Value> {
        let items = vm.tuple(&values[..self.length]).value();
        let class = self.class(vm)?;
        let record = vm.instance(class, [items]).value();
        for (position, name) in self.fields.iter().enumerate() {
            let name = vm.intern(name);
            vm.default_assign(record, name, Some(values.get(position).copied().into()))?;
        }
        Ok(record)
    }
}

natives!(
    static METHODS: Natives;

    fn __repr__(vm: &mut Vm, this: Value) -> Result<String> {
        let names = vm.intern("__match_args__");
        let names = vm.get_attribute(this, names).and_then(|names| vm.collect_tuple(names))?;
        let mut fields = Vec::new();
        for (&name, &value) in names.items().iter().zip(vm.collect_tuple(this.unwrapped())?.items())
        {
            fields.push(format!("{}={}", vm.text(name)?, vm.repr(value)?));
        }
        Ok(format!("{}({})", vm.full_name(vm.class_of(this)), fields.join(", ")))
    }
);

natives!(
    /// A `__setattr__` under another name, since a builtin of that name counts as the usual one.
    static REFUSAL: Natives;

    fn refuse(vm: &mut Vm, _this: Value, _name: Value, _value: Value) -> Result<()> {
        raise!(vm, AttributeError, "readonly attribute")
    }
);
