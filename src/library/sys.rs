//! The `sys` module.

use super::record::RecordType;
use crate::builtins::model::traceback::{PastFrame, frame_in_progress};
use crate::builtins::system::{console, open::standard_stream};
use crate::runtime::Channel;
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

/// The Python whose values and messages we follow.
const VERSION: [i32; 3] = [3, 11, 0];

pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    module.define_functions(vm, FUNCTIONS);
    // A builtin's name loses a single `_` at its start.
    let spelt = vm.intern("__getframe");
    let function = module.globals.remove_name(vm, spelt).into();
    module.define(vm, "_getframe", function);
    module.define_functions(vm, console::EXIT);
    let hook = vm.builtin(&console::DISPLAY_HOOK[0], None).value();
    for (name, channel) in
        [("stdin", Channel::Input), ("stdout", Channel::Output), ("stderr", Channel::Errors)]
    {
        let stream = standard_stream(vm, name, channel)?.value();
        module.define(vm, name, stream);
        module.define(vm, &format!("__{name}__"), stream);
    }
    let arguments =
        vm.host.arguments.clone().iter().map(|text| vm.string(text).value()).collect::<Vec<_>>();
    let [major, minor, micro] = VERSION;
    let version = format!("{major}.{minor}.{micro} (mambavm {})", env!("CARGO_PKG_VERSION"));
    let byte_order = if cfg!(target_endian = "big") { "big" } else { "little" };
    for (name, value) in [
        ("argv", vm.list(&arguments).value()),
        ("path", Above::first_search_path(vm).value()),
        ("displayhook", hook),
        ("__displayhook__", hook),
        ("warnoptions", vm.empty_list().value()),
        ("executable", vm.names.empty.value()),
        ("modules", vm.modules.value()),
        ("maxsize", vm.int(i64::MAX)),
        ("maxunicode", Value::size(char::MAX as usize)),
        ("byteorder", vm.string(byte_order).value()),
        ("platform", vm.string(platform()).value()),
        ("version", vm.string(&version).value()),
        ("hexversion", Value::int(major << 24 | minor << 16 | micro << 8 | 0xF0)),
        ("float_repr_style", vm.string("short").value()),
        ("version_info", version_info(vm)?),
        ("float_info", float_info(vm)?),
    ] {
        module.define(vm, name, value);
    }
    Ok(())
}

/// Python's name for the system.
fn platform() -> &'static str {
    match std::env::consts::OS {
        "windows" => "win32",
        "macos" => "darwin",
        "" => "wasi",
        same => same,
    }
}

fn version_info(vm: &mut Vm) -> Result<Value> {
    let [major, minor, micro] = VERSION.map(Value::int);
    let values = [major, minor, micro, vm.string("final").value(), Value::int(0)];
    let fields = &["major", "minor", "micro", "releaselevel", "serial"];
    RecordType::new("sys.version_info", fields).make(vm, &values)
}

fn float_info(vm: &mut Vm) -> Result<Value> {
    let fields = &[
        "max",
        "max_exp",
        "max_10_exp",
        "min",
        "min_exp",
        "min_10_exp",
        "dig",
        "mant_dig",
        "epsilon",
        "radix",
        "rounds",
    ];
    let values = [
        vm.float(f64::MAX),
        Value::int(f64::MAX_EXP),
        Value::int(f64::MAX_10_EXP),
        vm.float(f64::MIN_POSITIVE),
        Value::int(f64::MIN_EXP),
        Value::int(f64::MIN_10_EXP),
        vm.int(f64::DIGITS.into()),
        vm.int(f64::MANTISSA_DIGITS.into()),
        vm.float(f64::EPSILON),
        vm.int(f64::RADIX.into()),
        Value::int(1),
    ];
    RecordType::new("sys.float_info", fields).make(vm, &values)
}

natives!(
    static FUNCTIONS: Natives;

    /// The rarely wanted members are written in Python, so that importing `sys` does not make them.
    fn __getattr__(vm: &mut Vm, name: &str) -> Result<Value> {
        let module = match name {
            "hash_info" => "_namespace",
            "builtin_module_names" | "flags" | "implementation" | "int_info" => "_system",
            _ => raise!(vm, AttributeError, "module 'sys' has no attribute '{name}'"),
        };
        super::native::library_member(vm, module, name)
    }

    fn __getframe(vm: &mut Vm, depth: Option<i64>) -> Result<Gc<PastFrame>> {
        let frame = frame_in_progress(vm, size_from(depth.unwrap_or(0)))?;
        frame.ok_or_else(|| vm.error(ExceptionType::ValueError, "call stack is not deep enough"))
    }

    /// No hook can be added, so there is nobody to tell.
    fn audit(_vm: &mut Vm, _event: &str, _arguments: &[Value]) -> Result<()> {
        Ok(())
    }

    fn gettrace(_vm: &mut Vm) -> Result<()> {
        Ok(())
    }

    fn settrace(vm: &mut Vm, function: Value) -> Result<()> {
        if !function.is_none() {
            raise!(
                vm,
                NotImplementedError,
                "a program cannot trace itself: use `mambavm run --trace`"
            );
        }
        Ok(())
    }

    fn getfilesystemencodeerrors(_vm: &mut Vm) -> Result<&'static str> {
        Ok("strict")
    }

    fn exc_info(vm: &mut Vm) -> Result<Gc<Tuple>> {
        let parts = |it: Exception| [it.class().value(), it.value(), it.traceback().into()];
        Ok(vm.tuple(&vm.handled().map_or([Value::NONE; 3], parts)))
    }

    fn exception(vm: &mut Vm) -> Result<Option<Exception>> {
        Ok(vm.handled())
    }

    fn getrecursionlimit(vm: &mut Vm) -> Result<usize> {
        Ok(vm.calls.depth_limit())
    }

    /// The limit stays within `--max-depth`.
    fn setrecursionlimit(vm: &mut Vm, limit: i64) -> Result<()> {
        let Ok(limit @ 1..) = usize::try_from(limit) else {
            raise!(vm, ValueError, "recursion limit must be greater or equal than 1");
        };
        let depth = vm.calls.depth() - 1;
        if limit <= depth {
            let problem = format!("at the recursion depth {depth}: the limit is too low");
            raise!(vm, RecursionError, "cannot set the recursion limit to {limit} {problem}");
        }
        vm.calls.set_depth_limit(limit);
        Ok(())
    }

    /// Ints of any length convert to text, so there is no limit to raise.
    fn set_int_max_str_digits(_vm: &mut Vm, _maxdigits: i64) -> Result<()> {
        Ok(())
    }

    fn get_int_max_str_digits(_vm: &mut Vm) -> Result<i64> {
        Ok(0)
    }

    fn getfilesystemencoding(vm: &mut Vm) -> Result<&'static str> {
        getdefaultencoding(vm)
    }

    fn getdefaultencoding(_vm: &mut Vm) -> Result<&'static str> {
        Ok("utf-8")
    }

    fn intern(vm: &mut Vm, string: &str) -> Result<Name> {
        vm.scan(string.len())?;
        Ok(vm.intern(string))
    }
);
