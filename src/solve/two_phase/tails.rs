//! Last turns that are made before the scramble instead, where they give the search another cube to solve.
//!
//! If some turns and then the scramble are undone by a solution, then the scramble is undone by that solution and those
//! turns. So there are many more short first phases to try than the cube itself has.

use std::sync::LazyLock;

use super::groups::{CHAIN, twin};
use crate::solve::phases::Position;

pub const LONGEST_TAIL: usize = 4;

pub struct Tail {
    pub turns: Vec<u8>,
    pub position: Position,
}

/// By length. Each starts with a turn that the second phase cannot make, and is followed by the one that starts with its twin.
pub static TAILS: LazyLock<Vec<Vec<Tail>>> = LazyLock::new(|| {
    let (phase, model) = (&CHAIN.phases[0], &CHAIN.model);
    let openers: Vec<_> = (0..phase.twists.len() as u8).filter(|&turn| twin(turn).is_some()).collect();
    let tail = |turns: Vec<u8>| Tail { position: phase.after(model, model.solved(), &turns), turns };
    let longer = |Tail { turns, .. }: &Tail| {
        let next = turns.last().map_or(&openers, |&last| &phase.followers[usize::from(last)]);
        let with_twin = |turns: Vec<u8>| [turns.clone(), twin(turns[0]).iter().chain(&turns[1..]).copied().collect()];
        next.iter().flat_map(|&turn| with_twin([&turns[..], &[turn]].concat())).map(tail).collect::<Vec<_>>()
    };
    let mut tails = vec![vec![tail(Vec::new())]];
    for length in 0..LONGEST_TAIL {
        tails.push(tails[length].iter().step_by(2).flat_map(longer).collect());
    }
    tails
});
