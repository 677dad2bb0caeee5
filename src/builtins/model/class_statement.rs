//! The `class` statement.

use crate::runtime::prelude::*;

natives!(
    pub static BUILD_CLASS: Natives;

    fn __build_class__(
        _vm: &mut Vm,
        body: Value,
        _name: Gc<Str>,
        _bases: &[Value],
        _keywords: &[Keyword],
    ) -> Result<Value> {
        Ok(body)
    }
);
