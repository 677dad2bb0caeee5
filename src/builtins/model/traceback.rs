//! Tracebacks, and what they remember of each frame.

use crate::runtime::execution::Code;
use crate::runtime::objects::Traceback;
use crate::runtime::prelude::*;

/// The frame itself is gone, along with its variables.
pub struct PastFrame(Gc<Traceback>);

trace_fields!(PastFrame: 0);

pub static TRACEBACK: Type<Gc<Traceback>> =
    Type { name: "traceback", getters: &[GETTERS], ..Type::EMPTY };

pub static FRAME: Type<Gc<PastFrame>> =
    Type { name: "frame", getters: &[FRAME_GETTERS], ..Type::EMPTY };

natives!(
    static GETTERS: Natives;

    fn tb_next(_vm: &mut Vm, this: Gc<Traceback>) -> Result<Option<Gc<Traceback>>> {
        Ok(this.next)
    }

    fn tb_lineno(_vm: &mut Vm, this: Gc<Traceback>) -> Result<i64> {
        Ok(this.line.0.into())
    }

    fn tb_frame(vm: &mut Vm, this: Gc<Traceback>) -> Result<Gc<PastFrame>> {
        Ok(vm.heap.allocate(PastFrame(this)))
    }
);

natives!(
    static FRAME_GETTERS: Natives;

    fn f_code(_vm: &mut Vm, this: Gc<PastFrame>) -> Result<Gc<Code>> {
        Ok(this.0.code)
    }

    fn f_lineno(vm: &mut Vm, this: Gc<PastFrame>) -> Result<i64> {
        tb_lineno(vm, this.0)
    }

    fn f_globals(_vm: &mut Vm, this: Gc<PastFrame>) -> Result<Gc<Dict>> {
        Ok(this.0.code.module.globals)
    }
);
