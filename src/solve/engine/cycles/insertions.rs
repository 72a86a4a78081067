//! Insertions, as in fewest-moves solving: solves one orbit by cycles among the twists of a skeleton, as time allows.

use rand::{SeedableRng, rngs::ChaCha8Rng};

use super::{orbit_solver::OrbitSolver, pieces::OrbitPieces, table::CycleTable};
use crate::{platform::clock::Instant, puzzle::Twist, solve::engine::pace::Pace};

/// One try may take this share of the time. Comparing several gains more than making one thorough.
const TRY_SHARE: u32 = 12;
const BROADEST: usize = 1 << 12;

/// `pieces` lie as they do after `twists`. Returns those with the cycles among them, or `None` if it was stopped.
pub fn insert_cycles(table: &CycleTable, pieces: &OrbitPieces, twists: &[Twist], pace: &Pace) -> Option<Vec<Twist>> {
    if pieces.unsolved().is_empty() {
        return Some(twists.into());
    }

    let shortest_of_each = rayon::broadcast(|thread| {
        let mut random = ChaCha8Rng::seed_from_u64(pace.search.options.seed);
        random.set_stream(thread.index() as u64);
        let mut breadth = 1;
        let mut shortest: Option<Vec<Twist>> = None;
        loop {
            let since = Instant::now();
            let stop = || pace.should_stop(shortest.is_some(), 1.0);
            let Some(inserted) =
                OrbitSolver::new(table, pieces.clone(), twists.into(), breadth).complete(&mut random, &stop)
            else {
                return shortest;
            };
            shortest = shortest.into_iter().chain([inserted]).min_by_key(Vec::len);
            if since.elapsed() < pace.time() / TRY_SHARE / 2 {
                breadth = (2 * breadth).min(BROADEST);
            }
        }
    });
    shortest_of_each.into_iter().flatten().min_by_key(Vec::len)
}
