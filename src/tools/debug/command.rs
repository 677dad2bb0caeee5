//! The debugger's commands: their names, and their help.

use mambavm_spec::diagnostic::{closest, quoted};

use super::Reply;

const USAGE_WIDTH: usize = 29;

macro_rules! commands {
    ($($variant:ident [$($name:literal)+] $argument:literal $help:literal)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum Command {
            $($variant,)*
        }

        /// Each command with its names, its argument and what it does.
        const COMMANDS: &[(Command, &[&str], &str, &str)] =
            &[$((Command::$variant, &[$($name),+], $argument, $help),)*];
    };
}

commands! {
    Break ["break" "b"] "[PLACE [if TEST]]" "Stop at a line, function or label; alone, list breakpoints"
    Watch ["watch"] "EXPRESSION" "Stop when its value changes"
    Delete ["delete" "d" "clear"] "[N...]" "Delete these breakpoints and watches, or all"
    Catch ["catch"] "[on|off]" "Stop wherever an exception is raised"
    Step ["step" "s"] "[N]" "Run to the next line, into calls"
    Next ["next" "n"] "[N]" "Run to the next line, over calls"
    StepInstruction ["stepi" "si"] "[N]" "Run one instruction, into calls"
    NextInstruction ["nexti" "ni"] "[N]" "Run one instruction, over calls"
    Finish ["finish" "fin" "return" "out"] "" "Run until this call ends"
    Continue ["continue" "c"] "" "Run to a breakpoint, or to the end"
    Run ["run" "r"] "" "Continue from the first stop"
    ReverseStep ["reverse-step" "rs"] "[N]" "Go back to the start of a line, into calls"
    ReverseNext ["reverse-next" "rn"] "[N]" "Go back to the start of a line, over calls"
    ReverseStepInstruction ["reverse-stepi" "rsi"] "[N]" "Go back one instruction"
    ReverseContinue ["reverse-continue" "rc"] "" "Go back to a breakpoint, or to the start"
    Backtrace ["backtrace" "bt" "where" "w" "callstack"] "[N]" "Show the calls in progress, the innermost first"
    Up ["up" "u"] "[N]" "Look at the caller"
    Down ["down"] "[N]" "Look at the call that this one made"
    Frame ["frame" "f"] "[N]" "Look at call N of the backtrace; alone, show this one"
    Locals ["locals" "args" "vars"] "" "Show this call's variables"
    Globals ["globals"] "" "Show its module's variables"
    Print ["print" "p"] "EXPRESSION" "Show its value, as in x, L3, TOS or len(items) + 1"
    Type ["type"] "[EXPRESSION]" "Show its type; alone, those of the operands"
    Set ["set"] "TARGET = EXPRESSION" "Change a variable, register, operand, attribute or item"
    Display ["display"] "[EXPRESSION]" "Show it at every stop; also takes stack, registers or locals"
    Undisplay ["undisplay"] "[N...]" "Delete these displays, or all"
    Stack ["stack"] "" "Show the operand stack"
    Blocks ["blocks"] "" "Show the block stack, or the exception table"
    Registers ["registers" "regs"] "" "Show the register window, and the global registers in use"
    List ["list" "l"] "[PLACE]" "Show the source around here, or around a place"
    Disassemble ["disassemble" "dis"] "" "Show this function's instructions"
    Help ["help" "h" "?"] "[COMMAND]" "Show this list"
    Quit ["quit" "q" "exit"] "" "End the program"
}

/// These take a start of their name only if no other command has it, so `re` is `registers`.
const YIELDING: [Command; 9] = {
    use Command::*;
    [
        Watch,
        ReverseStep,
        ReverseNext,
        ReverseStepInstruction,
        ReverseContinue,
        Type,
        Set,
        Display,
        Undisplay,
    ]
};

impl Command {
    /// The command on a line, and the rest of that. The start of a name will do, if it is clear.
    pub fn parse(line: &str) -> Reply<(Self, &str)> {
        let (word, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let rest = rest.trim_start();
        match (word, rest.split_whitespace().next()) {
            ("info" | "i", Some("breakpoints" | "watchpoints")) => Ok((Self::Break, "")),
            ("info" | "i", Some(topic)) => Ok((Self::named(topic)?, "")),
            _ => Ok((Self::named(word)?, rest)),
        }
    }

    fn named(word: &str) -> Reply<Self> {
        if let Some(row) = COMMANDS.iter().find(|row| row.1.contains(&word)) {
            return Ok(row.0);
        }
        let (shown, names) = (quoted(word), COMMANDS.iter().map(|row| row.1[0]));
        let begun = |yields| {
            let rows = COMMANDS.iter().filter(|row| YIELDING.contains(&row.0) == yields);
            rows.map(|row| row.1[0]).filter(|name| name.starts_with(word)).collect::<Vec<_>>()
        };
        let begun = Some(begun(false)).filter(|it| !it.is_empty()).unwrap_or_else(|| begun(true));
        match (&*begun, closest(word, names)) {
            ([name], _) => Self::named(name),
            ([], Some(name)) => Err(format!("there is no command {shown}; did you mean `{name}`?")),
            ([], None) => Err(format!("there is no command {shown}; `help` lists them")),
            _ => Err(format!("{shown} could be {}", begun.join(" or "))),
        }
    }

    pub fn takes_argument(self) -> bool {
        COMMANDS.iter().any(|row| row.0 == self && !row.2.is_empty())
    }

    /// Whether an empty line at a terminal does it again.
    pub fn repeats(self) -> bool {
        use Command::*;
        matches!(self, Step | Next | StepInstruction | NextInstruction | Continue | Up | Down)
            || matches!(self, ReverseStep | ReverseNext | ReverseStepInstruction | ReverseContinue)
    }
}

/// For the command of this name, or with no name for all.
pub fn help(name: &str) -> Reply {
    let wanted = if name.is_empty() { None } else { Some(Command::named(name)?) };
    let rows = COMMANDS.iter().filter(|row| wanted.is_none_or(|command| row.0 == command));
    let line = |(_, names, argument, help): &(Command, &[&str], &str, &str)| {
        let usage = format!("{} {argument}", names.join(", "));
        let gap = if usage.len() > USAGE_WIDTH {
            format!("\n{:USAGE_WIDTH$}", "")
        } else {
            String::new()
        };
        format!("{usage:<USAGE_WIDTH$}{gap} {help}\n")
    };
    Ok(rows.map(line).collect())
}

#[test]
fn the_manual_lists_every_name() {
    let manual = std::fs::read_to_string("docs/debugger.md").unwrap();
    for name in COMMANDS.iter().flat_map(|row| row.1) {
        assert!([" ", "`"].iter().any(|end| manual.contains(&format!("`{name}{end}"))), "{name}");
    }
}

#[test]
fn no_command_takes_an_abbreviation_from_another() {
    for (word, command) in
        [("re", Command::Registers), ("di", Command::Disassemble), ("ca", Command::Catch)]
    {
        assert!(Command::named(word) == Ok(command), "{word}");
    }
    assert!(Command::named("disp") == Ok(Command::Display));
}
