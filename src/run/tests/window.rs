//! A host with a window sees a drawing grow, and its events reach the program's handlers.

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use super::{global, run};
use crate::run::Configuration;
use crate::runtime::Vm;
use crate::runtime::drawing::{Drawing, Event, Window};

struct Script {
    events: std::vec::IntoIter<Event>,
    shown: Rc<Cell<usize>>,
}

impl Window for Script {
    fn show(&mut self, drawing: &Drawing) {
        self.shown.set(drawing.marks().count());
    }

    fn wait(&mut self, _: &Drawing, patience: Option<Duration>) -> Event {
        if patience.is_some() {
            Event::Timer
        } else {
            self.events.next().expect("a click ended the loop")
        }
    }
}

const PROGRAM: &str = "
from turtle import *
heard = []
hear = lambda what: lambda *place: heard.append((what, *place))
goto(100, 0)
onclick(hear('click')), ondrag(hear('drag')), onkey(hear('key'), 'Up'), ontimer(hear('timer'), 5)
onscreenclick(lambda x, y: y > 100 and bye())
listen()
mainloop()
";

#[test]
fn handlers_fire_for_the_events_that_are_theirs() {
    let events = vec![
        Event::Click { place: [0.0, 50.0], button: 1 },
        Event::Drag { place: [1.0, 50.0], button: 1 },
        Event::Click { place: [96.0, 1.0], button: 1 },
        Event::Drag { place: [7.0, 8.0], button: 1 },
        Event::KeyRelease { key: "Down".into() },
        Event::KeyRelease { key: "Up".into() },
        Event::Click { place: [0.0, 200.0], button: 1 },
    ];
    let shown = Rc::new(Cell::new(0));
    let heard = Vm::silent(|vm| {
        vm.host.window =
            Some(Box::new(Script { events: events.into_iter(), shown: shown.clone() }));
        let globals = run(vm, PROGRAM, Configuration::REGISTER);
        let heard = global(vm, globals, "heard");
        vm.text(heard).unwrap().to_string()
    });
    assert_eq!(heard, "[('timer',), ('click', 96.0, 1.0), ('drag', 7.0, 8.0), ('key',)]");
    assert_eq!(shown.get(), 2, "the line and the turtle");
}
