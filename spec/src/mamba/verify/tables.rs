//! Checks on everything in a code object but its instructions.

use rustc_hash::FxHashSet;

use super::{Check, Checker, Flaw, Part, require};
use crate::mamba::{Metadata, Pickle, Register, Signature, Translation, file};

impl Checker<'_> {
    pub(super) fn check_tables(&mut self) {
        let code = self.code;
        self.report(Part::RegisterCount, self.window());
        self.report(Part::Signature, self.signature());
        self.report(Part::Metadata, self.metadata());

        self.check_ranges(Part::Handler, code.handlers.iter().map(|row| (row.first, row.last)));
        self.check_ranges(Part::Line, code.lines.iter().map(|row| (row.first, row.last)));
        for (index, row) in code.handlers.iter().enumerate() {
            self.report(Part::Handler(index), self.target(Some(row.target as usize)));
        }
        for (index, name) in code.names.iter().enumerate() {
            self.report(Part::Name(index), entry_fits(index).and(terminable(name)));
        }
        for (position, (_, pickle)) in code.jar.iter().enumerate() {
            self.report(Part::Pickle(position), self.pickle(position, pickle));
        }
    }

    fn window(&self) -> Check {
        let count = self.code.register_count;
        let reserved = Register::RESERVED_LOCALS;
        require((reserved..=Register::LOCAL_COUNT).contains(&count), Flaw::RegisterCount(count))?;
        let needed = usize::from(reserved) + self.code.entry_slots();
        require(needed <= count.into(), Flaw::EntryTooLarge { needed, count })
    }

    fn signature(&self) -> Check {
        let signature = &self.code.signature;
        let with_defaults = usize::from(signature.with_defaults);
        require(with_defaults <= signature.names.len(), Flaw::TooManyDefaults)?;
        let most = with_defaults.max(signature.without_defaults());
        require(most <= Signature::MAX_OF_A_KIND, Flaw::TooManyParameters)?;

        let takes_nothing = signature.count() + self.code.entry_slots() == 0;
        require(!self.is_root() || (takes_nothing && !self.is_generator()), Flaw::RootIsFunction)?;

        let mut seen = FxHashSet::default();
        signature.names.iter().try_for_each(|name| {
            terminable(name)?;
            // casm lets a name repeat, and there the outline is what counts.
            let is_new = seen.insert(name) || self.constants.is_some();
            require(is_new, Flaw::RepeatedParameter(name.clone()))
        })
    }

    fn metadata(&self) -> Check {
        let is_translated = self.code.translation().is_some();
        require(is_translated == self.constants.is_some(), Flaw::PartlyTranslated)?;
        let Some(Metadata { file, outline, translation }) = &self.code.metadata else {
            return Ok(());
        };
        require(self.is_root() || file.is_none(), Flaw::NestedFileName)?;
        let (count, names) = (outline.parameters.count(), outline.parameter_names.len());
        require(count == names, Flaw::ParameterNames { count, names })?;
        match translation {
            Some(translation) => self.variables(translation),
            None => {
                let is_bare = outline.entry_slots() == 0 && !outline.is_generator;
                require(is_bare, Flaw::ForeignOutline)
            }
        }
    }

    fn variables(&self, translation: &Translation) -> Check {
        translation.registers().try_for_each(|register| {
            let is_free = register >= Register::FIRST_PARAMETER && self.in_window(register).is_ok();
            require(is_free, Flaw::VariableRegister(register))
        })
    }

    fn check_ranges(&mut self, part: fn(usize) -> Part, rows: impl Iterator<Item = (u32, u32)>) {
        let mut previous = None;
        for (index, (first, last)) in rows.enumerate() {
            let is_inside = first <= last && (last as usize) < self.code.instructions.len();
            let has_metadata = matches!(part(index), Part::Line(_)) && self.code.metadata.is_some();
            let outcome = if has_metadata { Ok(()) } else { entry_fits(index) }
                .and(require(is_inside, Flaw::RowOutside { first, last }))
                .and(require(previous < Some(first), Flaw::RowOutOfOrder));
            self.report(part(index), outcome);
            previous = Some(last);
        }
    }

    fn pickle(&self, position: usize, pickle: &Pickle) -> Check {
        let jar = &self.code.jar;
        match pickle {
            &Pickle::Indirection(target) => {
                let target = jar.get(target).ok_or(Flaw::NoSuchPickle(target))?;
                require(!matches!(target, Pickle::Indirection(_)), Flaw::ChainedIndirection)
            }
            Pickle::Long(value) => require(Pickle::holds_as_long(value), Flaw::LongTooLong),
            Pickle::String(text)
                if self.code.metadata.is_none() && position + 1 == jar.iter().len() =>
            {
                require(!file::is_metadata(text), Flaw::FalseMetadata)
            }
            _ => Ok(()),
        }
    }
}

/// Complains once, at the first entry that a table's count cannot include.
fn entry_fits(index: usize) -> Check {
    require(index != usize::from(u16::MAX), Flaw::TableTooLong)
}

fn terminable(name: &str) -> Check {
    require(!name.contains('\0'), Flaw::NulInName)
}
