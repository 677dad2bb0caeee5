//! Loading the library's modules. Those in Python were compiled by `build/archive.rs`.

use std::borrow::Cow;
use std::rc::Rc;

use mambavm_spec::casm::{self, Opcode};
use mambavm_spec::mamba;
use mambavm_spec::outline::Parameters;

use super::{missing, off_the_clock, place};
use crate::engine::{self, Engine};
use crate::library::{archive, fill_native};
use crate::run::Configuration;
use crate::run::executable::{EngineCode, translate_wrapped};
use crate::runtime::execution::{Code, Origin, SourceFile};
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

pub fn is_package(name: Name) -> bool {
    archive(name.as_str()).is_some_and(|it| it.is_package)
}

/// Any module of the library, even one that programs cannot import.
pub fn import(vm: &mut Vm, name: Name) -> Result<Value> {
    if let Some(module) = vm.library_modules.get_name(name) {
        return Ok(module);
    }
    let Some((parent, last)) = name.as_str().rsplit_once('.') else { return run(vm, name) };
    let (parent, last) = (vm.intern(parent), vm.intern(last));
    let package = import(vm, parent)?;
    if let Some(module) = vm.library_modules.get_name(name) {
        return Ok(module);
    } else if !is_package(parent) {
        // `os.path` is another module's second name.
        return vm.get_attribute(package, last);
    }
    let module = run(vm, name)?;
    vm.assign_attribute(package, last, Some(module)).map(|()| module)
}

fn run(vm: &mut Vm, name: Name) -> Result<Value> {
    let module = match name.as_str() {
        "builtins" => vm.module_of(name, vm.builtins, vm.builtins),
        name => vm.module(name),
    };
    let code = if fill_native(vm, module)? { None } else { Some(prepare(vm, name, module)?) };
    let has_rival = vm.modules.get_name(name).is_some();
    vm.library_modules.set_name(vm, name, module.value());
    if !has_rival {
        vm.modules.set_name(vm, name, module.value());
    }
    code.map_or(Ok(Value::NONE), |code| engine::run_module(vm, code))
        .map(|_| module.value())
        .inspect_err(|_| {
            vm.library_modules.remove_name(vm, name);
            if !has_rival {
                vm.modules.remove_name(vm, name);
            }
        })
}

/// The code that fills a module which is written in Python.
pub fn prepare(vm: &mut Vm, name: Name, module: Gc<Module>) -> Result<Gc<Code>> {
    let archive = archive(name.as_str()).ok_or_else(|| missing(vm, name))?;
    place(vm, name, module, archive.is_package.then_some(&[]));
    let file = library_file(format!("<frozen {name}>"), archive.parts);
    let file_name = vm.string(&file.name);
    module.define(vm, "__doc__", Value::NONE);
    module.define(vm, "__file__", file_name.value());
    load_part(vm, module, &file, None)
}

fn library_file(name: String, parts: &'static [u8]) -> Rc<SourceFile> {
    Rc::new(SourceFile { name, is_foreign: false, origin: Origin::Library(parts) })
}

/// The function at a place among a module's parts, or without one the module's own code.
pub fn load_part(
    vm: &mut Vm,
    module: Gc<Module>,
    file: &Rc<SourceFile>,
    place: Option<usize>,
) -> Result<Gc<Code>> {
    const SOUND: &str = "the build wrote it";
    let Origin::Library(parts) = file.origin else { unreachable!("only the library has parts") };
    let place = place.unwrap_or(u32::from_le_bytes(*parts.last_chunk().expect(SOUND)) as usize);
    let (prefix, casm, mamba): (&str, &[u8], &[u8]) =
        postcard::from_bytes(&parts[place..]).expect(SOUND);
    let (configuration, usual) = (vm.imports.configuration, Configuration::REGISTER);
    let is_usual = (configuration.level, configuration.passes) == (usual.level, usual.passes);
    off_the_clock(vm, |vm| {
        let start = || postcard::from_bytes::<casm::Function>(casm).expect(SOUND);
        let mamba = match configuration.engine {
            Engine::Stack => {
                return EngineCode::Stack(&start()).load(vm, prefix, module, Rc::clone(file));
            }
            _ if is_usual && !mamba.is_empty() => mamba::read(mamba).expect(SOUND),
            _ => translate_wrapped(vm, &start(), prefix)?,
        };
        EngineCode::Register(Cow::<mamba::Verified>::Owned(mamba).into()).load(
            vm,
            prefix,
            module,
            Rc::clone(file),
        )
    })
    .map(|start| start.unwrapped())
}

/// It has a `*` parameter, so that every call of it takes the slow path, which loads the real code.
pub fn placeholder(vm: &mut Vm) -> Result<Gc<Code>> {
    let function = casm::Function {
        parameters: Parameters { star: true, ..Parameters::default() },
        locals: vec![String::new()],
        instructions: vec![casm::Instruction {
            opcode: Opcode::StopCode,
            operand: 0,
            line: casm::Line::NONE,
            span: 0..0,
        }],
        ..casm::Function::default()
    };
    let module = vm.calling_code().module;
    engine::load_casm(vm, &function, "", module, library_file(String::new(), &[]))
}
