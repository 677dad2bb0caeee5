//! The command line, as a user meets it.

#[path = "../common/mod.rs"]
mod common;

mod check;
mod compare;
mod convert;
mod course_files;
mod debug;
mod explain;
mod grading;
mod imports;
mod language_server;
mod library;
mod limits;
mod lockstep;
#[cfg(unix)]
mod manners;
mod manual;
mod page;
mod run;
#[cfg(unix)]
mod signals;
mod study;
#[cfg(unix)]
mod terminal;
mod trace;
mod tracebacks;
mod turtle;
mod usage;

use common::{Finished, Sandbox, finish};

const ENGINES: [&str; 2] = ["--engine stack", "--engine register"];

/// casm that prints `text` when `function` is called.
fn printing_casm(function: &str, text: &str) -> String {
    format!(
        "Function: {function}/0\nConstants: None, \"{text}\"\nGlobals: print\nBEGIN\n\
         LOAD_GLOBAL 0\nLOAD_CONST 1\nCALL_FUNCTION 1\nRETURN_VALUE\nEND\n"
    )
}

impl Finished {
    /// It succeeded with exactly this output, and said nothing else.
    #[track_caller]
    fn prints(&self, output: &str) {
        assert_eq!((self.status, &*self.output, &*self.errors), (Some(0), output, ""));
    }

    /// It gave this status, with all of these texts on standard error.
    #[track_caller]
    fn complains(&self, status: i32, texts: &[&str]) {
        let has_all = texts.iter().all(|text| self.errors.contains(text));
        assert!(self.status == Some(status) && has_all, "wanted {status} and {texts:?}: {self:#?}");
    }
}

impl Sandbox {
    fn python(text: &str) -> Self {
        Self::with(&[("main.py", text)])
    }

    /// What both engines do, which must be the same.
    #[track_caller]
    fn run_on_both(&self, arguments: &str) -> Finished {
        let [stack, register] =
            ENGINES.map(|engine| self.run(&format!("run {engine} {arguments}")));
        assert_eq!(stack, register);
        stack
    }

    fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }
}
