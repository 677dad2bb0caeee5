//! Making several moves as if at once.

use mambavm_spec::mamba::Register;

/// A result and its source.
pub(super) type Move = (Register, Register);

/// Orders `moves`, whose results are distinct, so that none overwrites another's source. A cycle is
/// broken through the register above all of them and `busy`.
pub(super) fn sequence(mut moves: Vec<Move>, busy: Register) -> Vec<Move> {
    let highest =
        moves.iter().fold(busy, |highest, &(result, source)| highest.max(result).max(source));
    moves.retain(|(result, source)| result != source);
    let mut ordered = Vec::with_capacity(moves.len());
    while let Some(&(blocked, _)) = moves.first() {
        let is_read = |register| moves.iter().any(|&(_, source)| source == register);
        if let Some(position) = moves.iter().position(|&(result, _)| !is_read(result)) {
            ordered.push(moves.remove(position));
            continue;
        }
        let spare = highest.plus(1);
        ordered.push((spare, blocked));
        for (_, source) in moves.iter_mut().filter(|(_, source)| *source == blocked) {
            *source = spare;
        }
    }
    ordered
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_assignment_of_four_registers_acts_as_if_at_once() {
        for choice in 0..4u16.pow(4) {
            let sources = [0, 1, 2, 3].map(|result| choice >> (2 * result) & 3);
            let moves = (0..).map(Register).zip(sources.map(Register)).collect();
            let mut values = [0, 1, 2, 3, 4];
            for (result, source) in sequence(moves, Register(0)) {
                values[usize::from(result.0)] = values[usize::from(source.0)];
            }
            assert_eq!(values[..4], sources);
        }
    }
}
