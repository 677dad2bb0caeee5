//! Watching a run, as the trace and the debugger do. Other runs pay nothing for it.

use crate::runtime::objects::Exception;
use crate::runtime::{Result, Vm};

pub trait Watcher {
    /// Runs before each instruction, with the current frame up to date. Guest code that it runs,
    /// as by showing a value, is not watched.
    fn before(&mut self, vm: &mut Vm) -> Result<()>;

    /// Runs when the current instruction has raised, before any frame of the program's is ended.
    fn raised(&mut self, _: &mut Vm, _: Exception) {}

    /// Runs when the program is over.
    fn end(&mut self, _: &mut Vm) {}
}

/// `notify`, unless the current frame is the library's or runs text that the program made.
#[inline]
pub fn notify_of_program<T>(
    vm: &mut Vm,
    tell: impl FnOnce(&mut dyn Watcher, &mut Vm) -> T,
) -> Option<T> {
    vm.engines.watcher.as_ref()?;
    vm.calling_code().file.is_of_program().then(|| notify(vm, tell))?
}

/// Lends the machine to its watcher, if it has one.
#[inline]
pub fn notify<T>(vm: &mut Vm, tell: impl FnOnce(&mut dyn Watcher, &mut Vm) -> T) -> Option<T> {
    let mut watcher = vm.engines.watcher.take()?;
    vm.engines.is_watched = true;
    let answer = tell(&mut *watcher, vm);
    vm.engines.watcher = Some(watcher);
    Some(answer)
}
