//! Solves one orbit by inserting cycles among twists that are there already, as well as time allows.

use std::time::{Duration, Instant};

use rand::{SeedableRng, rngs::ChaCha8Rng};

use super::{CycleTable, Pieces, plan::OrbitPlan};
use crate::{puzzle::Twist, solve::Search};

/// A plan may take this share of the time. Comparing several gains more than making one thorough.
const PLAN_SHARE: u32 = 12;
const BROADEST: usize = 1 << 12;

/// `pieces` lie as they do after `twists`. Returns those with the cycles among them, or `None` if it was stopped.
pub fn weave(
    table: &CycleTable,
    pieces: &Pieces,
    twists: &[Twist],
    search: &Search,
    time: Duration,
) -> Option<Vec<Twist>> {
    if pieces.unsolved().is_empty() {
        return Some(twists.into());
    }
    let started = Instant::now();
    let shortest_of_each = rayon::broadcast(|thread| {
        let (mut random, mut breadth) = (ChaCha8Rng::seed_from_u64(search.options.seed), 1);
        random.set_stream(thread.index() as u64);
        let mut shortest: Option<Vec<Twist>> = None;
        loop {
            let (since, stop) =
                (Instant::now(), || search.should_stop_improving() || shortest.is_some() && started.elapsed() > time);
            let Some(woven) =
                OrbitPlan::new(table, pieces.clone(), twists.into(), breadth).complete(&mut random, &stop)
            else {
                return shortest;
            };
            shortest = shortest.into_iter().chain([woven]).min_by_key(Vec::len);
            if since.elapsed() < time / PLAN_SHARE / 2 {
                breadth = (2 * breadth).min(BROADEST);
            }
        }
    });
    shortest_of_each.into_iter().flatten().min_by_key(Vec::len)
}
