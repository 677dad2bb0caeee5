//! [`Metadata`] as the text of a String pickle.
//!
//! After the marker, a number is decimal and ends with a comma. A string is its length in bytes,
//! then those bytes. A list is its length, then its items.

use super::Cause;
use crate::casm::Line;
use crate::mamba::{LineRange, Metadata, Register, Translation};
use crate::outline::{Outline, Parameters};

const MARKER: &str = "\0mambavm\0";
pub const VERSION: usize = 2;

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
        const FURTHER_LINES = 256;
        const POSITIONAL_ONLY = 512;
    }
}

impl Flags {
    /// The oldest version that has all these, so that older releases can read what they know.
    fn version(self) -> usize {
        if self.intersects(Self::FURTHER_LINES | Self::POSITIONAL_ONLY) { 2 } else { 1 }
    }

    fn of(Metadata { file, outline, translation }: &Metadata) -> Self {
        let mut flags = Self::empty();
        flags.set(Self::FILE, file.is_some());
        flags.set(Self::DOCUMENTATION, outline.documentation.is_some());
        flags.set(Self::POSITIONAL_ONLY, outline.parameters.positional_only != 0);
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

/// Whether a String pickle is metadata, if it is the last of its jar.
pub fn is_metadata(text: &str) -> bool {
    text.starts_with(MARKER)
}

pub fn encode(metadata: &Metadata, further_lines: &[LineRange]) -> String {
    let Metadata { file, outline, translation } = metadata;
    let mut encoder = Encoder(MARKER.to_owned());
    let mut flags = Flags::of(metadata);
    flags.set(Flags::FURTHER_LINES, !further_lines.is_empty());
    encoder.number(flags.version());
    encoder.number(flags.bits());
    encoder.string(&outline.name);
    encoder.string(&outline.qualified_name);
    for text in file.iter().chain(&outline.documentation) {
        encoder.string(text);
    }
    encoder.number(outline.parameters.positional as usize);
    if flags.contains(Flags::POSITIONAL_ONLY) {
        encoder.number(outline.parameters.positional_only as usize);
    }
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
    if !further_lines.is_empty() {
        encoder.number(further_lines.len());
        let fields = further_lines.iter().flat_map(|row| [row.first, row.last, row.line.0]);
        fields.for_each(|field| encoder.number(field as usize));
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

/// Adds any further rows to `lines`.
pub fn decode(text: &str, lines: &mut Vec<LineRange>) -> Result<Metadata, Cause> {
    let mut decoder = Decoder(text.strip_prefix(MARKER).ok_or(Cause::DamagedMetadata)?);
    match decoder.number() {
        Some(1..=VERSION) => {
            decoder.metadata(lines).filter(|_| decoder.0.is_empty()).ok_or(Cause::DamagedMetadata)
        }
        Some(version) if version > VERSION => Err(Cause::NewerVersion(version)),
        _ => Err(Cause::DamagedMetadata),
    }
}

/// The text that is still to be read.
struct Decoder<'a>(&'a str);

impl Decoder<'_> {
    fn number<Number: std::str::FromStr>(&mut self) -> Option<Number> {
        let (digits, rest) = self.0.split_once(',')?;
        self.0 = rest;
        digits.parse().ok()
    }

    fn register(&mut self) -> Option<Register> {
        self.number().map(Register)
    }

    fn line_range(&mut self) -> Option<LineRange> {
        Some(LineRange { first: self.number()?, last: self.number()?, line: Line(self.number()?) })
    }

    fn string(&mut self) -> Option<String> {
        let length = self.number()?;
        let (text, rest) = self.0.split_at_checked(length)?;
        self.0 = rest;
        Some(text.to_owned())
    }

    fn list<Item>(&mut self, item: impl Fn(&mut Self) -> Option<Item>) -> Option<Vec<Item>> {
        (0..self.number::<usize>()?).map(|_| item(self)).collect()
    }

    /// The outer `None` is damage, and the inner one a field that the flags leave out.
    fn optional<Item>(
        &mut self,
        is_present: bool,
        item: impl Fn(&mut Self) -> Option<Item>,
    ) -> Option<Option<Item>> {
        if is_present { item(self).map(Some) } else { Some(None) }
    }

    fn metadata(&mut self, lines: &mut Vec<LineRange>) -> Option<Metadata> {
        let flags = Flags::from_bits(self.number()?)?;
        let (name, qualified_name) = (self.string()?, self.string()?);
        let file = self.optional(flags.contains(Flags::FILE), Self::string)?;
        let outline = Outline {
            name,
            qualified_name,
            documentation: self.optional(flags.contains(Flags::DOCUMENTATION), Self::string)?,
            parameters: Parameters {
                positional: self.number()?,
                positional_only: self
                    .optional(flags.contains(Flags::POSITIONAL_ONLY), Self::number)?
                    .unwrap_or(0),
                keyword_only: self.number()?,
                star: flags.contains(Flags::STAR),
                star_star: flags.contains(Flags::STAR_STAR),
            },
            parameter_names: self.list(Self::string)?,
            cell_variables: self.list(Self::string)?,
            free_variables: self.list(Self::string)?,
            is_generator: flags.contains(Flags::GENERATOR),
        };
        let Parameters { positional, positional_only, .. } = outline.parameters;
        (positional_only <= positional).then_some(())?;
        let translation =
            self.optional(flags.contains(Flags::TRANSLATED), |decoder| decoder.translation(flags))?;
        if flags.contains(Flags::FURTHER_LINES) {
            lines.extend(self.list(Self::line_range)?);
        }
        Some(Metadata { file, outline, translation })
    }

    fn translation(&mut self, flags: Flags) -> Option<Translation> {
        Some(Translation {
            variables: self.list(|decoder| Some((decoder.string()?, decoder.register()?)))?,
            exposes_locals: flags.contains(Flags::EXPOSES_LOCALS),
            class_namespace: self
                .optional(flags.contains(Flags::CLASS_NAMESPACE), Self::register)?,
        })
    }
}
