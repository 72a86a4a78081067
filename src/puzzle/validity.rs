//! Whether twists can reach a colouring, and if not, why.

use std::fmt;

use super::{
    cell::Cell,
    colours::Colours,
    geometry::Piece,
    orbit::{Orbit, Pose},
    parity::parity_twists,
    state::State,
};

/// A colouring that no twists can reach.
#[derive(Debug, thiserror::Error)]
#[error("impossible state: {fault}; check {}", Suspects(stickers))]
pub struct Impossible {
    pub fault: Fault,
    /// Indices into the state string of the stickers involved.
    pub stickers: Vec<usize>,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("wrong colour count: {many} is on {found} stickers instead of {expected}, and {few} on too few")]
    ColourCount { many: Cell, few: Cell, found: usize, expected: usize },
    #[error("the {noun} at {place} shows {colours}, and such a piece does not exist")]
    NoSuchPiece { noun: &'static str, place: String, colours: String },
    #[error("the {noun} at {place} shows {colours}, but so do too many others")]
    RepeatedPiece { noun: &'static str, place: String, colours: String },
    #[error("the centres are swapped or mirrored")]
    Centres,
    #[error("one {0} is twisted")]
    Twisted(&'static str),
    #[error("one {0} is flipped")]
    Flipped(&'static str),
    #[error("a pair of pieces is swapped: the {0}s have the wrong parity")]
    Swapped(&'static str),
}

struct Suspects<'a>(&'a [usize]);

impl fmt::Display for Suspects<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 24;
        let numbers: Vec<_> = self.0.iter().take(SHOWN).map(|index| (index + 1).to_string()).collect();
        write!(f, "sticker{} {}", if numbers.len() == 1 { "" } else { "s" }, numbers.join(", "))?;
        match self.0.len() - numbers.len() {
            0 => Ok(()),
            more => write!(f, " and {more} more"),
        }
    }
}

pub(super) fn check(colours: &Colours) -> Result<(), Impossible> {
    let pieces = identify_pieces(colours);
    check_counts(colours, pieces.as_ref().err())?;
    pieces?;
    let orbits = colours.puzzle().geometry().orbits();
    let Some(&frame) = colours.frames().first() else {
        let core = orbits.iter().filter(|orbit| orbit.is_core());
        return Err(blame(colours, Fault::Centres, core.flat_map(|orbit| places(orbit, |_| true))));
    };
    let colours = &colours.recoloured(frame);
    let state = identify_pieces(colours)?;
    orbits.iter().try_for_each(|orbit| check_orientation(colours, &state, orbit))?;
    parity_twists(colours).map(drop).map_err(|orbit| blame_orbit(colours, Fault::Swapped(orbit.noun()), orbit))
}

fn check_counts(colours: &Colours, bad_piece: Option<&Impossible>) -> Result<(), Impossible> {
    let puzzle = colours.puzzle();
    let expected = puzzle.stickers_per_cell();
    let showing = |colour: Cell| (0..puzzle.sticker_count()).filter(move |&i| colours.stickers()[i] == colour);
    let cells = || puzzle.cells().iter().copied();
    let Some(many) = cells().find(|&colour| showing(colour).count() > expected) else { return Ok(()) };
    let Some(few) = cells().find(|&colour| showing(colour).count() < expected) else { return Ok(()) };

    Err(Impossible {
        fault: Fault::ColourCount { many, few, found: showing(many).count(), expected },
        // A mistyped sticker spoils its piece, which narrows the search.
        stickers: bad_piece.map_or_else(|| showing(many).collect(), |piece| piece.stickers.clone()),
    })
}

/// Finds a different piece for every place.
pub(super) fn identify_pieces(colours: &Colours) -> Result<State, Impossible> {
    let geometry = colours.puzzle().geometry();
    let mut state = State::solved(colours.puzzle());
    let mut used = vec![false; geometry.pieces().len()];
    for orbit in geometry.orbits() {
        for &pose in orbit.references() {
            let label = orbit.label(pose, colours);
            let free = |&home: &Pose| orbit.home_label(home) == label && !used[orbit.place(home).index()];
            let Some(home) = orbit.poses().find(free) else { return Err(misfit(colours, orbit, pose)) };
            used[orbit.place(home).index()] = true;
            state.set_rotation(orbit.place(home), orbit.rotation(pose) * orbit.rotation(home).inverse());
        }
    }
    Ok(state)
}

/// Why no piece is left for `pose`.
fn misfit(all: &Colours, orbit: &Orbit, pose: Pose) -> Impossible {
    let noun = orbit.noun();
    let at = orbit.place(pose);
    let place = all.puzzle().geometry().name(at);
    let colours = place.chars().filter_map(Cell::from_letter).map(|cell| all.at(at, cell).letter()).collect();
    if orbit.home(pose, all).is_none() {
        return blame(all, Fault::NoSuchPiece { noun, place, colours }, [at]);
    }
    let label = orbit.label(pose, all);
    let twins = places(orbit, |other| orbit.siblings(other).iter().any(|&turned| orbit.label(turned, all) == label));
    blame(all, Fault::RepeatedPiece { noun, place, colours }, twins)
}

fn check_orientation(colours: &Colours, state: &State, orbit: &Orbit) -> Result<(), Impossible> {
    let fault = orientation_fault(orbit, |home| orbit.rotated(home, state.rotation(orbit.place(home))));
    fault.map_or(Ok(()), |fault| Err(blame_orbit(colours, fault, orbit)))
}

/// Twists never change the sum of an orbit's orientations: modulo 2 if a piece can be flipped, else modulo 3.
/// `destination` says where each reference pose goes.
pub(super) fn orientation_fault(orbit: &Orbit, destination: impl Fn(Pose) -> Pose) -> Option<Fault> {
    // How the stickers of `pose` are permuted against the reference pose at its place.
    let permutation = |pose: Pose| -> Vec<usize> {
        let reference = orbit.cells(orbit.siblings(pose).iter().copied().min().unwrap_or(pose));
        orbit.cells(pose).iter().filter_map(|cell| reference.iter().position(|other| other == cell)).collect()
    };
    let flip = |p: Vec<usize>| (0..p.len()).map(|i| p[..i].iter().filter(|&&x| x > p[i]).count()).sum::<usize>() % 2;
    // Four stickers pair up in three ways, named by the XOR of a pair, and a twist cycles those.
    let twist = |p: Vec<usize>| if p.len() == 4 { (p[0] ^ p[1]) - 1 } else { p[0] };

    let poses = orbit.references().iter().map(|&home| destination(home));
    let can_flip = orbit.siblings(Pose::default()).iter().any(|&pose| flip(permutation(pose)) == 1);
    if can_flip {
        (poses.map(permutation).map(flip).sum::<usize>() % 2 != 0).then(|| Fault::Flipped(orbit.noun()))
    } else {
        (poses.map(permutation).map(twist).sum::<usize>() % 3 != 0).then(|| Fault::Twisted(orbit.noun()))
    }
}

fn places(orbit: &Orbit, chosen: impl Fn(Pose) -> bool) -> Vec<Piece> {
    orbit.references().iter().filter(|&&pose| chosen(pose)).map(|&pose| orbit.place(pose)).collect()
}

/// A wrong sum could be any piece's fault, so this points at those that are not home.
fn blame_orbit(colours: &Colours, fault: Fault, orbit: &Orbit) -> Impossible {
    let away = places(orbit, |pose| !colours.is_home(orbit.place(pose)));
    let suspects = if away.is_empty() { places(orbit, |_| true) } else { away };
    blame(colours, fault, suspects)
}

fn blame(colours: &Colours, fault: Fault, places: impl IntoIterator<Item = Piece>) -> Impossible {
    let geometry = colours.puzzle().geometry();
    let slots = |place| geometry.cells(place).map(move |cell| geometry.slot_index(place, cell.axis()));
    let mut stickers: Vec<_> = places.into_iter().flat_map(slots).collect();
    stickers.sort_unstable();
    Impossible { fault, stickers }
}
