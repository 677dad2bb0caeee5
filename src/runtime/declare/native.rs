//! Builtins are ordinary Rust functions, whose signatures say what Python may pass them.

use super::FromValue;
use crate::runtime::objects::Name;
use crate::runtime::{Raised, Result, Value, Vm, raise};

/// Declares a table of builtins, each named after its function.
///
/// The first parameter is the `Vm`. A method's next one is called `this`. The others may be:
///
/// | Type | Takes |
/// |---|---|
/// | any `T: FromValue` | a required argument, by position or by name |
/// | `Option<T>` | one that may be left out |
/// | `OrNone<T>` | one that may be left out or be None |
/// | `Named<T>` | one that may be left out, and is only given by name |
/// | `&[Value]` | the remaining positional arguments |
/// | `&[Keyword]` | every keyword argument, leaving the rest to be given by position |
///
/// The result is a `Result` of any `IntoValue`.
macro_rules! natives {
    (
        $(#[$table_attribute:meta])*
        $table_visibility:vis static $table:ident: Natives;
        $(
            $(#[$attribute:meta])*
            $visibility:vis fn $name:ident(
                $vm:ident: &mut Vm $(, $parameter:ident: $type:ty)* $(,)?
            ) -> $result:ty $body:block
        )*
    ) => {
        $(
            $(#[$attribute])*
            $visibility fn $name($vm: &mut Vm $(, $parameter: $type)*) -> $result $body
        )*

        $(#[$table_attribute])*
        $table_visibility static $table: $crate::runtime::declare::Natives = {
            use $crate::runtime::declare as declare;
            &[$({
                const SIGNATURE: &declare::Signature = &declare::Signature {
                    name: declare::python_spelling(stringify!($name)),
                    parameters: &[$((declare::python_spelling(stringify!($parameter)), <$type as declare::Parameter>::ROLE)),*],
                };
                declare::Native {
                    signature: SIGNATURE,
                    call: |vm, positional, keywords| {
                        let counts = const { SIGNATURE.positional_counts() };
                        let _arguments =
                            &mut declare::Arguments::new(vm, SIGNATURE, counts, positional, keywords)?;
                        let call = $name;
                        $(let $parameter = <$type as declare::Parameter>::take(vm, _arguments)?;)*
                        declare::IntoValue::into_value(call(vm $(, $parameter)*)?, vm)
                    },
                }
            }),*]
        };
    };
}
pub(crate) use natives;

pub type Natives = &'static [Native];

pub struct Native {
    pub signature: &'static Signature,
    pub call: fn(&mut Vm, &[Value], &[Keyword]) -> Result<Value>,
}

impl Native {
    pub fn name(&self) -> &'static str {
        self.signature.name
    }
}

#[derive(Clone, Copy)]
pub struct Keyword {
    pub name: Name,
    pub value: Value,
}

crate::runtime::heap::trace_fields!(Keyword: name, value);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Required,
    Optional,
    Named,
    Rest,
    Keywords,
}

pub struct Signature {
    pub name: &'static str,
    pub parameters: &'static [(&'static str, Role)],
}

/// Rust spells `type` as `r#type`, and marks a parameter that it does not use with a `_`.
pub const fn python_spelling(name: &'static str) -> &'static str {
    let prefix = match name.as_bytes() {
        [b'r', b'#', ..] => 2,
        [b'_', b'_', ..] => 0,
        [b'_', ..] => 1,
        _ => 0,
    };
    name.split_at(prefix).1
}

impl Signature {
    /// The least and the most positional arguments, when there are no keywords.
    pub const fn positional_counts(&self) -> (usize, usize) {
        let (mut least, mut most, mut index) = (0, 0, 0);
        while index < self.parameters.len() {
            match self.parameters[index].1 {
                Role::Required => (least, most) = (index + 1, index + 1),
                Role::Optional => most = index + 1,
                Role::Rest => most = usize::MAX,
                Role::Named | Role::Keywords => {}
            }
            index += 1;
        }
        (least, most)
    }

    fn takes_any_keyword(&self) -> bool {
        self.parameters.iter().any(|&(_, role)| role == Role::Keywords)
    }

    fn is_method(&self) -> bool {
        self.parameters.first().is_some_and(|it| it.0 == "this")
    }

    /// What an error calls this builtin: `len`, `list.append`, or `list` for its `__init__`.
    fn title(&self, vm: &mut Vm, positional: &[Value]) -> String {
        let name = vm.intern(self.name);
        let receiver = positional.first().filter(|_| self.is_method());
        let classes = receiver.into_iter().flat_map(|&it| [it.cast(), Some(vm.class_of(it))]);
        let mut lineage = classes.flatten().flat_map(|class| class.lineage());
        match lineage.find(|it| it.is_builtin() && it.attributes.get_name(name).is_some()) {
            Some(owner) if name == vm.names.init => owner.name().to_owned(),
            Some(owner) => format!("{}.{name}", owner.name()),
            None => name.to_string(),
        }
    }

    /// Python leaves the class out of an error about one argument.
    fn short_title(&self, vm: &mut Vm, positional: &[Value]) -> String {
        self.title(vm, positional).rsplit('.').next().unwrap_or_default().to_owned()
    }

    #[inline(never)]
    fn check(&self, vm: &mut Vm, positional: &[Value], keywords: &[Keyword]) -> Result<()> {
        let given = positional.len();
        let (least, most) = self.positional_counts();
        let keywords = if self.takes_any_keyword() { &[] } else { keywords };
        if given > most || (keywords.is_empty() && given < least) {
            return self.wrong_count(vm, positional);
        }
        for Keyword { name, .. } in keywords {
            match self
                .parameters
                .iter()
                .position(|&(other, role)| other == name.as_str() && role != Role::Rest)
            {
                None => {
                    let function = self.short_title(vm, positional);
                    raise!(
                        vm,
                        TypeError,
                        "'{name}' is an invalid keyword argument for {function}()"
                    )
                }
                Some(index) if index < given && self.parameters[index].1 != Role::Named => {
                    let function = self.short_title(vm, positional);
                    raise!(vm, TypeError, "{function}() got multiple values for argument '{name}'")
                }
                Some(_) => {}
            }
        }
        Ok(())
    }

    fn wrong_count(&self, vm: &mut Vm, positional: &[Value]) -> Result<()> {
        let (function, is_method) = (self.title(vm, positional), self.is_method());
        let Some(given) = positional.len().checked_sub(is_method.into()) else {
            raise!(vm, TypeError, "unbound method {function}() needs an argument");
        };
        let (least, most) = self.positional_counts();
        let (least, most) = (least - usize::from(is_method), most - usize::from(is_method));
        let (bound, count) = match () {
            () if least == most => ("exactly", least),
            () if given < least => ("at least", least),
            () => ("at most", most),
        };
        let expected = match count {
            0 if self.parameters.len() > usize::from(is_method) => {
                raise!(vm, TypeError, "{}() takes no positional arguments", self.name)
            }
            0 => "no arguments".to_owned(),
            1 => format!("{bound} one argument"),
            _ => format!("{bound} {count} arguments"),
        };
        raise!(vm, TypeError, "{function}() takes {expected} ({given} given)")
    }
}

/// The arguments of one call, as its parameters take them in turn.
pub struct Arguments<'a> {
    signature: &'static Signature,
    positional: &'a [Value],
    keywords: &'a [Keyword],
    taken: usize,
}

impl<'a> Arguments<'a> {
    #[inline(always)]
    pub fn new(
        vm: &mut Vm,
        signature: &'static Signature,
        (least, most): (usize, usize),
        positional: &'a [Value],
        keywords: &'a [Keyword],
    ) -> Result<Self> {
        if !keywords.is_empty() || !(least..=most).contains(&positional.len()) {
            signature.check(vm, positional, keywords)?;
        }
        Ok(Self { signature, positional, keywords, taken: 0 })
    }

    #[inline(always)]
    fn next(&mut self, role: Role) -> Option<Value> {
        self.taken += 1;
        match self.positional.get(self.taken - 1) {
            Some(&value) if role != Role::Named => Some(value),
            _ if self.keywords.is_empty() => None,
            _ => by_name(self.signature, self.taken - 1, self.keywords),
        }
    }

    #[inline(always)]
    fn convert<T: FromValue>(&self, vm: &mut Vm, value: Option<Value>) -> Result<Option<T>> {
        let Some(value) = value else { return Ok(None) };
        match T::from_value(vm, value)? {
            None => {
                let index = self.taken - 1;
                Err(wrong_type(vm, self.signature, self.positional, index, T::expected(), value))
            }
            converted => Ok(converted),
        }
    }
}

#[inline(never)]
fn by_name(signature: &Signature, index: usize, keywords: &[Keyword]) -> Option<Value> {
    let name = signature.parameters[index].0;
    let keyword = keywords.iter().find(|keyword| keyword.name.as_str() == name)?;
    (!signature.takes_any_keyword()).then_some(keyword.value)
}

#[cold]
fn wrong_type(
    vm: &mut Vm,
    signature: &Signature,
    positional: &[Value],
    index: usize,
    expected: &str,
    value: Value,
) -> Raised {
    let (function, actual) = (signature.name, vm.type_name(value));
    let message = match signature.parameters[index].0 {
        "this" => format!(
            "descriptor '{function}' for '{expected}' objects doesn't apply to a '{actual}' object"
        ),
        name => {
            let function = signature.short_title(vm, positional);
            let actual = if value.is_none() { "None" } else { actual };
            format!("{function}() argument '{name}' must be {expected}, not {actual}")
        }
    };
    vm.type_error(message)
}

#[cold]
fn missing(vm: &mut Vm, signature: &Signature, index: usize) -> Raised {
    let (function, name) = (signature.name, signature.parameters[index].0);
    vm.type_error(format!("{function}() missing required argument '{name}' (pos {})", index + 1))
}

/// A type that a builtin's parameter can have.
pub trait Parameter<'a>: Sized {
    const ROLE: Role;
    fn take(vm: &mut Vm, arguments: &mut Arguments<'a>) -> Result<Self>;
}

/// A parameter that may be left out, or be None.
pub struct OrNone<T>(pub Option<T>);

/// A keyword-only parameter that may be left out.
pub struct Named<T>(pub Option<T>);

impl<'a, T: FromValue> Parameter<'a> for T {
    const ROLE: Role = Role::Required;

    #[inline(always)]
    fn take(vm: &mut Vm, arguments: &mut Arguments<'a>) -> Result<Self> {
        let value = arguments.next(Role::Required);
        let converted = arguments.convert(vm, value)?;
        converted.ok_or_else(|| missing(vm, arguments.signature, arguments.taken - 1))
    }
}

impl<'a, T: FromValue> Parameter<'a> for Option<T> {
    const ROLE: Role = Role::Optional;

    #[inline(always)]
    fn take(vm: &mut Vm, arguments: &mut Arguments<'a>) -> Result<Self> {
        let value = arguments.next(Role::Optional).and_then(Value::bound);
        arguments.convert(vm, value)
    }
}

impl<'a, T: FromValue> Parameter<'a> for OrNone<T> {
    const ROLE: Role = Role::Optional;

    #[inline(always)]
    fn take(vm: &mut Vm, arguments: &mut Arguments<'a>) -> Result<Self> {
        let value = arguments.next(Role::Optional).and_then(Value::some);
        arguments.convert(vm, value).map(Self)
    }
}

impl<'a, T: FromValue> Parameter<'a> for Named<T> {
    const ROLE: Role = Role::Named;

    #[inline(always)]
    fn take(vm: &mut Vm, arguments: &mut Arguments<'a>) -> Result<Self> {
        let value = arguments.next(Role::Named);
        arguments.convert(vm, value).map(Self)
    }
}

impl<'a> Parameter<'a> for &'a [Value] {
    const ROLE: Role = Role::Rest;

    #[inline(always)]
    fn take(_: &mut Vm, arguments: &mut Arguments<'a>) -> Result<Self> {
        arguments.taken += 1;
        Ok(arguments.positional.get(arguments.taken - 1..).unwrap_or_default())
    }
}

impl<'a> Parameter<'a> for &'a [Keyword] {
    const ROLE: Role = Role::Keywords;

    #[inline(always)]
    fn take(_: &mut Vm, arguments: &mut Arguments<'a>) -> Result<Self> {
        arguments.taken += 1;
        Ok(arguments.keywords)
    }
}
