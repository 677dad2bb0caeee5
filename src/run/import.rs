//! Finding, running and remembering modules.

use std::path::PathBuf;
use std::rc::Rc;
use std::time::{Duration, Instant};

use super::{Configuration, Executable};
use crate::engine::Engine;
use crate::library::builtin_module;
use crate::run::load::{Content, Error, Language, Role, Source, Unit};
use crate::runtime::execution::{Code, SourceFile};
use crate::runtime::objects::Module;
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

impl Vm {
    /// The module of this name, which is run first if it is new.
    pub fn import(&mut self, name: Name, code: Gc<Code>) -> Result<Value> {
        if let Some(module) = self.modules.get_name(name) {
            return Ok(module);
        }
        let importer = &*code.object().file;
        if importer.is_foreign
            && let Some(file) = neighbour(self, importer, name.as_str(), Language::Bytecode)
        {
            return self.import_file(name, file, importer);
        }
        if let Some(module) = builtin_module(self, name.as_str())? {
            return Ok(module.value());
        }
        match Language::ALL.into_iter().find_map(|it| neighbour(self, importer, name.as_str(), it)) {
            Some(file) => self.import_file(name, file, importer),
            None => {
                let mut message = format!("No module named '{name}'");
                if let Some((package, _)) = name.as_str().split_once('.') {
                    let first = self.intern(package);
                    self.import(first, code)?;
                    message += &format!("; '{package}' is not a package");
                }
                Err(self.import_error(ExceptionType::ModuleNotFoundError, name, &message))
            }
        }
    }

    fn import_file(&mut self, name: Name, file: ModuleFile, importer: &SourceFile) -> Result<Value> {
        let started = Instant::now();
        let code = self.nested(|vm| vm.load_file(name, file));
        self.imports.time += started.elapsed();
        let code = code?;
        // The module is known from here on, so a cycle of imports finds it half filled.
        match self.run_module(code) {
            Ok(returned) if importer.is_foreign && code.file.is_foreign => {
                self.modules.set_name(self, name, returned);
                Ok(returned)
            }
            Ok(_) => Ok(self.modules.get_name(name).unwrap_or(code.module.value())),
            Err(raised) => {
                self.modules.remove_name(self, name);
                Err(raised)
            }
        }
    }

    fn load_file(&mut self, name: Name, (path, written): ModuleFile) -> Result<Gc<Code>> {
        let source = written.map_or_else(|| Source::read(&path), |bytes| Ok(Source::at(&path, bytes)));
        let source = source.map_err(|error| self.unloadable(name, &error))?;
        self.reserve(source.bytes.len())?;
        self.work(source.bytes.len() as u64)?;
        let unit = source.load(Role::Imported).map_err(|error| self.unloadable(name, &error))?;
        let mut configuration = self.imports.configuration;
        if let Content::Mamba(_) = unit.content {
            configuration.engine = Engine::Register;
        }
        let executable = Executable::new(&unit, configuration);
        executable.map_err(|error| self.unloadable(name, &error))?.install(self, name.as_str())
    }

    fn unloadable(&mut self, name: Name, error: &Error) -> Raised {
        let message = format!("cannot load module '{name}'\n{error}");
        self.import_error(ExceptionType::ImportError, name, &message)
    }

    fn import_error(&mut self, class: ExceptionType, module: Name, message: &str) -> Raised {
        self.detailed_error(class, message, &[("name", module.value())])
    }

    /// `from module import name`
    pub fn import_from(&mut self, module: Value, name: Name) -> Result<Value> {
        if let Some(value) = self.optional_attribute(module, name)? {
            return Ok(value);
        }
        let (module, file) = (module.cast::<Module>(), self.intern("__file__"));
        let title = module.map_or_else(|| self.intern("<unknown module name>"), |it| it.name);
        let file = module.and_then(|module| module.globals.get_name(file)?.cast::<Str>());
        let place = file.map_or("unknown location", |file| file.as_str());
        let message = format!("cannot import name '{name}' from '{title}' ({place})");
        Err(self.import_error(ExceptionType::ImportError, title, &message))
    }

    /// `from module import *`
    pub fn import_star(&mut self, module: Value, into: Gc<Module>) -> Result<()> {
        let all = self.intern("__all__");
        let listed = self.optional_attribute(module, all)?;
        let Some(names) = listed.or_else(|| self.attribute_dict(module).map(Gc::value)) else {
            raise!(self, ImportError, "from-import-* object has no __dict__ and no __all__");
        };
        let names = self.collect_list(names)?;
        for name in (0..).map_while(|index| names.get(index)) {
            let Some(name) = name.cast_base::<Str>() else {
                raise!(
                    self,
                    TypeError,
                    "names to import must be str, not {}",
                    self.type_name(name)
                );
            };
            if listed.is_some() || !name.as_str().starts_with('_') {
                let name = self.intern(name.as_str());
                let value = self.get_attribute(module, name)?;
                into.globals.set_name(self, name, value);
            }
        }
        Ok(())
    }
}

/// A path, and its bytes if the program has written them to an overlay.
type ModuleFile = (PathBuf, Option<Vec<u8>>);

/// The file of a module beside the importing file. No name can lead out of that directory.
fn neighbour(vm: &mut Vm, importer: &SourceFile, name: &str, language: Language) -> Option<ModuleFile> {
    let is_plain = !name.is_empty() && !name.contains(['/', '\\', '.', ':']);
    let directory = importer.directory.as_ref().filter(|_| is_plain)?;
    let path = directory.join(name).with_extension(language.extension());
    let written = vm.host.written_module(&path);
    (written.is_some() || path.is_file()).then_some((path, written))
}
