//! What `python/posix.py` asks of the host. Every call is refused under `--no-files`.

use std::io;
use std::path::Path;

use crate::builtins::system::file::unsupported_operation;
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;
use crate::runtime::{Access, Channel, Creation, Host};

/// A call of the system takes about as long as this many instructions.
const STEPS: u64 = 100;

pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    module.define_functions(vm, FUNCTIONS);
    Ok(())
}

/// The types of the machine's own files, for `python/io.py`.
pub fn fill_io(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    let kinds = [
        Kind::File,
        Kind::BufferedReader,
        Kind::BufferedWriter,
        Kind::BufferedRandom,
        Kind::RawFile,
    ];
    for class in kinds.map(|kind| vm.class(kind)).into_iter().chain([unsupported_operation(vm)?]) {
        module.define(vm, class.name().trim_start_matches("_io."), class.value());
    }
    Ok(())
}

fn ask<T>(
    vm: &mut Vm,
    path: Gc<Str>,
    work: impl FnOnce(&mut Host, &Path) -> io::Result<T>,
) -> Result<T> {
    let given = checked(vm, path)?;
    work(&mut vm.host, given).map_err(|error| vm.system_error(&error, Some(path.value())))
}

fn checked(vm: &mut Vm, path: Gc<Str>) -> Result<&'static Path> {
    vm.work(STEPS + path.as_str().len() as u64)?;
    if path.as_str().contains('\0') {
        raise!(vm, ValueError, "embedded null byte");
    }
    Ok(Path::new(path.as_str()))
}

natives!(
    static FUNCTIONS: Natives;

    /// The fields of `os.stat_result`, with the times in nanoseconds.
    fn status(vm: &mut Vm, path: Gc<Str>, follows_link: bool) -> Result<Gc<Tuple>> {
        let status = ask(vm, path, |host, path| host.status(path, follows_link))?;
        let numbers = [status.mode.into()].into_iter().chain(status.numbers).chain([status.size]);
        let mut fields: Vec<_> = numbers.map(|number| vm.wide_int(number.into())).collect();
        fields.extend(status.times.map(|time| vm.wide_int(time)));
        Ok(vm.tuple(&fields))
    }

    fn names_in(vm: &mut Vm, path: Gc<Str>) -> Result<Gc<List>> {
        let (names, list) = (ask(vm, path, Host::names_in)?, vm.empty_list());
        for name in names {
            let name = vm.work(STEPS).map(|()| vm.string(&name.to_string_lossy()))?;
            list.push(vm, name.value())?;
        }
        Ok(list)
    }

    fn target_of_link(vm: &mut Vm, path: Gc<Str>) -> Result<String> {
        ask(vm, path, Host::target_of_link).map(|path| path.to_string_lossy().into_owned())
    }

    fn make_folder(vm: &mut Vm, path: Gc<Str>, mode: i64) -> Result<()> {
        ask(vm, path, |host, path| host.make_folder(path, mode as u32))
    }

    fn make_file(vm: &mut Vm, path: Gc<Str>, mode: i64, may_exist: bool) -> Result<()> {
        let creation = if may_exist { Creation::Append } else { Creation::Exclusive };
        let (given, access) = (checked(vm, path)?, Access { reads: false, writes: true, creation });
        Channel::open_with(vm, given, path.value(), access, mode as u32).map(drop)
    }

    fn make_link(vm: &mut Vm, target: Gc<Str>, path: Gc<Str>) -> Result<()> {
        let path = checked(vm, path)?;
        ask(vm, target, |host, target| host.make_link(target, path))
    }

    fn set_permissions(vm: &mut Vm, path: Gc<Str>, mode: i64) -> Result<()> {
        ask(vm, path, |host, path| host.set_permissions(path, mode as u32))
    }

    fn set_times(
        vm: &mut Vm,
        path: Gc<Str>,
        accessed: i64,
        accessed_nanoseconds: i64,
        modified: i64,
        modified_nanoseconds: i64,
    ) -> Result<()> {
        let times = [(accessed, accessed_nanoseconds), (modified, modified_nanoseconds)]
            .map(|(seconds, rest)| i128::from(seconds) * 1_000_000_000 + i128::from(rest));
        ask(vm, path, |host, path| host.set_times(path, Some(times)))
    }

    fn touch(vm: &mut Vm, path: Gc<Str>) -> Result<()> {
        ask(vm, path, |host, path| host.set_times(path, None))
    }

    fn replace_mask(vm: &mut Vm, mask: i64) -> Result<i64> {
        let old = vm.host.replace_mask(mask as u32);
        old.map(i64::from).map_err(|error| vm.system_error(&error, None))
    }

    fn remove_folder(vm: &mut Vm, path: Gc<Str>) -> Result<()> {
        ask(vm, path, Host::remove_folder)
    }

    fn remove_file(vm: &mut Vm, path: Gc<Str>) -> Result<()> {
        ask(vm, path, Host::remove_file)
    }

    fn rename(vm: &mut Vm, old: Gc<Str>, new: Gc<Str>) -> Result<()> {
        let (new, limit) = (checked(vm, new)?, vm.limits.memory);
        ask(vm, old, |host, old| host.rename(old, new, limit))
    }

    fn current_folder(vm: &mut Vm) -> Result<String> {
        ask(vm, vm.ascii_character(b'.'), |host, _| host.current_folder())
            .map(|path| path.to_string_lossy().into_owned())
    }

    fn go_to_folder(vm: &mut Vm, path: Gc<Str>) -> Result<()> {
        ask(vm, path, Host::go_to_folder)
    }
);
