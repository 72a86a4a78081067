//! The poses that a class of pieces can have, numbered, and what each move does to them.

use crate::puzzle::{Bits, Orbit, Piece, Pose, Rotation, Twist};

pub const UNREACHABLE: u8 = u8::MAX;

/// Poses that differ only by a spin that the goal does not care about have one number.
pub struct Space {
    pub orbit: &'static Orbit,
    /// One for each number.
    poses: Vec<Pose>,
    /// By pose.
    numbers: Vec<u8>,
    moves: usize,
    /// By number and move.
    next: Vec<u8>,
    /// By number: where one move leads.
    neighbours: Vec<Bits>,
    /// By number: where any moves lead.
    reach: Vec<Bits>,
}

impl Space {
    /// The inverse of each of `twists` has to be among them.
    pub fn new(orbit: &'static Orbit, free_spins: Bits, twists: &[Twist]) -> Self {
        let least = |pose: Pose| free_spins.iter().map(|spin| orbit.siblings(pose)[spin]).fold(pose, Pose::min);
        let poses: Vec<_> = orbit.poses().filter(|&pose| least(pose) == pose).collect();
        let numbers: Vec<_> =
            orbit.poses().map(|pose| poses.partition_point(|&other| other < least(pose)) as u8).collect();
        let mut next = Vec::with_capacity(poses.len() * twists.len());
        for &pose in &poses {
            next.extend(twists.iter().map(|&twist| numbers[orbit.twisted(pose, twist).index()]));
        }
        let neighbours = next.chunks(twists.len()).map(|row| row.iter().copied().map(usize::from).collect()).collect();
        let mut space = Self { orbit, poses, numbers, moves: twists.len(), next, neighbours, reach: Vec::new() };
        for number in 0..space.size() {
            let known = space.reach.iter().copied().find(|reach| reach.contains(number));
            space.reach.push(known.unwrap_or_else(|| {
                let distances = space.distances_to([number].into_iter().collect());
                (0..distances.len()).filter(|&other| distances[other] != UNREACHABLE).collect()
            }));
        }
        space
    }

    pub fn size(&self) -> usize {
        self.poses.len()
    }

    /// The number of `pose`, once the whole puzzle has turned.
    pub fn number(&self, pose: Pose, turn: Rotation) -> u8 {
        self.numbers[self.orbit.rotated(pose, turn).index()]
    }

    pub fn place(&self, number: usize) -> Piece {
        self.orbit.place(self.poses[number])
    }

    /// The places of `numbers`, as the orbit numbers them.
    pub fn places(&self, numbers: Bits) -> Bits {
        numbers.iter().map(|number| self.orbit.place_number(self.poses[number])).collect()
    }

    /// Where each move takes a piece.
    #[inline(always)]
    pub fn row(&self, number: u8) -> &[u8] {
        &self.next[usize::from(number) * self.moves..][..self.moves]
    }

    pub fn reach(&self, number: u8) -> Bits {
        self.reach[usize::from(number)]
    }

    /// For each number, the fewest moves to one of `ends`.
    pub fn distances_to(&self, ends: Bits) -> Vec<u8> {
        let mut distances = vec![UNREACHABLE; self.size()];
        let mut frontier = ends;
        for distance in 0..UNREACHABLE {
            let mut next = Bits::default();
            for number in frontier.iter() {
                if distances[number] == UNREACHABLE {
                    distances[number] = distance;
                    next |= self.neighbours[number];
                }
            }
            if next.is_empty() {
                break;
            }
            frontier = next;
        }
        distances
    }
}
