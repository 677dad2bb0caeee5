//! Each rule of the verifier, broken on its own, beside the nearest code that keeps it.

use mambavm_spec::casm::Line;
use mambavm_spec::limits;
use mambavm_spec::mamba::{
    Code, Flaw, Handler, Instruction, JarOffset, LineRange, Metadata, Pickle, Register, assemble,
    verify,
};
use num_bigint::BigInt;

use crate::{code_of, wrapped};

/// An empty `complaint` means that the body is good.
fn assert_verdicts(prefix: &str, cases: &[(&str, &str)]) {
    for (body, complaint) in cases {
        let errors =
            assemble(&wrapped(&format!("{prefix}; {body}")), "test.masm").err().unwrap_or_default();
        let messages: Vec<_> = errors.iter().map(|error| &error.message).collect();
        assert_eq!(messages.len(), usize::from(!complaint.is_empty()), "{body}: {messages:?}");
        assert!(messages.iter().all(|message| message.contains(complaint)), "{body}: {messages:?}");
    }
}

#[test]
fn operands() {
    assert_verdicts(
        "REGISTERS 6",
        &[
            ("MOVE L5 G63; MOVE L2 L0", ""),
            ("MOVE L6 L2", "L6 is outside"),
            ("MOVE L2 L6", "L6 is outside"),
            ("CALL L2 1 L2 6; CALL L2 0 L5 0; CALL L2 3 G60 0", ""),
            ("CALL L2 1 L2 7", "L6 is outside"),
            ("CALL L2 4 G60 0", "all global or all local"),
            ("CALL L2 1 G63 0", "all global or all local"),
            ("OP tuple L0 L5 G1; OP unpack G1 L3 L3", ""),
            ("OP list L2 L6 L2", "L6 is outside"),
            ("OP unpack L2 L2 L6", "L6 is outside"),
            ("OP tuple L3 L2 L2", "must ascend"),
            ("OP tuple G63 L2 L2", "must ascend"),
            ("OP unpack L2 G1 G2", "must ascend"),
            ("OP not L2 L2 L3", ""),
            ("OP not L2 L4 L3", "must repeat the first"),
            ("OP yield L2 L2", "only a translated generator"),
            ("DELATTR L2 0", "there is no name 0"),
            ("JAR 1; NEW 4 L2", "no pickle starts at offset 4"),
            ("JUMP -1", ""),
            ("JUMP -2", "outside the code"),
            ("JZ L2 9", "outside the code"),
            ("HANDLE L2 9", "outside the code"),
        ],
    );
}

#[test]
fn reserved_names_in_foreign_code() {
    assert_verdicts(
        "",
        &[
            ("GETATTR L0 '$slice' L2; GETATTR L0 '=(1, None)' L2; GETATTR L0 '$unbound' L2", ""),
            ("GETATTR L2 '$price' L2; SETATTR L1 '=' L2", ""),
            ("GETATTR L0 '$price' L2", "there is no helper"),
            ("GETATTR L0 '=(1,' L2", "not a helper or a constant"),
            ("GETATTR L0 '$cell:x' L2", "cannot be used"),
            ("SETATTR L0 '$slice' L2", "cannot be used"),
            ("DELATTR L0 '=1'", "cannot be used"),
            ("DELATTR L2 'a\\0'", "NUL"),
        ],
    );
}

#[test]
fn translated_code() {
    assert_verdicts(
        "TRANSLATED; start: UNPICKLE 1 G0; GETATTR L0 '=None' G59",
        &[
            ("OP add G0 G59 L2; MOVE G61 L2; MOVE L2 G61; RAISE G60 G61; RAISE L2 L2", ""),
            (
                "GETATTR L1 'x' L2; SETATTR L0 'x' G0; DELATTR L2 '$free:x'; SETATTR L2 '$any' L2",
                "",
            ),
            ("UNPICKLE 2 G0", "cannot write G0"),
            ("NEW List G1", "cannot write G1"),
            ("GETATTR L0 'x' G1", "cannot write G1"),
            ("MOVE G0 L2; UNPICKLE 2 G1", "cannot write G1"),
            ("UNPICKLE 2 G61", "cannot write G61"),
            ("MOVE L2 G60", "cannot write G60"),
            ("MOVE L2 L0", "cannot write L0"),
            ("OP unpack L2 L1 L3", "cannot write L1"),
            ("MOVE G1 L2", "G1 holds no constant"),
            ("MOVE G60 L2", "cannot read G60"),
            ("HANDLE L2 0", "cannot read G60"),
            ("MOVE G62 L2", "cannot read G62"),
            ("MOVE L0 L2", "cannot read L0"),
            ("SETATTR L2 'x' L1", "cannot read L1"),
            ("OP tuple L1 L2 L2", "cannot read L1"),
            ("RAISE L2 L3", "raises with"),
            ("JUMP start", "loaded once"),
            ("TRY start; MOVE G0 L2; END", "loaded once"),
            ("GETATTR L2 '$slice' L2", "cannot be used"),
            ("SETATTR L1 '$cell:x' L2", "cannot be used"),
            ("VARIABLES x L1", "cannot hold a variable"),
            ("REGISTERS 3; MAPPING L3", "cannot hold a variable"),
            ("GENERATOR", "outermost code cannot"),
            ("CELLS x", "outermost code cannot"),
            ("JAR f; END; f: ASSEMBLE; GENERATOR; OP yield G0 L2", ""),
            ("JAR f; END; f: ASSEMBLE; OP yield G0 L2", "only a translated generator"),
            ("JAR f; END; f: ASSEMBLE; RETURN L0", "cannot read L0"),
            ("JAR f; END; f: ASSEMBLE; UNPICKLE 1 G0", "cannot write G0"),
            ("JAR f; END; f: ASSEMBLE; ANONYMOUS", "or none is"),
            ("JAR f; END; f: ASSEMBLE; OUTLINE 1 1 0 0 a", "2 parameters, but 1 names"),
            ("JAR f; END; f: ASSEMBLE 1 0 0 0; FREE a; REGISTERS 3; RETURN L2", "a call fills 4"),
        ],
    );
}

/// What no assembly text can say.
#[test]
fn code_built_in_memory() {
    #[track_caller]
    fn assert_flaw(flaw: Flaw, change: impl FnOnce(&mut Code)) {
        let mut code = code_of("MOVE L0 L1; RETURN L0");
        change(&mut code);
        assert_eq!(verify(code).unwrap_err().flaw, flaw);
    }
    let push = |pickle| move |code: &mut Code| _ = code.jar.push(pickle);
    let row = |first, last| LineRange { first, last, line: Line(1) };

    assert_flaw(Flaw::RegisterCount(1), |code| code.register_count = 1);
    assert_flaw(Flaw::RegisterCount(4033), |code| code.register_count = 4033);
    assert_flaw(Flaw::Empty, |code| (code.instructions, code.lines) = Default::default());
    assert_flaw(Flaw::RunsOffEnd, |code| code.instructions.reverse());
    let far = Register(256);
    assert_flaw(Flaw::FarRegister(far), |code| {
        code.instructions[0] = Instruction::Return { value: far }
    });
    assert_flaw(Flaw::Unencodable, |code| {
        code.instructions[0] = Instruction::Jump { offset: 1 << 23 }
    });
    assert_flaw(Flaw::RowOutside { first: 1, last: 0 }, |code| code.lines = vec![row(1, 0)]);
    assert_flaw(Flaw::RowOutside { first: 0, last: 2 }, |code| code.lines = vec![row(0, 2)]);
    assert_flaw(Flaw::RowOutOfOrder, |code| code.lines = vec![row(0, 1), row(1, 1)]);
    assert_flaw(Flaw::TargetOutside, |code| {
        code.handlers.push(Handler { first: 0, last: 0, target: 2 })
    });
    assert_flaw(Flaw::TableTooLong, |code| code.names = vec![String::new(); 1 << 16]);
    assert_flaw(Flaw::TooManyDefaults, |code| code.signature.with_defaults = 1);
    assert_flaw(Flaw::TooManyParameters, |code| {
        (code.register_count, code.signature.names) = (200, vec![String::new(); 128]);
    });
    assert_flaw(Flaw::NoSuchPickle(JarOffset(8)), push(Pickle::Indirection(JarOffset(8))));
    assert_flaw(
        Flaw::LongTooLong,
        push(Pickle::Long(BigInt::from(10).pow(limits::INTEGER_DIGITS as u32))),
    );
    assert_flaw(Flaw::NestedFileName, push(Pickle::Code(Box::new(code_of("")))));
    assert_flaw(Flaw::FalseMetadata, |code| {
        code.metadata = None;
        code.jar.push(Pickle::String("\0mambavm\0".into()));
    });
    assert_flaw(Flaw::ForeignOutline, |code| {
        let mut metadata = Metadata::default();
        metadata.outline.is_generator = true;
        code.jar.push(Pickle::Code(Box::new(Code { metadata: Some(metadata), ..code_of("") })));
    });
    assert_flaw(Flaw::TooDeep, |code| {
        code.metadata = None;
        for _ in 0..=limits::PICKLE_NESTING {
            code.jar = [Pickle::Code(Box::new(code.clone()))].into_iter().collect();
        }
    });
}
