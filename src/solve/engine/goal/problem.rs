//! A goal as the searches see it: some pieces, each a byte, and the values that those may end with.

use std::{collections::BTreeMap, ops::Range, sync::Arc};

use super::{
    demand::Demand,
    moves::{MoveNumber, MoveSet},
    space::Space,
};
use crate::{
    puzzle::{Bits, Metric, Pose, Puzzle, Rotation, Twist, inverted, with_fewest_layers},
    solve::engine::request::Request,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// It follows the start's pieces to the goal.
    Forward,
    /// It follows the goal's places back to pieces that fit them. That suits a goal for which many pieces would do.
    Backward,
}

/// Pieces that may end in the same poses.
pub(super) struct Class {
    pub space: Arc<Space>,
    /// Where they stand in a position, in ascending order of their values.
    pub pieces: Range<usize>,
    /// The values that will do, for each of the problem's ends.
    pub ends: Vec<Bits>,
    /// By value: the fewest moves to any end.
    pub distances: Vec<u8>,
}

/// The goal counts however the whole puzzle is turned, so there may be several starts or several ends.
pub struct GoalProblem {
    pub moves: Arc<MoveSet>,
    pub(super) classes: Vec<Class>,
    pub(super) starts: Vec<Vec<u8>>,
    pub(super) ends: usize,
    direction: Direction,
    /// Whether any twist is allowed, so that an answer may be written with the other layers.
    is_free: bool,
}

/// A piece that no moves can take to where it has to go.
pub struct Stranded {
    pub(super) space: Arc<Space>,
    pub(super) value: u8,
    pub(super) ends: Bits,
}

impl GoalProblem {
    pub fn of(request: &Request, direction: Direction, metric: Metric) -> Result<Self, Stranded> {
        let puzzle = request.puzzle();
        let demands = match direction {
            Direction::Forward => Demand::all(&request.start, &request.goal),
            Direction::Backward => Demand::all(&request.goal, &request.start),
        };
        let moves = match &request.twists {
            Some(allowed) => MoveSet::new(puzzle, allowed.twists().into(), metric),
            None => {
                let orbits: Vec<_> = demands.iter().map(|demand| demand.orbit).collect();
                MoveSet::any(puzzle, &orbits, layers_to_hold(puzzle, &demands, direction), metric)
            }
        };
        let turns: Vec<_> = puzzle.rotations().collect();
        let (starts, ends) = match direction {
            Direction::Forward => (&turns[..1], &turns[..]),
            Direction::Backward => (&turns[..], &turns[..1]),
        };
        let problem = Self::turned(Arc::new(moves), &demands, starts, ends)?;
        Ok(Self { direction, is_free: request.twists.is_none(), ..problem })
    }

    /// With the puzzle held as it is.
    pub fn new(moves: Arc<MoveSet>, demands: &[Demand]) -> Result<Self, Stranded> {
        Self::turned(moves, demands, &[Rotation::IDENTITY], &[Rotation::IDENTITY])
    }

    /// One of `starts` and `ends` has to be a single turn.
    fn turned(
        moves: Arc<MoveSet>,
        demands: &[Demand],
        starts: &[Rotation],
        ends: &[Rotation],
    ) -> Result<Self, Stranded> {
        let mut alike = BTreeMap::<_, Vec<Demand>>::new();
        for demand in demands.iter().map(|demand| demand.canonical()) {
            alike.entry((demand.orbit.number(), demand.ends)).or_default().push(demand);
        }
        let classes = alike
            .into_values()
            .map(|demands| Unturned { space: moves.space(demands[0].orbit, demands[0].free_spins()), demands });
        let mut classes: Vec<_> = classes.collect();

        let pairs = || starts.iter().flat_map(|&start| ends.iter().map(move |&end| (start, end)));
        let stranded = |(start, end)| classes.iter().filter_map(move |class| class.stranded(start, end));
        let (mut starts, mut ends): (Vec<_>, Vec<_>) = pairs().filter(|&pair| stranded(pair).next().is_none()).unzip();
        if starts.is_empty() {
            let nearest = pairs().min_by_key(|&pair| stranded(pair).count());
            return Err(nearest.and_then(|pair| stranded(pair).next()).expect("no turn will do"));
        }
        classes.retain(|class| starts.iter().any(|&start| class.can_move(start)));
        let position = |turn| classes.iter().flat_map(|class| class.values(turn)).collect::<Vec<_>>();
        starts.sort_by_cached_key(|&turn| position(turn));
        starts.dedup_by_key(|turn| position(*turn));
        let accepted = |turn| classes.iter().map(|class| class.ends(turn)).collect::<Vec<_>>();
        ends.sort_by_cached_key(|&turn| accepted(turn));
        ends.dedup_by_key(|turn| accepted(*turn));

        let starts = starts.into_iter().map(position).collect();
        let mut first = 0;
        let classes = classes.into_iter().map(|class| {
            let pieces = first..first + class.demands.len();
            first = pieces.end;
            let ends: Vec<_> = ends.iter().map(|&turn| class.ends(turn)).collect();
            let distances = class.space.distances_to(ends.iter().fold(Bits::default(), |all, &end| all | end));
            Class { space: class.space, pieces, ends, distances }
        });
        let classes = classes.collect();
        Ok(Self { moves, classes, starts, ends: ends.len(), direction: Direction::Forward, is_free: false })
    }

    /// How many pieces it follows.
    pub fn size(&self) -> usize {
        self.starts[0].len()
    }

    /// About how many positions meet the goal, as a power of two. The fewer, the better a pruning table knows them.
    pub fn slack(&self) -> f64 {
        self.classes.iter().map(|class| class.layouts().log2()).sum()
    }

    pub(super) fn apply(&self, position: &[u8], number: MoveNumber, after: &mut [u8]) {
        for class in &self.classes {
            for piece in class.pieces.clone() {
                after[piece] = class.space.row(position[piece])[usize::from(number)];
            }
            if class.pieces.len() > 1 {
                after[class.pieces.clone()].sort_unstable();
            }
        }
    }

    /// The most moves that any one piece needs.
    pub(super) fn least_moves(&self, position: &[u8]) -> usize {
        let mut most = 0;
        for class in &self.classes {
            for &value in &position[class.pieces.clone()] {
                most = most.max(class.distances[usize::from(value)]);
            }
        }
        most.into()
    }

    pub(super) fn is_goal(&self, position: &[u8]) -> bool {
        (0..self.ends).any(|end| {
            let fits = |class: &Class| {
                position[class.pieces.clone()].iter().all(|&value| class.ends[end].contains(value.into()))
            };
            self.classes.iter().all(fits)
        })
    }

    /// The end to which the pieces of the first start are nearest, each by itself.
    pub(super) fn nearest_end(&self) -> usize {
        let distance = |end: usize, class: &Class| {
            let distances = class.space.distances_to(class.ends[end]);
            self.starts[0][class.pieces.clone()]
                .iter()
                .map(|&value| usize::from(distances[usize::from(value)]))
                .sum::<usize>()
        };
        let total = |&end: &usize| self.classes.iter().map(|class| distance(end, class)).sum::<usize>();
        (0..self.ends).min_by_key(total).unwrap_or(0)
    }

    /// What a path of the search means on the puzzle.
    pub(super) fn twists(&self, path: &[MoveNumber]) -> Vec<Twist> {
        let mut twists: Vec<_> = path.iter().map(|&number| self.moves.twists[usize::from(number)]).collect();
        if self.direction == Direction::Backward {
            twists = inverted(&twists);
        }
        if self.is_free { with_fewest_layers(self.moves.puzzle, &twists) } else { twists }
    }
}

impl Class {
    /// In about how many ways its pieces can meet one end.
    pub fn layouts(&self) -> f64 {
        let places = self.space.places(self.ends[0]).count();
        let ways_round = self.ends[0].count() as f64 / places as f64;
        (0..self.pieces.len()).map(|placed| ways_round * (places - placed) as f64 / (placed + 1) as f64).product()
    }
}

/// A class, before it is known how the whole puzzle may be turned.
struct Unturned {
    space: Arc<Space>,
    demands: Vec<Demand>,
}

impl Unturned {
    fn values(&self, turn: Rotation) -> Vec<u8> {
        let mut values: Vec<_> = self.demands.iter().map(|demand| self.space.number(demand.pose, turn)).collect();
        values.sort_unstable();
        values
    }

    fn ends(&self, turn: Rotation) -> Bits {
        self.demands[0].ends.iter().map(|end| self.space.number(Pose::from_index(end), turn).into()).collect()
    }

    fn can_move(&self, turn: Rotation) -> bool {
        self.values(turn).into_iter().any(|value| self.space.reach(value).count() > 1)
    }

    /// A piece that can reach fewer of the ends than there are pieces that need them.
    fn stranded(&self, start: Rotation, end: Rotation) -> Option<Stranded> {
        let values = self.values(start);
        let ends = self.ends(end);
        let is_stranded = |&value: &u8| {
            let reach = self.space.reach(value);
            let rivals = values.iter().filter(|&&other| reach.contains(other.into())).count();
            self.space.places(reach & ends).count() < rivals
        };
        let value = values.iter().copied().filter(is_stranded).min_by_key(|&value| ends.contains(value.into()))?;
        Some(Stranded { space: Arc::clone(&self.space), value, ends })
    }
}

/// The layer on each axis that never turns: the middle one if the core matters, and else that of the piece with the
/// fewest ends. Few turns of the whole puzzle are then left, and most often one.
fn layers_to_hold(puzzle: Puzzle, demands: &[Demand], direction: Direction) -> [u8; 4] {
    if demands.iter().any(|demand| demand.orbit.is_core()) {
        return [puzzle.size() as u8 / 2; 4];
    }
    let firmest =
        demands.iter().min_by_key(|demand| demand.ends.count() * puzzle.rotations().len() / demand.orbit.poses().len());
    firmest.map_or([0; 4], |demand| match (direction, demand.ends.iter().next()) {
        (Direction::Backward, Some(end)) => demand.orbit.layers(Pose::from_index(end)),
        _ => demand.orbit.layers(demand.pose),
    })
}
