//! Grades as text, as JSON, as JUnit's XML, and as a spreadsheet.

use std::io;

use mambavm_spec::diagnostic::visible;
use mambavm_spec::literal::Literal;
use serde::Serialize;

use super::{Grade, Trial, Verdict};
use crate::tools::spreadsheet::as_text;
use crate::tools::xml::escaped;

#[derive(Serialize)]
struct Totals<'a> {
    passed: usize,
    total: usize,
    programs: &'a [Grade],
}

impl<'a> Totals<'a> {
    fn of(programs: &'a [Grade]) -> Self {
        let sum = |figure: fn(&Grade) -> usize| programs.iter().map(figure).sum();
        Self { passed: sum(|it| it.passed), total: sum(|it| it.total), programs }
    }
}

impl Trial {
    fn word(&self) -> &'static str {
        self.verdict.into()
    }

    fn headline(&self) -> String {
        self.cause
            .as_ref()
            .map_or(self.word().to_owned(), |cause| format!("{}: {cause}", self.word()))
    }

    /// Quotes and escapes show the blanks at the end of a line, and what cannot be seen.
    fn difference(&self) -> Option<String> {
        let mismatch = self.mismatch.as_ref()?;
        let [expected, found] = [&mismatch.expected, &mismatch.found].map(|side| match side {
            Some(line) => Literal::Str(line.clone()).to_string(),
            None => "nothing more".to_owned(),
        });
        Some(format!("line {}: expected {expected}, found {found}", mismatch.line))
    }
}

fn failures(grade: &Grade) -> impl Iterator<Item = &Trial> {
    grade.cases.iter().filter(|trial| trial.verdict != Verdict::Pass)
}

pub fn text(grades: &[Grade]) -> String {
    let mut lines = Vec::new();
    for grade @ Grade { file, passed, total, .. } in grades {
        lines.push(format!(
            "{}  {passed}/{total}  {file}",
            if passed == total { "pass" } else { "FAIL" }
        ));
        for trial in failures(grade) {
            if trial.verdict == Verdict::Unloadable {
                lines.push(format!("    {}", trial.headline()));
                break;
            }
            lines.push(format!("    {}: {}", trial.case, trial.headline()));
            lines.extend(trial.difference().map(|difference| format!("        {difference}")));
        }
    }
    let Totals { passed, total, .. } = Totals::of(grades);
    let perfect = grades.iter().filter(|it| it.passed == it.total).count();
    lines.push(String::new());
    lines.push(format!(
        "Passed: {perfect} of {} programs, {passed} of {total} cases.",
        grades.len()
    ));
    lines.iter().map(|line| visible(line) + "\n").collect()
}

pub fn json(grades: &[Grade]) -> String {
    serde_json::to_string_pretty(&Totals::of(grades)).expect("it is plain data") + "\n"
}

/// A suite for each program. Wrong output is a failure, and anything else that goes wrong an error.
pub fn junit(grades: &[Grade]) -> String {
    let counts = |grades: &[Grade]| {
        let Totals { passed, total, .. } = Totals::of(grades);
        let wrong = grades
            .iter()
            .flat_map(failures)
            .filter(|it| it.verdict == Verdict::WrongOutput)
            .count();
        format!(r#"tests="{total}" failures="{wrong}" errors="{}""#, total - passed - wrong)
    };
    let mut lines = vec![
        r#"<?xml version="1.0" encoding="UTF-8"?>"#.to_owned(),
        format!(r#"<testsuites name="mambavm test" {}>"#, counts(grades)),
    ];
    for grade in grades {
        let file = escaped(&grade.file);
        lines.push(format!(
            r#"  <testsuite name="{file}" {}>"#,
            counts(std::slice::from_ref(grade))
        ));
        for trial in &grade.cases {
            let opening =
                format!(r#"    <testcase classname="{file}" name="{}""#, escaped(&trial.case));
            let element = if trial.verdict == Verdict::WrongOutput { "failure" } else { "error" };
            let (kind, message) = (trial.word(), escaped(&trial.headline()));
            let difference = escaped(&trial.difference().unwrap_or_default());
            lines.push(match trial.verdict {
                Verdict::Pass => opening + "/>",
                _ => format!(r#"{opening}><{element} type="{kind}" message="{message}">{difference}</{element}></testcase>"#),
            });
        }
        lines.push("  </testsuite>".to_owned());
    }
    lines.join("\n") + "\n</testsuites>\n"
}

/// A row for each program, and a column for each of the cases that they share, if they do.
pub fn csv(grades: &[Grade], shares_cases: bool) -> io::Result<Vec<u8>> {
    let mut sheet = csv::Writer::from_writer(Vec::new());
    let trials = grades.first().map_or(&[][..], |first| &first.cases);
    let columns =
        trials.iter().map(|it| if shares_cases { as_text(&it.case) } else { "verdict".into() });
    let leading = ["file", "passed", "total"].map(String::from).into_iter();
    sheet.write_record(leading.chain(columns).chain(["first_failure".into()]))?;
    for grade in grades {
        let leading = [as_text(&grade.file), grade.passed.to_string(), grade.total.to_string()];
        let verdicts = grade.cases.iter().map(|trial| trial.word().to_owned());
        let first =
            failures(grade).next().and_then(|it| it.cause.clone().or_else(|| it.difference()));
        sheet.write_record(
            leading.into_iter().chain(verdicts).chain([as_text(&first.unwrap_or_default())]),
        )?;
    }
    let bytes = sheet.into_inner().map_err(|failure| failure.into_error())?;
    // Without the mark, Excel reads UTF-8 as the local code page.
    Ok(if bytes.is_ascii() { bytes } else { ["\u{feff}".as_bytes(), &bytes].concat() })
}
