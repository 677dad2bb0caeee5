//! Testing what kind of characters a text has.

use unicode_general_category::{GeneralCategory as Category, get_general_category};

use super::sequence::Text;
use crate::runtime::prelude::*;

natives!(
    pub static METHODS: Natives;

    fn isalpha(vm: &mut Vm, this: Text) -> Result<bool> {
        consists_of(vm, this, char::is_ascii_alphabetic, is_letter)
    }

    fn isdigit(vm: &mut Vm, this: Text) -> Result<bool> {
        consists_of(vm, this, char::is_ascii_digit, is_digit)
    }

    fn isalnum(vm: &mut Vm, this: Text) -> Result<bool> {
        consists_of(vm, this, char::is_ascii_alphanumeric, |it| is_letter(it) || it.is_numeric())
    }

    fn isspace(vm: &mut Vm, this: Text) -> Result<bool> {
        consists_of(vm, this, |&character| this.is_space(character), char::is_whitespace)
    }

    fn isascii(vm: &mut Vm, this: Text) -> Result<bool> {
        match this {
            Text::Str(text) => Ok(text.is_ascii()),
            _ => vm.scan(this.length()).map(|()| this.view().is_ascii()),
        }
    }
);

natives!(
    pub static STR_METHODS: Natives;

    fn isdecimal(vm: &mut Vm, this: Gc<Str>) -> Result<bool> {
        consists_of(vm, Text::Str(this), char::is_ascii_digit, is_decimal)
    }

    fn isnumeric(vm: &mut Vm, this: Gc<Str>) -> Result<bool> {
        let is_numeric = |it: char| it.is_numeric() || HAN_NUMERALS.contains(it);
        consists_of(vm, Text::Str(this), char::is_ascii_digit, is_numeric)
    }

    fn isprintable(vm: &mut Vm, this: &str) -> Result<bool> {
        vm.scan(this.len())?;
        Ok(this.chars().all(mambavm_spec::literal::is_printable))
    }

    fn isidentifier(vm: &mut Vm, this: &str) -> Result<bool> {
        vm.scan(this.len())?;
        let rest = this.strip_prefix(|first| first == '_' || unicode_ident::is_xid_start(first));
        Ok(rest.is_some_and(|rest| rest.chars().all(unicode_ident::is_xid_continue)))
    }
);

/// Unicode files these as letters, but gives them a value.
const HAN_NUMERALS: &str = "零一二三四五六七八九十廿卄廾卅卌百千万萬亿億兆幺兩弌弍弎弐亖\
    壹壱贰貳貮叁参參叄仨肆伍陆陸柒漆捌玖拾什佰陌仟阡";

/// Whether there are characters, and each passes its test. Bytes beyond ASCII pass none.
#[inline]
fn consists_of(
    vm: &mut Vm,
    this: Text,
    ascii_test: impl Fn(&char) -> bool,
    other_test: impl Fn(char) -> bool,
) -> Result<bool> {
    let text = this.view();
    let end = match this.wide() {
        Some(_) => text.skip(0, |it| if it.is_ascii() { ascii_test(&it) } else { other_test(it) }),
        None => text.iter().take_while(|&&it| it.is_ascii() && ascii_test(&it.into())).count(),
    };
    vm.scan(end)?;
    Ok(end > 0 && end == text.len())
}

pub fn is_letter(character: char) -> bool {
    matches!(
        get_general_category(character),
        Category::LowercaseLetter
            | Category::UppercaseLetter
            | Category::TitlecaseLetter
            | Category::ModifierLetter
            | Category::OtherLetter
    )
}

pub fn is_decimal(character: char) -> bool {
    get_general_category(character) == Category::DecimalNumber
}

/// A decimal digit, or one that is raised, lowered, circled or the like.
#[rustfmt::skip]
fn is_digit(character: char) -> bool {
    is_decimal(character) || matches!(u32::from(character),
        0xB2 | 0xB3 | 0xB9 | 0x1369..=0x1371 | 0x19DA | 0x2070 | 0x2074..=0x2079 | 0x2080..=0x2089
        | 0x2460..=0x2468 | 0x2474..=0x247C | 0x2488..=0x2490 | 0x24EA | 0x24F5..=0x24FD | 0x24FF
        | 0x2776..=0x277E | 0x2780..=0x2788 | 0x278A..=0x2792 | 0x10A40..=0x10A43
        | 0x10E60..=0x10E68 | 0x11052..=0x1105A | 0x1F100..=0x1F10A)
}
