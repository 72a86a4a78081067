//! A beam of sequences, each step of which inserts one commutator. With little time it holds one sequence, and looks
//! at only some of its moments for each step.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::{
    board::Board,
    draft::Draft,
    scan::{Limits, Moment, Offer, THIN_MARGIN, TWIST},
    sites::{Site, sites},
};
use crate::{
    platform::clock::Instant,
    puzzle::{Puzzle, Shape, Twist},
    solve::engine::{cycles::OrbitPieces, pace::Pace},
};

const WIDEST: usize = 200;
const NO_LIMIT: i32 = i32::MAX / 4;
/// Sites are scanned in parts of about this many, so that a step can look at less than one whole moment.
const SITES_A_PART: usize = 650;
/// However late it is, it gives up only after this many scans in a row have found nothing.
const PATIENCE: usize = 200;
/// The most results that are handed on.
const FINALISTS: usize = 32;

/// One moment of one draft, and the part of the sites to scan there.
struct Snapshot {
    draft: usize,
    moment: usize,
    part: usize,
    board: Board,
}

/// An offer, with its draft's own price added to its prices.
struct Bid<'a> {
    snapshot: &'a Snapshot,
    offer: Offer,
}

struct Insertions {
    parts: Vec<Vec<Site>>,
    /// What a piece costs on average, and what one costs that is left for single 3-cycles.
    piece_worth: i32,
    leftover_cost: i32,
}

/// `orbits` are of one kind, and lie as they do after `twists`. Returns some ways to insert commutators among those
/// that bring all but a few of the pieces home, the most promising first. There are none if it was stopped.
pub fn insert_commutators(puzzle: Puzzle, orbits: &[OrbitPieces], twists: &[Twist], pace: &Pace) -> Vec<Vec<Twist>> {
    let board = Board::new(puzzle, orbits);
    let start = Draft { twists: twists.into(), moment: twists.len(), unsolved: board.unsolved(), board };
    if start.unsolved == 0 {
        return vec![start.twists];
    }
    let sites = sites(&start.board.spots);
    let mut parts: Vec<Vec<Site>> = (0..sites.len().div_ceil(SITES_A_PART).max(1)).map(|_| Vec::new()).collect();
    for (site, part) in sites.into_iter().zip((0..parts.len()).cycle()) {
        parts[part].push(site);
    }
    // In twists, as measured.
    let [piece_worth, leftover_cost] = match (puzzle.shape(), orbits[0].orbit.stickers_per_piece()) {
        (Shape::Cube, _) => [1.5, 4.0],
        (Shape::Hypercube, 1) => [2.0, 6.0],
        (Shape::Hypercube, _) => [3.0, 6.0],
    }
    .map(|twists: f32| (twists * TWIST as f32) as i32);
    let drafts = Insertions { parts, piece_worth, leftover_cost }.run(start, pace).unwrap_or_default();
    drafts.into_iter().map(|draft| draft.twists).collect()
}

impl Insertions {
    /// `None` if it was stopped.
    fn run(&self, start: Draft, pace: &Pace) -> Option<Vec<Draft>> {
        let mut finalists = vec![start.clone()];
        let mut drafts = vec![start];
        let mut scans = 2;
        let mut scans_done = 0;
        let mut fruitless_scans = 0;
        let mut gain_a_step: f32 = 4.0;
        let mut widest = 1;
        while let Some(leader) = drafts.first() {
            if pace.search.should_stop_improving() {
                return None;
            }
            let since = Instant::now();
            let unsolved = leader.unsolved;
            let whole_draft = self.parts.len() * (leader.twists.len() + 1);
            let width = (scans / whole_draft).clamp(1, WIDEST);
            widest = widest.max(width);
            drafts.truncate(width);
            let snapshots = self.snapshots(&mut drafts, scans.min(whole_draft), scans_done);
            scans_done += snapshots.len();

            // The next step may be wider, and some bids end the same.
            let children = self.children(&drafts, &snapshots, if scans < whole_draft { 1 } else { 2 * width }, pace);
            if let Some(child) = children.first() {
                gain_a_step += (unsolved.saturating_sub(child.unsolved) as f32 - gain_a_step) / 8.0;
                fruitless_scans = 0;
                finalists.extend(children.iter().take(FINALISTS).cloned());
                finalists.sort_by_key(|draft| draft.price(self.leftover_cost));
                finalists.truncate(widest.min(FINALISTS));
                drafts = children.into_iter().filter(|child| child.unsolved > 0).collect();
            } else {
                fruitless_scans += snapshots.len();
                if fruitless_scans >= whole_draft || fruitless_scans >= PATIENCE && pace.until(1.0).is_zero() {
                    break;
                }
            }

            // The last pieces come two or three at a time.
            let steps_left = unsolved as f32 / (gain_a_step + 2.0) * 2.0 + 2.0;
            let steps_in_time = pace.until(1.0).div_duration_f32(since.elapsed());
            scans = ((snapshots.len() as f32 * (steps_in_time / steps_left).min(4.0)) as usize).max(2);
        }
        Some(finalists)
    }

    /// About `count` for each draft, spread over as many of its next moments as can be. After the last moment comes
    /// the first. The parts are taken in turn, from number `first_part`.
    fn snapshots(&self, drafts: &mut [Draft], count: usize, first_part: usize) -> Vec<Snapshot> {
        let mut snapshots = Vec::new();
        for (number, draft) in drafts.iter_mut().enumerate() {
            let moments = draft.twists.len() + 1;
            let parts_a_moment = count.div_ceil(moments).min(self.parts.len());
            for _ in 0..count.div_ceil(parts_a_moment).min(moments) {
                draft.seek((draft.moment + 1) % moments);
                for _ in 0..parts_a_moment {
                    let part = (first_part + snapshots.len()) % self.parts.len();
                    snapshots.push(Snapshot { draft: number, moment: draft.moment, part, board: draft.board.clone() });
                }
            }
        }
        snapshots
    }

    /// Up to `wanted` drafts with one more commutator, cheapest first.
    fn children(&self, drafts: &[Draft], snapshots: &[Snapshot], wanted: usize, pace: &Pace) -> Vec<Draft> {
        let bids = Mutex::new(Vec::<Bid>::new());
        let lock = || bids.lock().unwrap_or_else(PoisonError::into_inner);
        snapshots.par_iter().filter(|_| !pace.search.should_stop_improving()).for_each(|snapshot| {
            let draft = &drafts[snapshot.draft];
            let own_price = draft.price(self.piece_worth);
            let [price, thin_price] = price_limits(&lock(), wanted).map(|limit| limit - own_price);
            let limits =
                Limits { piece_worth: self.piece_worth, most_for_a_piece: self.leftover_cost, price, thin_price };
            let (before, after) = draft.twists.split_at(snapshot.moment);
            if let Some(offer) =
                (Moment { board: &snapshot.board, before, after }).best_offer(&self.parts[snapshot.part], limits)
            {
                let offer = Offer { price: own_price + offer.price, thin_price: own_price + offer.thin_price, ..offer };
                let mut bids = lock();
                let rank = bids.partition_point(|bid| bid.offer.price <= offer.price);
                bids.insert(rank, Bid { snapshot, offer });
                bids.truncate(wanted);
            }
        });
        let mut children: Vec<_> = lock()
            .iter()
            .map(|bid| drafts[bid.snapshot.draft].with(&bid.offer.commutator, bid.snapshot.moment, &bid.snapshot.board))
            .collect();
        let mut seen = FxHashSet::default();
        children.retain(|child| seen.insert(child.twists.clone()));
        children
    }
}

/// What a bid has to be under to join the `wanted` best, and what it should be under before it is thickened.
fn price_limits(bids: &[Bid], wanted: usize) -> [i32; 2] {
    match bids.get(wanted - 1) {
        Some(last) => [last.offer.price, bids.iter().map(|bid| bid.offer.thin_price).max().unwrap_or(0) + THIN_MARGIN],
        None => [NO_LIMIT; 2],
    }
}
