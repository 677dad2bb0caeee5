//! A file in the form that one engine takes.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::rc::Rc;

use mambavm_spec::casm::Function;
use mambavm_spec::mamba::{self, Verified};

use super::Configuration;
use crate::engine::Engine;
use crate::run::load::{Error, Unit};
use crate::runtime::execution::{Code, Origin, SourceFile};
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;
use mambavm_translator::translate_part;

/// It belongs to no machine, so it can be run many times.
pub struct Executable<'a> {
    pub unit: &'a Unit,
    pub configuration: Configuration,
    code: EngineCode<'a>,
}

pub(super) enum EngineCode<'a> {
    Stack(&'a Function),
    Register(Box<Cow<'a, Verified>>),
}

impl<'a> Executable<'a> {
    pub fn new(unit: &'a Unit, configuration: Configuration) -> std::result::Result<Self, Error> {
        let code = match configuration.engine {
            Engine::Stack => EngineCode::Stack(unit.casm()?),
            Engine::Register => {
                let mut code = unit.mamba(configuration.translation())?;
                if configuration.is_pickled {
                    let again = mamba::read(&mamba::write(&code));
                    code = Cow::Owned(again.map_err(|cause| Error::about(&unit.name, cause))?);
                }
                EngineCode::Register(code.into())
            }
        };
        Ok(Self { unit, configuration, code })
    }

    fn source_file(&self) -> SourceFile {
        let (recorded_name, is_foreign) = match &self.code {
            EngineCode::Stack(_) => (None, false),
            EngineCode::Register(code) => (
                code.metadata.as_ref().and_then(|metadata| metadata.file.as_ref()),
                code.translation().is_none(),
            ),
        };
        let name = recorded_name.unwrap_or(&self.unit.name).clone();
        let (text, is_python) =
            (self.unit.casm().map_or("", |_| &self.unit.text).to_owned(), self.unit.is_python);
        SourceFile {
            name,
            is_foreign,
            origin: Origin::Program { text, is_python, casm: OnceCell::new() },
        }
    }

    /// Makes a module known, and gives the code that fills it.
    pub fn install(&self, vm: &mut Vm, module: Gc<Module>) -> Result<Gc<Code>> {
        let file = Rc::new(self.source_file());
        let file_name = vm.string(&file.name);
        module.define(vm, "__doc__", Value::NONE);
        module.define(vm, "__file__", file_name.value());
        if vm.engines.watcher.is_some() {
            vm.imports.watched.push((Rc::clone(&file), self.unit.clone()));
        }
        let code = self.code.load(vm, "", module, file)?;
        vm.modules.set_name(vm, module.name, module.value());
        Ok(code)
    }
}

impl EngineCode<'_> {
    /// Qualified names in casm start with `prefix`. Mamba code has its own.
    pub fn load(
        &self,
        vm: &mut Vm,
        prefix: &str,
        module: Gc<Module>,
        file: Rc<SourceFile>,
    ) -> Result<Gc<Code>> {
        fn bytes_of(function: &Function) -> usize {
            function.code_bytes() + function.functions.iter().map(bytes_of).sum::<usize>()
        }
        match self {
            Self::Stack(start) => {
                vm.imports.code_bytes += bytes_of(start);
                crate::engine::load_casm(vm, start, prefix, module, file)
            }
            Self::Register(code) => {
                vm.imports.code_bytes += code.code_bytes();
                crate::engine::load_mamba(vm, code, module, file)
            }
        }
    }
}

/// Translates what `Function::wrapped` made, as the run's other code was.
pub(super) fn translate_wrapped(vm: &mut Vm, start: &Function, prefix: &str) -> Result<Verified> {
    match translate_part(start, prefix, "", vm.imports.configuration.translation()) {
        Ok(translated) => Ok(translated.code),
        Err(error) => raise!(vm, SyntaxError, "{}", error.message),
    }
}
