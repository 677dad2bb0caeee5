//! The bytes of each pickle, worked out from the report's tables.

use mambavm_spec::mamba::{Jar, JarOffset, Pickle, read, write};

use crate::assembled;

/// A root with two registers and `RETURN L0`, up to its count of pickles.
pub const HEAD: &[u8] = b"\x06\0\0\0\x02\0\x01\0\0\0\x40\0\0\x8C\0\0\0\0\0\0\0\0";

/// A file whose jar, at byte 28, holds `count` pickles.
pub fn file_with(count: u8, jar: &[u8]) -> Vec<u8> {
    [HEAD, &[count, 0, 0, 0], b"\0\0", jar].concat()
}

fn assert_pickles(definition: &str, count: u8, jar: &[u8]) {
    let code = assembled(&format!(
        "FILE NONE\nASSEMBLE\nANONYMOUS\nJAR it\nRETURN L0\nEND\nit: {definition}"
    ));
    assert_eq!(write(&code), file_with(count, jar), "{definition}");
    assert_eq!(read(&file_with(count, jar)).unwrap(), code, "{definition}");
    assert_eq!(code.jar.size() as usize, jar.len(), "{definition}");
}

#[test]
fn constants() {
    assert_pickles("INTEGER -2", 1, b"\0\0\0\0\xFE\xFF\xFF\xFF");
    assert_pickles("LONG -12", 1, b"\x01\0\0\0-12\0");
    assert_pickles("LONG 1234L", 1, b"\x01\0\0\x001234\0\0\0\0");
    assert_pickles("FLOAT 1.5", 1, b"\x02\0\0\0\0\0\0\0\0\0\xF8\x3F");
    assert_pickles("COMPLEX 1, -2", 1, b"\x03\0\0\0\0\0\0\0\0\0\xF0\x3F\0\0\0\0\0\0\0\xC0");
    assert_pickles("COMPLEX 2J", 1, b"\x03\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x40");
    assert_pickles("STRING ''", 1, b"\x04\0\0\0\0\0\0\0");
    assert_pickles("STRING 'four'", 1, b"\x04\0\0\0\x04\0\0\0four");
    assert_pickles("STRING 'né'", 1, b"\x04\0\0\0\x03\0\0\0n\xC3\xA9\0");
    assert_pickles("INDIRECTION 7", 2, b"\x16\0\0\0\x08\0\0\0\0\0\0\0\x07\0\0\0");
}

#[test]
fn code_with_every_table() {
    let definition = "ASSEMBLE 2 1 1 0
        PARAMETERS z, ab, m
        ANONYMOUS
        LINE 9
        TRY out
            GETATTR L2, 'x', L6
            DELATTR L2, 'yy'
        END
        out: RETURN L6
        END";
    let fields: [&[u8]; 14] = [
        b"\x06\0\0\0",                             // TYPE
        b"\x07\0",                                 // RC
        b"\x03\0\0\0",                             // IC
        b"\x46\x42\0\0\x01\0\x42\x88\x46\0\0\x8C", // IL
        b"\x01\x82",                               // PI
        b"\0\0\0\0\x04\0\0\0\x07\0\0\0",           // PNOT
        b"ab\0\x01m\0\x02z\0\0",                   // PNT
        b"\x01\0\x01\0",                           // ETC and LTC
        b"\0\0\0\0\x01\0\0\0\x02\0\0\0",           // ET
        b"\0\0\0\0\x02\0\0\0\x09\0\0\0",           // LT
        b"\x02\0\0\0\0\0\x02\0\0\0",               // ANTC and ANOT
        b"x\0yy\0",                                // ANT
        b"\0\0\0\0",                               // PC
        b"\0\0\0",                                 // from byte 93 to 96
    ];
    assert_pickles(definition, 1, &fields.concat());
}

/// A change here is a new format version.
#[test]
fn metadata_of_version_1() {
    let text = "FILE 'a.casm'\nTRANSLATED\nmain: ASSEMBLE\nJAR f\nRETURN L0\nEND
        f: ASSEMBLE\nNAME f 'C.f'\nDOC 'é'\nOUTLINE 1 1 0 1 a k kw\nCELLS c\nFREE d\nGENERATOR
        VARIABLES a L2\nEXPOSED\nMAPPING L7\nRETURN L2\nEND";
    let file = write(&assembled(text));
    for metadata in [
        "\0mambavm\x001,33,4,main4,main6,a.casm0,0,0,0,0,0,",
        "\0mambavm\x001,250,1,f3,C.f2,é1,1,3,1,a1,k2,kw1,1,c1,1,d1,1,a66,71,",
    ] {
        let pickle = [&[4, 0, 0, 0, metadata.len() as u8, 0, 0, 0], metadata.as_bytes()].concat();
        assert!(file.windows(pickle.len()).any(|window| window == pickle), "{metadata:?}");
    }
}

#[test]
fn offsets_follow_pickles_that_another_writer_made_longer() {
    let mut file = file_with(3, b"\x01\0\0\0+00005\0\0\x16\0\0\0\x14\0\0\0\0\0\0\0\x09\0\0\0");
    file.splice(6..10, *b"\x02\0\0\0\x40\x0C\0\xA8");
    let code = read(&file).unwrap();
    assert_eq!(code.instructions[0].encode(), 0xA800_0840);
    assert_eq!(code.jar.resolve(JarOffset(0)), Some(&Pickle::Long(5.into())));
    assert_eq!(code.jar.resolve(JarOffset(8)), Some(&Pickle::Integer(9)));
}

#[test]
fn a_large_jar_starts_with_as_few_indirections_as_will_do() {
    let text = |size: usize| Pickle::String("x".repeat(size - 8));
    let last_near = (1 << 19) - 68;
    for (pickles, far) in [
        (vec![], 0),
        (vec![text(last_near), Pickle::Integer(1)], 0),
        (vec![text(last_near + 4), Pickle::Integer(1)], 1),
        // The indirection for the last pickle pushes the one before it out of reach.
        (vec![text(last_near - 4), Pickle::Integer(1), Pickle::Integer(2)], 2),
    ] {
        let (jar, offsets) = Jar::pack(pickles.clone()).unwrap();
        assert_eq!(jar.iter().len(), pickles.len() + far);
        assert_eq!(jar, jar.iter().map(|(_, pickle)| pickle.clone()).collect());
        assert!(offsets.iter().all(|&offset| offset <= JarOffset::LAST_NEAR));
        assert!(offsets.iter().map(|&offset| jar.resolve(offset).unwrap()).eq(&pickles));
    }
    assert!(Jar::pack(vec![text(12); 65_528]).is_some());
    assert!(Jar::pack(vec![text(12); 65_529]).is_none());
}
