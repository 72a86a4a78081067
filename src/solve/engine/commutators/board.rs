//! The pieces of some orbits at one moment of a sequence: what each pose shows, and what it should.

use std::sync::Arc;

use crate::{
    puzzle::{Label, Orbit, Piece, Point, Pose, Puzzle, Twist},
    solve::engine::cycles::OrbitPieces,
};

/// A pose, numbered among those of all the orbits.
pub type Spot = u16;

/// How twists move the spots.
pub struct Spots {
    pub puzzle: Puzzle,
    /// By spot, on each axis.
    layers: Vec<[u8; 4]>,
    /// By rotation and spot.
    rotated: Vec<Spot>,
    /// By place: one of its spots, if it is in the orbits.
    at_place: Vec<Option<Spot>>,
    /// By axis and layer.
    in_layer: [Vec<Vec<Spot>>; 4],
}

/// Labels are numbered, so that several fit a word.
#[derive(Clone, Copy, Default)]
pub struct Reading {
    pub shows: u8,
    /// What has to be here now, for the twists that follow to bring it home.
    pub wants: u8,
}

#[derive(Clone)]
pub struct Board {
    pub spots: Arc<Spots>,
    readings: Vec<Reading>,
}

impl Spots {
    fn new(puzzle: Puzzle, orbits: &[&'static Orbit]) -> Self {
        let mut poses: Vec<(&Orbit, Pose, usize)> = Vec::new();
        let mut at_place = vec![None; puzzle.geometry().pieces().len()];
        for &orbit in orbits {
            let first = poses.len();
            poses.extend(orbit.poses().map(|pose| (orbit, pose, first)));
            for &pose in orbit.references() {
                at_place[orbit.place(pose).index()] = Some((first + pose.index()) as Spot);
            }
        }
        let rotated = puzzle.rotations().flat_map(|turn| {
            poses.iter().map(move |&(orbit, pose, first)| (first + orbit.rotated(pose, turn).index()) as Spot)
        });
        let layers: Vec<_> = poses.iter().map(|&(orbit, pose, _)| orbit.layers(pose)).collect();
        let mut in_layer = std::array::from_fn(|_| vec![Vec::new(); puzzle.size()]);
        for (spot, layers) in (0..).zip(&layers) {
            for axis in puzzle.axes() {
                in_layer[axis.index()][usize::from(layers[axis.index()])].push(spot);
            }
        }
        Self { puzzle, rotated: rotated.collect(), layers, at_place, in_layer }
    }

    pub fn at(&self, point: Point) -> Option<Spot> {
        let outer = self.puzzle.size() as i8 - 1;
        let place: Option<Piece> =
            point.iter().any(|x| x.abs() == outer).then(|| self.puzzle.geometry().place_at(point));
        self.at_place[place?.index()]
    }

    #[inline]
    pub fn layers(&self, spot: Spot) -> [u8; 4] {
        self.layers[usize::from(spot)]
    }

    #[inline]
    pub fn twisted(&self, spot: Spot, twist: Twist) -> Spot {
        if twist.layers().contains(self.layers(spot)[twist.axis().index()].into()) {
            self.rotated[twist.rotation().index() * self.layers.len() + usize::from(spot)]
        } else {
            spot
        }
    }
}

impl Board {
    /// At the end of the sequence, where the pieces lie as in `orbits`.
    pub fn new(puzzle: Puzzle, orbits: &[OrbitPieces]) -> Self {
        let mut labels: Vec<Label> = Vec::new();
        let mut number = |label| {
            let number = labels.iter().position(|&known| known == label).unwrap_or(labels.len());
            if number == labels.len() {
                labels.push(label);
            }
            number as u8
        };
        let mut readings = Vec::new();
        for pieces in orbits {
            for pose in pieces.orbit.poses() {
                readings.push(Reading { shows: number(pieces.label(pose)), wants: number(pieces.wanted(pose)) });
            }
        }
        let orbits: Vec<_> = orbits.iter().map(|pieces| pieces.orbit).collect();
        Self { spots: Arc::new(Spots::new(puzzle, &orbits)), readings }
    }

    #[inline(always)]
    pub fn read(&self, spot: Spot) -> Reading {
        self.readings[usize::from(spot)]
    }

    /// How many pieces will not end at home.
    pub fn unsolved(&self) -> usize {
        self.spots.at_place.iter().flatten().map(|&spot| self.read(spot)).filter(|at| at.shows != at.wants).count()
    }

    /// Goes to the moment after a twist of the sequence, or with its inverse, to the moment before.
    pub fn step(&mut self, twist: Twist) {
        self.permute(twist, |moved, _| moved);
    }

    /// Adds a twist to the sequence, and goes to the moment after it.
    pub fn insert(&mut self, twist: Twist) {
        self.permute(twist, |moved, there| Reading { shows: moved.shows, wants: there.wants });
    }

    fn permute(&mut self, twist: Twist, combine: impl Fn(Reading, Reading) -> Reading) {
        let before = self.readings.clone();
        let layers = self.spots.in_layer[twist.axis().index()].iter().enumerate();
        for &spot in layers.filter(|&(layer, _)| twist.layers().contains(layer)).flat_map(|(_, spots)| spots) {
            let target = usize::from(self.spots.twisted(spot, twist));
            self.readings[target] = combine(before[usize::from(spot)], before[target]);
        }
    }
}
