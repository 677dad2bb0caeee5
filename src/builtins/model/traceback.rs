//! Tracebacks, and the frames that they and `sys._getframe` give.

use mambavm_spec::casm::Line;

use crate::runtime::execution::Code;
use crate::runtime::objects::Traceback;
use crate::runtime::prelude::*;

/// Where a call was. It has none of the variables, which the two engines keep for different times.
pub struct PastFrame {
    code: Gc<Code>,
    line: Line,
    /// How many calls were beneath it, if they may still be in progress.
    depth: Option<usize>,
}

trace_fields!(PastFrame: code; line, depth);

pub static TRACEBACK: Type<Gc<Traceback>> = Type {
    name: "traceback",
    constructor: CONSTRUCTOR,
    getters: &[GETTERS],
    setters: setters::SETTERS,
    ..Type::EMPTY
};

pub static FRAME: Type<Gc<PastFrame>> =
    Type { name: "frame", methods: &[FRAME_METHODS], getters: &[FRAME_GETTERS], ..Type::EMPTY };

/// The call that is `back` from the innermost of the first `depth`. One that nobody wrote does not count.
pub fn frame_among(vm: &mut Vm, depth: usize, back: usize) -> Result<Option<Gc<PastFrame>>> {
    vm.work(back.min(depth) as u64)?;
    let frames = vm.calls.frames()[..depth].iter().enumerate().rev();
    let found = frames.filter(|(_, frame)| frame.line() != Line::NONE).nth(back);
    let found = found.map(|(depth, frame)| PastFrame {
        code: frame.code(),
        line: frame.line(),
        depth: Some(depth),
    });
    Ok(found.map(|frame| vm.heap.allocate(frame)))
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
        Ok(vm.heap.allocate(PastFrame { code: this.code, line: this.line, depth: None }))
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

    fn f_back(vm: &mut Vm, this: Gc<PastFrame>) -> Result<Option<Gc<PastFrame>>> {
        let is_running =
            |&depth: &usize| vm.calls.frames().get(depth).is_some_and(|it| it.code() == this.code);
        this.depth.filter(is_running).map_or(Ok(None), |depth| frame_among(vm, depth, 0))
    }
);
