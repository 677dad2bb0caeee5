//! Changing and testing the case of a text.

use smallvec::SmallVec;
use unicode_general_category::{GeneralCategory, get_general_category};

use super::sequence::Text;
use crate::runtime::prelude::*;

natives!(
    pub static METHODS: Natives;

    fn lower(vm: &mut Vm, this: Text) -> Result<Text> {
        convert(vm, this, |_, _| Case::Lower)
    }

    fn upper(vm: &mut Vm, this: Text) -> Result<Text> {
        convert(vm, this, |_, _| Case::Upper)
    }

    fn swapcase(vm: &mut Vm, this: Text) -> Result<Text> {
        convert(vm, this, |_, own| match own {
            Some(Case::Lower) => Case::Upper,
            Some(Case::Title) => Case::Title,
            Some(Case::Upper) | None => Case::Lower,
        })
    }

    fn capitalize(vm: &mut Vm, this: Text) -> Result<Text> {
        convert(vm, this, |place, _| if place == Place::First { Case::Title } else { Case::Lower })
    }

    fn title(vm: &mut Vm, this: Text) -> Result<Text> {
        convert(vm, this, |place, _| if place == Place::InWord { Case::Lower } else { Case::Title })
    }

    fn islower(vm: &mut Vm, this: Text) -> Result<bool> {
        every_case(vm, this, |_, own| own == Case::Lower)
    }

    fn isupper(vm: &mut Vm, this: Text) -> Result<bool> {
        every_case(vm, this, |_, own| own == Case::Upper)
    }

    fn istitle(vm: &mut Vm, this: Text) -> Result<bool> {
        every_case(vm, this, |place, own| (place == Place::InWord) == (own == Case::Lower))
    }
);

natives!(
    pub static STR_METHODS: Natives;

    fn casefold(vm: &mut Vm, this: Gc<Str>) -> Result<Text> {
        if this.is_ascii() {
            return lower(vm, Text::Str(this));
        }
        vm.reserve(this.as_str().len())?;
        vm.checked_string(&caseless::default_case_fold_str(this.as_str())).map(Text::Str)
    }
);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Case {
    Lower,
    Upper,
    Title,
}

impl Case {
    #[inline]
    fn of(character: char) -> Option<Self> {
        match character {
            'a'..='z' => Some(Self::Lower),
            'A'..='Z' => Some(Self::Upper),
            ..='\x7F' => None,
            _ if character.is_lowercase() => Some(Self::Lower),
            _ if character.is_uppercase() => Some(Self::Upper),
            _ => (get_general_category(character) == GeneralCategory::TitlecaseLetter)
                .then_some(Self::Title),
        }
    }
}

/// What comes before a character.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    First,
    /// After a character that has a case.
    InWord,
    Elsewhere,
}

impl Place {
    #[inline]
    fn after(case: Option<Case>) -> Self {
        if case.is_some() { Self::InWord } else { Self::Elsewhere }
    }
}

/// Gives each character the case that is chosen from its place and its own case.
#[inline]
fn convert(vm: &mut Vm, this: Text, choose: impl Fn(Place, Option<Case>) -> Case) -> Result<Text> {
    let text = this.view();
    vm.reserve(text.len())?;
    if let Some(wide) = this.wide() {
        return vm.checked_string(&convert_wide(wide.as_str(), &choose)).map(Text::Str);
    }
    let mut place = Place::First;
    let converted = text.iter().map(|&byte| {
        let own = if byte.is_ascii() { Case::of(byte.into()) } else { None };
        match choose(std::mem::replace(&mut place, Place::after(own)), own) {
            Case::Lower => byte.to_ascii_lowercase(),
            Case::Upper | Case::Title => byte.to_ascii_uppercase(),
        }
    });
    this.like(vm, &converted.collect::<SmallVec<[u8; 64]>>())
}

fn convert_wide(text: &str, choose: &dyn Fn(Place, Option<Case>) -> Case) -> String {
    // The lower case of a sigma depends on its neighbours, which only this function looks at.
    let lowered = if text.contains('Σ') { text.to_lowercase() } else { String::new() };
    let mut sigmas = lowered.chars().filter(|it| matches!(it, 'σ' | 'ς'));
    let (mut output, mut place) = (String::with_capacity(text.len()), Place::First);
    for character in text.chars() {
        let own = Case::of(character);
        let sigma = if matches!(character, 'Σ' | 'σ' | 'ς') { sigmas.next() } else { None };
        match (choose(place, own), sigma) {
            _ if own.is_none() => output.push(character),
            (Case::Lower, Some(sigma)) => output.push(sigma),
            (Case::Lower, None) => output.extend(character.to_lowercase()),
            (Case::Upper, _) => output.extend(character.to_uppercase()),
            (Case::Title, _) => match unicode_case_mapping::to_titlecase(character) {
                [0, ..] => output.push(character),
                codes => {
                    output.extend(codes.into_iter().filter(|&it| it != 0).flat_map(char::from_u32))
                }
            },
        }
        place = Place::after(own);
    }
    output
}

/// Whether some character has a case, and all that have one pass the test.
#[inline]
fn every_case(vm: &mut Vm, this: Text, test: impl Fn(Place, Case) -> bool) -> Result<bool> {
    let (text, mut place, mut is_cased) = (this.view(), Place::First, false);
    let end = text.skip(0, |character| {
        let own = Case::of(character).filter(|_| this.is_str() || character.is_ascii());
        is_cased |= own.is_some();
        let own_place = std::mem::replace(&mut place, Place::after(own));
        own.is_none_or(|own| test(own_place, own))
    });
    vm.scan(end)?;
    Ok(is_cased && end == text.len())
}
