//! The chains of subgroups. One corner is held still, so only R, U, F and O twist.

use std::sync::LazyLock;

use crate::{
    puzzle::{Axis, Cell, LayerMask, Puzzle, Rotation, Twist},
    solve::engine::phases::{Chain, Coordinate, CubieModel, Depth, PhaseSpec, Reach},
};

pub const PUZZLE: Puzzle = Puzzle::POCKET_HYPERCUBE;

/// All twists, then those that keep the w axis, then those that keep y too. Most of the work is left for the last
/// phase, so the first two are quick, and it gets many partial solutions to choose from.
pub static CHAIN: LazyLock<Chain> = LazyLock::new(|| {
    let model = CubieModel::new(PUZZLE);
    let specs = vec![
        first_phase(&model, reach(4, 5)),
        PhaseSpec::new(
            "Orient the rest",
            twists(|turn| keeps(turn, Axis::W)),
            vec![stickers_on(&model, Axis::Y)],
            reach(5, 6),
        ),
        last_phase(&model, twists(|turn| keeps(turn, Axis::W) && keeps(turn, Axis::Y)), reach(6, 7)),
    ];
    Chain::new(model, specs, &[])
});

/// Its second phase also parts O from I. That gives longer answers, but gives them at once, and with small tables.
/// It makes the scrambles too, so a change here changes what a seed gives.
pub static QUICK_CHAIN: LazyLock<Chain> = LazyLock::new(|| {
    let model = CubieModel::new(PUZZLE);
    let outer = model.pieces().filter(|&piece| PUZZLE.geometry().depth(piece, Cell::O) == 0).collect();
    let specs = vec![
        PhaseSpec { ends_at: 0.01, ..first_phase(&model, reach(4, 4)) },
        PhaseSpec {
            ends_at: 0.9,
            ..PhaseSpec::new(
                "Orient the rest, and part two cells",
                twists(|turn| keeps(turn, Axis::W)),
                vec![stickers_on(&model, Axis::Y), Coordinate::Combination(outer)],
                reach(5, 5),
            )
        },
        last_phase(&model, twists(|turn| turn.fixes(Axis::W) && keeps(turn, Axis::Y)), reach(10, 10)),
    ];
    Chain::new(model, specs, &[])
});

fn first_phase(model: &CubieModel, reach: Reach) -> PhaseSpec {
    PhaseSpec::new("Orient along one axis", twists(|_| true), vec![stickers_on(model, Axis::W)], reach)
}

fn last_phase(model: &CubieModel, twists: Vec<Twist>, reach: Reach) -> PhaseSpec {
    PhaseSpec::new("Put them in place", twists, vec![Coordinate::Permutation(model.pieces().collect())], reach)
}

fn reach(small: usize, large: usize) -> Reach {
    Reach { small: Depth::whole(small), large: Depth::whole(large) }
}

fn twists(is_allowed: fn(Rotation) -> bool) -> Vec<Twist> {
    let all = Axis::ALL.into_iter().flat_map(|axis| Twist::all_of(PUZZLE, axis, LayerMask::OUTER));
    all.filter(|twist| is_allowed(twist.rotation())).collect()
}

fn keeps(turn: Rotation, axis: Axis) -> bool {
    turn.cell(axis.positive()).axis() == axis
}

fn stickers_on(model: &CubieModel, axis: Axis) -> Coordinate {
    let sticker = |piece| Some((piece, PUZZLE.geometry().cells(piece).find(|cell| cell.axis() == axis)?));
    Coordinate::Orientation(model.pieces().filter_map(sticker).collect())
}
