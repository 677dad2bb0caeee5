//! The optimiser's passes by name, so that each can be turned off.

use std::fmt::{self, Display, Formatter};
use std::str::FromStr;

macro_rules! passes {
    ($($pass:ident $name:literal $summary:literal)*) => {
        /// One of the optimiser's passes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Pass {
            $(#[doc = $summary] $pass,)*
        }

        impl Pass {
            const ALL: &[Self] = &[$(Self::$pass,)*];

            /// What `--passes` calls it.
            pub fn name(self) -> &'static str {
                [$($name,)*][self as usize]
            }

            /// What it does.
            pub fn summary(self) -> &'static str {
                [$($summary,)*][self as usize]
            }
        }
    };
}

// Each builds on those above it.
passes! {
    Copies "copies" "Read a value where it is, not from a copy"
    DeadCode "dead-code" "Drop moves and loads that nothing reads"
    Coalesce "coalesce" "Compute a value in the register that it would be moved to"
    Unroll "unroll" "Copy a short loop whose variables change places, to save the moves"
    Constants "constants" "Keep the file's most used constants in global registers"
    Hoist "hoist" "Load other constants before a loop, not in it"
    Jumps "jumps" "Thread jumps through empty blocks"
    Conditions "conditions" "Branch where a condition is computed"
    Layout "layout" "Order the blocks so that most jumps fall through"
    Invert "invert" "Repeat a loop's test at its end, to save the jump back"
}

/// A choice of passes. It parses from, and displays as, the list that `--passes` takes.
///
/// A list is read from left to right. It starts from all the passes if its first item takes one
/// away, and otherwise from none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Passes(u16);

impl Passes {
    /// The textbook translation: locals in registers, and a MOVE for each load and store.
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self((1 << Pass::ALL.len()) - 1);

    pub fn contains(self, pass: Pass) -> bool {
        self.0 >> pass as u16 & 1 == 1
    }

    #[must_use]
    pub fn with(self, pass: Pass) -> Self {
        Self(self.0 | 1 << pass as u16)
    }

    #[must_use]
    pub fn without(self, pass: Pass) -> Self {
        Self(self.0 & !(1 << pass as u16))
    }

    /// Those of them that come no later than `last`.
    #[must_use]
    pub fn up_to(self, last: Pass) -> Self {
        Self(self.0 & ((2 << last as u16) - 1))
    }

    pub fn iter(self) -> impl Iterator<Item = Pass> {
        Pass::ALL.iter().copied().filter(move |&pass| self.contains(pass))
    }
}

impl Default for Passes {
    fn default() -> Self {
        Self::ALL
    }
}

impl FromIterator<Pass> for Passes {
    fn from_iter<All: IntoIterator<Item = Pass>>(passes: All) -> Self {
        passes.into_iter().fold(Self::NONE, Self::with)
    }
}

/// A list of passes has a name that none has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no pass {:?}; the passes are {}", .0, names(Passes::ALL).join(", "))]
pub struct UnknownPass(String);

fn names(passes: Passes) -> Vec<&'static str> {
    passes.iter().map(Pass::name).collect()
}

impl FromStr for Passes {
    type Err = UnknownPass;

    fn from_str(list: &str) -> Result<Self, UnknownPass> {
        let start = if list.trim_start().starts_with('-') { Self::ALL } else { Self::NONE };
        list.split(',').map(str::trim).try_fold(start, |passes, item| {
            let name = item.strip_prefix('-').unwrap_or(item);
            match (item, Self::ALL.iter().find(|pass| pass.name() == name)) {
                ("all", _) => Ok(Self::ALL),
                ("none", _) => Ok(Self::NONE),
                (_, Some(pass)) if name == item => Ok(passes.with(pass)),
                (_, Some(pass)) => Ok(passes.without(pass)),
                (_, None) => Err(UnknownPass(name.to_owned())),
            }
        })
    }
}

impl Display for Passes {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::ALL => out.write_str("all"),
            Self::NONE => out.write_str("none"),
            some => out.write_str(&names(some).join(",")),
        }
    }
}

#[test]
fn a_list_is_read_from_left_to_right_and_written_back() {
    let parse = |list: &str| list.parse::<Passes>().map(|passes| passes.to_string());
    assert_eq!(parse("invert, copies").unwrap(), "copies,invert");
    assert_eq!(parse("-hoist,hoist").unwrap(), "all");
    assert_eq!(parse("all,none,jumps,-jumps").unwrap(), "none");
    assert_eq!("-invert".parse(), Ok(Passes::ALL.up_to(Pass::Layout)));
    assert!(parse("copy").unwrap_err().to_string().contains("no pass \"copy\""));
}
