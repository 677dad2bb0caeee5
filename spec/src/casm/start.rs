//! How a program starts: one ordinary function makes its definitions and calls its entry.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Class, Constant, Definition, Function, Instruction, Line, Opcode, Program};
use crate::diagnostic::{Diagnostic, closest, line_span, quoted};
use crate::literal::Literal;
use crate::outline::Parameters;

const CLASS_CELL: &str = "__class__";
/// The operand of `COMPARE_OP` for `==`.
const EQUAL: u32 = crate::operator::Comparison::Equal as u32;

impl Program {
    /// Checks that there is a function to start with. `text` is what the program was read from.
    pub fn check_entry(&self, text: &str) -> Result<(), Diagnostic> {
        let Some(entry) = self.entry() else {
            let help = match self.definitions.is_empty() {
                true => "the file defines nothing; a program starts at `Function: main/0`",
                false => "a program starts at an outermost `Function: main/0`",
            };
            return Err(Diagnostic::error(0..0, "there is no function `main`")
                .with_help(self.near_miss().unwrap_or_else(|| help.into())));
        };
        if entry.parameters.positional == 0 && entry.parameters.keyword_only == 0 {
            return Ok(());
        }
        let name = &entry.name;
        let message = format!("`{name}` has parameters, but is called without arguments");
        Err(Diagnostic::error(line_span(text, entry.line.0), message)
            .with_help(format!("write `{name}/0`: the number counts parameters, not locals")))
    }

    fn near_miss(&self) -> Option<String> {
        let holds_main =
            |function: &Function| function.functions.iter().any(|f| f.name == Program::MAIN);
        if let Some(outer) = self.definitions.iter().find(|definition| match definition {
            Definition::Function(function) => holds_main(function),
            Definition::Class(class) => {
                class.members.iter().any(|member| member.name() == Program::MAIN)
            }
        }) {
            return Some(format!(
                "the one inside {} must be moved out of it",
                quoted(outer.name())
            ));
        }
        let names =
            self.definitions.iter().map(Definition::name).filter(|name| *name != Program::MAIN);
        closest(Program::MAIN, names).map(|name| format!("should {} be `main`?", quoted(name)))
    }

    /// The function that runs when this is the main program.
    fn entry(&self) -> Option<&Function> {
        [Self::MODULE, Program::MAIN].into_iter().find_map(|name| {
            match self.definitions.iter().rfind(|definition| definition.name() == name)? {
                Definition::Function(function) => Some(function),
                Definition::Class(_) => None,
            }
        })
    }

    /// The function named [`Self::START`], which does all that running or importing the file does.
    pub fn into_start(self) -> Function {
        self.into_start_with(&[])
    }

    /// The same, where each of `modules` is a global that needs no import, as `sys` is in JCoCo.
    pub fn into_start_with(mut self, modules: &[&str]) -> Function {
        let entry = self.entry().map(|entry| entry.name.clone());
        let is_module = |definition: &mut Definition| definition.name() == Self::MODULE;
        let mut start = Builder::new(Self::START.into(), Scope::Module);
        let is_needed = |name| {
            let any = |opcodes| self.definitions.iter().any(|it| it.uses(opcodes, name));
            any(&[Opcode::LoadGlobal, Opcode::LoadName])
                && !any(&[Opcode::StoreName])
                && self.definitions.iter().all(|it| it.name() != name)
        };
        modules.iter().filter(|name| is_needed(name)).for_each(|name| start.import(name));
        let module = self.definitions.extract_if(.., is_module).last();
        start.define_all(self.definitions);
        if let Some(Definition::Function(module)) = module {
            start.make_function(module);
            start.call_entry();
        } else if entry.is_some() {
            start.call_main();
        }
        start.load(Literal::None);
        start.finish()
    }
}

impl Definition {
    /// Whether any of these instructions takes the name, at any depth.
    fn uses(&self, opcodes: &[Opcode], name: &str) -> bool {
        fn within(function: &Function, opcodes: &[Opcode], name: &str) -> bool {
            let mut named = function.instructions.iter().filter(|it| opcodes.contains(&it.opcode));
            named.any(|it| function.names[it.operand as usize] == name)
                || function.functions.iter().any(|inner| within(inner, opcodes, name))
        }
        match self {
            Self::Function(function) => within(function, opcodes, name),
            Self::Class(class) => class.members.iter().any(|member| member.uses(opcodes, name)),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Scope {
    Module,
    Class,
}

/// Writes a function that makes definitions: the start function, or a class body.
struct Builder {
    function: Function,
    scope: Scope,
    line: Line,
    names: FxHashMap<String, u32>,
}

impl Builder {
    fn new(name: String, scope: Scope) -> Self {
        // The first constant is where a documentation string would be.
        let constants = vec![Constant::Literal(Literal::None)];
        let function = Function { name, constants, ..Function::default() };
        Self { function, scope, line: Line::NONE, names: FxHashMap::default() }
    }

    fn emit(&mut self, opcode: Opcode, operand: u32) {
        let instruction = Instruction { opcode, operand, line: self.line, span: 0..0 };
        self.function.instructions.push(instruction);
    }

    fn emit_named(&mut self, opcode: Opcode, name: &str) {
        let index = *self.names.entry(name.to_owned()).or_insert_with(|| {
            self.function.names.push(name.to_owned());
            self.function.names.len() as u32 - 1
        });
        self.emit(opcode, index);
    }

    fn load_constant(&mut self, constant: Constant) {
        self.emit(Opcode::LoadConst, self.function.constants.len() as u32);
        self.function.constants.push(constant);
    }

    fn load(&mut self, literal: Literal) {
        match literal {
            Literal::None => self.emit(Opcode::LoadConst, 0),
            _ => self.load_constant(Constant::Literal(literal)),
        }
    }

    fn load_variable(&mut self, name: &str) {
        let is_class = self.scope == Scope::Class;
        self.emit_named(if is_class { Opcode::LoadName } else { Opcode::LoadGlobal }, name);
    }

    fn store_variable(&mut self, name: &str) {
        let is_class = self.scope == Scope::Class;
        self.emit_named(if is_class { Opcode::StoreName } else { Opcode::StoreGlobal }, name);
    }

    fn import(&mut self, name: &str) {
        self.load(Literal::Int(0.into()));
        self.load(Literal::None);
        self.emit_named(Opcode::ImportName, name);
        self.store_variable(name);
    }

    fn finish(mut self) -> Function {
        self.emit(Opcode::ReturnValue, 0);
        self.function
    }

    fn define_all(&mut self, definitions: Vec<Definition>) {
        let mut classes = Vec::new();
        for definition in last_of_each_name(definitions) {
            match definition {
                Definition::Class(class) => classes.push(class),
                Definition::Function(function) => {
                    let name = function.name.clone();
                    self.make_function(function);
                    self.store_variable(&name);
                }
            }
        }
        bases_first(classes).into_iter().for_each(|class| self.define_class(class));
    }

    fn make_function(&mut self, function: Function) {
        let class_cell = function.free_variables.iter().position(|name| name == CLASS_CELL);
        let class_cell = class_cell.filter(|_| self.scope == Scope::Class);
        if let Some(position) = class_cell {
            self.load_cells(&function.free_variables[..position]);
        }
        self.load_constant(Constant::Code(self.function.functions.len()));
        self.function.functions.push(function);
        self.emit(if class_cell.is_some() { Opcode::MakeClosure } else { Opcode::MakeFunction }, 0);
    }

    /// Loads a tuple of an empty cell for each of `earlier`, then the class's own cell.
    fn load_cells(&mut self, earlier: &[String]) {
        for name in earlier {
            self.emit(Opcode::LoadClosure, self.function.cell_variables.len() as u32);
            self.function.cell_variables.push(name.clone());
        }
        self.emit(Opcode::LoadClosure, 0);
        self.emit(Opcode::BuildTuple, earlier.len() as u32 + 1);
    }

    fn define_class(&mut self, mut class: Class) {
        let (name, bases, line) =
            (class.name.clone(), std::mem::take(&mut class.bases), class.line);
        self.emit(Opcode::LoadBuildClass, 0);
        self.make_function(class_body(class));
        self.load(Literal::Str(name.clone()));
        self.line = line;
        for base in &bases {
            self.load_variable(first_part(base));
            base.split('.').skip(1).for_each(|part| self.emit_named(Opcode::LoadAttr, part));
        }
        self.emit(Opcode::CallFunction, 2 + bases.len() as u32);
        self.line = Line::NONE;
        self.store_variable(&name);
    }

    fn call_entry(&mut self) {
        self.emit(Opcode::CallFunction, 0);
        self.emit(Opcode::PopTop, 0);
    }

    fn call_main(&mut self) {
        self.load_variable("__name__");
        self.load(Literal::Str("__main__".into()));
        self.emit(Opcode::CompareOp, EQUAL);
        let jump = self.function.instructions.len();
        self.emit(Opcode::PopJumpIfFalse, 0);
        self.load_variable(Program::MAIN);
        self.call_entry();
        self.function.instructions[jump].operand = self.function.instructions.len() as u32;
    }
}

/// What CPython 3.2 would compile the body of the class to.
fn class_body(class: Class) -> Function {
    let mut body = Builder::new(class.name, Scope::Class);
    body.function.line = class.line;
    body.function.parameters = Parameters { positional: 1, ..Parameters::default() };
    body.function.locals.push("__locals__".into());
    body.function.cell_variables.push(CLASS_CELL.into());
    body.emit(Opcode::LoadFast, 0);
    body.emit(Opcode::StoreLocals, 0);
    body.load_variable("__name__");
    body.store_variable("__module__");
    if class.lost_base {
        body.load(Literal::Bool(true));
        body.store_variable(Program::LOST_BASE);
    }
    body.define_all(class.members);
    body.emit(Opcode::LoadClosure, 0);
    body.finish()
}

fn last_of_each_name(definitions: Vec<Definition>) -> Vec<Definition> {
    let mut seen = FxHashSet::default();
    let mut kept: Vec<_> =
        definitions.into_iter().rev().filter(|each| seen.insert(each.name().to_owned())).collect();
    kept.reverse();
    kept
}

/// The variable that a base such as `Outer.Inner` starts from.
fn first_part(base: &str) -> &str {
    base.split_once('.').map_or(base, |(first, _)| first)
}

/// The variables that making the class reads, for itself and the classes within it.
fn needed_names<'a>(class: &'a Class, names: &mut Vec<&'a str>) {
    names.extend(class.bases.iter().map(|base| first_part(base)));
    for member in &class.members {
        if let Definition::Class(inner) = member {
            needed_names(inner, names);
        }
    }
}

/// Keeps the classes in order, except that a base moves ahead of its subclass. In a cycle, some
/// base is left undefined, which is a NameError when the program starts.
fn bases_first(mut classes: Vec<Class>) -> Vec<Class> {
    enum Step {
        Visit(usize),
        Place(usize),
    }
    let indices: FxHashMap<&str, usize> =
        classes.iter().enumerate().map(|(index, class)| (&*class.name, index)).collect();
    let mut is_visited = vec![false; classes.len()];
    let mut order = Vec::new();
    let mut steps: Vec<Step> = (0..classes.len()).rev().map(Step::Visit).collect();
    while let Some(step) = steps.pop() {
        match step {
            Step::Place(index) => order.push(index),
            Step::Visit(index) if is_visited[index] => {}
            Step::Visit(index) => {
                is_visited[index] = true;
                steps.push(Step::Place(index));
                let mut names = Vec::new();
                needed_names(&classes[index], &mut names);
                let bases = names.iter().rev().filter_map(|name| indices.get(name).copied());
                steps.extend(bases.map(Step::Visit));
            }
        }
    }
    order.into_iter().map(|index| std::mem::take(&mut classes[index])).collect()
}
