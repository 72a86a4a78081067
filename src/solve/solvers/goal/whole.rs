//! Reaches a goal with the solvers of whole puzzles, by renaming each piece after the place where it has to go.
//!
//! Those solvers leave look-alike pieces in any order. That is right for the solved puzzle, but a pattern may want
//! different colours in their places, and then they are left to insertions.

use std::time::Duration;

use super::{
    insertions,
    slice::{Slice, in_one_stage},
};
use crate::{
    puzzle::{Colours, Pattern, Puzzle, Rearrangement, State, Twist, inverted},
    solve::{
        engine::{
            goal::{Collector, Demand},
            monitor::Monitor,
            options::Options,
            pace::Pace,
            request::Request,
            search::Search,
            solution::Solution,
            tables::Cache,
        },
        solver::Solver,
        solvers::{
            blocks::{self, Extent},
            near, reduction,
        },
    },
};

/// A shorter run is only a trial, and not worth waiting for cached tables.
const WORTH_TABLES: Duration = Duration::from_millis(500);
/// Of the time, when insertions follow.
const SKELETON_SHARE: f32 = 0.4;

enum Route {
    /// Whatever solves the renamed puzzle meets the goal.
    Renamed,
    /// On a 3x3x3x3, a block of it is enough.
    Block(Extent),
    /// On a 3x3x3x3, the goal has these first two layers, and may be met before the last cell is solved.
    FromLayers(Extent),
    /// These few twists solve the goal, so it is reached by way of the solved puzzle.
    SolvingStart(Vec<Twist>),
    /// These few twists solve the start.
    SolvingGoal(Vec<Twist>),
    Insertions,
}

pub struct Whole<'a> {
    request: &'a Request,
    renamed: Colours,
    route: Route,
    best: Option<usize>,
}

impl<'a> Whole<'a> {
    pub fn new(request: &'a Request) -> Self {
        let start = request.start.example();
        let Rearrangement { turn, moved, .. } = request.goal.nearest(&start);
        let demands = Demand::all(&request.start, &request.goal.turned(turn));
        let route = if let Some(route) = by_blocks(request.puzzle(), &demands, &moved) {
            route
        } else if demands.iter().all(|demand| allows_look_alikes(demand, &moved)) {
            Route::Renamed
        } else {
            by_way_of_solved(request, &start).unwrap_or(Route::Insertions)
        };
        Self { request, renamed: moved.inverse().colours(), route, best: None }
    }

    /// Whether the request's answers are just the renamed puzzle's solutions.
    pub fn is_ordinary(&self) -> bool {
        matches!(self.route, Route::Renamed) && self.request.twists.is_none() && self.request.is_complete()
    }

    /// The length of its shortest answer.
    pub fn best(&self) -> Option<usize> {
        self.best
    }

    pub fn run(&mut self, search: &Search, ordinary: &dyn Solver, time: Duration) {
        let request = self.request;
        let puzzle = request.puzzle();
        let slice = Slice::new(search, None);
        let is_ordinary = self.is_ordinary();
        let offer = |solution: Solution| match &request.twists {
            None if is_ordinary && (search.options.count == 1 || solution.is_optimal()) => slice.offer(solution),
            None => slice.offer_condensed(puzzle, &solution),
            Some(allowed) => {
                if let Some(twists) = allowed.respelled(puzzle, solution.twists()) {
                    slice.found(twists);
                }
            }
        };
        let is_worth_tables = time >= WORTH_TABLES.min(search.options.time / 2);
        let cache = if is_worth_tables { search.options.cache.clone() } else { Cache::default() };
        let options = Options { time, cache, ..search.options.clone() };
        let solve = |colours: &Colours, outlet: &(dyn Fn(Solution) + Sync)| {
            search.stand_in(colours, &options, outlet, |colours, search| ordinary.solve(colours, search));
        };

        match &self.route {
            Route::Renamed => solve(&self.renamed, &offer),
            Route::Block(extent) => {
                for solution in blocks::solve_block(&self.renamed, extent, search, time) {
                    offer(solution);
                }
            }
            Route::FromLayers(extent) => search.stand_in(&self.renamed, &options, &offer, |colours, search| {
                blocks::prepare(search);
                blocks::solve_from(extent, colours, search);
            }),
            Route::SolvingStart(of_goal) => {
                solve(&request.start.example(), &|of_start| offer(through_solved(request, of_start, of_goal)));
            }
            Route::SolvingGoal(of_start) => {
                let of_start = Solution::in_one_stage("Short cut", of_start.clone());
                solve(&request.goal.example(), &|of_goal| {
                    offer(through_solved(request, of_start.clone(), of_goal.twists()));
                });
            }
            Route::Insertions => {
                let skeleton = reduction::skeleton(&self.renamed, search, time.mul_f32(SKELETON_SHARE));
                let pace = Pace::with_margin(search, time.mul_f32(1.0 - SKELETON_SHARE).min(search.time_left()));
                if let Some(twists) = skeleton.and_then(|skeleton| insertions::finish(request, &skeleton, &pace)) {
                    offer(in_one_stage(twists));
                }
            }
        }
        self.best = self.best.into_iter().chain(slice.best()).min();
    }
}

/// `None` unless the pieces that have one end each lie in a block of a 3x3x3x3.
fn by_blocks(puzzle: Puzzle, demands: &[Demand], moved: &State) -> Option<Route> {
    let around = |is_chosen: fn(&Demand) -> bool| {
        let chosen = demands.iter().filter(|demand| !demand.orbit.is_core() && is_chosen(demand));
        Extent::around(&chosen.map(|demand| moved.place(demand.orbit.place(demand.pose))).collect::<Vec<_>>())
    };
    let layers = || around(|demand| demand.ends.count() == 1).filter(Extent::is_whole).map(Route::FromLayers);
    (puzzle == Puzzle::HYPERCUBE).then(|| around(|_| true).map(Route::Block).or_else(layers)).flatten()
}

/// Whether the piece may end in any place that looks, on the solved puzzle, like the one to which it has `moved`.
fn allows_look_alikes(&Demand { orbit, pose, ends }: &Demand, moved: &State) -> bool {
    let label = orbit.home_label(orbit.rotated(pose, moved.rotation(orbit.place(pose))));
    orbit.poses().all(|other| orbit.home_label(other) != label || ends.contains(other.index()))
}

/// `None` unless one end is a few twists from solved.
fn by_way_of_solved(request: &Request, start: &Colours) -> Option<Route> {
    let few_twists = |colours: &Colours| {
        let twists = if colours.is_solved() { Vec::new() } else { near::solve_quickly(colours, &Monitor::default())? };
        colours.after(&twists).is_solved().then_some(twists)
    };
    few_twists(start).map(Route::SolvingGoal).or_else(|| few_twists(&request.goal.example()).map(Route::SolvingStart))
}

/// From a solution of the start, and one of the goal. They may leave the solved puzzle turned in different ways.
fn through_solved(request: &Request, mut of_start: Solution, of_goal: &[Twist]) -> Solution {
    let frame = |pattern: &Pattern, solution| pattern.example().after(solution).frames()[0];
    let turn = frame(&request.start, of_start.twists()) * frame(&request.goal, of_goal).inverse();
    let twists = inverted(of_goal).into_iter().map(|twist| twist.rotated(request.puzzle(), turn));
    of_start.push_stage("Make the pattern", twists);
    of_start
}
