//! Positions and sequences as permutations, for puzzles whose pieces all differ. The core stays where it is.

use std::{ops::Index, sync::OnceLock};

use rustc_hash::FxHashMap;

use crate::{
    puzzle::{Cell, Colours, Label, LayerMask, Orbit, Piece, Pose, Puzzle, Rotation, Twist},
    solve::engine::goal::Demand,
};

/// A place, and a way round for a piece to lie in it: a [`Pose`], numbered across all orbits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Placement(u16);

impl Placement {
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// Where whatever lay in each placement has gone. Of a position, that is where each piece has gone from its home.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Arrangement(Vec<Placement>);

impl Index<Placement> for Arrangement {
    type Output = Placement;

    fn index(&self, from: Placement) -> &Placement {
        &self.0[from.index()]
    }
}

impl Arrangement {
    #[must_use]
    pub fn then(&self, next: &Self) -> Self {
        Self(self.0.iter().map(|&placement| next[placement]).collect())
    }

    #[must_use]
    pub fn inverse(&self) -> Self {
        let mut inverse = self.clone();
        for (to, from) in self.0.iter().zip(0..) {
            inverse.0[to.index()] = Placement(from);
        }
        inverse
    }
}

/// A twist of one outer layer.
pub struct CellTwist {
    pub twist: Twist,
    pub cell: Cell,
    pub effect: Arrangement,
    pub undoing: Arrangement,
}

struct Entry {
    orbit: &'static Orbit,
    pose: Pose,
    /// The orbit's first placement.
    first: u16,
    place: Piece,
    /// A bit for each cell that the place touches.
    cells: u8,
}

/// All the placements of one puzzle.
pub struct Placements {
    pub puzzle: Puzzle,
    entries: Vec<Entry>,
    /// By piece. Those of the core mean nothing.
    homes: Vec<Placement>,
    /// By an orbit's first placement, and the colours of a piece.
    by_label: FxHashMap<(u16, Label), Placement>,
    rotations: Vec<Arrangement>,
    /// Quarter twists first.
    pub twists: Vec<CellTwist>,
}

impl Placements {
    pub fn of(puzzle: Puzzle) -> &'static Self {
        static ALL: [OnceLock<Placements>; Puzzle::COUNT] = [const { OnceLock::new() }; Puzzle::COUNT];
        ALL[puzzle.index()].get_or_init(|| Self::new(puzzle))
    }

    fn new(puzzle: Puzzle) -> Self {
        let geometry = puzzle.geometry();
        let mut all = Self {
            puzzle,
            entries: Vec::new(),
            homes: vec![Placement::default(); geometry.pieces().len()],
            by_label: FxHashMap::default(),
            rotations: Vec::new(),
            twists: Vec::new(),
        };
        for orbit in geometry.orbits().iter().filter(|orbit| !orbit.is_core()) {
            let first = all.entries.len() as u16;
            for pose in orbit.poses() {
                let placement = Placement(all.entries.len() as u16);
                let place = orbit.place(pose);
                let cells = geometry.cells(place).map(|cell| 1 << cell.index()).sum();
                all.entries.push(Entry { orbit, pose, first, place, cells });
                all.by_label.insert((first, orbit.home_label(pose)), placement);
                if orbit.references().contains(&pose) {
                    all.homes[place.index()] = placement;
                }
            }
        }
        all.rotations =
            puzzle.rotations().map(|turn| all.arrange(|entry| entry.orbit.rotated(entry.pose, turn))).collect();
        for &cell in puzzle.cells() {
            for turn in puzzle.turns(cell.axis()) {
                let twist = Twist::new(puzzle, cell, LayerMask::OUTER, turn);
                let effect = all.effect(&[twist]);
                all.twists.push(CellTwist { twist, cell, undoing: effect.inverse(), effect });
            }
        }
        all.twists.sort_by_key(|known| known.twist.rotation().quarter_turns());
        all
    }

    fn arrange(&self, pose: impl Fn(&Entry) -> Pose) -> Arrangement {
        Arrangement(self.entries.iter().map(|entry| Placement(entry.first + pose(entry).index() as u16)).collect())
    }

    pub fn count(&self) -> usize {
        self.entries.len()
    }

    /// All but the core.
    pub fn pieces(&self) -> impl Iterator<Item = Piece> + Clone + use<> {
        let geometry = self.puzzle.geometry();
        geometry.pieces().filter(|&piece| !geometry.is_core(piece))
    }

    pub fn home(&self, piece: Piece) -> Placement {
        self.homes[piece.index()]
    }

    /// That `piece` has to go home, from where it lies in `position`.
    pub fn way_home(&self, position: &Arrangement, piece: Piece) -> Demand {
        let home = self.home(piece);
        let Entry { orbit, pose, .. } = self.entries[position[home].index()];
        Demand { orbit, pose, ends: [self.entries[home.index()].pose.index()].into_iter().collect() }
    }

    pub fn place(&self, placement: Placement) -> Piece {
        self.entries[placement.index()].place
    }

    /// The cells that the stickers face, in an order that a piece keeps wherever it goes.
    pub fn cells(&self, placement: Placement) -> &'static [Cell] {
        let entry = &self.entries[placement.index()];
        entry.orbit.cells(entry.pose)
    }

    /// Whether a twist of `cell` moves it.
    pub fn touches(&self, placement: Placement, cell: Cell) -> bool {
        self.entries[placement.index()].cells >> cell.index() & 1 == 1
    }

    /// Its number within its orbit, which is less than the second value.
    pub fn number_in_orbit(&self, placement: Placement) -> (usize, usize) {
        let entry = &self.entries[placement.index()];
        (entry.pose.index(), entry.orbit.poses().len())
    }

    /// Every way round at the same place, itself first.
    pub fn siblings(&self, placement: Placement) -> impl Iterator<Item = Placement> + Clone + '_ {
        let entry = &self.entries[placement.index()];
        entry.orbit.siblings(entry.pose).iter().map(|pose| Placement(entry.first + pose.index() as u16))
    }

    /// The turn of the whole puzzle that would take a corner from one placement to the other.
    pub fn rotation_between(&self, from: Placement, to: Placement) -> Rotation {
        let rotation = |placement: Placement| {
            let entry = &self.entries[placement.index()];
            entry.orbit.rotation(entry.pose)
        };
        rotation(to) * rotation(from).inverse()
    }

    pub fn after(&self, placement: Placement, twists: &[Twist]) -> Placement {
        let entry = &self.entries[placement.index()];
        Placement(entry.first + entry.orbit.after(entry.pose, twists).index() as u16)
    }

    pub fn effect(&self, twists: &[Twist]) -> Arrangement {
        self.arrange(|entry| entry.orbit.after(entry.pose, twists))
    }

    /// As [`Self::effect`], with all that lies outside `cell` held still.
    pub fn effect_on(&self, cell: Cell, twists: &[Twist]) -> Arrangement {
        self.arrange(|entry| match entry.cells >> cell.index() & 1 {
            1 => entry.orbit.after(entry.pose, twists),
            _ => entry.pose,
        })
    }

    pub fn rotation(&self, turn: Rotation) -> &Arrangement {
        &self.rotations[turn.index()]
    }

    /// The same position or sequence, on the sides where `turn` takes it.
    pub fn rotated(&self, arrangement: &Arrangement, turn: Rotation) -> Arrangement {
        let forth = self.rotation(turn);
        Arrangement(self.rotation(turn.inverse()).0.iter().map(|&from| forth[arrangement[from]]).collect())
    }

    /// Takes each colour to be at home on the cell of its name, wherever the core is.
    pub fn read(&self, colours: &Colours) -> Arrangement {
        let home = |entry: &Entry| self.by_label[&(entry.first, entry.orbit.label(entry.pose, colours))];
        Arrangement(self.entries.iter().map(home).collect()).inverse()
    }
}
