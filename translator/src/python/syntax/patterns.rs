//! Finds the patterns that the grammar allows but Python does not.

use mambavm_spec::diagnostic::Diagnostic;
use mambavm_spec::limits::UNPACKED_VALUES;
use ruff_python_ast::comparable::HashableExpr;
use ruff_python_ast::{self as ast, Expr, Pattern};
use ruff_text_size::Ranged;
use rustc_hash::FxHashSet;

use super::{syntax_error, unsupported};

type Checked = Result<(), Diagnostic>;
type Names<'a> = FxHashSet<&'a str>;

pub fn check(choice: &ast::StmtMatch) -> Checked {
    choice.cases.iter().enumerate().try_for_each(|(index, case)| {
        let may_always_match = case.guard.is_some() || index + 1 == choice.cases.len();
        check_pattern(&case.pattern, may_always_match, &mut Names::default())
    })
}

fn refuse_if(is_wrong: bool, place: impl Ranged, message: impl std::fmt::Display) -> Checked {
    if is_wrong { Err(syntax_error(place, message)) } else { Ok(()) }
}

fn bind<'a>(name: &'a str, place: impl Ranged, names: &mut Names<'a>) -> Checked {
    refuse_if(
        !names.insert(name),
        place,
        format_args!("multiple assignments to name '{name}' in pattern"),
    )
}

fn check_parts<'a>(parts: impl Iterator<Item = &'a Pattern>, names: &mut Names<'a>) -> Checked {
    parts.enumerate().try_for_each(|(index, part)| match index {
        UNPACKED_VALUES => Err(unsupported(part, format!("a pattern of over {index} parts"))),
        _ => check_pattern(part, true, names),
    })
}

fn check_pattern<'a>(
    pattern: &'a Pattern,
    may_always_match: bool,
    names: &mut Names<'a>,
) -> Checked {
    match pattern {
        Pattern::MatchSingleton(_) => Ok(()),
        Pattern::MatchValue(value) => refuse_if(
            value.value.is_f_string_expr(),
            value,
            "patterns may only match literals and attribute lookups",
        ),
        Pattern::MatchStar(star) => star.name.iter().try_for_each(|name| bind(name, name, names)),
        Pattern::MatchAs(ast::PatternMatchAs { pattern: inner, name, .. }) => {
            let what =
                name.as_ref().map_or("wildcard".into(), |name| format!("name capture '{name}'"));
            refuse_if(
                inner.is_none() && !may_always_match,
                pattern,
                format_args!("{what} makes remaining patterns unreachable"),
            )?;
            inner.iter().try_for_each(|inner| check_pattern(inner, may_always_match, names))?;
            name.iter().try_for_each(|name| bind(name, name, names))
        }
        Pattern::MatchOr(choice) => {
            let mut first = None;
            for (index, alternative) in choice.patterns.iter().enumerate() {
                let mut own = Names::default();
                check_pattern(
                    alternative,
                    may_always_match && index + 1 == choice.patterns.len(),
                    &mut own,
                )?;
                let differs = *first.get_or_insert_with(|| own.clone()) != own;
                refuse_if(differs, alternative, "alternative patterns bind different names")?;
            }
            first.into_iter().flatten().try_for_each(|name| bind(name, pattern, names))
        }
        Pattern::MatchSequence(sequence) => {
            let mut stars =
                sequence.patterns.iter().enumerate().filter(|(_, it)| it.is_match_star());
            let is_late = stars.next().is_some_and(|(before, _)| before > u8::MAX.into());
            refuse_if(is_late, pattern, "too many expressions in star-unpacking sequence pattern")?;
            refuse_if(
                stars.next().is_some(),
                pattern,
                "multiple starred names in sequence pattern",
            )?;
            check_parts(sequence.patterns.iter(), names)
        }
        Pattern::MatchMapping(mapping) => {
            let mut seen = FxHashSet::default();
            for key in mapping.keys.iter().filter(|key| !matches!(key, Expr::Attribute(_))) {
                refuse_if(
                    key.is_f_string_expr(),
                    key,
                    "mapping pattern keys may only match literals and attribute lookups",
                )?;
                refuse_if(
                    !seen.insert(HashableExpr::from(key)),
                    key,
                    "mapping pattern checks duplicate key",
                )?;
            }
            check_parts(mapping.patterns.iter(), names)?;
            mapping.rest.iter().try_for_each(|name| {
                refuse_if(name.as_str() == "_", name, "invalid syntax")
                    .and_then(|()| bind(name, name, names))
            })
        }
        Pattern::MatchClass(class) => {
            let (ast::PatternArguments { patterns, keywords, .. }, mut seen) =
                (&class.arguments, Names::default());
            for ast::PatternKeyword { attr, .. } in keywords {
                refuse_if(
                    !seen.insert(attr),
                    attr,
                    format_args!("attribute name repeated in class pattern: {attr}"),
                )?;
            }
            check_parts(patterns.iter().chain(keywords.iter().map(|it| &it.pattern)), names)
        }
    }
}
