//! Where calls, displays and unpackings would like their values to be.

use mambavm_spec::mamba::{CallFlags, Operation, Register};

use crate::analysis::Loops;
use crate::ir::{Action, Body, Operand, Statement, Virtual};

/// A statement that uses consecutive registers.
pub(super) struct Wish {
    pub statement: usize,
    pub weight: u64,
    pub members: Vec<Member>,
}

/// A value that needs no move if it is `offset` places from the block's base.
#[derive(Clone, Copy)]
pub(super) struct Member {
    pub register: Virtual,
    pub offset: i32,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Input,
    Output,
    /// One of several outputs, which had better stay together than each go where it is read.
    Item,
    /// A callee from GETATTR. Just beneath a base that is left alone, it needs no bound method.
    Method,
}

/// What last wrote a register, in the block being read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    Other,
    Attribute { block: usize },
    MethodCall,
}

pub(super) fn wishes(body: &Body, loops: &Loops) -> Vec<Wish> {
    let mut origins = vec![Origin::Other; body.register_count as usize];
    let mut wishes = Vec::new();
    let blocks = body.blocks.iter().enumerate();
    let statements =
        blocks.flat_map(|(block, all)| all.statements.iter().map(move |one| (block, one)));
    for (number, (block, statement)) in statements.enumerate() {
        let mut origin = match statement.action {
            Action::GetAttr(_) if has_methods(body, statement.inputs[0]) => {
                Origin::Attribute { block }
            }
            _ => Origin::Other,
        };
        if statement.action.uses_block() {
            let callee = callee(body, statement, &origins, block);
            if callee.is_some_and(|callee| callee.role == Role::Method) {
                origin = Origin::MethodCall;
            }
            let members = callee.into_iter().chain(contents(statement)).collect();
            wishes.push(Wish {
                statement: number,
                weight: loops.weight(statement.site.origin),
                members,
            });
        }
        statement.outputs.iter().for_each(|output| origins[output.index()] = origin);
    }
    wishes
}

fn has_methods(body: &Body, object: Operand) -> bool {
    let is_cell = object.as_virtual().is_some_and(|register| body.cells.contains(&register.0));
    !is_cell && object != Operand::Fixed(Register::GLOBALS)
}

fn callee(body: &Body, call: &Statement, origins: &[Origin], block: usize) -> Option<Member> {
    let register = call.inputs.first().filter(|_| call.action.is_call())?.as_virtual()?;
    let origin = |input: &Operand| input.as_virtual().map(|input| origins[input.index()]);
    let is_method = call.action == Action::Call(CallFlags::empty())
        && origins[register.index()] == Origin::Attribute { block };
    // A method whose result is the first argument wants this call's base for itself.
    let makes_way = call.inputs.get(1).and_then(origin) == Some(Origin::MethodCall);
    let member = Member {
        register,
        offset: -i32::from(is_method || makes_way),
        role: if is_method { Role::Method } else { Role::Input },
    };
    (!body.is_variable(register)).then_some(member)
}

fn contents(statement: &Statement) -> Vec<Member> {
    let member = |role| move |(register, offset)| Member { register, offset, role };
    let is_call = statement.action.is_call();
    let (inputs, outputs) = match statement.action {
        Action::Op(Operation::Unpack) => (&[][..], &statement.outputs[..]),
        _ => (&statement.inputs[..], &statement.outputs[..usize::from(is_call)]),
    };
    let inputs = inputs.iter().zip(0..).skip(usize::from(is_call));
    let inputs = inputs.filter_map(|(input, offset)| Some((input.as_virtual()?, offset)));
    let outputs = outputs.iter().copied().zip(0..);
    outputs
        .map(member(if is_call { Role::Output } else { Role::Item }))
        .chain(inputs.map(member(Role::Input)))
        .collect()
}
