//! Decides where each name lives: `collect` notes how every scope uses it, and `resolve` links
//! the scopes.

mod collect;
mod resolve;

use std::borrow::Cow;
use std::collections::BTreeSet;

use mambavm_spec::diagnostic::Diagnostic;
use ruff_python_ast::{self as ast, Expr, Stmt};
use ruff_text_size::{Ranged, TextRange};
use rustc_hash::FxHashMap;

/// The cell through which methods find their class.
pub const CLASS_CELL: &str = "__class__";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Module,
    Class,
    Function,
    Comprehension,
}

/// Which family of instructions reaches a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Home {
    Fast,
    Cell,
    Free,
    Global,
    Namespace,
}

#[derive(Clone, Copy, Default)]
struct Symbol {
    is_parameter: bool,
    is_bound: bool,
    /// Bound by anything but an import, which may come before `global`.
    is_assigned: bool,
    is_read: bool,
    is_annotated: bool,
    /// The target of a comprehension's `for`.
    is_iterated: bool,
    declared: Option<(Declaration, TextRange)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Declaration {
    Global,
    Nonlocal,
}

#[derive(Default)]
pub struct Scope {
    pub kind: Kind,
    pub is_generator: bool,
    pub has_annotations: bool,
    /// Both sorted, as in CPython.
    pub cell_variables: BTreeSet<String>,
    pub free_variables: BTreeSet<String>,
    parent: Option<usize>,
    /// The innermost enclosing class, whose name private names take.
    class_name: Option<String>,
    symbols: FxHashMap<String, Symbol>,
}

impl Scope {
    /// Expects a mangled name.
    pub fn home(&self, name: &str) -> Home {
        let symbol = self.symbols.get(name).copied().unwrap_or_default();
        let is_function = matches!(self.kind, Kind::Function | Kind::Comprehension);
        match symbol.declared {
            Some((Declaration::Global, _)) => Home::Global,
            Some((Declaration::Nonlocal, _)) => Home::Free,
            None if symbol.is_bound && !is_function => Home::Namespace,
            None if symbol.is_bound && self.cell_variables.contains(name) => Home::Cell,
            None if symbol.is_bound => Home::Fast,
            None if symbol.is_read && self.free_variables.contains(name) => Home::Free,
            None if is_function => Home::Global,
            None => Home::Namespace,
        }
    }

    /// Within `class C`, `__x` means `_C__x`.
    pub fn mangle<'a>(&self, name: &'a str) -> Cow<'a, str> {
        let is_private = name.starts_with("__") && !name.ends_with("__") && !name.contains('.');
        match self.class_name.as_deref().map(|class| class.trim_start_matches('_')) {
            Some(class) if is_private && !class.is_empty() => format!("_{class}{name}").into(),
            _ => name.into(),
        }
    }
}

/// The module's scope comes first, and every other after its parent.
pub struct Scopes {
    all: Vec<Scope>,
    by_node: FxHashMap<TextRange, usize>,
}

impl Scopes {
    pub fn analyse(body: &[Stmt]) -> Result<Self, Vec<Diagnostic>> {
        let (mut scopes, mut errors) = collect::collect(body);
        errors.extend(resolve::resolve(&mut scopes.all));
        if errors.is_empty() { Ok(scopes) } else { Err(errors) }
    }

    pub fn module(&self) -> &Scope {
        &self.all[0]
    }

    /// The scope that a function, lambda, class or comprehension opens.
    pub fn of(&self, node: impl Ranged) -> &Scope {
        &self.all[self.by_node[&node.range()]]
    }

    /// The globals and builtins that any scope but the module's reads.
    pub fn globals_read_by_definitions(&self) -> impl Iterator<Item = &str> {
        self.all[1..].iter().flat_map(|scope| {
            let read = scope.symbols.iter().filter(|(_, symbol)| symbol.is_read);
            read.map(|(name, _)| name.as_str()).filter(|name| scope.home(name) == Home::Global)
        })
    }

    pub fn any_reads(&self, name: &str) -> bool {
        self.all.iter().any(|scope| scope.symbols.get(name).is_some_and(|symbol| symbol.is_read))
    }
}

/// What the four kinds of comprehension share.
pub struct Comprehension<'a> {
    pub clauses: &'a [ast::Comprehension],
    pub key: Option<&'a Expr>,
    pub element: &'a Expr,
}

impl<'a> Comprehension<'a> {
    pub fn of(expression: &'a Expr) -> Option<Self> {
        let (clauses, key, element) = match expression {
            Expr::ListComp(list) => (&list.generators, None, &list.elt),
            Expr::SetComp(set) => (&set.generators, None, &set.elt),
            Expr::Generator(generator) => (&generator.generators, None, &generator.elt),
            Expr::DictComp(dict) => (&dict.generators, dict.key.as_deref(), &dict.value),
            _ => return None,
        };
        Some(Self { clauses, key, element })
    }
}

/// The variable that an `import` binds: `import a.b` binds `a`.
pub fn imported_name(alias: &ast::Alias) -> &str {
    let name = alias.asname.as_ref().unwrap_or(&alias.name);
    name.split_once('.').map_or(name, |(package, _)| package)
}
