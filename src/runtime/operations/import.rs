//! The forms of the `import` statement. Finding a module is for the layer that loads files.

use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

/// Who asks for a module, which decides where it is looked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Importer {
    Program,
    /// Mamba code that follows the report.
    Foreign,
    Library,
}

impl Vm {
    fn importer(&mut self) -> Importer {
        match &*self.calling_code().file {
            file if file.is_library() => Importer::Library,
            file if file.is_foreign => Importer::Foreign,
            _ => Importer::Program,
        }
    }

    /// The module with this full name, for the code that is running.
    pub fn import(&mut self, name: Name) -> Result<Value> {
        let importer = self.importer();
        Above::import(self, name, importer)
    }

    /// Calls a function of the library, for a builtin that leaves its work to that.
    pub fn call_library(
        &mut self,
        module: &str,
        function: &str,
        arguments: &[Value],
    ) -> Result<Value> {
        let module = self.intern(module);
        let module = Above::import(self, module, Importer::Library)?;
        self.call_method(module, function, arguments)
    }

    /// `IMPORT_NAME`. Hand-written casm may give anything as the level, so only a positive int counts.
    pub fn import_name(&mut self, name: &str, level: Value, names: Value) -> Result<Value> {
        let level = level.saturated_int().and_then(|level| usize::try_from(level).ok());
        let (globals, importer) = (self.calling_code().module.globals, self.importer());
        let has_names = names.cast::<Tuple>().is_some_and(|names| !names.items().is_empty());
        self.import_from_within(name, level.unwrap_or(0), has_names, globals, importer)
    }

    /// Without names to take from it, `import a.b` gives `a`.
    pub fn import_from_within(
        &mut self,
        name: &str,
        level: usize,
        has_names: bool,
        globals: Gc<Dict>,
        importer: Importer,
    ) -> Result<Value> {
        self.scan(name.len())?;
        let package = if level == 0 { "" } else { self.package_of(globals, level)? };
        let import = |vm: &mut Self, name: &str| {
            let name = vm.intern(&[package, name].join(if package.is_empty() || name.is_empty() {
                ""
            } else {
                "."
            }));
            Above::import(vm, name, importer)
        };
        let module = import(self, name)?;
        match name.split_once('.') {
            Some((first, _)) if !has_names => import(self, first),
            _ => Ok(module),
        }
    }

    /// What `level` dots stand for in code with these globals.
    fn package_of(&mut self, globals: Gc<Dict>, level: usize) -> Result<&'static str> {
        let text =
            |vm: &mut Self, name| globals.get_name(vm.intern(name))?.cast::<Str>().map(Gc::as_str);
        let implied = text(self, "__name__").and_then(|name| Some(name.rsplit_once('.')?.0));
        let Some(package) = text(self, "__package__").or(implied).filter(|it| !it.is_empty())
        else {
            raise!(self, ImportError, "attempted relative import with no known parent package");
        };
        self.scan(package.len())?;
        let mut outwards = std::iter::successors(Some(package), |it| Some(it.rsplit_once('.')?.0));
        let base = outwards.nth(level - 1);
        base.ok_or_else(|| {
            self.error(
                ExceptionType::ImportError,
                "attempted relative import beyond top-level package",
            )
        })
    }

    /// An attribute of a module, or else the module of that name in a package.
    pub fn member(
        &mut self,
        module: Value,
        name: Name,
        importer: Importer,
    ) -> Result<Option<Value>> {
        let (attribute, path) = (self.optional_attribute(module, name)?, self.intern("__path__"));
        let package = module.cast::<Module>().filter(|it| it.globals.get_name(path).is_some());
        let (None, Some(package)) = (attribute, package) else { return Ok(attribute) };
        let full_name = self.intern(&format!("{}.{name}", package.name));
        Above::import(self, full_name, importer).map(Some).or_else(|raised| {
            let error = self.catch(raised, ExceptionType::ModuleNotFoundError)?;
            let is_absent = error.detail(self, "name") == Some(full_name.value());
            if is_absent { Ok(None) } else { Err(self.rethrow(error)) }
        })
    }

    /// `from module import name`
    pub fn import_from(&mut self, module: Value, name: Name) -> Result<Value> {
        let importer = self.importer();
        if let Some(value) = self.member(module, name, importer)? {
            return Ok(value);
        }
        let (module, file) = (module.cast::<Module>(), self.intern("__file__"));
        let title = module.map_or_else(|| self.intern("<unknown module name>"), |it| it.name);
        let file = module.and_then(|module| module.globals.get_name(file)?.cast::<Str>());
        let place = file.map_or("unknown location", |file| file.as_str());
        let message = format!("cannot import name '{name}' from '{title}' ({place})");
        Err(self.detailed_error(ExceptionType::ImportError, &message, &[("name", title.value())]))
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
                let importer = self.importer();
                let value = self
                    .member(module, name, importer)?
                    .ok_or_else(|| self.no_attribute(module, name))?;
                into.globals.set_name(self, name, value);
            }
        }
        Ok(())
    }
}
