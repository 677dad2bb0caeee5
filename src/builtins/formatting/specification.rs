//! The format specification mini-language: reading one, and laying text and numbers out by it.

use std::iter::repeat_n;

use crate::runtime::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Align {
    Left,
    Right,
    Center,
    /// `=`, which pads between a number's sign and its digits.
    AfterSign,
}

/// What goes before a number that is not negative.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Minus,
    Space,
}

/// `[[fill]align][sign][z][#][0][width][grouping][.precision][kind]`
#[derive(Clone, Copy, Default)]
pub struct Specification {
    pub fill: Option<char>,
    pub align: Option<Align>,
    pub sign: Option<Sign>,
    /// `z`
    pub hides_negative_zero: bool,
    /// `#`
    pub is_alternate: bool,
    /// `0`
    pub pads_with_zeros: bool,
    pub width: usize,
    /// `,` or `_`
    pub grouping: Option<char>,
    pub precision: Option<usize>,
    pub kind: Option<char>,
}

impl Align {
    fn from_symbol(symbol: char) -> Option<Self> {
        match symbol {
            '<' => Some(Self::Left),
            '>' => Some(Self::Right),
            '^' => Some(Self::Center),
            '=' => Some(Self::AfterSign),
            _ => None,
        }
    }
}

/// Removes `symbol` from the front of `rest`, if it is there.
#[inline(always)]
pub fn skip(rest: &mut &str, symbol: char) -> bool {
    rest.strip_prefix(symbol).map(|after| *rest = after).is_some()
}

/// Stands for a number beyond 63 bits, however wide a `usize` is.
const TOO_MANY_DIGITS: usize = usize::MAX;

/// Removes the digits from the front of `rest`. A number that is too big becomes `usize::MAX`.
#[inline]
pub fn take_number(rest: &mut &str) -> Option<usize> {
    let digits;
    (digits, *rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
    let values = digits.bytes().map(|digit| i64::from(digit - b'0'));
    match values.reduce(|number, digit| number.saturating_mul(10).saturating_add(digit))? {
        i64::MAX => Some(TOO_MANY_DIGITS),
        number => Some(usize::try_from(number).unwrap_or(usize::MAX).min(TOO_MANY_DIGITS - 1)),
    }
}

impl Specification {
    /// Reads a specification for an object of the type `owner`, and reserves room for its width.
    /// Whoever fills the precision with digits reserves room for those.
    pub fn parse(vm: &mut Vm, text: &str, owner: &str) -> Result<Self> {
        vm.scan(text.len())?;
        let (mut this, rest) = (Self::default(), &mut &*text);
        this.take_flags(rest);
        this.width = take_number(rest).unwrap_or(0);
        this.grouping = [',', '_'].into_iter().find(|&separator| skip(rest, separator));
        if this.grouping.is_some_and(|it| rest.starts_with(if it == ',' { '_' } else { ',' })) {
            raise!(vm, ValueError, "Cannot specify both ',' and '_'.");
        }
        if skip(rest, '.') {
            this.precision = take_number(rest);
            if this.precision.is_none() {
                raise!(vm, ValueError, "Format specifier missing precision");
            }
        }
        if this.width.max(this.precision.unwrap_or(0)) == TOO_MANY_DIGITS {
            raise!(vm, ValueError, "Too many decimal digits in format string");
        }
        let mut kinds = rest.chars();
        this.kind = kinds.next();
        if kinds.next().is_some() {
            raise!(
                vm,
                ValueError,
                "Invalid format specifier '{text}' for object of type '{owner}'"
            );
        }
        this.check_grouping(vm)?;
        vm.reserve_items::<u8>(this.width.saturating_mul(this.fill().len_utf8()))?;
        Ok(this)
    }

    fn take_flags(&mut self, rest: &mut &str) {
        let mut symbols = rest.chars();
        let first = symbols.next();
        if let Some(align) = symbols.next().and_then(Align::from_symbol) {
            (self.fill, self.align, *rest) = (first, Some(align), symbols.as_str());
        } else if let Some(align) = first.and_then(Align::from_symbol) {
            (self.align, *rest) = (Some(align), &rest[1..]);
        }
        let signs = [('+', Sign::Plus), ('-', Sign::Minus), (' ', Sign::Space)];
        self.sign = signs.into_iter().find_map(|(symbol, sign)| skip(rest, symbol).then_some(sign));
        self.hides_negative_zero = skip(rest, 'z');
        self.is_alternate = skip(rest, '#');
        self.pads_with_zeros = self.fill.is_none() && skip(rest, '0');
    }

    fn check_grouping(&self, vm: &mut Vm) -> Result<()> {
        match (self.grouping, self.kind) {
            (_, Some('d' | 'e' | 'E' | 'f' | 'F' | 'g' | 'G' | '%')) => Ok(()),
            (Some('_'), Some('b' | 'o' | 'x' | 'X')) | (None, _) | (_, None) => Ok(()),
            (Some(separator), Some(kind)) => {
                raise!(vm, ValueError, "Cannot specify '{separator}' with '{}'.", visible(kind))
            }
        }
    }

    /// The error for a `kind` that the type `owner` does not have.
    pub fn unknown_kind(&self, vm: &mut Vm, owner: &str) -> Raised {
        let kind = visible(self.kind.unwrap_or_default());
        let message = format!("Unknown format code '{kind}' for object of type '{owner}'");
        vm.error(ExceptionType::ValueError, &message)
    }

    pub fn fill(&self) -> char {
        self.fill.unwrap_or(if self.pads_with_zeros { '0' } else { ' ' })
    }

    /// Pads text to the width.
    pub fn pad(&self, text: &str, usual: Align) -> String {
        let length = text.chars().count();
        self.padded("", "", length, self.align.unwrap_or(usual), |output| output.push_str(text))
    }

    /// Lays a number out: its sign, a `prefix` such as `0x`, its whole `digits` in groups, and the
    /// `rest`, such as `.5e+10`. What has no digits, such as `inf`, goes in `rest`.
    pub fn number(&self, is_negative: bool, prefix: &str, digits: &str, rest: &str) -> String {
        let sign = match self.sign {
            _ if is_negative => "-",
            Some(Sign::Plus) => "+",
            Some(Sign::Space) => " ",
            Some(Sign::Minus) | None => "",
        };
        let usual = if self.pads_with_zeros { Align::AfterSign } else { Align::Right };
        let align = self.align.unwrap_or(usual);
        let others = sign.len() + prefix.len() + rest.chars().count();
        let grouped = self.grouping.filter(|_| !digits.is_empty()).map(|separator| {
            let is_zero_filled = align == Align::AfterSign && self.fill() == '0';
            let least = if is_zero_filled { self.width.saturating_sub(others) } else { 0 };
            self.grouped(digits, separator, least)
        });
        let digits = grouped.as_deref().unwrap_or(digits);
        self.padded(sign, prefix, others + digits.len(), align, |output| {
            output.push_str(digits);
            output.push_str(rest);
        })
    }

    /// Separates digits into groups, after enough zeros to make `least` characters.
    fn grouped(&self, digits: &str, separator: char, least: usize) -> String {
        let size = if matches!(self.kind, Some('b' | 'o' | 'x' | 'X')) { 4 } else { 3 };
        let count = digits.len().max(least - least.saturating_sub(1) / (size + 1));
        let mut output = String::with_capacity(count + count / size);
        let digits = repeat_n('0', count - digits.len()).chain(digits.chars());
        for (digit, following) in digits.zip((0..count).rev()) {
            output.push(digit);
            if following > 0 && following % size == 0 {
                output.push(separator);
            }
        }
        output
    }

    /// `length` counts the characters of the sign, the prefix and the body.
    #[inline]
    fn padded(
        &self,
        sign: &str,
        prefix: &str,
        length: usize,
        align: Align,
        write_body: impl FnOnce(&mut String),
    ) -> String {
        let gap = self.width.saturating_sub(length);
        let (before, within) = match align {
            Align::Left => (0, 0),
            Align::Right => (gap, 0),
            Align::Center => (gap / 2, 0),
            Align::AfterSign => (0, gap),
        };
        let mut output = String::with_capacity(length + gap);
        let fill = |output: &mut String, count| (0..count).for_each(|_| output.push(self.fill()));
        fill(&mut output, before);
        output.extend(sign.chars().chain(prefix.chars()));
        fill(&mut output, within);
        write_body(&mut output);
        fill(&mut output, gap - before - within);
        output
    }
}

/// A format code as error messages show it.
pub fn visible(code: char) -> String {
    if code.is_ascii_graphic() { code.to_string() } else { format!("\\x{:x}", u32::from(code)) }
}
