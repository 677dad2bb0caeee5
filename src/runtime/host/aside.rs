//! Running code for a tool in the middle of a program, which must not notice.

use std::io::{self, Write};
use std::mem::{replace, take};

use super::{Clock, Files};
use crate::runtime::Vm;

impl Vm {
    /// Does `work` with steps and an output of its own, a made-up clock, and no input or files. If
    /// it is halted, the program is not.
    pub fn aside<T>(
        &mut self,
        steps: u64,
        output: impl Write + Clone + 'static,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let host = &mut self.host;
        let streams = (
            replace(&mut host.input, Box::new(io::empty())),
            replace(&mut host.output, Box::new(output.clone())),
            replace(&mut host.errors, Box::new(output)),
        );
        let buffers =
            (take(&mut host.input_at_hand), take(&mut host.pending_output), host.input_mark);
        let world = (
            replace(&mut host.clock, Clock::VIRTUAL),
            replace(&mut host.files, Files::Denied),
            take(&mut host.journal),
        );
        let unflushed_files = take(&mut host.unflushed_files);
        world.2.iter().for_each(|journal| journal.suspend(true));
        let state = (self.limits.steps, self.steps_left, self.raised, self.has_been_interrupted);
        let blocks = self.calls.blocks.len();
        self.set_step_limit(Some(steps));

        let result = work(self);

        (self.limits.steps, self.steps_left, self.raised, self.has_been_interrupted) = state;
        (self.halted, self.halted_at) = (None, None);
        self.calls.blocks.truncate(blocks);
        let host = &mut self.host;
        // The tool's own output cannot fail.
        host.flush_output().ok();
        world.2.iter().for_each(|journal| journal.suspend(false));
        host.unflushed_files.splice(..0, unflushed_files);
        (host.clock, host.files, host.journal) = world;
        (host.input_at_hand, host.pending_output, host.input_mark) = buffers;
        (host.input, host.output, host.errors) = streams;
        result
    }
}
