//! What a program can learn of the machine: its casm as CoCo prints it or as `dis` does, and `gc`.

use std::fmt::Write;

use mambavm_spec::casm::{self, Constant, Opcode, OperandKind};
use mambavm_spec::operator::Comparison;
use mambavm_translator::python;

use crate::builtins::model::code::casm_of;
use crate::builtins::system::console;
use crate::runtime::execution::{Code, Origin};
use crate::runtime::objects::{Function, Module};
use crate::runtime::prelude::*;

const NO_CASM: &str = "a .pyc file has no casm to print: run the .py file instead";

/// CoCo's `disassembler`, which the textbook's programs use to print their own casm.
pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    module.define_functions(vm, FUNCTIONS);
    Ok(())
}

pub fn fill_machine(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    module.define_functions(vm, MACHINE);
    Ok(())
}

natives!(
    static FUNCTIONS: Natives;

    /// Compiles the definition again, so that what is printed is what `mambavm compile` prints.
    fn disassemble(vm: &mut Vm, obj: Value) -> Result<()> {
        let (code, name) = match (obj.cast::<Function>().map(|it| it.code()), obj.cast::<Class>()) {
            (Some(code), _) => (code, code.outline.qualified_name.clone()),
            (_, Some(class)) => (vm.calling_code(), class.qualified_name.get().to_string()),
            _ => raise!(vm, TypeError, "cannot disassemble a '{}' object", vm.type_name(obj)),
        };
        let text = match &code.file.origin {
            Origin::Program { text, is_python: true, .. } => text,
            Origin::Program { text, .. } if text.is_empty() => {
                raise!(vm, RuntimeError, "{NO_CASM}")
            }
            _ => "",
        };
        vm.work(text.len() as u64)?;
        let Some(program) = python::disassemble(text, &name) else {
            raise!(vm, TypeError, "'{name}' is not an outermost function or class of this file");
        };
        let casm = vm.checked_string(&program.to_string())?;
        console::write(vm, casm)
    }
);

natives!(
    static MACHINE: Natives;

    fn collect(vm: &mut Vm) -> Result<()> {
        vm.collect_now()
    }

    /// What Python 3.2's `dis.disassemble` prints.
    fn listing(vm: &mut Vm, code: Gc<Code>) -> Result<String> {
        let Some(function) = casm_of(vm, code)? else {
            raise!(
                vm,
                RuntimeError,
                "{}",
                if code.file.is_library() { "the library's code has no listing" } else { NO_CASM }
            );
        };
        let (offsets, is_target) = (function.byte_offsets(), function.jump_targets());
        let (mut text, mut last_line) = (String::new(), 0);
        for (index, instruction) in function.instructions.iter().enumerate() {
            // Python 3.2's table of lines cannot go backwards.
            let starts_line = instruction.line.0 > last_line;
            last_line = last_line.max(instruction.line.0);
            let line = if starts_line { last_line.to_string() } else { String::new() };
            let (gap, mark) = (
                if starts_line && index > 0 { "\n" } else { "" },
                if is_target[index] { ">>" } else { "" },
            );
            let (operand, mnemonic) =
                (operand(vm, code, function, &offsets, index), instruction.opcode.mnemonic());
            writeln!(
                text,
                "{gap}{line:>3}     {mark:2} {:4} {mnemonic:20} {operand}",
                offsets[index]
            )
            .ok();
            vm.work(1 + operand.len() as u64 / 8)?;
        }
        Ok(text)
    }
);

fn operand(
    vm: &mut Vm,
    code: Gc<Code>,
    function: &casm::Function,
    offsets: &[usize],
    index: usize,
) -> String {
    use Opcode::{ForIter, JumpForward, SetupExcept, SetupFinally, SetupLoop, SetupWith};
    let casm::Instruction { opcode, operand, .. } = function.instructions[index];
    let mut number = operand as usize;
    let meaning = match opcode.operand_kind() {
        OperandKind::None => return String::new(),
        OperandKind::Constant => match &function.constants[number] {
            Constant::Literal(literal) => literal.to_string(),
            &Constant::Code(inner) => {
                let (address, inner) = (
                    vm.heap.identity(code.value()) + 16 * (1 + inner as u64),
                    &function.functions[inner],
                );
                format!(
                    "<code object {} at {address:#x}, file \"{}\", line {}>",
                    inner.name, code.file.name, inner.line.0
                )
            }
        },
        OperandKind::Local => function.locals[number].clone(),
        OperandKind::Name => function.names[number].clone(),
        OperandKind::Cell => function.cell_name(operand).0.to_owned(),
        OperandKind::Test => {
            let others = ["in", "not in", "is", "is not", "exception match"];
            Comparison::ALL
                .map(Comparison::symbol)
                .into_iter()
                .chain(others)
                .nth(number)
                .unwrap_or_default()
                .to_owned()
        }
        OperandKind::Target
            if matches!(
                opcode,
                ForIter | JumpForward | SetupExcept | SetupFinally | SetupLoop | SetupWith
            ) =>
        {
            let target = offsets[number];
            return format!("{:5} (to {target}) ", target as isize - offsets[index + 1] as isize);
        }
        OperandKind::Target => {
            number = offsets[number];
            String::new()
        }
        _ => String::new(),
    };
    if meaning.is_empty() { format!("{number:5} ") } else { format!("{number:5} ({meaning}) ") }
}
