//! What there is to say about each instruction of the two sides.

use mambavm_spec::casm::{Function, Instruction, OperandKind};
use mambavm_spec::diagnostic::bare;
use mambavm_translator::SourceMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::absorbers::absorbers;
use super::{File, Fusion, fusion};
use crate::engine::Engine;
use crate::tools::disassembly::disassemble_casm_up_to;
use crate::tools::{Counterparts, Disassembly};

/// How much of a constant is kept. A page has room for more than a terminal.
const CONSTANT_CHARACTERS: usize = 200;

pub struct CasmInstruction {
    pub disassembly: Disassembly,
    /// How many operands are on the stack before it: such as `2`, `1-3`, or nothing if unknown.
    pub depth: String,
    pub fate: Fate,
    /// The instruction whose words do its work. That is itself, unless it vanished into another.
    pub absorber: usize,
    pub fusion: Fusion,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Translated { first_word: usize },
    Vanished,
    Unreachable,
}

pub struct MambaWord {
    pub disassembly: Disassembly,
    /// The index of its casm instruction.
    pub origin: Option<usize>,
    pub fusion: Fusion,
    /// The word that it may jump to.
    pub target: Option<usize>,
    pub falls_through: bool,
}

impl MambaWord {
    pub fn line(&self) -> String {
        format!("{} {}", self.disassembly.mnemonic, self.disassembly.operands)
    }
}

impl File<'_> {
    pub(super) fn words(&self, pair: &Counterparts) -> Vec<MambaWord> {
        let names = pair.names(&self.constants);
        let instructions = &pair.code.instructions;
        let targets: FxHashSet<_> =
            (0..).zip(instructions).filter_map(|(at, it)| it.target(at)).collect();
        let word = |(index, fusion): (usize, _)| MambaWord {
            target: instructions[index].target(index),
            falls_through: instructions[index].falls_through(),
            disassembly: names.disassemble(index),
            origin: pair.map.origins[index].map(|origin: u32| origin as usize),
            fusion,
        };
        let lengths = self.lengths(Engine::Register, &pair.register_path, instructions.len());
        fusion::runs(&lengths, |index| targets.contains(&index))
            .into_iter()
            .enumerate()
            .map(word)
            .collect()
    }

    /// A function that was not translated has no `map`.
    pub(super) fn casm(
        &self,
        function: &Function,
        path: &[usize],
        map: Option<&SourceMap>,
        words: &[MambaWord],
    ) -> Vec<CasmInstruction> {
        let depths =
            |index| map.and_then(|map| map.depths.get(index)).map_or(&[][..], Vec::as_slice);
        let is_reached =
            |index| map.is_some_and(|map| map.has_run_time_stacks) || !depths(index).is_empty();
        let mut fates: Vec<_> = (0..function.instructions.len())
            .map(|index| if is_reached(index) { Fate::Vanished } else { Fate::Unreachable })
            .collect();
        for (first_word, word) in words.iter().enumerate().rev() {
            if let Some(origin) = word.origin {
                fates[origin] = Fate::Translated { first_word };
            }
        }
        let absorbers = absorbers(function, &fates);
        let is_target = function.jump_targets();
        let lengths = self.lengths(Engine::Stack, path, function.instructions.len());
        let fusions = fusion::runs(&lengths, |it| is_target[it]);
        let instruction = |(index, disassembly)| CasmInstruction {
            fusion: fusions[index],
            disassembly,
            depth: match depths(index) {
                [] => String::new(),
                [only] => only.to_string(),
                [least, .., most] => format!("{least}-{most}"),
            },
            fate: fates[index],
            absorber: absorbers[index],
        };
        self.disassemblies(function).into_iter().enumerate().map(instruction).collect()
    }

    /// For each of a function's `count` instructions, how many a dispatch covers from there.
    fn lengths(&self, engine: Engine, path: &[usize], count: usize) -> Vec<usize> {
        match &self.dispatches {
            Some(dispatches) => dispatches[engine as usize][path].clone(),
            None => vec![1; count],
        }
    }

    fn disassemblies(&self, function: &Function) -> Vec<Disassembly> {
        let labels = self.labels(function).iter();
        let labels: FxHashMap<_, _> = labels.map(|label| (label.target, &label.name)).collect();
        // A huge constant is spelt once, however often it is loaded.
        let mut spelt = FxHashMap::default();
        let disassemble = |(index, instruction): (_, &Instruction)| {
            let mut disassembly = spelt
                .entry((instruction.opcode, instruction.operand))
                .or_insert_with(|| disassemble_casm_up_to(function, index, CONSTANT_CHARACTERS))
                .clone();
            if instruction.opcode.operand_kind() == OperandKind::Target
                && let Some(label) = labels.get(&instruction.operand)
            {
                disassembly.operands = bare(label);
            }
            disassembly
        };
        function.instructions.iter().enumerate().map(disassemble).collect()
    }
}
