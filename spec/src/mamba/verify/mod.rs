//! The checks on which the register engine's unchecked access rests.

mod flaw;
mod instructions;
mod tables;
mod translated;

use std::ops::Deref;

pub use flaw::{Flaw, Part, VerifyError};
use translated::Constants;

use super::{Code, Pickle};
use crate::limits;

/// A file's outermost code object, which, like all those inside it, has passed every check.
#[derive(Clone, Debug, PartialEq)]
pub struct Verified(Code);

impl Deref for Verified {
    type Target = Code;

    fn deref(&self) -> &Code {
        &self.0
    }
}

/// Checks the outermost code object of a file, and gives its first flaw if it has any.
pub fn verify(code: Code) -> Result<Verified, VerifyError> {
    verify_all(code).map_err(|mut errors| errors.swap_remove(0))
}

/// Like [`verify`], but gives up to [`limits::ERRORS`] flaws.
pub(super) fn verify_all(code: Code) -> Result<Verified, Vec<VerifyError>> {
    let constants = code.translation().map(|_| Constants::of(&code));
    let mut errors = Vec::new();
    Checker { code: &code, path: &[], constants, errors: &mut errors }.check();
    if errors.is_empty() { Ok(Verified(code)) } else { Err(errors) }
}

/// The verifier at work on one code object.
struct Checker<'a> {
    code: &'a Code,
    path: &'a [usize],
    /// Present if the file is translated.
    constants: Option<Constants>,
    errors: &'a mut Vec<VerifyError>,
}

type Check = Result<(), Flaw>;

fn require(holds: bool, otherwise: Flaw) -> Check {
    if holds { Ok(()) } else { Err(otherwise) }
}

impl Checker<'_> {
    fn check(&mut self) {
        if self.path.len() > limits::PICKLE_NESTING {
            return self.report(Part::Header, Err(Flaw::TooDeep));
        }
        self.check_tables();
        self.check_instructions();
        for (position, (_, pickle)) in self.code.jar.iter().enumerate() {
            if let Pickle::Code(code) = pickle {
                let path = &[self.path, &[position]].concat();
                Checker { code, path, constants: self.constants, errors: self.errors }.check();
            }
        }
    }

    fn report(&mut self, part: Part, outcome: Check) {
        if let Err(flaw) = outcome
            && self.errors.len() < limits::ERRORS
        {
            let name = self.code.metadata.as_ref().map(|metadata| metadata.outline.name.clone());
            self.errors.push(VerifyError { path: self.path.to_vec(), name, part, flaw });
        }
    }

    fn is_root(&self) -> bool {
        self.path.is_empty()
    }

    fn is_generator(&self) -> bool {
        self.code.metadata.as_ref().is_some_and(|metadata| metadata.outline.is_generator)
    }

    /// Where a jump or a handler leads.
    fn target(&self, target: Option<usize>) -> Check {
        let inside = target.filter(|&target| target < self.code.instructions.len());
        let target = inside.ok_or(Flaw::TargetOutside)?;
        require(!self.loads_constant(target), Flaw::ReloadsConstants)
    }
}
