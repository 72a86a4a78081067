//! The phases that reduce a 4x4x4 and a 5x5x5 to a 3x3x3, in turns of outer blocks.
//!
//! Both first sort the centres by axis and orient the edges, and then finish with half turns of the wide blocks.

use std::sync::LazyLock;

use crate::{
    puzzle::{Axis, Cell, Piece, Puzzle, Rotation, is_odd_permutation},
    solve::engine::phases::{Chain, Coordinate, CubieModel, Cubies, Depth, FreeFlips, PhaseSpec, Reach, cubes},
};

const FACES: &str = "U D R L F B";
const TWO_CENTRES: &str = "Two opposite centres";
const FINISH: &str = "Finish the centres, and pair the edges";

pub static FOUR: LazyLock<Chain> = LazyLock::new(|| {
    let model = &CubieModel::new(Puzzle::REVENGE);
    let twists = |faces, blocks| cubes::twists(model.puzzle, &format!("{faces} {blocks}"));
    let specs = vec![
        PhaseSpec {
            ends_at: 0.01,
            ..PhaseSpec::new(
                TWO_CENTRES,
                twists(FACES, "Uw Rw Fw"),
                vec![centres(model, &[Cell::F, Cell::B])],
                Reach { small: Depth::whole(6), large: Depth::whole(6) },
            )
        },
        PhaseSpec {
            projection: vec![
                cubes::orientation(model, 2),
                centres(model, &[Cell::U, Cell::D]),
                Coordinate::Parity(has_oll_parity),
            ],
            free_flips: Some(even_flips(model)),
            ends_at: 0.4,
            ..PhaseSpec::new(
                "Sort the centres, and orient the edges",
                twists(FACES, "Uw2 Rw2 Fw"),
                vec![centres(model, &[Cell::F])],
                Reach { small: Depth::whole(5).with_projection(6), large: Depth::whole(5).with_projection(7) },
            )
        },
        PhaseSpec {
            projection: vec![partners(model, |wing| is_high_wing(model, wing))],
            ..PhaseSpec::new(
                FINISH,
                twists("U D R L F2 B2", "Uw2 Rw2 Fw2"),
                [&each_centre(model)[..], &[Coordinate::Parity(has_pll_parity)]].concat(),
                Reach { small: Depth::whole(6).with_projection(8), large: Depth::whole(7).with_projection(9) },
            )
        },
    ];
    Chain::new(CubieModel::new(model.puzzle), specs, &twists("", "x2 y2 z2"))
});

pub static FIVE: LazyLock<Chain> = LazyLock::new(|| {
    const HALVES: &str = "Uw2 Dw2 Rw2 Lw2 Fw2 Bw2";
    let model = &CubieModel::new(Puzzle::PROFESSOR);
    let twists = |faces, blocks| cubes::twists(model.puzzle, &format!("{faces} {blocks}"));
    let slice_edges: u16 =
        (0..).zip(edges(model)).filter(|(_, edge)| is_in_ud_slice(model, edge[0])).map(|(bit, _)| 1 << bit).sum();
    let any_four = (0..1 << 12).filter(|set: &u16| set.count_ones() == 4).map(|set| set ^ slice_edges).collect();
    let wings =
        |in_slice: bool| partners(model, |piece| is_wing(model, piece) && is_in_ud_slice(model, piece) == in_slice);
    let specs = vec![
        PhaseSpec {
            ends_at: 0.2,
            ..PhaseSpec::new(
                TWO_CENTRES,
                twists(FACES, "Uw Dw Rw Lw Fw Bw"),
                vec![centres(model, &[Cell::F, Cell::B])],
                Reach { small: Depth::whole(5), large: Depth::whole(6) },
            )
        },
        PhaseSpec {
            ends_at: 0.25,
            ..PhaseSpec::new(
                "Sort the centres",
                twists(FACES, "Uw2 Dw2 Rw2 Lw2 Fw Bw"),
                vec![centres(model, &[Cell::U, Cell::D]), Coordinate::Parity(has_oll_parity)],
                Reach { small: Depth::whole(6), large: Depth::whole(7) },
            )
        },
        PhaseSpec {
            projection: vec![cubes::orientation(model, 2)],
            free_flips: Some(even_flips(model)),
            ends_at: 0.35,
            ..PhaseSpec::new(
                "Orient the edges",
                twists(FACES, HALVES),
                vec![centres(model, &[Cell::F])],
                Reach { small: Depth::whole(3).with_projection(6), large: Depth::whole(4).with_projection(7) },
            )
        },
        PhaseSpec {
            projection: vec![Coordinate::Combination(
                model.with_stickers(2).filter(|&piece| is_in_ud_slice(model, piece)).collect(),
            )],
            free_flips: Some(FreeFlips { groups: edges(model), sets: any_four }),
            admits: can_pair_slice_edges,
            ends_at: 0.42,
            ..PhaseSpec::new(
                "Gather four edges",
                twists("U D R L F2 B2", HALVES),
                vec![centres(model, &[Cell::R])],
                Reach { small: Depth::whole(3).with_projection(6), large: Depth::whole(4).with_projection(7) },
            )
        },
        PhaseSpec {
            ends_at: 0.47,
            ..PhaseSpec::new(
                "Pair those edges",
                twists("U D R2 L2 F2 B2", HALVES),
                vec![centres(model, &[Cell::R]), centres(model, &[Cell::F]), wings(true)],
                Reach { small: Depth::whole(6), large: Depth::whole(8) },
            )
        },
        PhaseSpec {
            projection: vec![wings(false)],
            ..PhaseSpec::new(
                FINISH,
                twists("U D R2 L2 F2 B2", "Rw2 Lw2 Fw2 Bw2"),
                each_centre(model).into(),
                Reach { small: Depth::whole(7).with_projection(9), large: Depth::whole(8).with_projection(10) },
            )
        },
    ];
    Chain::new(CubieModel::new(model.puzzle), specs, &[])
});

fn each_centre(model: &CubieModel) -> [Coordinate; 3] {
    [Cell::U, Cell::R, Cell::F].map(|colour| centres(model, &[colour]))
}

/// Between U and D.
fn is_in_ud_slice(model: &CubieModel, piece: Piece) -> bool {
    !cubes::touches(model, piece, Axis::Y)
}

fn centres(model: &CubieModel, colours: &[Cell]) -> Coordinate {
    Coordinate::Combination(
        model.with_stickers(1).filter(|&centre| colours.contains(&cubes::main_side(model, centre))).collect(),
    )
}

/// A piece of an edge, but not its middle.
fn is_wing(model: &CubieModel, piece: Piece) -> bool {
    model.puzzle.geometry().cells(piece).count() == 2 && !model.puzzle.geometry().point(piece)[..3].contains(&0)
}

/// One wing of each edge is high, and the other low. Turns that flip no edge keep these places apart from the others.
fn is_high_wing(model: &CubieModel, wing: Piece) -> bool {
    let geometry = model.puzzle.geometry();
    let main = cubes::main_side(model, wing);
    let is_upright = |turn: &Rotation| {
        geometry.cells(wing).all(|cell| turn.cell(cell) == if cell == main { Cell::U } else { Cell::F })
    };
    model.puzzle.rotations().find(is_upright).is_some_and(|turn| turn.point(geometry.point(wing))[0] > 0)
}

/// The pieces of each edge.
fn edges(model: &CubieModel) -> Vec<Vec<Piece>> {
    let mut pieces: Vec<_> = model.with_stickers(2).collect();
    pieces.sort_by_key(|&piece| edge_of(model, piece));
    pieces.chunk_by(|&a, &b| edge_of(model, a) == edge_of(model, b)).map(Vec::from).collect()
}

fn edge_of(model: &CubieModel, piece: Piece) -> usize {
    model.puzzle.geometry().cells(piece).map(|cell| 1 << cell.index()).sum()
}

/// An edge may end up either way round, as long as the 3x3x3 can be solved.
fn even_flips(model: &CubieModel) -> FreeFlips {
    FreeFlips {
        groups: edges(model),
        sets: (0..1 << 12).filter(|set: &u16| set.count_ones().is_multiple_of(2)).collect(),
    }
}

/// A wing's partner is the middle of its edge, or where there is none, the other wing.
fn partners(model: &CubieModel, is_holder: impl Fn(Piece) -> bool) -> Coordinate {
    let partner = |edge: &[Piece], wing| {
        edge.iter()
            .copied()
            .filter(|&other| other != wing)
            .min_by_key(|&other| is_wing(model, other))
            .map(|other| [wing, other])
    };
    let edges = edges(model);
    let pairs = edges
        .iter()
        .flat_map(|edge| edge.iter().filter(|&&piece| is_wing(model, piece)).filter_map(|&wing| partner(edge, wing)));
    Coordinate::Partners {
        pairs: pairs.collect(),
        holders: model.with_stickers(2).filter(|&piece| is_holder(piece)).collect(),
    }
}

/// If so, the reduced cube would have one edge flipped.
fn has_oll_parity(model: &CubieModel, position: &Cubies) -> bool {
    is_odd_permutation(model.places(position).filter(|&(piece, _)| is_wing(model, piece)))
}

/// Whether the reduced cube's corners and edges would differ in parity.
fn has_pll_parity(model: &CubieModel, position: &Cubies) -> bool {
    let corners = model.places(position).filter(|&(piece, _)| model.puzzle.geometry().cells(piece).count() == 3);
    is_odd_permutation(corners)
        != is_odd_permutation(wings_in(model, position, |place| is_high_wing(model, place)).into_iter())
}

/// Half turns of blocks can pair the four UD-slice edges only if the high wings lie as the low ones do, or with two
/// pairs swapped.
fn can_pair_slice_edges(model: &CubieModel, position: &Cubies) -> bool {
    let [high, low] = [true, false].map(|side| {
        wings_in(model, position, |place| is_in_ud_slice(model, place) && is_high_wing(model, place) == side)
    });
    let moves: Vec<_> = high.iter().zip(low).map(|(high, other)| (high.1, other.1)).collect();
    moves.iter().all(|&(from, to)| moves.contains(&(to, from))) && !is_odd_permutation(moves.into_iter())
}

/// For each wing in the chosen places: the edge that it belongs to, by which they are sorted, and the one that it is
/// in.
fn wings_in(model: &CubieModel, position: &Cubies, is_chosen: impl Fn(Piece) -> bool) -> Vec<(usize, usize)> {
    let wings = model.places(position).filter(|&(piece, place)| is_wing(model, piece) && is_chosen(place));
    let mut edges: Vec<_> = wings.map(|(piece, place)| (edge_of(model, piece), edge_of(model, place))).collect();
    edges.sort_unstable();
    edges
}
