//! Tracebacks, and the frames that they and `sys._getframe` give.

use mambavm_spec::casm::{Line, Program};

use crate::runtime::execution::Code;
use crate::runtime::objects::Traceback;
use crate::runtime::prelude::*;

/// Where a call was. It has none of the variables, which the two engines keep for different times.
pub struct PastFrame {
    code: Gc<Code>,
    line: Line,
    /// How many calls were beneath it. A traceback's frame does not know.
    depth: Option<usize>,
    caller: Option<Gc<PastFrame>>,
}

trace_fields!(PastFrame: code, caller; line, depth);

pub static TRACEBACK: Type<Gc<Traceback>> = Type {
    name: "traceback",
    constructor: CONSTRUCTOR,
    getters: &[GETTERS],
    setters: setters::SETTERS,
    ..Type::EMPTY
};

pub static FRAME: Type<Gc<PastFrame>> = Type {
    name: "frame",
    methods: &[FRAME_METHODS],
    getters: &[FRAME_GETTERS],
    // Each look at a call makes a new object, so these go by its code and its place on the stack.
    hash: Some(|vm, this| Ok(vm.identity_hash(this.code.value()))),
    compare: Some(|_, this, comparison, other| {
        let is_same = |other: Gc<PastFrame>| {
            this == other
                || this.depth.is_some() && (this.code, this.depth) == (other.code, other.depth)
        };
        Ok(super::equality(comparison, other.cast().map(is_same)))
    }),
    ..Type::EMPTY
};

/// The call that is `back` from the innermost, with its callers, which it may outlive.
/// One that nobody wrote does not count.
pub fn frame_in_progress(vm: &mut Vm, back: usize) -> Result<Option<Gc<PastFrame>>> {
    vm.work(vm.calls.depth() as u64)?;
    let mut innermost = None;
    for depth in 0..vm.calls.depth() {
        let frame = vm.calls.frames()[depth];
        let (code, line, depth) = (frame.code(), frame.line(), Some(depth));
        if line != Line::NONE {
            innermost = Some(vm.heap.allocate(PastFrame { code, line, depth, caller: innermost }));
        }
    }
    Ok(std::iter::successors(innermost, |frame| frame.caller).nth(back))
}

natives!(
    static CONSTRUCTOR: Natives;

    fn traceback(
        vm: &mut Vm,
        tb_next: OrNone<Gc<Traceback>>,
        tb_frame: Gc<PastFrame>,
        _tb_lasti: i64,
        tb_lineno: i64,
    ) -> Result<Gc<Traceback>> {
        let line = Line(tb_lineno.clamp(0, u32::MAX.into()) as u32);
        Ok(vm.heap.allocate(Traceback { code: tb_frame.code, line, next: tb_next.0.into() }))
    }
);

natives!(
    static GETTERS: Natives;

    fn tb_next(_vm: &mut Vm, this: Gc<Traceback>) -> Result<Option<Gc<Traceback>>> {
        Ok(this.next.get())
    }

    fn tb_lineno(_vm: &mut Vm, this: Gc<Traceback>) -> Result<i64> {
        Ok(this.line.0.into())
    }

    /// The engines are at different instructions, so this says that it is not known.
    fn tb_lasti(_vm: &mut Vm, _this: Gc<Traceback>) -> Result<i64> {
        Ok(-1)
    }

    fn tb_frame(vm: &mut Vm, this: Gc<Traceback>) -> Result<Gc<PastFrame>> {
        Ok(vm.heap.allocate(PastFrame {
            code: this.code,
            line: this.line,
            depth: None,
            caller: None,
        }))
    }
);

mod setters {
    use crate::runtime::objects::Traceback;
    use crate::runtime::prelude::*;

    natives!(
        pub static SETTERS: Natives;

        fn tb_next(vm: &mut Vm, this: Gc<Traceback>, next: OrNone<Gc<Traceback>>) -> Result<()> {
            for row in std::iter::successors(next.0, |row| row.next.get()) {
                vm.work(1)?;
                if row == this {
                    raise!(vm, ValueError, "traceback loop detected");
                }
            }
            this.next.set(next.0);
            Ok(())
        }
    );
}

natives!(
    static FRAME_METHODS: Natives;

    /// It holds no variable to let go of.
    fn clear(_vm: &mut Vm, _this: Gc<PastFrame>) -> Result<()> {
        Ok(())
    }
);

natives!(
    static FRAME_GETTERS: Natives;

    fn f_code(_vm: &mut Vm, this: Gc<PastFrame>) -> Result<Gc<Code>> {
        Ok(this.code)
    }

    fn f_lineno(_vm: &mut Vm, this: Gc<PastFrame>) -> Result<i64> {
        Ok(this.line.0.into())
    }

    fn f_globals(_vm: &mut Vm, this: Gc<PastFrame>) -> Result<Gc<Dict>> {
        Ok(this.code.module.globals)
    }

    fn f_locals(vm: &mut Vm, this: Gc<PastFrame>) -> Result<Gc<Dict>> {
        // Code that `exec` has given locals of its own takes them as a parameter.
        let outline = &this.code.outline;
        if outline.name != Program::MODULE || outline.parameters.positional != 0 {
            raise!(vm, AttributeError, "only the frame of a module has 'f_locals' in mambavm");
        }
        f_globals(vm, this)
    }

    fn f_back(_vm: &mut Vm, this: Gc<PastFrame>) -> Result<Option<Gc<PastFrame>>> {
        Ok(this.caller)
    }
);
