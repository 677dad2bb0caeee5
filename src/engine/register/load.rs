//! Turns verified Mamba code into the engine's private words.
//!
//! # Invariants
//!
//! - It makes those of `Machine` true, and nothing checks them again. The verifier has bounded the
//!   registers and the jumps, `liveness.rs` finds the registers that a call must clear, and
//!   `select.rs` gives a word only a path that suits its operands.

use std::rc::Rc;

use mambavm_spec::mamba::{
    self, Helper, Instruction, JarOffset, Pickle, Register, Reserved, Source, Verified,
};
use mambavm_spec::outline::Outline;

use super::helpers;
use super::liveness::Liveness;
use super::select::{HANDLERS, Selector};
use super::{Meaning, Routine};
use crate::engine::{Body, Instructions};
use crate::runtime::execution::{Code, Engine, ExposedLocals, FrameLayout, Loaded, SourceFile};
use crate::runtime::heap::Gc;
use crate::runtime::objects::Module;
use crate::runtime::{Result, Value, Vm};

struct Loader {
    home: (Gc<Module>, Rc<SourceFile>),
    constants: Option<Rc<[Value]>>,
}

/// Loads a file's outermost code for the register engine.
pub fn load_mamba(
    vm: &mut Vm,
    code: &Verified,
    module: Gc<Module>,
    file: Rc<SourceFile>,
) -> Result<Gc<Code>> {
    vm.without_collecting(|vm| {
        let constants = code.translation().map(|_| constants(vm, code)).transpose()?;
        Loader { home: (module, file), constants }.load(vm, code, &[])
    })
}

/// What the first words of a translated file put in the global registers, which never change.
/// A register that holds code is left unbound, since that code is not loaded yet.
fn constants(vm: &mut Vm, code: &mamba::Code) -> Result<Rc<[Value]>> {
    let mut constants = vec![Value::UNBOUND; Register::EXCEPTION_KIND.0.into()];
    for &instruction in &code.instructions {
        let Some(constant) =
            instruction.writes().next().and_then(|it| constants.get_mut(usize::from(it.0)))
        else {
            break;
        };
        let value = match instruction {
            Instruction::GetAttr { name, .. } => {
                meaning(vm, &code.names[usize::from(name.0)])?.constant
            }
            Instruction::New { source: Source::Pickle(offset), .. } => {
                literal_at(vm, code, offset)?
            }
            _ => None,
        };
        *constant = value.unwrap_or(Value::UNBOUND);
    }
    Ok(constants.into())
}

fn literal_at(vm: &mut Vm, code: &mamba::Code, offset: JarOffset) -> Result<Option<Value>> {
    code.jar
        .resolve(offset)
        .and_then(Pickle::to_literal)
        .map(|literal| vm.literal(&literal))
        .transpose()
}

fn meaning(vm: &mut Vm, text: &str) -> Result<Meaning> {
    let plain = Meaning { name: vm.intern(text), constant: None, contents: None };
    Ok(match Reserved::parse(text) {
        Some(Reserved::Helper(helper)) => {
            Meaning { constant: Some(helpers::helper(vm, helper)), ..plain }
        }
        Some(Reserved::Unbound) => Meaning { constant: Some(Value::UNBOUND), ..plain },
        Some(Reserved::Literal(literal)) => {
            Meaning { constant: Some(vm.literal(&literal)?), ..plain }
        }
        Some(Reserved::Contents { variable, is_free }) => {
            Meaning { contents: Some((vm.intern(&variable), is_free)), ..plain }
        }
        None => plain,
    })
}

impl Loader {
    fn load(&self, vm: &mut Vm, code: &mamba::Code, path: &[usize]) -> Result<Gc<Code>> {
        let mut jar = self.unpickle(vm, code, path)?;
        let pickles: Vec<_> = code.instructions.iter().map(|&it| made_by(it, code, &jar)).collect();
        if !code.names.contains(&Reserved::Helper(Helper::Pickle).to_string()) {
            jar = Vec::new();
        }
        let routine = Routine {
            source: mamba::Code {
                register_count: code.register_count,
                instructions: code.instructions.clone(),
                handlers: code.handlers.clone(),
                lines: code.lines.clone(),
                names: code.names.clone(),
                metadata: code.metadata.clone(),
                ..mamba::Code::default()
            },
            names: code.names.iter().map(|name| meaning(vm, name)).collect::<Result<_>>()?,
            constants: self.constants.clone(),
            jar,
        };
        let liveness = Liveness::of(code, vm.engines.is_watched());
        let layout = layout(code, &routine, &liveness, vm.engines.is_watched());
        let selector =
            Selector { routine: &routine, layout: &layout, liveness: &liveness, pickles: &pickles };
        let choices = selector.select(vm.engines.may_fuse());
        let (words, caches): (Vec<_>, Vec<_>) = choices.iter().map(|it| it.encode()).unzip();
        HANDLERS.assign(&words, &caches, vm.engines.may_fuse());
        let body = Body::new(Instructions::Register(routine), path, &vm.engines, words.len());
        let loaded = Loaded { engine: Engine::Register, layout, words, caches, body };
        // SAFETY: the invariant.
        Ok(unsafe { vm.code(outline(code, path.is_empty()), self.home.clone(), loaded) })
    }

    /// The object for each pickle. Pickled objects never change, so one serves for every NEW.
    fn unpickle(
        &self,
        vm: &mut Vm,
        code: &mamba::Code,
        path: &[usize],
    ) -> Result<Vec<Option<Value>>> {
        let mut objects = Vec::new();
        for (position, (_, pickle)) in code.jar.iter().enumerate() {
            objects.push(match pickle {
                Pickle::Code(inner) => {
                    Some(self.load(vm, inner, &[path, &[position]].concat())?.value())
                }
                _ => pickle.to_literal().map(|literal| vm.literal(&literal)).transpose()?,
            });
        }
        Ok(objects)
    }
}

/// The object that an instruction makes from a pickle.
fn made_by(instruction: Instruction, code: &mamba::Code, jar: &[Option<Value>]) -> Option<Value> {
    let Instruction::New { source: Source::Pickle(offset), .. } = instruction else { return None };
    let far = match code.jar.get(offset) {
        Some(&Pickle::Indirection(far)) => far,
        _ => offset,
    };
    jar[code.jar.position(far)?]
}

fn layout(
    code: &mamba::Code,
    routine: &Routine,
    liveness: &Liveness,
    is_watched: bool,
) -> FrameLayout {
    let registers = usize::from(code.register_count - Register::RESERVED_LOCALS);
    let uses_namespaces =
        code.instructions.iter().any(|&instruction| routine.uses_namespaces(instruction));
    let slot = |register: Register| usize::from(register.0 - Register::FIRST_PARAMETER.0);
    let exposed =
        code.translation().filter(|it| it.exposes_locals).map(|translation| ExposedLocals {
            variables: translation
                .variables
                .iter()
                .map(|(name, register)| (name.clone(), slot(*register)))
                .collect(),
            class_namespace: translation.class_namespace.map(slot),
        });
    let namespaces =
        (uses_namespaces || (is_watched && !routine.is_translated())).then_some(registers);
    FrameLayout {
        slots: if namespaces.is_some() { code.register_count.into() } else { registers },
        cleared: liveness.on_entry().span(code.entry_slots()..registers),
        filler: if routine.is_translated() { Value::UNBOUND } else { Value::NONE },
        namespaces,
        exposed,
    }
}

/// Code that we did not translate has only the report's signature, and perhaps a name.
fn outline(code: &mamba::Code, is_outermost: bool) -> Outline {
    let named = code.metadata.as_ref().map(|metadata| metadata.outline.clone());
    let named = named.unwrap_or_else(|| {
        let name = if is_outermost { "<module>" } else { "<code>" };
        Outline { name: name.into(), qualified_name: name.into(), ..Outline::default() }
    });
    if code.translation().is_some() {
        return named;
    }
    let mamba::Signature { ref names, star, star_star, .. } = code.signature;
    let collectors = [star.then_some("*"), star_star.then_some("**")].into_iter().flatten();
    Outline {
        parameters: code.signature.parameters(),
        parameter_names: names.iter().cloned().chain(collectors.map(String::from)).collect(),
        ..named
    }
}
