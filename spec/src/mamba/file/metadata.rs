//! [`Metadata`] as the text of a String pickle.
//!
//! After the marker, a number is decimal and ends with a comma. A string is its length in bytes,
//! then those bytes. A list is its length, then its items.

use crate::mamba::Metadata;

const MARKER: &str = "\0mambavm\0";
const VERSION: usize = 1;

bitflags::bitflags! {
    #[derive(Clone, Copy)]
    struct Flags: usize {
        const FILE = 1;
        const DOCUMENTATION = 2;
        const STAR = 4;
        const STAR_STAR = 8;
        const GENERATOR = 16;
        const TRANSLATED = 32;
        const EXPOSES_LOCALS = 64;
        const CLASS_NAMESPACE = 128;
    }
}

impl Flags {
    fn of(Metadata { file, outline, translation }: &Metadata) -> Self {
        let mut flags = Self::empty();
        flags.set(Self::FILE, file.is_some());
        flags.set(Self::DOCUMENTATION, outline.documentation.is_some());
        flags.set(Self::STAR, outline.parameters.star);
        flags.set(Self::STAR_STAR, outline.parameters.star_star);
        flags.set(Self::GENERATOR, outline.is_generator);
        if let Some(translation) = translation {
            flags.insert(Self::TRANSLATED);
            flags.set(Self::EXPOSES_LOCALS, translation.exposes_locals);
            flags.set(Self::CLASS_NAMESPACE, translation.class_namespace.is_some());
        }
        flags
    }
}

pub fn encode(metadata: &Metadata) -> String {
    let Metadata { file, outline, translation } = metadata;
    let mut encoder = Encoder(MARKER.to_owned());
    encoder.number(VERSION);
    encoder.number(Flags::of(metadata).bits());
    encoder.string(&outline.name);
    encoder.string(&outline.qualified_name);
    for text in file.iter().chain(&outline.documentation) {
        encoder.string(text);
    }
    encoder.number(outline.parameters.positional as usize);
    encoder.number(outline.parameters.keyword_only as usize);
    for names in [&outline.parameter_names, &outline.cell_variables, &outline.free_variables] {
        encoder.number(names.len());
        names.iter().for_each(|name| encoder.string(name));
    }
    if let Some(translation) = translation {
        encoder.number(translation.variables.len());
        for (name, register) in &translation.variables {
            encoder.string(name);
            encoder.number(register.0.into());
        }
        if let Some(register) = translation.class_namespace {
            encoder.number(register.0.into());
        }
    }
    encoder.0
}

struct Encoder(String);

impl Encoder {
    fn number(&mut self, number: usize) {
        self.0 += &number.to_string();
        self.0.push(',');
    }

    fn string(&mut self, text: &str) {
        self.number(text.len());
        self.0 += text;
    }
}
