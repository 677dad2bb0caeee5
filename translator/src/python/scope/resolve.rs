//! Links each name that a scope does not bind to the enclosing function that does.

use mambavm_spec::diagnostic::Diagnostic;

use super::{CLASS_CELL, Declaration, Kind, Scope, Symbol};
use crate::python::syntax::syntax_error;

/// Fills in every scope's cell and free variables.
pub fn resolve(scopes: &mut [Scope]) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    for user in 0..scopes.len() {
        let symbols = scopes[user].symbols.iter().filter(|(_, symbol)| looks_outward(symbol));
        let wanted: Vec<_> =
            symbols.map(|(name, symbol)| (name.clone(), symbol.declared)).collect();
        for (name, declared) in wanted {
            match (owner(scopes, user, &name), declared) {
                (Some(owner), _) => capture(scopes, user, owner, name),
                (None, Some((_, place))) => {
                    errors.push(syntax_error(
                        place,
                        format!("no binding for nonlocal '{name}' found"),
                    ));
                }
                (None, None) => {}
            }
        }
    }
    errors
}

fn looks_outward(symbol: &Symbol) -> bool {
    match symbol.declared {
        Some((declaration, _)) => declaration == Declaration::Nonlocal,
        None => !symbol.is_bound,
    }
}

/// Inner scopes see nothing of a class but its cell, and a `global` hides what is further out.
fn owner(scopes: &[Scope], user: usize, name: &str) -> Option<usize> {
    let mut index = user;
    loop {
        index = scopes[index].parent?;
        match (scopes[index].kind, scopes[index].symbols.get(name)) {
            (Kind::Class, _) if name == CLASS_CELL => return Some(index),
            (Kind::Function | Kind::Comprehension, Some(symbol)) if !looks_outward(symbol) => {
                return symbol.declared.is_none().then_some(index);
            }
            _ => {}
        }
    }
}

/// The scopes in between hold the cell too, to pass it on.
fn capture(scopes: &mut [Scope], user: usize, owner: usize, name: String) {
    let mut next = Some(user);
    while let Some(index) = next.filter(|&index| index != owner) {
        scopes[index].free_variables.insert(name.clone());
        next = scopes[index].parent;
    }
    scopes[owner].cell_variables.insert(name);
}
