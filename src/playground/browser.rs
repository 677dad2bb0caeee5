//! What the page does for a running program.

use std::time::Duration;

use serde::Serialize;

/// Each of these calls into JavaScript: see `playground/src/machine/instance.ts`.
pub struct Browser {
    /// The time since 1970.
    pub now: fn() -> Duration,
    pub sleep: fn(Duration),
    /// To standard error, or else to standard output.
    pub write: fn(is_error: bool, &[u8]),
    /// Lets the page have the output that is due, and tells whether any is still held back.
    pub pulse: fn() -> bool,
    /// Whether the page is ready for another picture. An urgent one is the last for some time.
    pub wants_picture: fn(is_urgent: bool) -> bool,
    /// Takes a `Message` as JSON.
    pub tell: fn(&[u8]),
    /// Waits for the answer to the last question, which is JSON too.
    pub answer: fn() -> Vec<u8>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub(super) enum Message {
    Picture {
        svg: String,
    },
    /// Asks for a line of input, or for nothing at its end.
    Line,
    /// Asks for what happens next in the turtle's window, within so many milliseconds.
    Event {
        patience: Option<f64>,
    },
}

impl Browser {
    pub(super) fn send(&self, message: &Message) {
        (self.tell)(&serde_json::to_vec(message).expect("a message has no map"));
    }

    pub(super) fn ask<T: serde::de::DeserializeOwned>(&self, question: &Message) -> Option<T> {
        self.send(question);
        serde_json::from_slice(&(self.answer)()).ok()
    }
}
