//! Takes any skeleton to any goal, by inserting commutators for just the pieces that the goal still lacks.

use rustc_hash::FxHashMap;

use crate::{
    puzzle::{Label, Orbit, Pattern, Rearrangement, State, Twist},
    solve::engine::{
        commutators::Kind,
        cycles::{CycleTable, Library, OrbitPieces, Purity},
        pace::Pace,
        request::Request,
    },
};

/// `None` if it was stopped.
pub fn finish(request: &Request, skeleton: &[Twist], pace: &Pace) -> Option<Vec<Twist>> {
    let search = pace.search;
    let puzzle = request.puzzle();
    let time = pace.until(1.0);
    let library = search.off_the_clock(|monitor| Library::of(puzzle, Purity::KindByKind, monitor))?;
    let pace = Pace::new(search, time);
    search.set_activity("Inserting commutators");

    let Rearrangement { turn, moved, parity_twists } = request.goal.nearest(&request.start.example().after(skeleton));
    let played = State::solved(puzzle).after(skeleton);
    let goal = request.goal.turned(turn);
    let at_start = |orbit: &'static Orbit| {
        OrbitPieces::labelled(orbit, labels(orbit, &request.start, &goal), |pose| {
            let piece = orbit.place(pose);
            orbit.rotated(pose, moved.rotation(played.place(piece)) * played.rotation(piece))
        })
    };

    // A kind's commutators may disturb the kinds with fewer stickers. Those of several orbits at once would move the
    // core along with the reduced puzzle's pieces.
    let mut twists = [skeleton, &parity_twists].concat();
    let kinds = puzzle.piece_kinds().rev().flat_map(|stickers| [(stickers, true), (stickers, false)]);
    let tables = kinds.map(|(stickers, is_reduced)| (library.of_kind(stickers, is_reduced), is_reduced));
    let kinds: Vec<_> = tables.filter(|(tables, _)| !tables.is_empty()).collect();
    let pieces =
        |tables: &[&CycleTable]| tables.iter().map(|table| table.orbit().references().len()).sum::<usize>() as f32;
    let all: f32 = kinds.iter().map(|(tables, _)| pieces(tables)).sum();
    let mut done = 0.0;
    for (tables, is_reduced) in &kinds {
        done += pieces(tables);
        let kind = Kind::new(puzzle, tables, at_start);
        let pace = pace.up_to(done / all);
        twists = if *is_reduced { kind.solve_by_cycles(twists, &pace) } else { kind.solve(&twists, &pace) }?;
    }
    Some(twists)
}

/// By pose. Pieces that may end in the same poses read alike, so those that the goal leaves free cost nothing.
fn labels(orbit: &Orbit, start: &Pattern, goal: &Pattern) -> Vec<Label> {
    let mut numbers = FxHashMap::default();
    let mut labels = vec![Label::numbered(0); orbit.poses().len()];
    for (&reference, ends) in orbit.references().iter().zip(start.destinations(orbit, goal)) {
        for (spin, &pose) in orbit.siblings(reference).iter().enumerate() {
            let next = numbers.len();
            labels[pose.index()] = Label::numbered(*numbers.entry(orbit.spun(ends, spin)).or_insert(next));
        }
    }
    labels
}
