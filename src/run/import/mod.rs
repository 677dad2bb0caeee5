//! Finding, running and remembering modules.
//!
//! A name stands for the first of these: one of the library's five oldest modules, the program's
//! own, any other of the library's, and a folder with no `__init__.py`.

pub mod library;
mod search;

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use rustc_hash::FxHashSet;

pub use self::search::first_search_path;
use self::search::{Found, ModuleFile};
use super::{Configuration, Executable};
use crate::engine::{self, Engine};
use crate::library::{Standing, standing};
use crate::run::load::{Content, Error, Language, Role, Source, Unit};
use crate::runtime::Stopwatch;
use crate::runtime::execution::{Code, SourceFile};
use crate::runtime::objects::Module;
use crate::runtime::operations::Importer;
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
    /// The main program's folder, as it was given and in full.
    home: Option<(PathBuf, PathBuf)>,
    /// The library's modules that the program has asked for, having none of its own by that name.
    granted: FxHashSet<String>,
}

impl Imports {
    pub fn settle_in(&mut self, folder: Option<&Path>) {
        self.home = folder.and_then(|it| {
            Some((it.to_owned(), crate::runtime::real_path(&Path::new(".").join(it))?))
        });
    }
}

/// Does `work`, and leaves its time out of the engine's.
pub(super) fn off_the_clock<T>(vm: &mut Vm, work: impl FnOnce(&mut Vm) -> T) -> T {
    let started = Stopwatch::start();
    let result = work(vm);
    vm.imports.time += started.elapsed();
    result
}

pub fn import(vm: &mut Vm, name: Name, importer: Importer) -> Result<Value> {
    if importer == Importer::Library || is_predefined(vm, name) {
        return library::import(vm, name);
    } else if let Some(module) = known(vm, name)? {
        return Ok(module);
    }
    let Some((parent, last)) = name.as_str().rsplit_once('.').filter(|it| !it.0.is_empty()) else {
        let found = find_outermost(vm, name, importer)?;
        return obtain(vm, name, found, importer);
    };
    let (parent, last) = (vm.intern(parent), vm.intern(last));
    let package = vm.nested(|vm| import(vm, parent, importer))?;
    if let Some(module) = known(vm, name)? {
        return Ok(module);
    }
    let found = find_within(vm, name, parent, package)?;
    let module = obtain(vm, name, found, importer)?;
    // `unittest.main` is both a module and the class that its package offers under that name.
    if vm.library_modules.get_name(parent) != Some(package) {
        vm.assign_attribute(package, last, Some(module))?;
    }
    Ok(module)
}

/// A global that casm has without asking is the library's, even in a file called `turtle.casm`.
fn is_predefined(vm: &mut Vm, name: Name) -> bool {
    Language::Casm.predefined().contains(&name.as_str())
        && vm.calling_code().outline.name == mambavm_spec::casm::Program::START
}

/// What `sys.modules` has, unless it is there only because the library needed it.
fn known(vm: &mut Vm, name: Name) -> Result<Option<Value>> {
    match vm.modules.get_name(name) {
        Some(Value::NONE) => {
            Err(not_found(vm, name, &format!("import of {name} halted; None in sys.modules")))
        }
        module
            if module == vm.library_modules.get_name(name)
                && !vm.imports.granted.contains(name.as_str()) =>
        {
            Ok(None)
        }
        module => Ok(module),
    }
}

fn find_outermost(vm: &mut Vm, name: Name, importer: Importer) -> Result<Found> {
    let (standing, path) = (standing(name.as_str()), search::search_path(vm));
    if importer == Importer::Foreign
        && let Some(found @ Found::File(_)) =
            search::search(vm, path, name.as_str(), &[Language::Bytecode])?
    {
        return Ok(found);
    } else if standing == Standing::Foremost {
        return Ok(Found::Library);
    }
    match (search::search(vm, path, name.as_str(), &Language::ALL)?, standing) {
        (None | Some(Found::Folders(_)), Standing::Offered) => Ok(Found::Library),
        (Some(found), _) => Ok(found),
        (None, _) => Err(missing(vm, name)),
    }
}

fn find_within(vm: &mut Vm, name: Name, parent: Name, package: Value) -> Result<Found> {
    let (last, path) = (&name.as_str()[parent.as_str().len() + 1..], vm.intern("__path__"));
    let is_library = vm.library_modules.get_name(parent) == Some(package);
    match vm.optional_attribute(package, path)? {
        _ if is_library && standing(name.as_str()) == Standing::Offered => Ok(Found::Library),
        Some(path) => {
            search::search(vm, path, last, &Language::ALL)?.ok_or_else(|| missing(vm, name))
        }
        None => Err(not_found(
            vm,
            name,
            &format!("No module named '{name}'; '{parent}' is not a package"),
        )),
    }
}

fn obtain(vm: &mut Vm, name: Name, found: Found, importer: Importer) -> Result<Value> {
    if let Found::Library = found {
        let module = library::import(vm, name)?;
        vm.imports.granted.insert(name.to_string());
        vm.modules.set_name(vm, name, module);
        return Ok(module);
    }
    let module = vm.module(name.as_str());
    let Some(code) = prepare(vm, name, found, module)? else {
        vm.modules.set_name(vm, name, module.value());
        return Ok(module.value());
    };
    // The module is known from here on, so a cycle of imports finds it half filled.
    match engine::run_module(vm, code) {
        Ok(returned) if importer == Importer::Foreign && code.file.is_foreign => {
            vm.modules.set_name(vm, name, returned);
            Ok(returned)
        }
        Ok(_) => Ok(vm.modules.get_name(name).unwrap_or(module.value())),
        Err(raised) => {
            vm.modules.remove_name(vm, name);
            Err(raised)
        }
    }
}

/// Tells a module where it is, and gives the code that fills it, if there is any.
fn prepare(vm: &mut Vm, name: Name, found: Found, module: Gc<Module>) -> Result<Option<Gc<Code>>> {
    let (file, folders) = match found {
        Found::Library => return library::prepare(vm, name, module).map(Some),
        Found::File(file) => (Some(file), None),
        Found::Package(file, folder) => (Some(file), Some(vec![folder])),
        Found::Folders(folders) => (None, Some(folders)),
    };
    place(vm, name, module, folders.as_deref());
    file.map(|file| off_the_clock(vm, |vm| vm.nested(|vm| load_file(vm, name, file, module))))
        .transpose()
}

/// Sets `__package__`, and for a package `__path__`.
fn place(vm: &mut Vm, name: Name, module: Gc<Module>, folders: Option<&[PathBuf]>) {
    if let Some(folders) = folders {
        let path =
            folders.iter().map(|it| vm.string(&it.to_string_lossy()).value()).collect::<Vec<_>>();
        let path = vm.list(&path).value();
        module.define(vm, "__path__", path);
        module.define(vm, "__package__", name.value());
    } else if let Some((package, _)) = name.as_str().rsplit_once('.') {
        let package = vm.string(package).value();
        module.define(vm, "__package__", package);
    }
}

fn load_file(
    vm: &mut Vm,
    name: Name,
    (path, read): ModuleFile,
    module: Gc<Module>,
) -> Result<Gc<Code>> {
    let source = Source::at(&path, read).map_err(|error| unloadable(vm, name, &error))?;
    vm.reserve(source.bytes.len())?;
    vm.work(source.bytes.len() as u64)?;
    let role = if module.name == name { Role::Imported } else { Role::Main };
    let unit = source.load(role).map_err(|error| unloadable(vm, name, &error))?;
    let mut configuration = vm.imports.configuration;
    if let Content::Mamba(_) = unit.content {
        configuration.engine = Engine::Register;
    }
    let executable = Executable::new(&unit, configuration);
    executable.map_err(|error| unloadable(vm, name, &error))?.install(vm, module)
}

natives!(
    pub static RUN_MODULE: Natives;

    /// Runs a module, or a package's `__main__`, in the globals of the code that asks.
    fn run_module(vm: &mut Vm, name: &str) -> Result<()> {
        let (mut name, main) = (vm.intern(name), vm.calling_code().module);
        let mut found = find(vm, name)?;
        if matches!(found, Found::Package(..) | Found::Folders(_))
            || matches!(found, Found::Library if library::is_package(name))
        {
            name = vm.intern(&format!("{name}.__main__"));
            found = find(vm, name)?;
        }
        let Some(code) = prepare(vm, name, found, main)? else { return Err(missing(vm, name)) };
        let (sys, arguments) = (library::import(vm, vm.names.sys)?, vm.intern("argv"));
        let file = if code.file.is_library() { name } else { vm.string(&code.file.name) };
        vm.get_attribute(sys, arguments)
            .and_then(|it| vm.set_item(it, Value::int(0), file.value()))?;
        engine::run_module(vm, code).map(drop)
    }
);

/// Imports the packages around a module, but not the module.
fn find(vm: &mut Vm, name: Name) -> Result<Found> {
    let Some((parent, _)) = name.as_str().rsplit_once('.') else {
        return find_outermost(vm, name, Importer::Program);
    };
    let parent = vm.intern(parent);
    import(vm, parent, Importer::Program).and_then(|package| find_within(vm, name, parent, package))
}

fn unloadable(vm: &mut Vm, name: Name, error: &Error) -> Raised {
    let message = format!("cannot load module '{name}'\n{error}");
    vm.detailed_error(ExceptionType::ImportError, &message, &[("name", name.value())])
}

fn missing(vm: &mut Vm, name: Name) -> Raised {
    let why = match standing(name.as_str()) {
        Standing::Unsupported => ": that module of Python's library is not supported by mambavm",
        _ => "",
    };
    not_found(vm, name, &format!("No module named '{name}'{why}"))
}

fn not_found(vm: &mut Vm, name: Name, message: &str) -> Raised {
    vm.detailed_error(ExceptionType::ModuleNotFoundError, message, &[("name", name.value())])
}
