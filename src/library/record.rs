//! Tuples whose items have names too, such as `sys.version_info`.

use crate::builtins::model::class_creation::library_class;
use crate::runtime::prelude::*;

/// The only instance of a new subclass of `tuple`.
pub fn record(vm: &mut Vm, module: &str, name: &str, fields: &[(&str, Value)]) -> Result<Value> {
    let class = library_class(vm, module, name, &[vm.class(Kind::Tuple).value()])?;
    vm.add_methods(class, METHODS);
    let items = vm.tuple(&fields.iter().map(|&(_, value)| value).collect::<Vec<_>>());
    let record = vm.instance(class, [items.value()]);
    for &(name, value) in fields {
        let name = vm.intern(name);
        record.set_own(vm, name, value);
    }
    Ok(record.value())
}

natives!(
    static METHODS: Natives;

    fn __repr__(vm: &mut Vm, this: Value) -> Result<String> {
        let mut fields = Vec::new();
        for (name, value) in vm.attribute_dict(this).iter().flat_map(|dict| dict.entries()) {
            fields.push(format!("{}={}", vm.text(name)?, vm.repr(value)?));
        }
        Ok(format!("{}({})", vm.full_name(vm.class_of(this)), fields.join(", ")))
    }
);
