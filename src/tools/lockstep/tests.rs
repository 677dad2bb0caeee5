use std::path::{Path, PathBuf};

use mambavm_translator::{Level, Passes};

use super::*;
use crate::run::load::{Role, Source};
use travel::Direction::{Backwards, Forwards};
use travel::{Breakpoint, Reason, Stride};

const AREA: &str = "\
def area(width, height):
    return width * height / 2

print(area(3, 4))
print(area(5, 6))
";

fn lockstep(python: &str) -> Lockstep {
    let unit = Source::new("main.py", python).load(Role::Main).unwrap();
    Lockstep::new(unit, Configuration::REGISTER, Surroundings::default()).unwrap()
}

fn line(line: u32) -> [Breakpoint; 1] {
    [Breakpoint::Line { file: "main.py".into(), line }]
}

fn changes(slots: &[Slot]) -> Vec<String> {
    let changed = slots.iter().filter(|slot| slot.has_changed);
    changed.map(|slot| format!("{} = {}", slot.name, slot.value)).collect()
}

#[test]
fn the_register_machine_waits_while_the_stack_machine_loads() {
    let mut both = lockstep(AREA);
    let entry = both.travel(0, Forwards, Stride::All, &line(2)).step;
    let steps: Vec<_> = (entry..entry + 4).map(|it| both.step(it).unwrap()).collect();
    let words = steps.iter().map(|it| it.register.as_ref().unwrap().place.index);
    assert!(words.eq([0, 0, 0, 1]));
    assert_eq!(steps[0].calls, ["area(width=3, height=4)", "<module>()"]);
    assert_eq!(changes(&steps[2].stack.operands), ["TOS = 4"]);
    assert_eq!(changes(&steps[3].stack.operands), ["TOS = 12"]);
    assert_eq!(changes(&steps[3].register.as_ref().unwrap().registers), ["L4 = 12"]);
    let json = serde_json::to_value(&steps[2]).unwrap();
    assert_eq!(json["rows"][2]["words"][0]["text"], "OP mul, width, height, L4");
}

#[test]
fn going_back_shows_what_going_forwards_did() {
    let mut both = lockstep("total = 0\nfor n in range(2000):\n    total += n\n    print(n)\n");
    let first = both.travel(0, Forwards, Stride::All, &line(4));
    let shown = both.step(first.step);
    let end = both.travel(first.step, Forwards, Stride::All, &[]);
    assert!(matches!(&end.reason, Reason::Ended { output, .. } if output.ends_with("1999\n")));
    let last = both.travel(end.step, Backwards, Stride::All, &line(4));
    assert!(both.step(last.step).unwrap().output.ends_with("\n1998\n"));
    assert_eq!(both.step(first.step), shown);
    let start = both.travel(last.step, Backwards, Stride::All, &[]);
    assert_eq!((start.step, start.reason), (both.start().step, Reason::Start));
}

#[test]
fn strides_pass_over_calls_and_leave_them() {
    let mut both = lockstep(AREA);
    let mut at = both.start().step;
    let strides = [Stride::Over, Stride::Over, Stride::Line, Stride::Word, Stride::Out];
    let places = strides.map(|stride| {
        at = both.travel(at, Forwards, stride, &[]).step;
        both.step(at).unwrap().stack.place
    });
    assert_eq!(places.each_ref().map(|place| place.line), [4, 5, 2, 2, 5]);
    assert_eq!(places[3].index, 2);
}

#[test]
fn input_is_asked_for_only_by_the_step_that_reads_it() {
    let mut both = lockstep("print('Hello,', input('Name? '))\ninput()\n");
    let waiting = both.travel(0, Forwards, Stride::All, &[]);
    assert_eq!(waiting.reason, Reason::NeedsInput { output: "Name? ".into() });
    both.give_input(b"Ada\n", true);
    let Reason::Ended { output, report, .. } =
        both.travel(waiting.step, Forwards, Stride::All, &[]).reason
    else {
        panic!("it should end")
    };
    assert_eq!(output, "Name? Hello, Ada\n");
    assert!(report.contains("EOFError"));
}

#[test]
fn endless_work_ahead_does_not_hold_up_the_steps_before_it() {
    let mut both = lockstep("import itertools\nx = 1\nsum(itertools.count())\n");
    let stop = both.travel(0, Forwards, Stride::All, &line(3));
    assert_eq!(changes(&both.step(stop.step).unwrap().stack.variables), ["x = 1"]);
}

fn programs_in(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let within = |path: PathBuf| if path.is_dir() { programs_in(&path) } else { vec![path] };
    let is_program = |path: &PathBuf| path.extension().is_some_and(|it| it == "py" || it == "casm");
    paths.flat_map(within).filter(is_program).collect()
}

/// If the machines drifted apart, an operation would come without its words.
#[test]
fn every_operation_of_the_test_programs_runs_with_its_own_words() {
    let usual = Configuration::REGISTER;
    let configurations = [
        usual,
        Configuration { level: Level::Plain, ..usual },
        Configuration { passes: Passes::NONE, ..usual },
    ];
    let (mut paths, mut checked, mut adrift) =
        (programs_in(Path::new("tests/programs")), 0, Vec::new());
    paths.sort();
    for (path, &configuration) in paths.iter().zip(configurations.iter().cycle()) {
        let unit = Unit::open(path);
        let Ok(mut both) =
            unit.and_then(|it| Lockstep::new(it, configuration, Surroundings::default()))
        else {
            continue;
        };
        both.reach(0);
        let timeline = &both.timeline;
        let margin = if let End::Over(_) = timeline.end { 1 } else { MARGIN };
        let is_adrift = |&step: &usize| {
            let event = timeline.steps[step];
            let text = &timeline.instruction(Engine::Stack, event).text;
            let is_own =
                |&word| timeline.instruction(Engine::Register, word).origin == Some(event.index);
            let is_call = text.starts_with("CALL_FUNCTION") || text.starts_with("INPLACE_");
            checked += usize::from(is_call);
            let words = &timeline.function(event).instructions[Engine::Register as usize];
            is_call
                && words.iter().any(|word| word.origin == Some(event.index))
                && !timeline.words[timeline.words_of(step)].iter().any(is_own)
        };
        let first = (0..timeline.steps.len().saturating_sub(margin)).find(is_adrift);
        adrift.extend(first.map(|step| format!("{} {configuration}: step {step}", path.display())));
    }
    assert!(checked > 10_000 && adrift.is_empty(), "{checked} checked: {adrift:#?}");
}
