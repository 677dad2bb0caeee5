//! Bytes to verified code.

use byteorder::{BigEndian, ByteOrder, LittleEndian};
use num_bigint::BigInt;

use super::cursor::{Cursor, Read};
use super::{Cause, LoadError, STAR_BIT, is_metadata, metadata, tag};
use crate::casm::Line;
use crate::literal::FloatBits;
use crate::mamba::{
    Code, Flaw, Handler, Instruction, JarOffset, LineRange, Part, Pickle, Signature, Source,
    Verified, VerifyError, verify,
};
use crate::{limits, text};

const WORD: usize = size_of::<u32>();

/// Loads a `.pyc` file of either byte order, and verifies it.
pub fn read(file: &[u8]) -> Result<Verified, LoadError> {
    match file.first_chunk() {
        _ if file.len() > limits::FILE_BYTES => Err(Cause::TooLarge.at(limits::FILE_BYTES)),
        Some(&first) if u32::from_le_bytes(first) == tag::CODE => load::<LittleEndian>(file),
        Some(&first) if u32::from_be_bytes(first) == tag::CODE => load::<BigEndian>(file),
        _ if text::is_cpython_bytecode(file) => Err(Cause::CPython.at(0)),
        Some(_) => Err(Cause::NotMamba.at(0)),
        None => Err(Cause::Truncated("its first field").at(0)),
    }
}

fn load<Order: ByteOrder>(file: &[u8]) -> Result<Verified, LoadError> {
    let mut reader = Reader::<Order>::new(file, None);
    let code = reader.root()?;
    if reader.cursor.position < file.len() {
        return Err(Cause::TrailingBytes.at(reader.cursor.position));
    }
    verify(code).or_else(|error| {
        // Reading twice spares every good file from keeping the offsets of all its parts.
        let mut reader = Reader::<Order>::new(file, Some(&error));
        reader.root()?;
        let offset = reader.found;
        Err(Cause::Unverifiable(Box::new(error)).at(offset))
    })
}

struct Reader<'a, Order> {
    cursor: Cursor<'a, Order>,
    /// The position, in each jar around it, of the code that is being read.
    path: Vec<usize>,
    sought: Option<&'a VerifyError>,
    /// Where the part that `sought` names starts.
    found: usize,
}

impl<'a, Order: ByteOrder> Reader<'a, Order> {
    fn new(file: &'a [u8], sought: Option<&'a VerifyError>) -> Self {
        Self { cursor: Cursor::new(file), path: Vec::new(), sought, found: 0 }
    }

    fn mark(&mut self, part: Part, offset: usize) {
        if self.sought.is_some_and(|sought| sought.part == part && sought.path == self.path) {
            self.found = offset;
        }
    }

    fn root(&mut self) -> Read<Code> {
        self.cursor.position = WORD;
        self.code(0)
    }

    /// What follows the type field of the Code pickle at `start`.
    fn code(&mut self, start: usize) -> Read<Code> {
        if self.path.len() > limits::PICKLE_NESTING {
            return Err(Cause::Flaw(Flaw::TooDeep).at(start));
        }
        self.mark(Part::Header, start);
        self.mark(Part::Metadata, start);
        self.mark(Part::RegisterCount, self.cursor.position);
        let register_count = self.cursor.u16("the register count")?;
        let count = self.cursor.u32("the instruction count")?;
        let first_instruction = self.cursor.position;
        let instructions = self.instructions(count as usize)?;
        let signature = self.signature()?;

        let handler_count = self.cursor.u16("the exception table's count")?;
        let line_count = self.cursor.u16("the line table's count")?;
        let handlers = self.rows(handler_count, Part::Handler, "the exception table")?;
        let handlers =
            handlers.map(|[first, last, target]| Handler { first, last, target }).collect();
        let lines = self.rows(line_count, Part::Line, "the line table")?;
        let lines =
            lines.map(|[first, last, line]| LineRange { first, last, line: Line(line) }).collect();
        let names = self.names()?;

        let mut code = Code {
            register_count,
            instructions,
            signature,
            handlers,
            lines,
            names,
            ..Code::default()
        };
        self.jar(&mut code)?.relocate(&mut code, first_instruction)?;
        Ok(code)
    }

    fn instructions(&mut self, count: usize) -> Read<Vec<Instruction>> {
        let start = self.cursor.position;
        let words = self.cursor.words(count, "the instructions")?;
        let decode = |(index, word)| {
            let offset = start + index * WORD;
            self.mark(Part::Instruction(index), offset);
            Instruction::decode(word).ok_or(Cause::UnknownWord(word).at(offset))
        };
        words.into_iter().enumerate().map(decode).collect()
    }

    fn signature(&mut self) -> Read<Signature> {
        self.mark(Part::Signature, self.cursor.position);
        let [plain, defaulted] = self.cursor.u16("the parameter counts")?.to_be_bytes();
        let with_defaults = defaulted & !STAR_BIT;
        let mut names = vec![None; usize::from((plain & !STAR_BIT) + with_defaults)];
        let what = "the parameter names";
        self.table(names.len(), what, |reader, _| {
            let name = reader.cursor.terminated(what)?;
            let offset = reader.cursor.position;
            let position = reader.cursor.bytes(1, what)?[0];
            let vacancy = names.get_mut(usize::from(position)).filter(|slot| slot.is_none());
            *vacancy.ok_or(Cause::ParameterPosition(position).at(offset))? = Some(name.to_owned());
            Ok(())
        })?;
        Ok(Signature {
            names: names.into_iter().flatten().collect(),
            with_defaults,
            star: plain & STAR_BIT != 0,
            star_star: defaulted & STAR_BIT != 0,
        })
    }

    fn rows(
        &mut self,
        count: u16,
        part: fn(usize) -> Part,
        what: &'static str,
    ) -> Read<impl Iterator<Item = [u32; 3]> + use<Order>> {
        let start = self.cursor.position;
        let rows = self.cursor.words(3 * usize::from(count), what)?.as_chunks().0.to_vec();
        for index in 0..rows.len() {
            self.mark(part(index), start + 3 * WORD * index);
        }
        Ok(rows.into_iter())
    }

    fn names(&mut self) -> Read<Vec<String>> {
        let what = "the attribute names";
        let count = self.cursor.u16(what)?;
        let mut names = Vec::new();
        self.table(count.into(), what, |reader, index| {
            reader.mark(Part::Name(index), reader.cursor.position);
            names.push((index, reader.cursor.terminated(what)?));
            Ok(())
        })?;
        names.sort_unstable();
        Ok(names.into_iter().map(|(_, name)| name.to_owned()).collect())
    }

    /// Reads `count` offsets, and then the entries that they point to, in the order of the file.
    fn table(
        &mut self,
        count: usize,
        what: &'static str,
        mut entry: impl FnMut(&mut Self, usize) -> Read<()>,
    ) -> Read<()> {
        let first_offset = self.cursor.position;
        let mut offsets: Vec<_> = self.cursor.words(count, what)?.into_iter().zip(0..).collect();
        offsets.sort_unstable();
        let start = self.cursor.position;
        for (offset, index) in offsets {
            let gap = (offset as usize).checked_sub(self.cursor.position - start);
            let gap = gap.ok_or(Cause::OverlappingNames.at(first_offset + index * WORD))?;
            self.cursor.bytes(gap, what)?;
            entry(self, index)?;
        }
        Ok(())
    }

    fn jar(&mut self, code: &mut Code) -> Read<Layout> {
        let count = self.cursor.u32("the pickle count")? as usize;
        self.cursor.align()?;
        let mut layout = Layout { start: self.cursor.position, offsets: Vec::new() };
        for position in 0..count {
            let start = self.cursor.position;
            self.mark(Part::Pickle(position), start);
            match self.pickle(position)? {
                Pickle::String(text) if position + 1 == count && is_metadata(&text) => {
                    self.mark(Part::Metadata, start);
                    let metadata = metadata::decode(&text, &mut code.lines);
                    code.metadata = Some(metadata.map_err(|cause| cause.at(start))?);
                }
                pickle => {
                    let in_file = JarOffset((start - layout.start) as u32);
                    layout.offsets.push((in_file, code.jar.push(pickle)));
                }
            }
        }
        Ok(layout)
    }

    fn pickle(&mut self, position: usize) -> Read<Pickle> {
        let cursor = &mut self.cursor;
        let start = cursor.position;
        let pickle = match cursor.u32("the jar")? {
            tag::INTEGER => Pickle::Integer(cursor.u32("an Integer")?.cast_signed()),
            tag::LONG => {
                Pickle::Long(long(cursor.terminated("a Long")?).map_err(|cause| cause.at(start))?)
            }
            tag::FLOAT => Pickle::Float(FloatBits::new(cursor.f64("a Float")?)),
            tag::COMPLEX => Pickle::Complex {
                real: FloatBits::new(cursor.f64("a Complex")?),
                imaginary: FloatBits::new(cursor.f64("a Complex")?),
            },
            tag::STRING => {
                let length = cursor.u32("a String")?;
                Pickle::String(cursor.text(length as usize, "a String")?.to_owned())
            }
            tag::INDIRECTION => Pickle::Indirection(JarOffset(cursor.u32("an Indirection")?)),
            tag::CODE => {
                self.path.push(position);
                let code = self.code(start)?;
                self.path.pop();
                Pickle::Code(Box::new(code))
            }
            other => return Err(Cause::UnknownPickle(other).at(start)),
        };
        self.cursor.align()?;
        Ok(pickle)
    }
}

fn long(text: &str) -> Result<BigInt, Cause> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    if digits.len() > limits::INTEGER_DIGITS {
        return Err(Cause::Flaw(Flaw::LongTooLong));
    }
    let is_decimal = digits.bytes().all(|byte| byte.is_ascii_digit());
    text.parse().ok().filter(|_| is_decimal).ok_or(Cause::MalformedLong)
}

/// Where the pickles of a jar lie. Another writer may spend more bytes on one than we would, as with
/// leading zeros or gaps between names, so the offsets in a file can differ from those in a `Jar`.
struct Layout {
    /// In the file.
    start: usize,
    /// Each pickle's offset in the file's jar, and in ours.
    offsets: Vec<(JarOffset, JarOffset)>,
}

impl Layout {
    /// Our offset for one that the file gives at the byte `place`.
    fn ours(&self, offset: JarOffset, place: usize) -> Read<JarOffset> {
        let position = self.offsets.binary_search_by_key(&offset, |&(in_file, _)| in_file);
        let position = position.map_err(|_| Cause::Flaw(Flaw::NoSuchPickle(offset)).at(place))?;
        Ok(self.offsets[position].1)
    }

    fn relocate(&self, code: &mut Code, first_instruction: usize) -> Read<()> {
        for (index, instruction) in code.instructions.iter_mut().enumerate() {
            if let Instruction::New { source: Source::Pickle(offset), .. } = instruction {
                *offset = self.ours(*offset, first_instruction + index * WORD)?;
            }
        }
        code.jar.indirections_mut().try_for_each(|(position, target)| {
            *target = self.ours(*target, self.start + self.offsets[position].0.0 as usize)?;
            Ok(())
        })
    }
}
