//! The 2x2x2 as eight poses, and their number among all states.

use std::{array, sync::LazyLock};

use crate::puzzle::{Axis, Cell, Colours, LayerMask, Orbit, Puzzle, Twist};

pub const POSES: usize = 24;
/// With the first corner, DBL, at home.
pub const ANCHORED_STATES: usize = PERMUTATIONS * ORIENTATIONS;
pub const PERMUTATIONS: usize = 5040;
pub const ORIENTATIONS: usize = 729;
/// With every corner free, each state stands there 24 times.
pub const FREE_STATES: usize = POSES * ANCHORED_STATES;

/// For each corner: three times its place, plus how it is twisted there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Corners(pub [u8; 8]);

pub struct Turn {
    pub twist: Twist,
    pub poses: [u8; POSES],
}

/// Those of R, U and F come first. They leave the first corner alone.
static TURNS: LazyLock<Vec<Turn>> = LazyLock::new(|| {
    let twists_of = |face: Cell| {
        Puzzle::POCKET.turns(face.axis()).map(move |turn| Twist::new(Puzzle::POCKET, face, LayerMask::OUTER, turn))
    };
    let turn = |twist| {
        let mut poses = [0; POSES];
        for pose in orbit().poses() {
            poses[usize::from(number(pose))] = number(orbit().twisted(pose, twist));
        }
        Turn { twist, poses }
    };
    [Cell::R, Cell::U, Cell::F, Cell::L, Cell::D, Cell::B].into_iter().flat_map(twists_of).map(turn).collect()
});

pub fn turns(is_anchored: bool, only_quarters: bool) -> Vec<&'static Turn> {
    let turns = TURNS[..if is_anchored { 9 } else { 18 }].iter();
    turns.filter(|turn| !only_quarters || turn.twist.rotation().quarter_turns() == 1).collect()
}

fn orbit() -> &'static Orbit {
    &Puzzle::POCKET.geometry().orbits()[0]
}

fn number(pose: crate::puzzle::Pose) -> u8 {
    let twist = orbit().cells(pose).iter().position(|cell| cell.axis() == Axis::Y).unwrap_or(0);
    (3 * orbit().place(pose).index() + twist) as u8
}

impl Corners {
    pub const SOLVED: Self = Self([0, 3, 6, 9, 12, 15, 18, 21]);

    /// With the colours renamed so that the first corner is home.
    pub fn of(colours: &Colours) -> Self {
        let colours = colours.anchored();
        let mut corners = Self::SOLVED;
        for pose in orbit().poses() {
            if let Some(home) = orbit().home(pose, &colours).map(number).filter(|home| home % 3 == 0) {
                corners.0[usize::from(home / 3)] = number(pose);
            }
        }
        corners
    }

    #[must_use]
    pub fn after(self, turn: &Turn) -> Self {
        Self(array::from_fn(|corner| turn.poses[usize::from(self.0[corner])]))
    }

    /// Below [`ANCHORED_STATES`] while the first corner is home, and always below [`FREE_STATES`].
    pub fn index(self) -> usize {
        // The last place's twist follows from the others.
        const WEIGHTS: [usize; 8] = [ANCHORED_STATES, 243, 81, 27, 9, 3, 1, 0];
        let mut order = 0;
        let mut twists = 0;
        let mut free = 0xff_u32;
        for (corner, &pose) in self.0.iter().enumerate() {
            let place = usize::from(pose / 3);
            order = order * (8 - corner) + (free & ((1 << place) - 1)).count_ones() as usize;
            free ^= 1 << place;
            twists += WEIGHTS[place] * usize::from(pose % 3);
        }
        order / PERMUTATIONS * 3 * ANCHORED_STATES + order % PERMUTATIONS * ORIENTATIONS + twists
    }
}
