//! Arbitrary valid files: any instructions and tables, bent just enough to pass the verifier.

use mambavm_spec::casm::Line;
use mambavm_spec::literal::FloatBits;
use mambavm_spec::mamba::{
    Code, Fresh, Handler, Instruction, Jar, JarOffset, LineRange, Metadata, Pickle, Register,
    Signature, Source, Translation, verify,
};
use mambavm_spec::outline::{Outline, Parameters};
use num_bigint::BigInt;
use proptest::collection::{btree_set, vec};
use proptest::option;
use proptest::prelude::*;

pub fn root() -> impl Strategy<Value = Code> {
    let nested = |is_translated| {
        code(is_translated, code(is_translated, constant()).prop_map(pickled).boxed())
    };
    let root = any::<bool>().prop_flat_map(move |is_translated| {
        code(is_translated, nested(is_translated).prop_map(pickled).boxed())
    });
    (root, option::of(text())).prop_map(|(mut root, file)| {
        root.signature = Signature::default();
        if let Some(metadata) = &mut root.metadata {
            let Outline { name, qualified_name, .. } = metadata.outline.clone();
            (metadata.file, metadata.outline) =
                (file, Outline { name, qualified_name, ..Outline::default() });
        }
        root
    })
}

fn pickled(code: Code) -> Pickle {
    Pickle::Code(Box::new(code))
}

/// Often equal to another, often meaningful to the assembler.
fn text() -> impl Strategy<Value = String> {
    let words =
        ["", "a", "b", "END", "NONE", "List", "L2", "inf", "code", "constant", "<a>", "1", "a.2"];
    let characters = proptest::sample::select(
        &['x', ' ', '#', '"', '\'', '\\', '\n', ',', ':', 'é', '\x1b'][..],
    );
    prop_oneof![
        proptest::sample::select(words.to_vec()).prop_map(str::to_owned),
        vec(characters, 0..6).prop_map(String::from_iter),
    ]
}

fn constant() -> BoxedStrategy<Pickle> {
    let special =
        proptest::sample::select(&[0.0, -0.0, 1.0, f64::INFINITY, -f64::INFINITY, f64::NAN][..]);
    let float = prop_oneof![any::<f64>(), special].prop_map(FloatBits::new);
    prop_oneof![
        prop_oneof![any::<i32>(), 0..2].prop_map(Pickle::Integer),
        prop_oneof![any::<i128>(), 0..2_i128].prop_map(|value| Pickle::Long(BigInt::from(value))),
        float.clone().prop_map(Pickle::Float),
        (float.clone(), float).prop_map(|(real, imaginary)| Pickle::Complex { real, imaginary }),
        text().prop_map(Pickle::String),
    ]
    .boxed()
}

fn jar(nested: BoxedStrategy<Pickle>) -> impl Strategy<Value = Jar> {
    (vec(prop_oneof![3 => constant(), 1 => nested], 0..5), any::<bool>()).prop_map(
        |(pickles, is_indirect)| {
            let mut jar: Jar = pickles.into_iter().collect();
            if is_indirect && jar.size() > 0 {
                jar.push(Pickle::Indirection(JarOffset(0)));
            }
            jar
        },
    )
}

fn signature() -> impl Strategy<Value = Signature> {
    let names = btree_set(text(), 0..4).prop_map(Vec::from_iter).prop_shuffle();
    (names, 0..4_u8, any::<[bool; 2]>()).prop_map(|(names, defaults, [star, star_star])| {
        Signature { with_defaults: defaults.min(names.len() as u8), names, star, star_star }
    })
}

fn metadata(is_translated: bool) -> BoxedStrategy<Option<Metadata>> {
    let named =
        (text(), text(), option::of(text())).prop_map(|(name, qualified_name, documentation)| {
            Outline { name, qualified_name, documentation, ..Outline::default() }
        });
    if !is_translated {
        return option::of(named.prop_map(|outline| Metadata { outline, ..Metadata::default() }))
            .boxed();
    }
    let register = || (2..9_u16).prop_map(Register::local);
    let translation = (vec((text(), register()), 0..3), any::<bool>(), option::of(register()));
    let shape = (0..2_u32, 0..2_u32, any::<[bool; 3]>(), vec(text(), 6));
    (named, shape, translation)
        .prop_map(|(mut outline, shape, (variables, exposes_locals, class_namespace))| {
            let (positional, keyword_only, [star, star_star, is_generator], mut names) = shape;
            outline.parameters = Parameters {
                positional,
                positional_only: positional / 2,
                keyword_only,
                star,
                star_star,
            };
            outline.free_variables = names.split_off(5);
            outline.cell_variables = names.split_off(outline.parameters.count());
            (outline.parameter_names, outline.is_generator) = (names, is_generator);
            let translation = Some(Translation { variables, exposes_locals, class_namespace });
            Some(Metadata { file: None, outline, translation })
        })
        .boxed()
}

/// Rows from a gap, a length and a value each, as far as they fit.
fn rows(plan: &[[u32; 3]], count: u32) -> impl Iterator<Item = [u32; 3]> {
    let place = |next: &mut u32, &[gap, length, value]: &[u32; 3]| {
        let first = *next + gap % 2;
        *next = first + length % 3 + 1;
        Some([first, *next - 1, value])
    };
    plan.iter().scan(0, place).take_while(move |&[_, last, _]| last < count)
}

fn code(is_translated: bool, nested: BoxedStrategy<Pickle>) -> impl Strategy<Value = Code> {
    let plan = || vec(any::<[u32; 3]>(), 0..4);
    let tables = (signature(), vec(text(), 0..4), jar(nested), metadata(is_translated));
    (tables, vec(word(), 0..12), plan(), plan(), 0..2_u16).prop_map(
        move |(tables, words, handlers, lines, spare)| {
            let (signature, names, jar, metadata) = tables;
            let mut code = Code { signature, names, jar, metadata, ..Code::default() };
            let count = words.len() as u32 + 1;
            for word in words {
                let instruction =
                    bend(word, &code, count).filter(|&bent| is_allowed(bent, is_translated));
                code.instructions.push(instruction.unwrap_or(Instruction::Jump { offset: 0 }));
            }
            code.instructions.push(Instruction::Return { value: Register::FIRST_PARAMETER });
            code.handlers = rows(&handlers, count)
                .map(|[first, last, value]| Handler { first, last, target: value % count })
                .collect();
            code.lines = rows(&lines, count)
                .map(|[first, last, value]| LineRange { first, last, line: Line(value % 3) })
                .collect();
            code.register_count = (code.registers_needed() + spare).min(Register::LOCAL_COUNT);
            code
        },
    )
}

/// With zeros in the places where some instructions need them.
pub fn word() -> impl Strategy<Value = u32> {
    let first_bytes =
        prop_oneof![any::<u8>(), 0x80..0xB8_u8, (0x20..0x2E_u8).prop_map(|byte| byte << 2)];
    let masks = proptest::sample::select(&[0xFF_FFFF, 0xFF_07FF, 0xFFFF, 0xFF][..]);
    (first_bytes, any::<u32>(), masks)
        .prop_map(|(first, rest, mask)| u32::from(first) << 24 | rest & mask)
}

/// The next instruction of `code`, with its operands brought within the tables.
fn bend(word: u32, code: &Code, count: u32) -> Option<Instruction> {
    let mut instruction = Instruction::decode(word)?;
    if let Some(name) = instruction.name_mut() {
        name.0 = name.0.checked_rem(code.names.len() as u16)?;
    }
    match &mut instruction {
        Instruction::New { source: Source::Pickle(offset), .. } => {
            *offset =
                code.jar.iter().nth((offset.0 as usize).checked_rem(code.jar.iter().len())?)?.0;
        }
        Instruction::Op { operation, left, right, result } => {
            for (operand, is_used) in [right, result].into_iter().zip(&operation.form().used()[1..])
            {
                *operand = if *is_used { *operand } else { *left };
            }
        }
        _ => {}
    }
    let target = (word % count) as i32;
    instruction.with_offset(target - code.instructions.len() as i32 - 1).or(Some(instruction))
}

/// Whether the verifier accepts the registers of an instruction.
fn is_allowed(instruction: Instruction, is_translated: bool) -> bool {
    let mut trial = instruction.with_offset(0).unwrap_or(instruction);
    if let Some(name) = trial.name_mut() {
        name.0 = 0;
    }
    if let Instruction::New { result, .. } = trial {
        trial = Instruction::New { source: Source::Fresh(Fresh::List), result };
    }
    let translation = is_translated.then(Translation::default);
    verify(Code {
        register_count: Register::LOCAL_COUNT,
        instructions: vec![trial, Instruction::Jump { offset: -1 }],
        names: vec![String::new()],
        metadata: Some(Metadata { translation, ..Metadata::default() }),
        ..Code::default()
    })
    .is_ok_and(|_| {
        !is_translated || instruction != Instruction::Return { value: Register::GLOBALS }
    })
}
