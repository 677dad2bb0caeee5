//! The report of an uncaught exception, in CPython's layout.
//!
//! It quotes no source, since a translated file must give the same report without its source.

use mambavm_spec::diagnostic::closest;
use rustc_hash::FxHashSet;

use crate::builtins::model::exception::group::members;
use crate::runtime::objects::Traceback;
use crate::runtime::prelude::*;

/// How often a row is shown before its repeats are only counted.
const MOST_REPEATS: usize = 3;
/// Any shorter name is one slip away from too many others.
const SHORTEST_MISSPELLING: usize = 3;
/// How many members of a group are shown, and how many groups within one another.
const MOST_MEMBERS: usize = 15;
const MOST_GROUPS: usize = 10;
/// Past this size, a report shows no more members.
const MOST_BYTES: usize = 16 << 20;

const CAUSE: &str = "\nThe above exception was the direct cause of the following exception:\n\n";
const CONTEXT: &str = "\nDuring handling of the above exception, another exception occurred:\n\n";

/// The exception, after those that led to it. This fails only if the program is halted meanwhile.
pub fn report(vm: &mut Vm, exception: Exception) -> Result<String> {
    let mut report = Report::default();
    report.add_chain(vm, exception, 0).map(|()| report.text)
}

#[derive(Default)]
struct Report {
    text: String,
    seen: FxHashSet<Value>,
    /// Whether the last line ends a group, and so can end the groups around it too.
    is_ruled_off: bool,
}

impl Report {
    /// `depth` is how many groups it is within.
    fn add(&mut self, vm: &mut Vm, depth: usize, margin: &str, text: &str) -> Result<()> {
        for line in text.split_inclusive('\n') {
            self.text.extend([
                "  ".repeat(depth).as_str(),
                if depth == 0 { "" } else { margin },
                line,
            ]);
            self.is_ruled_off = false;
            if vm.limits.memory.is_some_and(|limit| self.text.len() > limit) {
                return Err(vm.out_of_memory());
            }
        }
        Ok(())
    }

    fn add_chain(&mut self, vm: &mut Vm, last: Exception, depth: usize) -> Result<()> {
        let (exceptions, links): (Vec<_>, Vec<_>) = chain(last, &mut self.seen).unzip();
        // A `__str__` may cut the chain, so this list keeps its members alive.
        let exceptions = vm.list(&exceptions);
        for (index, link) in links.into_iter().enumerate().rev() {
            let Some(exception) = exceptions.get(index).and_then(Exception::from_value) else {
                break;
            };
            let calls = calls(exception.traceback());
            match members(vm, exception) {
                None => {
                    let text = calls + &summary(vm, exception)? + &notes(vm, exception)?;
                    self.add(vm, depth, "| ", &text)?
                }
                Some(_) if depth > MOST_GROUPS => {
                    self.add(vm, depth, "| ", &format!("... (max_group_depth is {MOST_GROUPS})\n"))?
                }
                Some(members) => {
                    let (corner, depth) = if depth == 0 { ("+ ", 1) } else { ("| ", depth) };
                    let (heading, rows) = calls.split_at(calls.find('\n').map_or(0, |end| end + 1));
                    self.add(
                        vm,
                        depth,
                        corner,
                        &heading.replace("Trace", "Exception Group Trace"),
                    )?;
                    let rest = rows.to_owned() + &summary(vm, exception)? + &notes(vm, exception)?;
                    self.add(vm, depth, "| ", &rest)?;
                    self.add_members(vm, members, depth)?;
                }
            }
            self.add(vm, depth, "| ", link)?;
        }
        Ok(())
    }

    fn add_members(&mut self, vm: &mut Vm, members: Gc<Tuple>, depth: usize) -> Result<()> {
        let heading = |title: &str| format!("+---------------- {title} ----------------\n");
        let shown = members.items().iter().copied().filter_map(Exception::from_value);
        for (number, member) in (1..=MOST_MEMBERS).zip(shown) {
            // Groups that share their members can be far larger in print than in memory.
            if self.text.len() > MOST_BYTES {
                return self.add(vm, depth, "| ", "... (the rest is too long to show)\n");
            }
            vm.tick()?;
            self.add(
                vm,
                depth,
                if number == 1 { "+-" } else { "  " },
                &heading(&number.to_string()),
            )?;
            self.add_chain(vm, member, depth + 1)?;
        }
        if let more @ 1.. = members.items().len().saturating_sub(MOST_MEMBERS) {
            let plural = if more == 1 { "" } else { "s" };
            self.add(vm, depth, "  ", &heading("..."))?;
            self.add(vm, depth + 1, "| ", &format!("and {more} more exception{plural}\n"))?;
        }
        if !self.is_ruled_off {
            self.add(vm, depth, "  ", "+------------------------------------\n")?;
        }
        self.is_ruled_off = true;
        Ok(())
    }
}

/// From the last exception to the first, each with the words that tie it to the one after it.
fn chain(
    last: Exception,
    seen: &mut FxHashSet<Value>,
) -> impl Iterator<Item = (Value, &'static str)> {
    let earlier = |&(later, _): &(Exception, _)| match later.cause() {
        Some(cause) => Some((cause, CAUSE)),
        None => later.context().filter(|_| !later.hides_context()).map(|it| (it, CONTEXT)),
    };
    std::iter::successors(Some((last, "")), earlier)
        .map(|(exception, link)| (exception.value(), link))
        .take_while(move |&(exception, link)| seen.insert(exception) || link.is_empty())
}

fn rows(outermost: Option<Gc<Traceback>>) -> impl Iterator<Item = Gc<Traceback>> {
    std::iter::successors(outermost, |row| row.next.get())
}

pub fn calls(outermost: Option<Gc<Traceback>>) -> String {
    let show = |row: Gc<Traceback>| {
        let (file, function) = (&row.code.file.name, &row.code.outline.name);
        format!("  File \"{file}\", line {}, in {function}\n", row.line.0)
    };
    let hidden = rows(outermost).count().saturating_sub(Traceback::MOST_ROWS);
    let rows: Vec<_> = rows(outermost).skip(hidden).map(show).collect();
    let mut text =
        String::from(if rows.is_empty() { "" } else { "Traceback (most recent call last):\n" });
    for equal in rows.chunk_by(String::eq) {
        text.extend(equal.iter().take(MOST_REPEATS).map(String::as_str));
        if let more @ 1.. = equal.len().saturating_sub(MOST_REPEATS) {
            let plural = if more == 1 { "" } else { "s" };
            text += &format!("  [Previous line repeated {more} more time{plural}]\n");
        }
    }
    text
}

fn summary(vm: &mut Vm, exception: Exception) -> Result<String> {
    let class = vm.full_name(exception.class());
    let class =
        class.strip_prefix("__main__.").or(class.strip_prefix("builtins.")).unwrap_or(&class);
    let (place, shown) = syntax_place(vm, exception)?.unwrap_or((String::new(), exception.value()));
    let message = text_or(vm, shown, "<exception str() failed>")?;
    let separator = if message.is_empty() { "" } else { ": " };
    let hint =
        intended_name(vm, exception, &message).map(|name| format!(". Did you mean: '{name}'?"));
    Ok(format!("{place}{class}{separator}{message}{}\n", hint.unwrap_or_default()))
}

/// The lines that show where a `SyntaxError` is, and its message without the place.
fn syntax_place(vm: &mut Vm, exception: Exception) -> Result<Option<(String, Value)>> {
    let is_syntax = exception.class().derives_from(vm.exception_class(ExceptionType::SyntaxError));
    let [message, file, line, column, text] = ["msg", "filename", "lineno", "offset", "text"]
        .map(|name| exception.detail(vm, name).unwrap_or(Value::NONE));
    let Some(line) = line.as_small_int().filter(|_| is_syntax) else { return Ok(None) };
    let file = if file.is_none() { "<string>".to_owned() } else { text_or(vm, file, "?")? };
    let mut place = format!("  File \"{file}\", line {line}\n");
    if let Some(text) = text.cast_base::<Str>().map(Gc::as_str) {
        let shown = text.trim_start();
        place += &format!("    {}\n", shown.trim_end_matches('\n'));
        let indentation = (text.len() - shown.len()) as i64;
        if let Some(Ok(before)) =
            column.as_small_int().map(|it| usize::try_from(it - 1 - indentation))
        {
            place += &format!("    {}^\n", " ".repeat(before.min(shown.chars().count())));
        }
    }
    Ok(Some((place, message)))
}

/// What `add_note` added.
fn notes(vm: &mut Vm, exception: Exception) -> Result<String> {
    let notes = exception.instance().own(vm.intern("__notes__")).and_then(Value::cast::<List>);
    let mut text = String::new();
    for note in (0..).map_while(|index| notes?.get(index)) {
        vm.tick()?;
        text += &(text_or(vm, note, "<note str() failed>")? + "\n");
        vm.reserve(text.len())?;
    }
    Ok(text)
}

/// `str(value)`, or `fallback` if that raises.
pub fn text_or(vm: &mut Vm, value: Value, fallback: &str) -> Result<String> {
    match vm.text(value) {
        Ok(text) => Ok(text.to_string()),
        Err(raised) => vm.take_exception(raised).map(|_| fallback.to_owned()),
    }
}

/// The global, builtin or parameter that a NameError may be a misspelling of.
fn intended_name(vm: &Vm, exception: Exception, message: &str) -> Option<String> {
    let name = message.strip_prefix("name '")?.strip_suffix("' is not defined")?;
    let is_name_error = exception.class() == vm.exception_class(ExceptionType::NameError);
    let code = rows(exception.traceback()).last().filter(|_| is_name_error)?.code;
    let keys = code.module.globals.entries().chain(vm.builtins.entries());
    let known = keys.filter_map(|(key, _)| key.cast::<Str>());
    let known = known.chain(code.parameter_names.iter().copied()).map(|known| known.as_str());
    let is_plausible = |known: &&str| {
        *known != name
            && !known.starts_with('<')
            && (name.len() >= SHORTEST_MISSPELLING || known.eq_ignore_ascii_case(name))
    };
    closest(name, known.filter(is_plausible)).map(str::to_owned)
}
