//! Makes a failing program small: first proptest shrinks its sketch, then the casm is cut down.

use mambavm_spec::casm::{Constant, Definition, Function, OperandKind, Program};
use proptest::test_runner::{TestCaseError, TestError};

use super::Case;

/// The smallest program found for which `fails` holds, as it does for the case itself.
pub fn shrink(case: Case, fails: impl Fn(&Program) -> bool) -> Program {
    let test = |program| if fails(&program) { Err(TestCaseError::fail("")) } else { Ok(()) };
    let mut program = match case.runner().run_one(case.tree(), test) {
        Err(TestError::Fail(_, smallest)) => smallest,
        _ => case.program(),
    };
    program = program.stripped();
    // One cut often makes room for another.
    while cut_down(&mut program, &fails) {}
    program
}

/// Tries each cut once, and tells whether any was kept.
fn cut_down(program: &mut Program, fails: &impl Fn(&Program) -> bool) -> bool {
    let before = program.clone();
    let attempt = |program: &mut Program, cut: &dyn Fn(&mut Program)| {
        let mut smaller = program.clone();
        cut(&mut smaller);
        if smaller != *program && fails(&smaller) {
            *program = smaller;
        }
    };
    for index in (0..program.definitions.len()).rev() {
        attempt(program, &|program| drop(program.definitions.remove(index)));
    }
    let mut number = 0;
    while let Some(size) = nth_function(program, number).map(|it| it.instructions.len()) {
        let mut edit = |edit: &dyn Fn(&mut Function)| {
            attempt(program, &|program| nth_function(program, number).into_iter().for_each(edit));
        };
        for length in [size, 32, 16, 8, 6, 5, 4, 3, 2, 1] {
            for start in (0..(size + 1).saturating_sub(length)).rev().step_by(1 + length / 8) {
                edit(&|function| remove_instructions(function, start, start + length));
            }
        }
        edit(&remove_unused);
        number += 1;
    }
    *program != before
}

/// Counts each function before those nested in it.
fn nth_function(program: &mut Program, mut number: usize) -> Option<&mut Function> {
    fn in_function<'a>(function: &'a mut Function, left: &mut usize) -> Option<&'a mut Function> {
        let Some(fewer) = left.checked_sub(1) else { return Some(function) };
        *left = fewer;
        function.functions.iter_mut().find_map(|nested| in_function(nested, left))
    }
    fn in_all<'a>(all: &'a mut [Definition], left: &mut usize) -> Option<&'a mut Function> {
        all.iter_mut().find_map(|definition| match definition {
            Definition::Function(function) => in_function(function, left),
            Definition::Class(class) => in_all(&mut class.members, left),
        })
    }
    in_all(&mut program.definitions, &mut number)
}

fn operands(function: &mut Function, kind: OperandKind) -> impl Iterator<Item = &mut u32> {
    let instructions = function.instructions.iter_mut();
    instructions.filter(move |it| it.opcode.operand_kind() == kind).map(|it| &mut it.operand)
}

fn remove_instructions(function: &mut Function, start: usize, end: usize) {
    if end <= function.instructions.len() {
        function.instructions.drain(start..end);
        for target in operands(function, OperandKind::Target) {
            *target -= (*target).clamp(start as u32, end as u32) - start as u32;
        }
    }
}

/// Drops the constants, names and nested functions that no instruction uses.
fn remove_unused(function: &mut Function) {
    let (constants, names) = (function.constants.clone(), function.names.clone());
    function.constants = used(&constants, operands(function, OperandKind::Constant));
    function.names = used(&names, operands(function, OperandKind::Name));
    let nested = std::mem::take(&mut function.functions);
    for constant in &mut function.constants {
        if let Constant::Code(index) = constant {
            function.functions.push(nested[*index].clone());
            *index = function.functions.len() - 1;
        }
    }
}

/// The items that some operand names. The operands are renumbered to match.
fn used<'a, T: Clone + PartialEq>(
    items: &[T],
    operands: impl Iterator<Item = &'a mut u32>,
) -> Vec<T> {
    let mut kept = Vec::new();
    for operand in operands {
        *operand = super::raw::index_in(&mut kept, items[*operand as usize].clone());
    }
    kept
}
