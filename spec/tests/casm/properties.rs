//! Whatever is printed reads back, and no text makes the parser panic.

use mambavm_spec::casm::{
    Class, Constant, Definition, Function, Instruction, Line, Opcode, OperandKind, Program, parse,
};
use mambavm_spec::literal::{FloatBits, Literal};
use mambavm_spec::outline::Parameters;
use mambavm_spec::{diagnostic, text};
use num_bigint::BigInt;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::seeded;

/// The pieces that mean something to the parser.
#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\"", "\"", "'", "\\", ",", ", ", " ", "\n", "\r", "\0", ";", "#", ":", "/", "(", ")", "*", "“", "”",
    "\u{feff}", "é", "a", "u", "0", "1", "-", "None", "code", "BEGIN", "begin", "END", "Function", "Class",
    "Constants", "Locals", "NOP", "LOAD_CONST", "SETUP_WITH",
];

fn string() -> impl Strategy<Value = String> {
    prop_oneof![
        8 => vec(select(PIECES), 0..6).prop_map(|pieces| pieces.concat()),
        1 => vec(any::<char>(), 0..4).prop_map(String::from_iter),
    ]
}

fn literal() -> impl Strategy<Value = Literal> {
    let float = || proptest::num::f64::ANY.prop_map(FloatBits::new);
    let leaf = prop_oneof![
        8 => string().prop_map(Literal::Str),
        1 => select(vec![Literal::None, Literal::Ellipsis, Literal::Bool(true), Literal::Bool(false)]),
        1 => vec(any::<u8>(), 0..20).prop_map(|b| Literal::Int(BigInt::from_signed_bytes_le(&b))),
        1 => float().prop_map(Literal::Float),
        1 => (float(), float()).prop_map(|(real, imaginary)| Literal::Complex { real, imaginary }),
        1 => vec(any::<u8>(), 0..6).prop_map(Literal::Bytes),
    ];
    leaf.prop_recursive(2, 4, 3, |inner| {
        let items = || vec(inner.clone(), 0..3);
        prop_oneof![items().prop_map(Literal::Tuple), items().prop_map(Literal::FrozenSet)]
    })
}

/// An operand that is valid in `function`, if there is one.
fn operand(opcode: Opcode, choice: Index, function: &Function, count: usize) -> Option<u32> {
    let range = match opcode.operand_kind() {
        OperandKind::None => 0..1,
        OperandKind::Constant => 0..function.constants.len(),
        OperandKind::Local => 0..function.locals.len(),
        OperandKind::Name => 0..function.names.len(),
        OperandKind::Cell => 0..function.cell_variables.len() + function.free_variables.len(),
        OperandKind::Target => 0..count + 1,
        OperandKind::SliceCount => 2..4,
        OperandKind::RaiseCount => 0..3,
        _ => 1..11,
    };
    (!range.is_empty()).then(|| (range.start + choice.index(range.len())) as u32)
}

prop_compose! {
    fn function(nested: BoxedStrategy<Vec<Function>>)(
        name in string(),
        (positional, keyword_only, star, star_star) in (0..3_u32, 0..2_u32, any::<bool>(), any::<bool>()),
        functions in nested,
        literals in vec(literal(), 0..6),
        [mut locals, free_variables, cell_variables, names] in [(); 4].map(|()| vec(string(), 0..3)),
        body in vec((select(Opcode::ALL), any::<Index>()), 0..12),
    ) -> Function {
        let parameters = Parameters { positional, positional_only: positional / 2, keyword_only, star, star_star };
        locals.resize(locals.len().max(parameters.count()), "p".into());
        let code = (0..functions.len()).map(Constant::Code);
        let constants = code.chain(literals.into_iter().map(Constant::Literal)).collect();
        let mut function = Function {
            name, parameters, functions, constants, locals, free_variables, cell_variables, names,
            ..Function::default()
        };
        for &(opcode, choice) in &body {
            let operand = operand(opcode, choice, &function, body.len());
            let (opcode, operand) = operand.map_or((Opcode::Nop, 0), |operand| (opcode, operand));
            function.instructions.push(Instruction { opcode, operand, line: Line::NONE, span: 0..0 });
        }
        function
    }
}

fn program() -> impl Strategy<Value = Program> {
    let inner = function(Just(Vec::new()).boxed());
    let outer = function(vec(inner, 0..3).boxed()).prop_map(Definition::Function);
    let definition = outer.prop_recursive(2, 3, 2, |member| {
        let parts = (string(), vec(string(), 0..3), any::<bool>(), vec(member, 0..3));
        parts.prop_map(|(name, bases, is_lost, members)| {
            let lost_base = is_lost && bases.is_empty();
            Definition::Class(Class { name, bases, lost_base, members, line: Line::NONE })
        })
    });
    vec(definition, 1..3).prop_map(|definitions| Program { definitions })
}

/// Takes a text as far as it goes: to a report, or to a start function that is sound casm.
fn load(text: &str) {
    match parse(text) {
        Ok(program) => assert!(parse(&program.into_start().to_string()).is_ok()),
        Err(errors) => {
            assert!(
                errors.iter().all(|error| text.get(error.span.clone()).is_some()),
                "{errors:?}"
            );
            let report = diagnostic::render("f.casm", text, &errors);
            assert!(report.starts_with("error: "));
            assert!(
                !report.contains(|c: char| c.is_control() && !"\n\t".contains(c)),
                "{report:?}"
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn literals_read_back(literal in literal()) {
        prop_assert_eq!(literal.to_string().parse(), Ok(literal));
    }

    #[test]
    fn strings_read_back(strings in vec(string(), 0..30)) {
        let constants = strings.into_iter().map(Literal::Str).map(Constant::Literal).collect();
        let written = Function { name: "f".into(), constants, ..Function::default() };
        prop_assert_eq!(crate::function(&written.to_string()).constants, written.constants);
    }

    #[test]
    fn programs_read_back(program in program()) {
        prop_assert_eq!(parse(&program.to_string()).map(Program::stripped), Ok(program));
    }

    #[test]
    fn damaged_programs_load_or_are_refused(
        program in program(),
        edits in vec((any::<Index>(), 0..8_usize, select(PIECES)), 1..4),
    ) {
        let mut text = program.to_string();
        for (place, length, piece) in edits {
            let start = text.floor_char_boundary(place.index(text.len()));
            text.replace_range(start..text.floor_char_boundary(start + length), piece);
            load(&text);
            load(&text[..start]);
        }
    }

    #[test]
    fn any_bytes_load_or_are_refused(bytes in vec(any::<u8>(), 0..40)) {
        if let Ok(text) = text::decode(&bytes) {
            load(&text);
            load(&format!("Function: f/0 Constants: {text}"));
            load(&format!("Function: f/0 BEGIN {text}"));
        }
    }
}
