//! The code that every exception and exit shares, which goes where the `$` helpers say.

use mambavm_spec::mamba::Helper;
use mambavm_spec::operator::Comparison;

use super::Lowering;
use crate::ir::{Action, Site};

impl Lowering<'_> {
    /// `targets` are the instructions that a block or a `continue` can lead to, ascending.
    pub(super) fn shared_blocks(&mut self, targets: &[u32]) {
        let search = self.builder.new_block(self.end());
        self.builder.site = Site::default();
        if let Some(landing) = self.landing {
            let exception = self.builder.slot(2);
            self.builder.start(landing);
            self.builder.emit(Action::Caught, &[], &[exception]);
            let found = self.builder.call(
                Helper::Catch,
                &[self.stacks, exception.into()],
                self.builder.slot(3),
            );
            self.builder.assign(self.builder.slot(0), found);
            let flag = self.compare(Comparison::Equal, Helper::NO_TARGET);
            self.builder.leave_if(flag, false, |builder| builder.jump(search));
            self.builder.emit(Action::Reraise, &[exception.into()], &[]);
        }

        self.builder.start(self.dispatch);
        let flag = self.compare(Comparison::Greater, Helper::NO_TARGET);
        self.builder.leave_if(flag, true, |builder| builder.jump(search));
        let value = self.builder.slot(2);
        self.builder.call(Helper::Pop, &[self.stacks], value);
        let flag = self.compare(Comparison::Equal, Helper::NO_TARGET);
        self.builder.leave_if(flag, true, |builder| builder.give_back(value));
        self.builder.site.handler = self.landing;
        self.builder.emit(Action::Reraise, &[value.into()], &[]);

        self.builder.site.handler = None;
        self.builder.start(search);
        self.search(targets);
    }

    /// Jumps to the target whose number is in slot 0.
    fn search(&mut self, targets: &[u32]) {
        let (low, high) = targets.split_at(targets.len() / 2);
        if low.is_empty() {
            return self.builder.jump(high.first().map_or(self.dispatch, |&only| self.label(only)));
        }
        let flag = self.compare(Comparison::Less, high[0].into());
        let [if_true, if_false] = [(); 2].map(|()| self.builder.new_block(self.end()));
        self.builder.branch(flag, if_true, if_false);
        for (block, half) in [(if_true, low), (if_false, high)] {
            self.builder.start(block);
            self.search(half);
        }
    }

    fn end(&self) -> Option<u32> {
        Some(self.builder.function.instructions.len() as u32)
    }
}
