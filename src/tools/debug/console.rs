//! Where commands come from and answers go: a terminal with line editing, or a script.

use std::io::{self, BufRead, IsTerminal, Read, Write};

use mambavm_spec::diagnostic::visible;
use mambavm_spec::text::decode_unmarked;
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use crate::tools::Palette;

const PROMPT: &str = "(mambavm) ";
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
/// A script with a longer line is not one.
const LONGEST_LINE: usize = 1 << 16;

/// The width of what is drawn, unless a terminal is narrower.
const USUAL_COLUMNS: usize = 100;
const FEWEST_COLUMNS: usize = 40;

pub struct Console {
    editor: Option<DefaultEditor>,
    pub(super) palette: Palette,
}

impl Console {
    pub fn open(palette: Palette) -> Self {
        Self {
            editor: io::stdin().is_terminal().then(|| DefaultEditor::new().ok()).flatten(),
            palette,
        }
    }

    pub(super) fn columns(&mut self) -> usize {
        let size = self.editor.as_mut().and_then(DefaultEditor::dimensions);
        size.map_or(USUAL_COLUMNS, |(columns, _)| {
            usize::from(columns).clamp(FEWEST_COLUMNS, USUAL_COLUMNS)
        })
    }

    pub(super) fn write(&self, text: &str) -> io::Result<()> {
        let mut output = io::stdout().lock();
        output.write_all(text.as_bytes()).and_then(|()| output.flush())
    }

    /// The next command, or `None` at the end. Only a terminal gives an empty one.
    pub(super) fn read(&mut self) -> io::Result<Option<String>> {
        let Some(editor) = &mut self.editor else { return self.read_script() };
        loop {
            match editor.readline(PROMPT) {
                Ok(line) => {
                    editor.add_history_entry(&line).ok();
                    return Ok(Some(line.trim().to_owned()));
                }
                Err(ReadlineError::Interrupted) => {}
                Err(_) => return Ok(None),
            }
        }
    }

    /// Each command is repeated after a prompt, so that the output reads as a session would.
    fn read_script(&self) -> io::Result<Option<String>> {
        loop {
            let mut bytes = Vec::new();
            match io::stdin().lock().take(LONGEST_LINE as u64).read_until(b'\n', &mut bytes)? {
                0 => return Ok(None),
                LONGEST_LINE => return self.write("error: a command is too long\n").map(|()| None),
                _ => {}
            }
            let line = decode_unmarked(bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&bytes));
            let line = line.trim().to_owned();
            if !line.is_empty() && !line.starts_with('#') {
                return self.write(&format!("{PROMPT}{}\n", visible(&line))).map(|()| Some(line));
            }
        }
    }
}
