//! Fills in unknown stickers, by trying every piece that is still free wherever one is.

use std::ops::ControlFlow;

use rustc_hash::FxHashMap;

use super::{
    catalogue::Puzzle,
    cell::Cell,
    colours::{Colours, StateTextError},
    orbit::{Label, Orbit, Pose},
};

/// Bounds on the search, so that a state of nothing but question marks is refused quickly.
const MOST_GAPS: usize = 100;
const MOST_STEPS: usize = 100_000;
/// Checking a whole state costs about a step for each this many stickers.
const STICKERS_A_STEP: usize = 2;

/// Pieces that look alike: their orbit's number, and the least of their labels.
type LookAlikes = (usize, Label);

/// A place with an unknown sticker.
struct Gap {
    slots: Vec<usize>,
    /// Each way to fill the slots that a real piece gives.
    fillings: Vec<(LookAlikes, &'static [Cell])>,
}

struct Completion {
    puzzle: Puzzle,
    stickers: Vec<Cell>,
    /// For each set of look-alike pieces, how many have no place yet.
    free: FxHashMap<LookAlikes, usize>,
    steps: usize,
    found: Option<Colours>,
}

/// The one possible state that has the `known` stickers.
pub(super) fn complete(puzzle: Puzzle, known: &[Option<Cell>]) -> Result<Colours, StateTextError> {
    let geometry = puzzle.geometry();
    let mut free = FxHashMap::default();
    let mut places = Vec::new();
    for orbit in geometry.orbits() {
        for &pose in orbit.references() {
            *free.entry(look_alikes(orbit, pose)).or_insert(0_usize) += 1;
            let slot = |cell: &Cell| geometry.slot_index(orbit.place(pose), cell.axis());
            places.push(Gap::new(orbit, orbit.cells(pose).iter().map(slot).collect(), known));
        }
    }
    let (mut gaps, whole): (Vec<_>, Vec<_>) =
        places.into_iter().partition(|place| place.slots.iter().any(|&slot| known[slot].is_none()));
    for place in whole {
        let left =
            place.fillings.first().and_then(|(look_alikes, _)| free.get_mut(look_alikes)).filter(|left| **left > 0);
        *left.ok_or(StateTextError::NothingFits)? -= 1;
    }
    if gaps.len() > MOST_GAPS {
        return Err(StateTextError::TooManyUnknown);
    }
    gaps.sort_by_key(|gap| gap.fillings.len());

    let stickers = known.iter().map(|sticker| sticker.unwrap_or(Cell::R)).collect();
    let mut completion = Completion { puzzle, stickers, free, steps: 0, found: None };
    match completion.fill(&gaps) {
        ControlFlow::Break(error) => Err(error),
        ControlFlow::Continue(()) => completion.found.ok_or(StateTextError::NothingFits),
    }
}

fn look_alikes(orbit: &Orbit, home: Pose) -> LookAlikes {
    let labels = orbit.siblings(home).iter().map(|&turned| orbit.home_label(turned));
    (orbit.number(), labels.fold(orbit.home_label(home), Label::min))
}

impl Gap {
    fn new(orbit: &'static Orbit, slots: Vec<usize>, known: &[Option<Cell>]) -> Self {
        let fits = |&home: &Pose| {
            let mut stickers = slots.iter().zip(orbit.cells(home));
            stickers.all(|(&slot, &colour)| known[slot].is_none_or(|shown| shown == colour))
        };
        let mut fillings: Vec<_> =
            orbit.poses().filter(fits).map(|home| (look_alikes(orbit, home), orbit.cells(home))).collect();
        fillings.sort();
        fillings.dedup();
        Self { slots, fillings }
    }
}

impl Completion {
    /// Goes on after the first state that it finds, and breaks at a second.
    fn fill(&mut self, gaps: &[Gap]) -> ControlFlow<StateTextError> {
        self.steps += 1;
        if self.steps > MOST_STEPS {
            return ControlFlow::Break(StateTextError::TooManyUnknown);
        }
        let Some((gap, later)) = gaps.split_first() else { return self.check() };
        for &(look_alikes, colours) in &gap.fillings {
            let left = self.free[&look_alikes];
            if left == 0 {
                continue;
            }
            for (&slot, &colour) in gap.slots.iter().zip(colours) {
                self.stickers[slot] = colour;
            }
            self.free.insert(look_alikes, left - 1);
            self.fill(later)?;
            self.free.insert(look_alikes, left);
        }
        ControlFlow::Continue(())
    }

    fn check(&mut self) -> ControlFlow<StateTextError> {
        self.steps += self.stickers.len() / STICKERS_A_STEP;
        let colours = Colours::from_stickers(self.puzzle, self.stickers.clone());
        if !colours.is_possible() {
            return ControlFlow::Continue(());
        }
        let Some(first) = self.found.replace(colours) else { return ControlFlow::Continue(()) };
        let index = first.stickers().iter().zip(&self.stickers).position(|(one, other)| one != other).unwrap_or(0);
        let colours = [first.stickers()[index], self.stickers[index]];
        ControlFlow::Break(StateTextError::Undecided { number: index + 1, colours })
    }
}
