//! Lays the pieces of a state so that they fit a pattern, in a way that twists can bring about.

use super::{
    bits::Bits,
    colours::Colours,
    matching,
    orbit::{Orbit, Pose},
    parity::{is_odd, quarter_twists},
    pattern::Pattern,
    rotation::Rotation,
    scramble::Scrambler,
    state::State,
    twist::Twist,
    validity::orientation_fault,
};

/// Layouts of one orbit that are tried. Where one has the wanted parity and orientation, about one in six does.
const TRIES: usize = 200;

/// Where the piece in each place has to go.
pub struct Rearrangement {
    /// How the pattern is turned.
    pub turn: Rotation,
    /// It moves the piece in each place as it moves the one that is at home there.
    pub moved: State,
    /// After these, what is left is an even permutation of each orbit that has no look-alikes.
    pub parity_twists: Vec<Twist>,
}

#[derive(Clone, Copy, PartialEq)]
enum Preference {
    /// Pieces stay where they are.
    Staying,
    Random,
}

/// For each place of an orbit, the pose in which its piece ends: an even permutation, and an odd one.
type Layouts = [Option<Vec<Pose>>; 2];

impl Pattern {
    /// A state that fits it, with as many pieces solved as is easily done. It is the same every time.
    pub fn example(&self) -> Colours {
        let complete = self.stickers().into_iter().collect::<Option<_>>();
        let complete = complete.map(|stickers| Colours::from_stickers(self.puzzle(), stickers));
        complete.or_else(|| self.try_example()).expect("a pattern is checked when it is made")
    }

    pub(super) fn try_example(&self) -> Option<Colours> {
        self.state_by(Preference::Staying, &mut Scrambler::new(self.puzzle(), 0))
    }

    /// A random state that fits it. All are equally likely if any two places allow the same pieces or none in common.
    pub fn draw(&self, random: &mut Scrambler) -> Colours {
        self.state_by(Preference::Random, random).unwrap_or_else(|| self.example())
    }

    /// A way for `colours` to fit it that moves few pieces, and leaves the core where it is.
    pub fn nearest(&self, colours: &Colours) -> Rearrangement {
        let rearrange =
            |pattern: &Self| pattern.rearrangement(colours, Preference::Staying, &mut Scrambler::new(self.puzzle(), 0));
        rearrange(self)
            .or_else(|| rearrange(&Self::of(&self.example())))
            .expect("twists lead from any state to any other")
    }

    fn state_by(&self, preference: Preference, random: &mut Scrambler) -> Option<Colours> {
        let solved = State::solved(self.puzzle()).colours();
        let Rearrangement { turn, moved, .. } = self.rearrangement(&solved, preference, random)?;
        Some(solved.moved(&moved).turned(turn.inverse()))
    }

    fn rearrangement(
        &self,
        colours: &Colours,
        preference: Preference,
        random: &mut Scrambler,
    ) -> Option<Rearrangement> {
        let puzzle = self.puzzle();
        let start = Self::of(colours);
        let still = State::solved(puzzle);
        let misfits = |turn| start.misfits(&still, self, turn);
        let keeps_core = |&turn: &Rotation| !misfits(turn).any(|place| puzzle.geometry().is_core(place));
        let mut turns: Vec<_> = puzzle.rotations().filter(keeps_core).collect();
        match preference {
            Preference::Staying => turns.sort_by_cached_key(|&turn| misfits(turn).count()),
            Preference::Random => turns.sort_by_cached_key(|_| random.below(1 << 30)),
        }
        if !puzzle.has_core() {
            // Twists can turn the whole puzzle, so what fails one way fails in all.
            turns.truncate(1);
        }
        turns.into_iter().find_map(|turn| {
            let (moved, parity_twists) = lay(&start, &self.turned(turn), preference, random)?;
            Some(Rearrangement { turn, moved, parity_twists })
        })
    }
}

/// Lays every orbit but the core, with parities that some quarter twists give. Returns those twists too.
fn lay(start: &Pattern, goal: &Pattern, preference: Preference, random: &mut Scrambler) -> Option<(State, Vec<Twist>)> {
    let puzzle = start.puzzle();
    let orbits = puzzle.geometry().orbits().iter().filter(|orbit| !orbit.is_core());
    let layouts: Vec<_> =
        orbits.map(|orbit| (orbit, layouts(orbit, &start.destinations(orbit, goal), preference, random))).collect();

    let quarters = quarter_twists(puzzle);
    let mut ways = Vec::new();
    for subset in 0..1_u32 << quarters.len() {
        let chosen = quarters.iter().enumerate().filter(|(depth, _)| subset >> depth & 1 == 1);
        let twists: Vec<_> = chosen.map(|(_, &twist)| twist).collect();
        let fitting = layouts.iter().map(|(orbit, layouts)| {
            Some((*orbit, layouts[usize::from(is_odd(orbit, |pose| orbit.after(pose, &twists)))].as_ref()?))
        });
        if let Some(fitting) = fitting.collect::<Option<Vec<_>>>() {
            ways.push((fitting, twists));
            if preference == Preference::Staying && subset == 0 {
                break;
            }
        }
    }
    let (fitting, twists) = match preference {
        Preference::Random if !ways.is_empty() => ways.swap_remove(random.below(ways.len())),
        _ => ways.into_iter().min_by_key(|(_, twists)| twists.len())?,
    };

    let mut moved = State::solved(puzzle);
    for (orbit, ends) in fitting {
        for (&pose, &end) in orbit.references().iter().zip(ends) {
            moved.set_rotation(orbit.place(pose), orbit.rotation(end) * orbit.rotation(pose).inverse());
        }
    }
    Some((moved, twists))
}

fn layouts(orbit: &Orbit, destinations: &[Bits], preference: Preference, random: &mut Scrambler) -> Layouts {
    let free: Vec<_> = (0..destinations.len()).filter(|&place| destinations[place].count() > 1).collect();
    let mut layouts = Layouts::default();
    for attempt in 0..if free.is_empty() { 1 } else { TRIES } {
        // Ever more pieces give up their places, until the invariants come out right.
        let restless: Bits = match preference {
            Preference::Random => free.iter().copied().collect(),
            Preference::Staying if attempt == 0 => Bits::default(),
            Preference::Staying => (0..2 + attempt / 16).map(|_| free[random.below(free.len())]).collect(),
        };
        let Some(ends) = layout(orbit, destinations, restless, random) else { break };
        let end = |pose| ends[orbit.place_number(pose)];
        if orientation_fault(orbit, end).is_some() {
            continue;
        }
        if orbit.has_look_alikes() {
            // Swapping two of them changes the parity unseen.
            return [Some(ends.clone()), Some(ends)];
        }
        layouts[usize::from(is_odd(orbit, end))].get_or_insert(ends);
        if layouts.iter().all(Option::is_some) {
            break;
        }
    }
    layouts
}

/// A different place for each piece. All but the `restless` ones stay if they can.
fn layout(orbit: &Orbit, destinations: &[Bits], restless: Bits, random: &mut Scrambler) -> Option<Vec<Pose>> {
    let places: Vec<Bits> = destinations.iter().map(|&poses| orbit.places(poses)).collect();
    let stays = |piece: usize| places[piece].contains(piece) && !restless.contains(piece);
    let mut choices = Vec::new();
    for (piece, places) in places.iter().enumerate() {
        let mut places: Vec<_> = places.iter().collect();
        for index in 1..places.len() {
            places.swap(index, random.below(index + 1));
        }
        places.sort_by_key(|&place| !(place == piece && stays(piece)));
        choices.push(places);
    }
    let mut order: Vec<_> = (0..places.len()).collect();
    order.sort_by_key(|&piece| !stays(piece));

    let end = |(piece, place): (usize, usize)| {
        let siblings = orbit.siblings(orbit.references()[place]).iter().copied();
        let poses: Vec<_> = siblings.filter(|pose| destinations[piece].contains(pose.index())).collect();
        poses[if place == piece && stays(piece) { 0 } else { random.below(poses.len()) }]
    };
    Some(matching::perfect(&choices, order)?.into_iter().enumerate().map(end).collect())
}
