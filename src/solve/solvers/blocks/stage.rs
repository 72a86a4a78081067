//! The four stages in which a block grows into the first two layers.
//!
//! The block always starts at the corner LDBI and grows towards F, then U, then R, which leaves O as the last
//! cell. Each stage may twist only what leaves the block alone.

use std::sync::LazyLock;

use super::poses::{LayerGrip, Move, PUZZLE, PieceInfo, Poses, TURNS, piece_infos};
use crate::puzzle::{Cell, Point, Pose, Rotation};

/// The standard last cell.
pub const LAST_CELL: Cell = Cell::O;

/// The most pieces that a stage follows.
pub const TRACKED: usize = 24;
const UNREACHABLE: u8 = u8::MAX;

/// For each followed piece, the number of its pose among those that it can reach. Those that will do come first.
pub type StageCode = [u8; TRACKED];

pub struct Tracked {
    piece: usize,
    pub poses: Vec<Pose>,
    /// How many poses will do: 1 for a piece that must go home.
    pub goals: u8,
    /// By pose.
    codes: Vec<u8>,
    /// `next[code * moves + move]`, with moves numbered within the stage.
    pub next: Vec<u8>,
}

/// Two followed pieces, whose poses together index one table of scores.
pub struct Pair {
    pub first: usize,
    pub second: usize,
    /// Pairs that are alike by symmetry share a class, and so their weights.
    pub class: usize,
}

pub struct BlockStage {
    pub name: &'static str,
    pub grips: Vec<LayerGrip>,
    pub tracked: Vec<Tracked>,
    pub pairs: Vec<Pair>,
    pub classes: usize,
    /// The turns of the whole puzzle that give the different ways to grow the block.
    pub choices: Vec<Rotation>,
}

pub const STAGE_NAMES: [&str; 4] = ["2x2x2x2 block", "2x2x2x3 block", "2x2x3x3 block", "First two layers"];

pub static STAGES: LazyLock<[BlockStage; 4]> = LazyLock::new(|| std::array::from_fn(BlockStage::new));

/// The stage that solves the piece at `point`. The last cell is 4.
pub fn stage_of(point: Point) -> usize {
    match point {
        [_, _, _, 1] => 4,
        [1, ..] => 3,
        [_, 1, ..] => 2,
        [_, _, 1, _] => 1,
        _ => 0,
    }
}

fn grips_of(stage: usize) -> Vec<LayerGrip> {
    LayerGrip::all()
        .filter(|grip| piece_infos().iter().all(|info| stage_of(info.point) >= stage || !grip.holds(info.point)))
        .collect()
}

fn pieces_of(stage: usize) -> impl Iterator<Item = usize> {
    (0..piece_infos().len()).filter(move |&piece| stage_of(piece_infos()[piece].point) == stage)
}

/// Whether `map` keeps the block that the first `stages` stages build.
pub fn keeps_block(stages: usize, map: impl Fn(Point) -> Point) -> bool {
    piece_infos().iter().all(|info| (stage_of(map(info.point)) < stages) == (stage_of(info.point) < stages))
}

impl BlockStage {
    fn new(number: usize) -> Self {
        let grips = grips_of(number);
        let from_home = |piece: usize, grips: &[LayerGrip]| Tracked::new(piece, vec![piece_infos()[piece].home], grips);
        let mut tracked: Vec<_> = pieces_of(number).map(|piece| from_home(piece, &grips)).collect();
        let (mut pairs, mut classes) = neighbours(&tracked, number);

        // Two cells alone cannot flip a face piece, so the stage before that has to leave them the right way round.
        if number == 2 {
            let faces = tracked.len();
            for piece in pieces_of(3).filter(|&piece| piece_infos()[piece].orbit.stickers_per_piece() == 2) {
                let second = tracked.len();
                pairs.extend((faces..second).map(|first| Pair { first, second, class: classes }));
                tracked.push(Tracked::new(piece, from_home(piece, &grips_of(3)).poses, &grips));
            }
            classes += 1;
        }

        let mut choices: Vec<Rotation> = Vec::new();
        for turn in PUZZLE.rotations().filter(|turn| keeps_block(number, |point| turn.point(point))) {
            let is_like = |known: &Rotation, stages| keeps_block(stages, |point| (turn * known.inverse()).point(point));
            if !choices.iter().any(|known| is_like(known, number + 1) && (number != 2 || is_like(known, 4))) {
                choices.push(turn);
            }
        }
        Self { name: STAGE_NAMES[number], grips, tracked, pairs, classes, choices }
    }

    pub fn move_count(&self) -> usize {
        self.grips.len() * TURNS
    }

    pub fn nth_move(&self, index: usize) -> Move {
        self.grips[index / TURNS].turn(index % TURNS)
    }

    /// A bit for each of its grips.
    pub fn all_grips(&self) -> u16 {
        (1 << self.grips.len()) - 1
    }

    /// `None` if the stage's twists cannot bring some piece home.
    pub fn encode(&self, pieces: &Poses) -> Option<StageCode> {
        let mut code = [0; TRACKED];
        for (code, tracked) in code.iter_mut().zip(&self.tracked) {
            *code = tracked.code(pieces.0[tracked.piece])?;
        }
        Some(code)
    }

    #[inline(always)]
    pub fn play(&self, code: &StageCode, twist: usize) -> StageCode {
        let mut moved = [0; TRACKED];
        let moves = self.move_count();
        for ((moved, &pose), tracked) in moved.iter_mut().zip(code).zip(&self.tracked) {
            *moved = tracked.next[usize::from(pose) * moves + twist];
        }
        moved
    }

    #[inline(always)]
    pub fn is_goal(&self, code: &StageCode) -> bool {
        code.iter().zip(&self.tracked).all(|(&pose, tracked)| pose < tracked.goals)
    }
}

/// The pairs of pieces that touch, and how many classes they fall into.
fn neighbours(tracked: &[Tracked], stage: usize) -> (Vec<Pair>, usize) {
    let point = |index: usize| tracked[index].info().point;
    let mirrored = |turn: Rotation, sign: i8| move |[x, y, z, w]: Point| turn.point([sign * x, y, z, w]);
    let maps = PUZZLE.rotations().flat_map(|turn| [1, -1].map(|sign| mirrored(turn, sign)));
    let symmetries: Vec<_> = maps.filter(|&map| keeps_block(stage, map) && keeps_block(stage + 1, map)).collect();

    let mut pairs = Vec::new();
    let mut shapes = Vec::new();
    for (first, second) in (0..tracked.len()).flat_map(|second| (0..second).map(move |first| (first, second))) {
        if (0..4).map(|axis| (point(first)[axis] - point(second)[axis]).abs()).sum::<i8>() == 1 {
            let shape = symmetries.iter().map(|map| (map(point(first)), map(point(second)))).min();
            if !shapes.contains(&shape) {
                shapes.push(shape);
            }
            pairs.push(Pair { first, second, class: shapes.iter().position(|known| *known == shape).unwrap_or(0) });
        }
    }
    (pairs, shapes.len())
}

impl Tracked {
    /// Numbers the poses breadth first from `poses`, which are those that will do.
    fn new(piece: usize, mut poses: Vec<Pose>, grips: &[LayerGrip]) -> Self {
        let orbit = piece_infos()[piece].orbit;
        let goals = poses.len() as u8;
        let twists: Vec<_> = grips.iter().flat_map(|grip| grip.moves()).map(Move::twist).collect();
        let mut codes = vec![UNREACHABLE; orbit.poses().len()];
        for (code, pose) in (0..).zip(&poses) {
            codes[pose.index()] = code;
        }
        let mut next = Vec::new();
        while let Some(&pose) = poses.get(next.len() / twists.len()) {
            for &twist in &twists {
                let moved = orbit.twisted(pose, twist);
                if codes[moved.index()] == UNREACHABLE {
                    codes[moved.index()] = poses.len() as u8;
                    poses.push(moved);
                }
                next.push(codes[moved.index()]);
            }
        }
        Self { piece, poses, goals, codes, next }
    }

    pub fn info(&self) -> PieceInfo {
        piece_infos()[self.piece]
    }

    pub fn code(&self, pose: Pose) -> Option<u8> {
        Some(self.codes[pose.index()]).filter(|&code| code != UNREACHABLE)
    }
}
