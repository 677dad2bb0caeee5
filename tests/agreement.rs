//! The engines agree on generated programs, and those programs are worth running.

#[expect(dead_code, reason = "the other tests use the rest")]
mod common;

use common::Sandbox;

/// `.ci/run` checks many more, in a release build.
const CASES: u64 = 600;

fn fuzz(arguments: &str, stresses_collector: bool) -> String {
    let sandbox = Sandbox::with(&[]);
    let mut command = sandbox.command(&format!("fuzz {arguments}"));
    if stresses_collector {
        command.env("MAMBAVM_STRESS_COLLECTOR", "1");
    }
    // Shrinking may take longer than `finish` would wait, and the file that it gives is worth it.
    let run = common::Finished::from(command.output().unwrap());
    let written = std::fs::read_dir(sandbox.path("")).unwrap();
    let written: String =
        written.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    assert_eq!(run.status, Some(0), "{}{}{written}", run.output, run.errors);
    assert_eq!((&*run.errors, &*written), ("", ""));
    run.output
}

/// The numbers in the line of a summary that has this text.
fn figures(summary: &str, text: &str) -> [u64; 2] {
    let line = summary.lines().find(|line| line.contains(text)).expect(text);
    let numbers: Vec<_> = line.split_whitespace().filter_map(|word| word.parse().ok()).collect();
    numbers.try_into().expect(line)
}

#[test]
fn the_engines_agree_on_programs_that_run_long_and_execute_every_opcode() {
    let summary = fuzz(&format!("--seed 1 --cases {CASES}"), false);
    let each = CASES / 2;
    assert_eq!(figures(&summary, "programs"), [each, each], "{summary}");

    let [executed, all] = figures(&summary, "opcodes executed");
    assert_eq!(executed, all, "{summary}");
    // The rarest take a longer campaign.
    for engine in ["stack", "register"] {
        let [executed, all] = figures(&summary, &format!("{engine} superinstructions"));
        assert!(executed >= all / 2, "{summary}");
    }

    let holds = |text, test: &dyn Fn(u64) -> bool| figures(&summary, text).into_iter().all(test);
    assert!(holds("median", &|instructions| instructions >= 100), "{summary}");
    assert!(holds("10th percentile", &|instructions| instructions >= 20), "{summary}");
    assert!(holds("finished", &|programs| programs >= each / 5), "{summary}");
    assert!(holds("raised an exception", &|programs| programs >= each / 10), "{summary}");
    assert!(holds("set aside", &|programs| programs <= each / 100), "{summary}");
}

#[test]
fn the_result_depends_on_the_seed_alone_even_if_the_collector_is_under_stress() {
    let summary = |seed, is_stressed| {
        let output = fuzz(&format!("--seed {seed} --cases 12"), is_stressed);
        // Under stress, the fast paths that allocate give up, so other handlers are executed.
        let about_handlers = ["superinstructions", "handlers", "missed"];
        let lines = output
            .lines()
            .skip(1)
            .filter(|line| !about_handlers.iter().any(|it| line.contains(it)));
        lines.collect::<Vec<_>>().join("\n")
    };
    let usual = summary(2, false);
    assert_eq!(usual, summary(2, true));
    assert_ne!(usual, summary(3, false));
}

#[test]
fn the_engines_agree_on_a_share_of_all_short_sequences() {
    let summary = fuzz("--enumerate --seed 1 --cases 20", false);
    assert!(summary.contains("the engines agree"), "{summary}");
}
