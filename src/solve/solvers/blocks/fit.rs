//! Fits the weights of the scores, by playing.
//!
//! Each round solves the first two layers of fresh scrambles with narrow beams. At every level, the nodes that
//! turned out to lead to the shortest answers should have outscored the rest of the beam, and the weights take a
//! step towards that. The next round plays with the new weights, so it meets the traps that they fall into.

use std::sync::Arc;

use rand::{
    RngExt, SeedableRng,
    rngs::ChaCha8Rng,
    seq::{IndexedRandom, IteratorRandom, SliceRandom},
};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::{
    beam::{Beam, Quota, Watch},
    expand::{Node, bits},
    features::{self, PairFeatures},
    poses::{PUZZLE, Poses, TURNS},
    scores::{self, Scores},
    skeleton::Skeleton,
    stage::{BlockStage, Pair, STAGES, TRACKED},
    weights,
};
use crate::puzzle::{Scrambler, State};

/// Nodes drawn from a level to stand for the rest of it.
const RIVALS: usize = 48;
const MOST_WINNERS: usize = 8;
/// Seeds of training scrambles start here, clear of those that people type.
const FIRST_SEED: u64 = 1 << 40;

/// One level of one beam: the weights that each node adds up, winners first.
struct Example {
    nodes: Vec<Vec<u16>>,
    winners: usize,
    /// How many nodes of the level each rival stands for.
    rival_share: f32,
}

/// Keeps every level of a beam of fixed width.
struct LevelLog {
    nodes: Vec<Vec<Node>>,
    width: usize,
}

impl Watch for LevelLog {
    fn should_stop(&self) -> bool {
        false
    }

    fn width(&self) -> usize {
        self.width
    }

    fn level(&mut self, _: usize, nodes: &[Node]) {
        self.nodes.push(nodes.to_vec());
    }
}

/// Rounds of self-play with one beam width, over which the learning rate falls to nothing.
struct Epoch {
    rounds: usize,
    width: usize,
    first_rate: f32,
}

/// Wide beams come last, as they are more like those in use.
const SCHEDULE: [Epoch; 2] =
    [Epoch { rounds: 10, width: 2000, first_rate: 0.01 }, Epoch { rounds: 8, width: 4000, first_rate: 0.004 }];
const SCRAMBLES_A_ROUND: usize = 100;

/// Returns the weights file. `report` gets each round's mean length after each stage, and how many beams got lost.
pub fn fit_weights(report: impl Fn(&[f32], usize)) -> Vec<u8> {
    let features: Vec<_> = STAGES.iter().map(scores::features_of).collect();
    let mut weights: Vec<_> = STAGES.iter().map(features::first_guess).collect();
    let fading = |Epoch { rounds, width, first_rate }| {
        (0..rounds).map(move |round| (width, first_rate * (1.0 - round as f32 / rounds as f32)))
    };
    for (round, (width, rate)) in SCHEDULE.into_iter().flat_map(fading).enumerate() {
        let tables: Vec<_> = (0..STAGES.len()).map(|i| Scores::new(&STAGES[i], &features[i], &weights[i])).collect();
        let seeds =
            (0..SCRAMBLES_A_ROUND).into_par_iter().map(|game| FIRST_SEED + (round * SCRAMBLES_A_ROUND + game) as u64);
        let games: Vec<_> = seeds.map(|seed| play(&tables, &features, width, seed)).collect();
        let finished: Vec<_> = games.iter().filter(|game| game.lengths.len() == STAGES.len()).collect();
        let mean =
            |stage: usize| finished.iter().map(|game| game.lengths[stage] as f32).sum::<f32>() / finished.len() as f32;
        report(&(0..STAGES.len()).map(mean).collect::<Vec<_>>(), SCRAMBLES_A_ROUND - finished.len());

        weights.par_iter_mut().enumerate().for_each(|(stage, weights)| {
            let mut examples: Vec<_> = games.iter().flat_map(|game| &game.examples[stage]).collect();
            examples.shuffle(&mut ChaCha8Rng::seed_from_u64(round as u64));
            learn(weights, &examples, rate);
        });
    }
    weights::to_bytes(&weights)
}

/// What one scramble gave.
#[derive(Default)]
struct Record {
    /// After each stage that arrived.
    lengths: Vec<usize>,
    examples: [Vec<Example>; 4],
}

fn play(tables: &[Scores], features: &[Vec<PairFeatures>], width: usize, seed: u64) -> Record {
    let colours = State::solved(PUZZLE).after(&Scrambler::new(PUZZLE, seed).scramble(None)).colours();
    let mut record = Record::default();
    play_from(
        tables,
        features,
        &[Arc::new(Skeleton::new(Poses::of(&colours)))],
        width,
        &mut ChaCha8Rng::seed_from_u64(seed),
        &mut record,
    );
    record
}

/// Plays the remaining stages, and returns which of `seeds` led to the best answers.
fn play_from(
    tables: &[Scores],
    features: &[Vec<PairFeatures>],
    seeds: &[Arc<Skeleton>],
    width: usize,
    random: &mut ChaCha8Rng,
    record: &mut Record,
) -> Option<Vec<usize>> {
    let Some(scores) = tables.first() else {
        return Some((0..seeds.partition_point(|seed| seed.length() <= seeds[0].length() + 1)).collect());
    };
    let mut levels = LevelLog { nodes: Vec::new(), width };
    let quota = Quota { slack: 2, answers: width / 8 };
    let beam = Beam::search(scores, seeds, quota, &mut levels);
    let answers = beam.answers(quota.answers, &|| false);
    let skeletons: Vec<_> = answers.iter().map(|answer| Arc::clone(&answer.skeleton)).collect();
    let Some(shortest) = skeletons.first().map(|skeleton| skeleton.length()) else {
        // A lost beam has no winners, so it is held against positions that are known to be near the goal.
        let mut examples = Vec::new();
        for stuck in levels.nodes.iter().rev().take(4) {
            let near_goal = near_goal(scores.stage, random.random_range(1..=8), random);
            examples.extend(example(scores.stage, &features[0], &[near_goal], stuck, random));
        }
        record.examples[STAGES.len() - tables.len()] = examples;
        return None;
    };
    record.lengths.push(shortest);

    let best = play_from(&tables[1..], &features[1..], &skeletons, width, random, record)?;
    let winners: FxHashSet<_> = best.iter().flat_map(|&skeleton| answers[skeleton].path.iter().copied()).collect();
    let mut examples = Vec::new();
    for nodes in levels.nodes {
        let (winners, rivals): (Vec<_>, Vec<_>) = nodes.into_iter().partition(|node| winners.contains(&node.id));
        examples.extend(example(scores.stage, &features[0], &winners, &rivals, random));
    }
    record.examples[STAGES.len() - tables.len()] = examples;
    Some(best.iter().map(|&skeleton| answers[skeleton].seed).collect())
}

/// The end of a random walk from the goal.
pub fn near_goal(stage: &BlockStage, twists: usize, random: &mut ChaCha8Rng) -> Node {
    let mut node = Node { code: [0; TRACKED], id: 0, grips: stage.all_grips() };
    for _ in 0..twists {
        let grip = bits(node.grips.into()).choose(random).unwrap_or(0);
        node.code = stage.play(&node.code, grip * TURNS + random.random_range(0..TURNS));
        node.grips = stage.all_grips() & !(1 << grip);
    }
    node
}

fn example(
    stage: &BlockStage,
    features: &[PairFeatures],
    winners: &[Node],
    rivals: &[Node],
    random: &mut ChaCha8Rng,
) -> Option<Example> {
    let drawn_winners = winners.len().min(MOST_WINNERS);
    let drawn_rivals = rivals.len().min(RIVALS);
    let drawn = winners.sample(random, MOST_WINNERS).chain(rivals.sample(random, RIVALS));
    (drawn_winners > 0 && drawn_rivals > 0).then(|| Example {
        nodes: drawn.map(|node| weights_of(stage, features, node)).collect(),
        winners: drawn_winners,
        rival_share: rivals.len() as f32 / drawn_rivals as f32,
    })
}

fn weights_of(stage: &BlockStage, features: &[PairFeatures], node: &Node) -> Vec<u16> {
    let grip = node.grips.trailing_ones() as usize;
    let of_pair = |(pair, features): (&Pair, &PairFeatures)| {
        features.weights(node.code[pair.first], node.code[pair.second], grip)
    };
    stage.pairs.iter().zip(features).flat_map(of_pair).map(|weight| weight as u16).collect()
}

/// One pass of RMSProp on the cross-entropy between the winners and a softmax of the scores.
fn learn(weights: &mut [f32], examples: &[&Example], rate: f32) {
    const BATCH: usize = 64;
    let mut squares = vec![0.0; weights.len()];
    for (step, batch) in examples.chunks(BATCH).enumerate() {
        let mut gradient = vec![0.0; weights.len()];
        for example in batch {
            let scores: Vec<f32> = example
                .nodes
                .iter()
                .map(|node| node.iter().map(|&weight| weights[usize::from(weight)]).sum())
                .collect();
            let least = scores.iter().copied().fold(f32::INFINITY, f32::min);
            let odds: Vec<_> = (0..)
                .zip(&scores)
                .map(|(i, score)| (least - score).exp() * if i < example.winners { 1.0 } else { example.rival_share })
                .collect();
            let total: f32 = odds.iter().sum();
            for (i, (node, odds)) in example.nodes.iter().zip(odds).enumerate() {
                let wanted = if i < example.winners { 1.0 / example.winners as f32 } else { 0.0 };
                for &weight in node {
                    gradient[usize::from(weight)] += wanted - odds / total;
                }
            }
        }
        let memory = (1.0 / (step + 1) as f32).max(0.05);
        for ((weight, square), gradient) in weights.iter_mut().zip(&mut squares).zip(gradient) {
            *square += memory * (gradient * gradient - *square);
            // The constant keeps rare features from taking large steps on little evidence.
            *weight -= rate * gradient / (f32::sqrt(*square) + 3.0);
        }
    }
}
