//! The beam's score: a sum over small groups of neighbouring pieces, of how far each group is from its goal.
//!
//! A group's score is exact. It is the unlikeliness that random moves take it home by a shortest way, which tells more
//! positions apart than the distance alone. For each state of a group, a row holds its score after every move, so
//! adding rows scores all children at once.

use std::collections::BTreeSet;

use rayon::prelude::*;

use super::problem::{Class, GoalProblem};
use crate::puzzle::Point;

/// Of a group: three pieces of a cube, or two of a hypercube.
const MOST_STATES: usize = 192 * 192;
/// Points for each halving of the odds.
const POINTS_A_BIT: f32 = 3.0;

pub type Score = u16;

/// Pieces, by where they stand in a position and with their strides in a state, and the number of their table.
struct Group {
    pieces: Vec<(usize, usize)>,
    table: usize,
}

pub struct Heuristic {
    groups: Vec<Group>,
    /// By a group's state and a move.
    tables: Vec<Vec<u8>>,
    moves: usize,
}

impl Heuristic {
    /// Towards the problem's nearest end. `None` if not even single pieces' tables fit in `bytes`, or if it was stopped.
    pub fn new(problem: &GoalProblem, bytes: usize, stop: &(dyn Fn() -> bool + Sync)) -> Option<Self> {
        let end = problem.nearest_end();
        let size =
            |classes: &Vec<usize>| classes.iter().map(|&class| problem.classes[class].space.size()).product::<usize>();
        let fits = |plan: &Vec<Vec<usize>>| {
            plan.iter().map(|classes| (size(classes) * problem.moves.count()) as u64).sum::<u64>() <= bytes as u64
        };
        let plan = (1..=3).rev().map(|most| plan(problem, end, most)).find(fits)?;

        let mut groups = Vec::new();
        for (table, classes) in plan.iter().enumerate() {
            let sizes = classes.iter().map(|&class| problem.classes[class].space.size());
            let strides = sizes.scan(1, |stride, size| Some(std::mem::replace(stride, *stride * size)));
            let mut choices = vec![Vec::new()];
            for &class in classes {
                let extend = |chosen: Vec<usize>| {
                    let later = problem.classes[class].pieces.clone().filter(|piece| chosen.last() < Some(piece));
                    later.map(|piece| [&chosen[..], &[piece]].concat()).collect::<Vec<_>>()
                };
                choices = choices.into_iter().flat_map(extend).collect();
            }
            let group = |pieces: Vec<usize>| Group { pieces: pieces.into_iter().zip(strides.clone()).collect(), table };
            groups.extend(choices.into_iter().map(group));
        }
        let most_points = (usize::from(Score::MAX) / groups.len().max(1)).min(u8::MAX.into()) as f32;
        let table = |classes: &Vec<usize>| {
            let classes: Vec<_> = classes.iter().map(|&class| &problem.classes[class]).collect();
            (!stop()).then(|| rows(problem, &classes, end, most_points))
        };
        let tables = plan.par_iter().map(table).collect::<Option<_>>()?;
        Some(Self { groups, tables, moves: problem.moves.count() })
    }

    /// Fills `scores` with that of the position after each move.
    #[inline(always)]
    pub fn children(&self, position: &[u8], scores: &mut [Score]) {
        scores.fill(0);
        for group in &self.groups {
            let state: usize = group.pieces.iter().map(|&(piece, stride)| usize::from(position[piece]) * stride).sum();
            for (score, &points) in scores.iter_mut().zip(&self.tables[group.table][state * self.moves..]) {
                *score += Score::from(points);
            }
        }
    }
}

/// The classes of each table, at most `most` in one. A piece with a place of its own goes with its nearest neighbours,
/// and a few look-alikes with each other.
fn plan(problem: &GoalProblem, end: usize, most: usize) -> Vec<Vec<usize>> {
    let geometry = problem.moves.puzzle.geometry();
    let home = |(number, class): (usize, &Class)| {
        let place = class.space.place(class.ends[end].iter().next()?);
        (class.space.places(class.ends[end]).count() == 1).then(|| (number, geometry.point(place)))
    };
    let homes: Vec<(usize, Point)> = problem.classes.iter().enumerate().filter_map(home).collect();
    let gap = |a: Point, b: Point| (0..4).map(|axis| i32::from(a[axis] - b[axis]).pow(2)).sum::<i32>();
    let states = |group: &[usize]| group.iter().map(|&class| problem.classes[class].space.size()).product::<usize>();

    let mut groups = BTreeSet::new();
    for &(first, here) in homes.iter().filter(|_| most > 1) {
        let others = || homes.iter().copied().filter(move |&(other, _)| other != first);
        let least = others().map(|(_, there)| gap(here, there)).min();
        for (second, there) in others().filter(|&(_, there)| Some(gap(here, there)) == least) {
            let thirds = || {
                others()
                    .filter(|&(third, _)| most > 2 && third != second && states(&[first, second, third]) <= MOST_STATES)
            };
            let spread = |point: Point| gap(here, point) + gap(there, point);
            let least = thirds().map(|(_, point)| spread(point)).min();
            let triples = thirds()
                .filter(|&(_, point)| Some(spread(point)) == least)
                .map(|(third, _)| vec![first, second, third]);
            for mut group in triples.chain(least.is_none().then(|| vec![first, second])) {
                group.sort_unstable();
                groups.insert(group);
            }
        }
    }
    let grouped: BTreeSet<_> = groups.iter().flatten().copied().collect();
    for (number, class) in problem.classes.iter().enumerate().filter(|(number, _)| !grouped.contains(number)) {
        let together = match class.pieces.len() {
            pieces @ ..=4 => pieces,
            5..=8 => 2,
            _ => 1,
        };
        let sizes = (1..=together.min(most)).map(|size| vec![number; size]);
        groups.extend(sizes.take_while(|group| states(group) <= MOST_STATES).last());
    }
    groups.into_iter().collect()
}

/// Breadth first from the goal, adding up the odds of the shortest ways.
fn rows(problem: &GoalProblem, classes: &[&Class], end: usize, most_points: f32) -> Vec<u8> {
    let moves = problem.moves.count();
    let states: usize = classes.iter().map(|class| class.space.size()).product();
    let values = |state: usize| {
        classes.iter().scan(state, |rest, class| {
            let value = *rest % class.space.size();
            *rest /= class.space.size();
            Some((class, value))
        })
    };
    let children = |state: usize, children: &mut [u16]| {
        children.fill(0);
        let mut stride = 1;
        for (class, value) in values(state) {
            for (child, &next) in children.iter_mut().zip(class.space.row(value as u8)) {
                *child += stride * u16::from(next);
            }
            stride *= class.space.size() as u16;
        }
    };

    let mut frontier: Vec<_> =
        (0..states).filter(|&state| values(state).all(|(class, value)| class.ends[end].contains(value))).collect();
    let mut odds = vec![0.0_f32; states];
    for &state in &frontier {
        odds[state] = 1.0;
    }
    let step = 1.0 / problem.moves.branching.max(3.0) as f32;
    let mut next = vec![0; moves];
    while !frontier.is_empty() {
        let mut arriving = vec![0.0_f32; states];
        for &state in &frontier {
            children(state, &mut next);
            for &child in &next {
                arriving[usize::from(child)] += odds[state];
            }
        }
        frontier = (0..states).filter(|&state| odds[state] == 0.0 && arriving[state] > 0.0).collect();
        for &state in &frontier {
            odds[state] = (step * arriving[state]).clamp(f32::MIN_POSITIVE, 0.5);
        }
    }

    let points: Vec<_> = odds.iter().map(|odds| (-POINTS_A_BIT * odds.log2()).round().min(most_points) as u8).collect();
    let mut rows = Vec::with_capacity(states * moves);
    for state in 0..states {
        children(state, &mut next);
        rows.extend(next.iter().map(|&child| points[usize::from(child)]));
    }
    rows
}
