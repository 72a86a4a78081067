//! The (μ, λ) strategy on the 3x3x3.

use rand::{RngExt, seq::IndexedRandom};

use super::{GENERATIONS, MUTATIONS, OFFSPRING, PARENTS, PARITY, THRIFT};
use crate::{
    puzzle::{Colours, Puzzle},
    solve::methods::{
        run::{Run, census},
        sequences::{Pool, Sequence, play, twists_of},
    },
};

struct Individual {
    colours: Colours,
    genome: Vec<&'static Sequence>,
    twists: usize,
}

/// For each edge and corner: its stickers, the colours that belong there as bits, and what misplacing it costs.
struct Places(Vec<(Vec<usize>, u8, u32)>);

impl Places {
    fn new() -> Self {
        let geometry = Puzzle::CUBE.geometry();
        let place = |piece| {
            let slots: Vec<_> = geometry.cells(piece).map(|cell| geometry.slot_index(piece, cell.axis())).collect();
            let weight = 2 * slots.len() as u32;
            (slots, geometry.cells(piece).map(|cell| 1 << cell.index()).sum(), weight)
        };
        Self(geometry.pieces().filter(|&piece| !geometry.is_core(piece)).map(place).collect())
    }

    /// Wrong stickers, 4 for each misplaced edge and 6 for each misplaced corner.
    fn fitness(&self, run: &Run, colours: &Colours) -> u32 {
        let found = |slots: &[usize]| slots.iter().fold(0, |bits, &slot| bits | 1 << colours.stickers()[slot].index());
        let misplaced = self.0.iter().map(|(slots, wanted, weight)| u32::from(found(slots) != *wanted) * weight);
        run.wrong_stickers(colours) + misplaced.sum::<u32>()
    }
}

pub fn evolve(mut run: Run) {
    let (search, settings) = (run.search, &run.search.settings);
    let pool = if settings.text(&MUTATIONS) == "herdy" { Pool::Herdy } else { Pool::CyclesAndPairs };
    let Some(mutations) = pool.get(Puzzle::CUBE, search) else { return };
    if settings.is_on(&PARITY) {
        run.fix_parity();
    }
    let (places, is_thrifty, mut scratch) = (Places::new(), settings.is_on(&THRIFT), run.start.clone());
    let mut parents = vec![Individual { colours: run.start.clone(), genome: Vec::new(), twists: 0 }];
    let mut fitness = vec![f64::from(places.fitness(&run, &run.start))];
    let mut best = fitness[0];
    for generation in 0.. {
        // Each has a gene for every generation, and the old parents live until the new ones are born.
        let genes = 2 * settings.whole(&PARENTS).min(settings.whole(&OFFSPRING)) * (generation as usize + 1);
        let is_last = best == 0.0
            || generation == settings.whole(&GENERATIONS) as u64
            || !run.has_room_for(genes * size_of::<&Sequence>())
            || run.should_stop();
        if is_last || run.is_due(generation) {
            run.sample(generation, "Evolving", &parents[0].colours, census(&fitness));
        }
        if is_last {
            search.count("generations", generation);
            break;
        }
        let mutant = |_| {
            let parent = &parents[run.random.random_range(0..parents.len())];
            let mutation = mutations.choose(&mut run.random).expect("pools are not empty");
            play(&mut scratch, &parent.colours, [mutation]);
            (places.fitness(&run, &scratch), parent, mutation)
        };
        let mut offspring: Vec<_> = (0..settings.whole(&OFFSPRING)).map(mutant).collect();
        offspring.sort_by_key(|(fitness, parent, mutation)| {
            (*fitness, if is_thrifty { parent.twists + mutation.twists.len() } else { 0 })
        });
        fitness = offspring.iter().map(|mutant| mutant.0.into()).collect();
        best = best.min(fitness[0]);
        let born = |&(_, parent, mutation): &(u32, &Individual, &'static Sequence)| {
            let mut colours = parent.colours.clone();
            colours.permute(&mutation.effect);
            let genome = [&parent.genome[..], &[mutation]].concat();
            Individual { colours, genome, twists: parent.twists + mutation.twists.len() }
        };
        parents = offspring.iter().take(settings.whole(&PARENTS)).map(born).collect();
    }
    run.push_stage("Mutations", twists_of(parents[0].genome.iter().copied()));
    run.finish(best == 0.0, best);
}
