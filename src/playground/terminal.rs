//! The page as a program's streams and its turtle window.
//!
//! The page takes output and pictures only so often. A worker's timers do not fire while it
//! computes, so whatever is held back makes the machine interrupt itself until that is delivered.

use std::cell::Cell;
use std::io::{self, BufReader, Cursor, ErrorKind, Read, Write};
use std::rc::Rc;
use std::time::Duration;

use super::browser::{Browser, Message};
use crate::runtime::drawing::{Drawing, Event, Window};
use crate::runtime::{Host, Vm};
use crate::tools::svg;

/// Calling the browser at every interruption would slow a busy program.
const INTERRUPTIONS_PER_PULSE: u32 = 200;

/// How the page's picture stands to the drawing.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Picture {
    Current,
    Behind,
    /// The program is about to wait.
    Overdue,
}

#[derive(Clone)]
struct Screen {
    browser: &'static Browser,
    picture: Rc<Cell<Picture>>,
}

pub fn host(browser: &'static Browser) -> Host {
    let screen = Screen { browser, picture: Rc::new(Cell::new(Picture::Current)) };
    let input = Keyboard { screen: screen.clone(), line: Cursor::default() };
    let [output, errors] = [false, true].map(|is_error| Box::new(Printer { browser, is_error }));
    let mut host = Host::new(Box::new(BufReader::new(input)), output, errors);
    host.is_interactive = true;
    host.window = Some(Box::new(screen.clone()));
    let mut interruptions = 0_u32;
    host.on_interrupt = Some(Box::new(move |drawing| {
        interruptions = (interruptions + 1) % INTERRUPTIONS_PER_PULSE;
        if (interruptions > 0 && screen.picture.get() != Picture::Overdue) || screen.pulse(drawing)
        {
            Vm::interrupt();
        }
    }));
    host
}

impl Screen {
    /// Tells whether anything is still held back.
    fn pulse(&self, drawing: Option<&Drawing>) -> bool {
        if let Some(drawing) = drawing.filter(|_| self.picture.get() != Picture::Current) {
            self.paint(drawing, self.picture.get() == Picture::Overdue);
        }
        (self.browser.pulse)() || self.picture.get() != Picture::Current
    }

    fn paint(&self, drawing: &Drawing, is_urgent: bool) {
        let is_wanted = (self.browser.wants_picture)(is_urgent);
        if is_wanted {
            self.browser.send(&Message::Picture { svg: svg(drawing) });
        }
        self.picture.set(if is_wanted || is_urgent { Picture::Current } else { Picture::Behind });
    }
}

impl Window for Screen {
    fn show(&mut self, drawing: &Drawing) {
        self.paint(drawing, false);
        Vm::interrupt();
    }

    fn wait(&mut self, drawing: &Drawing, patience: Option<Duration>) -> Event {
        self.paint(drawing, true);
        let patience = patience.map(|it| it.as_secs_f64() * 1e3);
        self.browser.ask(&Message::Event { patience }).unwrap_or(Event::Close)
    }
}

struct Keyboard {
    screen: Screen,
    line: Cursor<String>,
}

impl Read for Keyboard {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.line.position() == self.line.get_ref().len() as u64 {
            if self.screen.picture.get() != Picture::Current {
                // The machine attends to the picture, and then reads again.
                self.screen.picture.set(Picture::Overdue);
                Vm::interrupt();
                return Err(ErrorKind::Interrupted.into());
            }
            self.line = Cursor::new(self.screen.browser.ask(&Message::Line).unwrap_or_default());
        }
        self.line.read(buffer)
    }
}

struct Printer {
    browser: &'static Browser,
    is_error: bool,
}

impl Write for Printer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        (self.browser.write)(self.is_error, bytes);
        if (self.browser.pulse)() {
            Vm::interrupt();
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
