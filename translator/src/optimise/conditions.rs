//! Taking a condition's truth where the condition is computed, or not at all.

use mambavm_spec::literal::Literal;
use mambavm_spec::mamba::Operation;
use num_traits::Zero;

use super::read_counts;
use crate::ir::{Action, Block, Body, Constant, Operand, Pool, Statement};

/// Where paths meet only to test a value, a path that may not need the test gets its own.
pub fn copy_to_sources(body: &mut Body) {
    for id in body.ids() {
        if let [.., source, jump] = &body[id].statements[..]
            && let Action::Jump(target) = jump.action
            && let Some(([], test, _)) = split_test(&body[target])
            && makes(source, test.inputs[0])
            && spares_test(source)
        {
            let statements = body[target].statements.clone();
            body[id].statements.pop();
            body[id].statements.extend(statements);
        }
    }
}

fn spares_test(source: &Statement) -> bool {
    gives_bool(source.action)
        || matches!(source.action, Action::Op(Operation::Compare { .. }))
        || matches!(source.as_move(), Some((Operand::Constant(_), _)))
}

/// Lets each branch take the truth itself, as JZ and JNZ do in translated code. Such a branch can
/// run a program's code, so no pass that drops branches may follow this one.
pub fn leave_to_branches(body: &mut Body) {
    let reads = read_counts(body);
    for block in &mut body.blocks {
        if let Some((_, test, branch)) = split_test(block)
            && let Action::Branch { if_true, if_false, .. } = branch.action
            && test.outputs[0].0 >= body.variable_count
            && reads[test.outputs[0].index()] == 1
        {
            let action = match test.action {
                Action::Op(Operation::Not) => Action::branch(if_false, if_true),
                _ => Action::branch(if_true, if_false),
            };
            let direct = Statement::new(action, &test.inputs, &[], test.site);
            block.statements.truncate(block.statements.len() - 2);
            block.statements.push(direct);
        }
    }
}

pub fn merge(body: &mut Body, pool: &Pool) {
    let reads = read_counts(body);
    let variable_count = body.variable_count;
    let is_private = |operand: Operand| {
        let register = operand.as_virtual();
        register
            .is_some_and(|register| register.0 >= variable_count && reads[register.index()] == 1)
    };
    for block in &mut body.blocks {
        while merge_once(block, pool, is_private) {}
    }
}

/// The statements before a block's final truth test, that test, and the branch on it.
fn split_test(block: &Block) -> Option<(&[Statement], &Statement, &Statement)> {
    let [before @ .., test, branch] = &block.statements[..] else { return None };
    let is_test = matches!(test.action, Action::Op(Operation::Truth | Operation::Not))
        && matches!(branch.action, Action::Branch { .. })
        && makes(test, branch.inputs[0]);
    is_test.then_some((before, test, branch))
}

fn makes(statement: &Statement, value: Operand) -> bool {
    matches!(statement.outputs[..], [only] if value == only.into())
}

/// Removes the block's final truth test if it can. `is_private` tells of values read only once.
fn merge_once(block: &mut Block, pool: &Pool, is_private: impl Fn(Operand) -> bool) -> bool {
    let Some((before, test, branch)) = split_test(block) else { return false };
    let Action::Branch { mut if_true, mut if_false, .. } = branch.action else { return false };
    if !is_private(branch.inputs[0]) {
        return false;
    }
    if test.action == Action::Op(Operation::Not) {
        (if_true, if_false) = (if_false, if_true);
    }
    let (value, site) = (test.inputs[0], branch.site);
    let source = before.last().filter(|source| makes(source, value));
    let moved = source.and_then(Statement::as_move).map_or(value, |(moved, _)| moved);
    let direct = Statement::new(Action::branch(if_true, if_false), &[value], &[], site);

    let exit = match (constant_truth(moved, pool), source) {
        (Some(truth), _) => {
            Statement::new(Action::Jump(if truth { if_true } else { if_false }), &[], &[], site)
        }
        (None, Some(source)) if gives_bool(source.action) => direct,
        (
            None,
            Some(&Statement {
                action: Action::Op(Operation::Compare { comparison, .. }),
                site,
                ..
            }),
        ) if is_private(value)
            && (site.line, site.handler) == (test.site.line, test.site.handler) =>
        {
            let position = before.len() - 1;
            block.statements[position].action =
                Action::Op(Operation::Compare { comparison, truth: true });
            direct
        }
        _ => return false,
    };
    block.statements.truncate(block.statements.len() - 2);
    block.statements.push(exit);
    true
}

fn gives_bool(action: Action) -> bool {
    use Operation::*;
    matches!(
        action,
        Action::Op(Is | IsNot | In | NotIn | Matches | Truth | Not | Compare { truth: true, .. })
    )
}

fn constant_truth(operand: Operand, pool: &Pool) -> Option<bool> {
    let Operand::Constant(constant) = operand else { return None };
    match &pool[constant] {
        Constant::Literal(Literal::None) => Some(false),
        Constant::Literal(Literal::Bool(value)) => Some(*value),
        Constant::Literal(Literal::Int(value)) => Some(!value.is_zero()),
        _ => None,
    }
}
