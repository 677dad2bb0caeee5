//! Which instruction does the work of one that vanished.

use mambavm_spec::casm::Function;

use super::Fate;

/// An instruction can claim to unpack billions of values.
const MOST_FOLLOWED: usize = 256;

/// A vanished load became an operand of whatever pops its value, and a vanished store the result of
/// whatever pushed it. Values are followed only as far as the next jump target.
pub fn absorbers(function: &Function, fates: &[Fate]) -> Vec<usize> {
    let is_target = function.jump_targets();
    let mut absorbers: Vec<_> = (0..fates.len()).collect();
    let mut pushers: Vec<usize> = Vec::new();
    for (index, instruction) in function.instructions.iter().enumerate() {
        if is_target[index] || fates[index] == Fate::Unreachable {
            pushers.clear();
        }
        let effect = instruction.opcode.effect(instruction.operand);
        for pusher in pushers.drain(pushers.len().saturating_sub(effect.pops)..) {
            if fates[pusher] == Fate::Vanished && absorbers[pusher] == pusher {
                absorbers[pusher] = index;
            } else if fates[index] == Fate::Vanished && absorbers[pusher] != index {
                absorbers[index] = absorbers[pusher];
            }
        }
        if effect.pushes <= MOST_FOLLOWED {
            pushers.extend(std::iter::repeat_n(index, effect.pushes));
        } else {
            pushers.clear();
        }
    }
    // An absorber that vanished in its turn comes later, so its own absorber is settled first.
    for index in (0..absorbers.len()).rev() {
        absorbers[index] = absorbers[absorbers[index]];
    }
    absorbers
}
