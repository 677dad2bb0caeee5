//! Tuples, lists, sets and dicts. 3.2 has no instructions for stars in them, so those use the
//! collections' own methods, which no program can shadow.

use std::sync::LazyLock;

use mambavm_spec::casm::Function;
use mambavm_spec::casm::Opcode::{self, *};
use mambavm_spec::literal::Literal;
use ruff_python_ast::{self as ast, Expr};

use super::Generator;
use crate::python::source::Source;
use crate::python::syntax;

/// What `**source` does, in a dict or in a call.
const MERGE_SOURCE: &str = r#"
def merge(target, source, in_call):
    try:
        keys = source.keys
    except AttributeError:
        raise TypeError("'%s' object is not a mapping" % source.__class__.__name__) from None
    for key in keys():
        if in_call and key in target:
            raise TypeError("got multiple values for keyword argument '%s'" % (key,))
        target[key] = source[key]
    return target
"#;

static MERGE: LazyLock<Function> = LazyLock::new(|| {
    let body = syntax::parse(MERGE_SOURCE).expect("`merge` is valid");
    let source = Source::analyse(MERGE_SOURCE, &body).expect("`merge` is valid").without_lines();
    let definition = body[0].as_function_def_stmt().expect("`merge` is a function");
    Function { name: "<merge>".to_owned(), ..super::function(&source, definition) }
});

impl Generator<'_> {
    /// Collects `items`, after the `pushed` values that are on the stack already.
    pub fn collection(&mut self, build: Opcode, pushed: usize, items: &[Expr]) {
        let plain = items.iter().position(Expr::is_starred_expr).unwrap_or(items.len());
        if build == BuildTuple && plain < items.len() {
            self.collection(BuildList, pushed, items);
            self.code.load(Literal::Tuple(Vec::new()));
            self.code.named(LoadAttr, "__class__");
            self.code.emit(RotTwo);
            return self.code.emit_with(CallFunction, 1);
        }
        self.expressions(&items[..plain]);
        self.code.emit_with(build, pushed + plain);
        let (add, extend) =
            if build == BuildSet { (SetAdd, "update") } else { (ListAppend, "extend") };
        for item in &items[plain..] {
            if let Expr::Starred(starred) = item {
                self.code.emit(DupTop);
                self.code.named(LoadAttr, extend);
                self.expression(&starred.value);
                self.code.emit_with(CallFunction, 1);
                self.code.emit(PopTop);
            } else {
                self.expression(item);
                self.code.emit_with(add, 1);
            }
        }
    }

    pub fn dictionary(&mut self, dict: &ast::ExprDict) {
        self.code.emit_with(BuildMap, dict.items.len().min(u16::MAX.into()));
        for item in &dict.items {
            if let Some(key) = &item.key {
                self.entry(key, &item.value);
                self.code.emit(StoreMap);
            } else {
                self.merge(false, |this| this.expression(&item.value));
            }
        }
    }

    /// Leaves the value beneath the key.
    pub fn entry(&mut self, key: &Expr, value: &Expr) {
        if self.order_shows(&[key], &[value]) {
            self.expressions([key, value]);
            self.code.emit(RotTwo);
        } else {
            self.expressions([value, key]);
        }
    }

    /// Adds the mapping that `source` pushes to the dict on top of the stack.
    pub fn merge(&mut self, in_call: bool, source: impl FnOnce(&mut Self)) {
        let mut merge = MERGE.clone();
        for instruction in &mut merge.instructions {
            instruction.span = self.code.place.1.into();
        }
        self.code.load_code(merge);
        self.code.emit_with(MakeFunction, 0);
        self.code.emit(RotTwo);
        source(self);
        self.code.load(Literal::Bool(in_call));
        self.code.emit_with(CallFunction, 3);
    }
}
