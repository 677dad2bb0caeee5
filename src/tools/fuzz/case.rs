//! Which program a seed and a number stand for.

use mambavm_spec::casm::{Opcode, Program};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use sha2::{Digest, Sha256};

use super::grammar::words;
use super::{raw, structured};

/// Shrinking tries no more sketches than this.
const SHRINKING_STEPS: u32 = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generator {
    Structured,
    Raw,
}

impl Generator {
    pub const ALL: [Self; 2] = [Self::Structured, Self::Raw];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Case {
    pub seed: u64,
    pub number: u64,
}

impl Case {
    pub fn generator(self) -> Generator {
        Generator::ALL[self.number as usize % Generator::ALL.len()]
    }

    /// Whether each function's instructions are all on one line. Some optimisations apply only
    /// within a line, whereas a line for each instruction makes tracebacks exact.
    pub(super) fn shares_lines(self) -> bool {
        (self.number / Generator::ALL.len() as u64) % 4 == 3
    }

    /// A casm file of this case's program, or of a simplification of it.
    pub fn text(self, program: &Program) -> String {
        let text = program.to_string();
        if !self.shares_lines() {
            return text;
        }
        // A label may come first.
        let is_instruction =
            |line: &str| words(line).take(2).any(|word| Opcode::from_mnemonic(word).is_some());
        let lines: Vec<_> = text.lines().map(str::trim).collect();
        let runs = lines.chunk_by(|one, other| is_instruction(one) && is_instruction(other));
        runs.map(|run| run.join("  ") + "\n").collect()
    }

    pub fn program(self) -> Program {
        self.tree().current()
    }

    /// Without this, neighbouring cases would start alike.
    fn hash(self) -> [u8; 32] {
        Sha256::digest([self.seed, self.number].map(u64::to_le_bytes).as_flattened()).into()
    }

    /// What chooses the passes, the fusion and the dispatch.
    pub fn bits(self) -> u64 {
        u64::from_le_bytes(std::array::from_fn(|byte| self.hash()[16 + byte]))
    }

    pub(super) fn runner(self) -> TestRunner {
        let hash = self.hash();
        let config = Config {
            max_shrink_iters: SHRINKING_STEPS,
            failure_persistence: None,
            ..Config::default()
        };
        TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::XorShift, &hash[..16]))
    }

    /// The program, with the ways to simplify it.
    pub(super) fn tree(self) -> Box<dyn ValueTree<Value = Program>> {
        let strategy = match self.generator() {
            Generator::Structured => structured::programs().boxed(),
            Generator::Raw => raw::programs().boxed(),
        };
        strategy.new_tree(&mut self.runner()).expect("the generators reject nothing")
    }
}
