//! The search for routes that orient the last cell. It deepens in rounds, each of which looks up the cases of the next
//! ranks, so that the time goes where an answer is likeliest and cheapest.

use std::sync::{
    Mutex, PoisonError,
    atomic::{AtomicU32, Ordering::Relaxed},
};

use rayon::prelude::*;

use super::{
    algorithms::{OPENINGS, Openings, SHORTEST_OPENING},
    approach::{Approach, Route},
    endings::{Ending, Endings},
    keys::Neighbourhood,
    kinds::Kind,
    last_cell::{Orientation, misoriented},
    moves::Moves,
    poses::LayerGrip,
    setups::{SETUPS, Setup},
};
use crate::{
    platform::cpu::Simd,
    puzzle::{Cell, Rotation},
};

/// How much more than the cheapest a route may cost.
const SLACK: f32 = 2.0;
/// The ranks of one round. Each round takes about three times as long as the last.
const RANKS_A_ROUND: f32 = 0.5;
/// No outlook is worse than its kind's endings by this much.
const WORST_ODDS: f32 = 12.0;
/// The least that an opening adds, since it may share a twist.
const CHEAPEST_OPENING: f32 = SHORTEST_OPENING as f32 - 1.0;
/// With less room for set-ups than this, an approach is too quickly done to share among threads or to stop.
const LARGE_ROOM: f32 = 3.5;

struct Round<'a> {
    /// It looks up the cases whose rank is over `from`, and up to `to`.
    from: f32,
    to: f32,
    endings: &'a Endings,
    /// The bits of the cheapest route's cost. Those of positive numbers sort as the numbers do.
    cheapest: AtomicU32,
    routes: Mutex<Vec<(f32, Route)>>,
    stop: &'a (dyn Fn() -> bool + Sync),
}

/// Returns the best routes, cheapest first, and how many cases were looked up.
pub fn search(starts: &[Approach], endings: &Endings, stop: &(dyn Fn() -> bool + Sync)) -> (Vec<Route>, usize) {
    let mut round = Round {
        from: f32::NEG_INFINITY,
        to: starts.iter().map(|start| start.cost + best_outlook(start)).fold(f32::INFINITY, f32::min),
        endings,
        cheapest: AtomicU32::new(f32::INFINITY.to_bits()),
        routes: Mutex::default(),
        stop,
    };
    let mut probes = 0;
    while round.to < round.dearest() + WORST_ODDS && !stop() {
        probes += round.explore(starts);
        round.from = round.to;
        round.to += RANKS_A_ROUND;
    }
    if round.dearest().is_infinite() {
        // However late it is, a case that the table knows is an answer.
        let cases: Vec<_> = starts.iter().map(|start| (start, endings.prefetched(start.case.key()))).collect();
        for start in round.known(&cases) {
            round.end(start);
        }
    }
    let dearest = round.dearest();
    let mut routes = round.routes.into_inner().unwrap_or_else(PoisonError::into_inner);
    routes.retain(|&(cost, _)| cost <= dearest);
    routes.sort_by(|(a, _), (b, _)| a.total_cmp(b));
    (routes.into_iter().map(|(_, route)| route).collect(), probes)
}

fn best_outlook(approach: &Approach) -> f32 {
    approach.outlook.min(approach.opening_outlook + CHEAPEST_OPENING)
}

impl Round<'_> {
    /// The most that a route may cost. It is infinite until there is one.
    fn dearest(&self) -> f32 {
        f32::from_bits(self.cheapest.load(Relaxed)) + SLACK
    }

    #[inline(always)]
    fn is_due(&self, rank: f32) -> bool {
        self.from < rank && rank <= self.to
    }

    /// The most that `approach` may come to cost by set-ups, in this round.
    fn limit(&self, approach: &Approach) -> f32 {
        self.dearest().min(self.to - best_outlook(approach))
    }

    /// Looks up `approaches`, and all that they lead to. Returns how many cases that was.
    fn explore(&self, approaches: &[Approach]) -> usize {
        let mut probes = Vec::with_capacity(approaches.len());
        Simd::detect().run(
            #[inline(always)]
            || {
                for approach in approaches.iter().filter(|approach| self.is_due(approach.rank_at(approach.cost))) {
                    probes.push((approach, self.endings.prefetched(approach.case.key())));
                }
            },
        );
        for approach in self.known(&probes) {
            self.end(approach);
        }
        let parents: Vec<_> = approaches.iter().filter(|approach| approach.cost <= self.limit(approach)).collect();
        probes.len() + parents.into_par_iter().map(|approach| self.expand(approach)).sum::<usize>()
    }

    /// The same for all that one approach leads to.
    fn expand(&self, approach: &Approach) -> usize {
        let limit = self.limit(approach);
        let is_large = limit - approach.cost >= LARGE_ROOM;
        if is_large && (self.stop)() {
            return 0;
        }
        let is_opened_at = |cost: f32| cost + approach.opening_outlook + CHEAPEST_OPENING <= self.to;
        let mut probes = Vec::with_capacity(SETUPS.len());
        let mut parents = Vec::new();
        Simd::detect().run(
            #[inline(always)]
            || {
                let neighbourhood = Neighbourhood::of(&approach.case);
                for setup in SETUPS.iter().filter(|setup| approach.may_take(setup)) {
                    let cost = approach.cost_with_setup(setup);
                    if self.is_due(approach.rank_at(cost)) {
                        probes.push((setup, self.endings.prefetched(neighbourhood.key_after(&setup.key_change))));
                    }
                    if cost + SETUPS[0].price + 1.0 <= limit || cost <= limit && is_opened_at(cost) {
                        parents.push(setup);
                    }
                }
            },
        );
        // The children come first, so that the table's answers have time to arrive.
        let expand = |setup| self.expand(&approach.set_up(setup));
        let mut count: usize =
            if is_large { parents.into_par_iter().map(expand).sum() } else { parents.into_iter().map(expand).sum() };
        for setup in self.known(&probes) {
            self.end(&approach.set_up(setup));
        }
        if is_opened_at(approach.cost) && !(self.stop)() {
            let sides = (0..Rotation::all(3).len()).into_par_iter().map(Rotation::from_index);
            count += sides.map(|turn| self.explore(&self.openings(approach, turn))).sum::<usize>();
        }
        count + probes.len()
    }

    /// Where the openings lead, as seen after `turn`, if that is of use in this round.
    fn openings<'a>(&self, approach: &'a Approach<'a>, turn: Rotation) -> Vec<Approach<'a>> {
        let back = turn.inverse();
        let shares_a_twist = approach.last_grip == Some(LayerGrip::of(back.cell(Cell::R)));
        let limit = self.dearest().min(self.to - approach.opening_outlook);
        let costs = (SHORTEST_OPENING..).map(|length| approach.cost + (length - usize::from(shares_a_twist)) as f32);
        let mut opened = Vec::new();
        for (cost, openings) in costs.take_while(|&cost| cost <= limit).zip(OPENINGS.iter()) {
            let view = approach.case.rotated(turn);
            self.sift(&view, openings, self.to - cost, |index, outlook| {
                let case = view.after(&openings.permutations[index]).rotated(back);
                opened.push(approach.opened(openings.moves[index].rotated(back), case, outlook));
            });
        }
        opened
    }

    /// Visits the number and the outlook of the `openings` that leave `case` with one of `worst` or better.
    fn sift(&self, case: &Orientation, openings: &Openings, worst: f32, mut visit: impl FnMut(usize, f32)) {
        let outlooks = &self.endings.outlooks;
        let Some(most) = outlooks.most_misoriented(worst) else { return };
        let marked = case.marked();
        Simd::detect().run(
            #[inline(always)]
            || {
                for (index, &turned_out) in openings.turned_out.iter().enumerate() {
                    let counts @ [_, edges, corners] = misoriented(marked, turned_out);
                    if edges + corners <= most {
                        let outlook =
                            outlooks.of(Kind::new(case.face_state_after(&openings.permutations[index]), counts));
                        if outlook <= worst {
                            visit(index, outlook);
                        }
                    }
                }
            },
        );
    }

    /// Those of `probes` whose keys are in the table.
    fn known<T: Copy>(&self, probes: &[(T, u64)]) -> impl Iterator<Item = T> {
        probes.iter().filter(|&&(_, key)| self.endings.knows(key)).map(|&(probe, _)| probe)
    }

    /// Notes the routes through a case that the table knows.
    fn end(&self, approach: &Approach) {
        for Ending { setups, algorithms } in self.endings.of(&approach.case) {
            self.note(approach, &setups, algorithms);
        }
    }

    fn note(&self, approach: &Approach, setups: &[&'static Setup], algorithms: Moves) {
        if let [setup, rest @ ..] = setups {
            return self.note(&approach.set_up(setup), rest, algorithms);
        }
        let cost = approach.cost_with(&algorithms);
        if cost <= self.dearest()
            && let Some(mut route) = approach.route()
        {
            route.parts.push(algorithms);
            self.cheapest.fetch_min(cost.to_bits(), Relaxed);
            self.routes.lock().unwrap_or_else(PoisonError::into_inner).push((cost, route));
        }
    }
}
