//! Premoves: last turns that are made before the scramble instead, where they give the search another cube to solve.
//!
//! If some turns and then the scramble are undone by a solution, then the scramble is undone by that solution and those
//! turns. So there are many more short first phases to try than the cube itself has.

use std::sync::LazyLock;

use super::groups::{CHAIN, twin};
use crate::solve::engine::phases::Cubies;

pub const MOST_PREMOVES: usize = 4;

pub struct Premoves {
    pub turns: Vec<u8>,
    pub position: Cubies,
}

/// By length. Each starts with a turn that the second phase cannot make, and is followed by the one that starts with
/// its twin.
pub static PREMOVES: LazyLock<Vec<Vec<Premoves>>> = LazyLock::new(|| {
    let phase = &CHAIN.phases[0];
    let model = &CHAIN.model;
    let openers: Vec<_> = (0..phase.twists.len() as u8).filter(|&turn| twin(turn).is_some()).collect();
    let premoves = |turns: Vec<u8>| Premoves { position: phase.after(model, model.solved(), &turns), turns };
    let longer = |Premoves { turns, .. }: &Premoves| {
        let next = turns.last().map_or(&openers, |&last| &phase.followers[usize::from(last)]);
        let with_twin = |turns: Vec<u8>| [turns.clone(), twin(turns[0]).iter().chain(&turns[1..]).copied().collect()];
        next.iter().flat_map(|&turn| with_twin([&turns[..], &[turn]].concat())).map(premoves).collect::<Vec<_>>()
    };
    let mut by_length = vec![vec![premoves(Vec::new())]];
    for length in 0..MOST_PREMOVES {
        by_length.push(by_length[length].iter().step_by(2).flat_map(longer).collect());
    }
    by_length
});

/// Into how many premoves a first phase of `length` turns in all may be split. Those with premoves come first, as each
/// of their first phases serves for twice as many solutions.
pub fn counts(length: usize) -> impl Iterator<Item = usize> {
    /// Premoves are tried only with first phases at least this long, since few cubes have a shorter one.
    const SHORTEST_WITH_PREMOVES: usize = 9;
    (1..=MOST_PREMOVES.min(length.saturating_sub(SHORTEST_WITH_PREMOVES))).chain([0])
}
