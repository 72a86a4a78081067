//! Colours that may be only partly given: a goal, or a start with unpainted stickers.

use super::{
    bits::Bits,
    catalogue::Puzzle,
    cell::Cell,
    colours::{Colours, StateTextError},
    geometry::Piece,
    matching,
    orbit::{Orbit, Pose},
    rotation::Rotation,
    state::State,
};

/// For each place, the pieces that may lie there and which ways round. Some state that twists can reach fits it.
///
/// A piece that is needed in other places is not among a place's own, even if that was left open.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    puzzle: Puzzle,
    /// By orbit and pose: the home poses of the pieces that may lie in it.
    allowed: Vec<Vec<Bits>>,
}

/// One way for a piece to lie in a place: each of `colours` faces the cell at the same index of `cells`.
#[derive(Clone, Copy)]
pub struct Showing<'a> {
    pub place: Piece,
    pub cells: &'a [Cell],
    pub colours: &'a [Cell],
}

impl Showing<'_> {
    /// Each sticker's cell and colour.
    pub fn stickers(self) -> impl Iterator<Item = (Cell, Cell)> {
        self.cells.iter().copied().zip(self.colours.iter().copied())
    }

    pub fn is_solved(self) -> bool {
        self.cells == self.colours
    }

    /// Whether it has the colours of its place, any way round.
    pub fn is_placed(self) -> bool {
        self.cells.iter().all(|cell| self.colours.contains(cell))
    }
}

impl Pattern {
    pub fn of(colours: &Colours) -> Self {
        let of_orbit = |orbit: &Orbit| {
            let homes = |label| orbit.poses().filter(move |&home| orbit.home_label(home) == label).map(Pose::index);
            orbit.poses().map(|pose| homes(orbit.label(pose, colours)).collect()).collect()
        };
        Self { puzzle: colours.puzzle(), allowed: colours.puzzle().geometry().orbits().iter().map(of_orbit).collect() }
    }

    pub fn solved(puzzle: Puzzle) -> Self {
        Self::of(&State::solved(puzzle).colours())
    }

    /// With only these places solved.
    pub fn solved_at(puzzle: Puzzle, is_chosen: impl Fn(Piece) -> bool) -> Self {
        let pattern = Self::allowing(puzzle, |showing| showing.is_solved() || !is_chosen(showing.place));
        pattern.expect("the solved puzzle fits")
    }

    /// Reads a state string in which `?` is any colour.
    pub fn parse(puzzle: Puzzle, text: &str) -> Result<Self, StateTextError> {
        Self::of_stickers(puzzle, &Colours::read_stickers(puzzle, text)?)
    }

    /// `stickers` are in the order of state strings.
    pub fn of_stickers(puzzle: Puzzle, stickers: &[Option<Cell>]) -> Result<Self, StateTextError> {
        match Colours::from_known(puzzle, stickers) {
            Ok(colours) => return Ok(Self::of(&colours)),
            Err(error) if error.leaves_a_choice() => {}
            Err(other) => return Err(other),
        }
        let geometry = puzzle.geometry();
        Self::allowing(puzzle, |showing| {
            let known = |cell: Cell| stickers[geometry.slot_index(showing.place, cell.axis())];
            showing.stickers().all(|(cell, colour)| known(cell).is_none_or(|known| known == colour))
        })
        .ok_or(StateTextError::NothingFits)
    }

    /// `None` if no state that twists can reach has only what `allows` lets through.
    pub fn allowing(puzzle: Puzzle, allows: impl Fn(Showing) -> bool) -> Option<Self> {
        let of_orbit = |orbit: &'static Orbit| {
            let at = |&pose: &Pose| {
                let showing =
                    |home| Showing { place: orbit.place(pose), cells: orbit.cells(pose), colours: orbit.cells(home) };
                orbit.poses().filter(|&home| allows(showing(home))).map(Pose::index).collect()
            };
            let mut by_place: Vec<Bits> = orbit.references().iter().map(at).collect();
            if orbit.is_core() {
                by_place = rigid(puzzle, orbit, &by_place);
            }
            Some(for_every_pose(orbit, &narrowed(orbit, &by_place)?))
        };
        let allowed = puzzle.geometry().orbits().iter().map(of_orbit).collect::<Option<_>>()?;
        Some(Self { puzzle, allowed }).filter(|pattern| pattern.try_example().is_some())
    }

    pub fn puzzle(&self) -> Puzzle {
        self.puzzle
    }

    /// Whether it gives every sticker's colour.
    pub fn is_complete(&self) -> bool {
        self.stickers().iter().all(Option::is_some)
    }

    /// In the order of state strings. `None` is a sticker that can have several colours.
    pub fn stickers(&self) -> Vec<Option<Cell>> {
        let geometry = self.puzzle.geometry();
        let mut stickers = vec![None; self.puzzle.sticker_count()];
        for (orbit, allowed) in geometry.orbits().iter().zip(&self.allowed) {
            for &pose in orbit.references() {
                for (index, cell) in orbit.cells(pose).iter().enumerate() {
                    let mut colours =
                        allowed[pose.index()].iter().map(|home| orbit.cells(Pose::from_index(home))[index]);
                    stickers[geometry.slot_index(orbit.place(pose), cell.axis())] =
                        colours.next().filter(|&first| colours.all(|other| other == first));
                }
            }
        }
        stickers
    }

    /// With the whole puzzle turned.
    #[must_use]
    pub fn turned(&self, turn: Rotation) -> Self {
        let back = turn.inverse();
        let of_orbit = |(orbit, allowed): (&Orbit, &Vec<Bits>)| {
            orbit.poses().map(|pose| allowed[orbit.rotated(pose, back).index()]).collect()
        };
        let allowed = self.puzzle.geometry().orbits().iter().zip(&self.allowed).map(of_orbit).collect();
        Self { puzzle: self.puzzle, allowed }
    }

    /// For each place of `orbit`, in the order of its references: the poses of `goal` in which the
    /// piece there can end, while every other piece ends in one of its own.
    pub fn destinations(&self, orbit: &Orbit, goal: &Self) -> Vec<Bits> {
        let number = orbit.number();
        let fitting = |pose: &Pose| {
            let piece = self.allowed[number][pose.index()];
            (0..orbit.poses().len()).filter(|&end| goal.allowed[number][end].overlaps(piece)).collect()
        };
        let fitting: Vec<_> = orbit.references().iter().map(fitting).collect();
        narrowed(orbit, &fitting).expect("both patterns fit some state")
    }

    /// Whether it fits `goal`, however that is turned.
    pub fn fits(&self, goal: &Self) -> bool {
        self.fits_after(&State::solved(self.puzzle), goal)
    }

    /// The same, once its places have moved as the pieces of `moved` have.
    pub fn fits_after(&self, moved: &State, goal: &Self) -> bool {
        self.puzzle.rotations().any(|turn| self.misfits(moved, goal, turn).next().is_none())
    }

    /// The places whose pieces, once they have moved, cannot be what `goal` wants when it is turned by `turn`.
    pub fn misfits(&self, moved: &State, goal: &Self, turn: Rotation) -> impl Iterator<Item = Piece> {
        let back = turn.inverse();
        let orbits = self.puzzle.geometry().orbits().iter().zip(self.allowed.iter().zip(&goal.allowed));
        orbits.flat_map(move |(orbit, (pieces, wanted))| {
            let misfits = orbit.references().iter().filter(move |&&pose| {
                let end = orbit.rotated(pose, back * moved.rotation(orbit.place(pose)));
                !pieces[pose.index()].overlaps(wanted[end.index()])
            });
            misfits.map(|&pose| orbit.place(pose))
        })
    }
}

/// `poses` has a set for each place of the orbit. This keeps those that leave a different place for every set.
fn narrowed(orbit: &Orbit, poses: &[Bits]) -> Option<Vec<Bits>> {
    let place = |pose: usize| orbit.place_number(Pose::from_index(pose));
    let places: Vec<Bits> = poses.iter().map(|&poses| orbit.places(poses)).collect();
    let kept = |(poses, places): (&Bits, Bits)| poses.iter().filter(|&pose| places.contains(place(pose))).collect();
    Some(poses.iter().zip(matching::usable(&places)?).map(kept).collect())
}

/// The core turns only as a whole, so this keeps what some turn of it shows.
fn rigid(puzzle: Puzzle, core: &Orbit, by_place: &[Bits]) -> Vec<Bits> {
    let mut kept = vec![Bits::default(); by_place.len()];
    for turn in puzzle.rotations() {
        let homes = || core.references().iter().map(|&pose| core.rotated(pose, turn).index());
        if homes().zip(by_place).all(|(home, allowed)| allowed.contains(home)) {
            for (home, kept) in homes().zip(&mut kept) {
                kept.insert(home);
            }
        }
    }
    kept
}

/// From a set for each reference pose. A piece that is read in another order has its home read in that order too.
fn for_every_pose(orbit: &Orbit, by_place: &[Bits]) -> Vec<Bits> {
    let mut by_pose = vec![Bits::default(); orbit.poses().len()];
    for (&reference, &homes) in orbit.references().iter().zip(by_place) {
        for (spin, pose) in orbit.siblings(reference).iter().enumerate() {
            by_pose[pose.index()] = orbit.spun(homes, spin);
        }
    }
    by_pose
}
