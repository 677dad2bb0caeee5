//! Finding, running and remembering modules.

use std::path::PathBuf;
use std::rc::Rc;
use std::time::Duration;

use super::{Configuration, Executable};
use crate::engine::Engine;
use crate::library::builtin_module;
use crate::run::load::{Content, Error, Language, Role, Source, Unit};
use crate::runtime::execution::{Code, SourceFile};
use crate::runtime::prelude::*;

/// How a machine loads files, and what that has cost.
#[derive(Default)]
pub struct Imports {
    pub configuration: Configuration,
    /// The size of all the code that has been loaded.
    pub code_bytes: usize,
    /// Spent on reading and translating, which is no part of an engine's time.
    pub time: Duration,
    /// The files of a watched run, until the watcher takes them.
    pub watched: Vec<(Rc<SourceFile>, Unit)>,
}

/// The module of this name, which is run first if it is new.
pub fn import(vm: &mut Vm, name: Name, code: Gc<Code>) -> Result<Value> {
    if let Some(module) = vm.modules.get_name(name) {
        return Ok(module);
    }
    let importer = &*code.object().file;
    if importer.is_foreign
        && let Some(file) = neighbour(vm, importer, name.as_str(), Language::Bytecode)
    {
        return import_file(vm, name, file, importer);
    }
    if let Some(module) = builtin_module(vm, name.as_str())? {
        return Ok(module.value());
    }
    match Language::ALL.into_iter().find_map(|it| neighbour(vm, importer, name.as_str(), it)) {
        Some(file) => import_file(vm, name, file, importer),
        None => {
            let mut message = format!("No module named '{name}'");
            if let Some((package, _)) = name.as_str().split_once('.') {
                let first = vm.intern(package);
                import(vm, first, code)?;
                message += &format!("; '{package}' is not a package");
            }
            Err(import_error(vm, ExceptionType::ModuleNotFoundError, name, &message))
        }
    }
}

fn import_file(vm: &mut Vm, name: Name, file: ModuleFile, importer: &SourceFile) -> Result<Value> {
    let started = crate::runtime::Stopwatch::start();
    let code = vm.nested(|vm| load_file(vm, name, file));
    vm.imports.time += started.elapsed();
    let code = code?;
    // The module is known from here on, so a cycle of imports finds it half filled.
    match crate::engine::run_module(vm, code) {
        Ok(returned) if importer.is_foreign && code.file.is_foreign => {
            vm.modules.set_name(vm, name, returned);
            Ok(returned)
        }
        Ok(_) => Ok(vm.modules.get_name(name).unwrap_or(code.module.value())),
        Err(raised) => {
            vm.modules.remove_name(vm, name);
            Err(raised)
        }
    }
}

fn load_file(vm: &mut Vm, name: Name, (path, read): ModuleFile) -> Result<Gc<Code>> {
    let source = Source::at(&path, read).map_err(|error| unloadable(vm, name, &error))?;
    vm.reserve(source.bytes.len())?;
    vm.work(source.bytes.len() as u64)?;
    let unit = source.load(Role::Imported).map_err(|error| unloadable(vm, name, &error))?;
    let mut configuration = vm.imports.configuration;
    if let Content::Mamba(_) = unit.content {
        configuration.engine = Engine::Register;
    }
    let executable = Executable::new(&unit, configuration);
    executable.map_err(|error| unloadable(vm, name, &error))?.install(vm, name.as_str())
}

fn unloadable(vm: &mut Vm, name: Name, error: &Error) -> Raised {
    let message = format!("cannot load module '{name}'\n{error}");
    import_error(vm, ExceptionType::ImportError, name, &message)
}

fn import_error(vm: &mut Vm, class: ExceptionType, module: Name, message: &str) -> Raised {
    vm.detailed_error(class, message, &[("name", module.value())])
}

/// A path, and what came of reading it.
type ModuleFile = (PathBuf, std::io::Result<Vec<u8>>);

/// The file of a module beside the importing file. No name can lead out of that directory.
fn neighbour(
    vm: &mut Vm,
    importer: &SourceFile,
    name: &str,
    language: Language,
) -> Option<ModuleFile> {
    let is_plain = !name.is_empty() && !name.contains(['/', '\\', '.', ':']);
    let directory = importer.directory.as_ref().filter(|_| is_plain)?;
    let path = directory.join(name).with_extension(language.extension());
    vm.host.read_module(&path, Source::READ_LIMIT).map(|read| (path, read))
}
