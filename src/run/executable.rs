//! A file in the form that one engine takes.

use std::borrow::Cow;
use std::rc::Rc;

use mambavm_spec::casm::Function;
use mambavm_spec::mamba::{self, Verified};

use super::Configuration;
use crate::engine::Engine;
use crate::run::load::{Error, Unit};
use crate::runtime::execution::{Code, SourceFile};
use crate::runtime::prelude::*;

/// It belongs to no machine, so it can be run many times.
pub struct Executable<'a> {
    pub unit: &'a Unit,
    pub configuration: Configuration,
    code: EngineCode<'a>,
}

enum EngineCode<'a> {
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

    /// The size of the instructions of every function.
    pub fn code_bytes(&self) -> usize {
        fn with_nested(function: &Function) -> usize {
            function.code_bytes() + function.functions.iter().map(with_nested).sum::<usize>()
        }
        match &self.code {
            EngineCode::Stack(start) => with_nested(start),
            EngineCode::Register(code) => code.code_bytes(),
        }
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
        let python = self.unit.may_disassemble.then(|| self.unit.text.clone());
        SourceFile { name, directory: self.unit.directory.clone(), is_foreign, python }
    }

    /// Makes a module of this name, and gives the code that fills it.
    pub fn install(&self, vm: &mut Vm, name: &str) -> Result<Gc<Code>> {
        let file = Rc::new(self.source_file());
        let (module, file_name) = (vm.module(name), vm.string(&file.name));
        module.define(vm, "__doc__", Value::NONE);
        module.define(vm, "__file__", file_name.value());
        vm.imports.code_bytes += self.code_bytes();
        if vm.engines.watcher.is_some() {
            vm.imports.watched.push((Rc::clone(&file), self.unit.clone()));
        }
        let code = match &self.code {
            EngineCode::Stack(start) => crate::engine::load_casm(vm, start, module, file),
            EngineCode::Register(code) => crate::engine::load_mamba(vm, code, module, file),
        }?;
        vm.modules.set_name(vm, module.name, module.value());
        Ok(code)
    }
}
