//! What the fitted score knows about a pair of pieces.
//!
//! Each feature is exact, from a random walk on the pair's poses: how likely a short walk from home, or from
//! anywhere joined, is to end here. A few thousand weights turn the features into a score.

use super::{
    poses::{LayerGrip, PUZZLE},
    stage::{BlockStage, Pair, Tracked},
    walk::RandomWalk,
};

/// The weights that one state of one pair adds up.
pub const FEATURES: usize = 4;
const LEVELS: usize = 40;
const STEPS: usize = 4;
const SIZES: [usize; FEATURES] = [LEVELS, LEVELS, STEPS * STEPS * STEPS, STEPS * 4 * 6];
pub const WEIGHTS_PER_CLASS: usize = SIZES[0] + SIZES[1] + SIZES[2] + SIZES[3];

#[derive(Clone, Copy)]
struct Features {
    /// In half bits.
    from_home: u8,
    from_joined: u8,
    twists_to_join: u8,
}

pub struct PairFeatures {
    first_weight: usize,
    width: usize,
    features: Vec<Features>,
    /// For each piece and pose: the twists that bring it home, and a bit for each grip that holds it.
    singles: [Vec<(u8, u16)>; 2],
}

impl PairFeatures {
    pub fn new(stage: &BlockStage, pair: &Pair) -> Self {
        let a = &stage.tracked[pair.first];
        let b = &stage.tracked[pair.second];
        let width = b.poses.len();
        let mut home = vec![0.0; a.poses.len() * width];
        let mut joined = home.clone();
        for row in home.chunks_mut(width).take(a.goals.into()) {
            row[..b.goals.into()].fill(1.0);
        }
        for turn in PUZZLE.rotations() {
            let code = |tracked: &Tracked| tracked.code(tracked.info().orbit.rotated(tracked.poses[0], turn));
            if let (Some(a), Some(b)) = (code(a), code(b)) {
                joined[usize::from(a) * width + usize::from(b)] = 1.0;
            }
        }

        let walk = RandomWalk::new(stage, a, b);
        let from_home = walk.steps(home, 8);
        let from_joined = walk.steps(joined, 5);
        let level = |walks: &[Vec<f32>], state: usize| {
            let odds = |state: usize| walks.iter().map(|odds| odds[state]).sum::<f32>();
            (2.0 * (odds(0) / odds(state)).log2()).round().clamp(0.0, (LEVELS - 1) as f32) as u8
        };
        let features = (0..a.poses.len() * width).map(|state| Features {
            from_home: level(&from_home, state),
            from_joined: level(&from_joined, state),
            twists_to_join: from_joined[..STEPS - 1].iter().take_while(|odds| odds[state] == 0.0).count() as u8,
        });
        Self {
            first_weight: pair.class * WEIGHTS_PER_CLASS,
            width,
            features: features.collect(),
            singles: [a, b].map(|tracked| singles(stage, tracked)),
        }
    }

    /// The weights for the pair in poses `a` and `b`, just after a twist of the stage's grip number `grip`.
    pub fn weights(&self, a: u8, b: u8, grip: usize) -> [usize; FEATURES] {
        let a = usize::from(a);
        let b = usize::from(b);
        let features = self.features[a * self.width + b];
        let [(away_a, grips_a), (away_b, grips_b)] = [self.singles[0][a], self.singles[1][b]];
        let join = usize::from(features.twists_to_join);
        let just_moved = usize::from(grips_a >> grip & 1) * 2 + usize::from(grips_b >> grip & 1);
        let mut indices = [
            features.from_home.into(),
            features.from_joined.into(),
            (join * STEPS + usize::from(away_a)) * STEPS + usize::from(away_b),
            (join * 4 + just_moved) * 6 + usize::from(features.from_home / 6).min(5),
        ];
        let mut first = self.first_weight;
        for (index, size) in indices.iter_mut().zip(SIZES) {
            *index += first;
            first += size;
        }
        indices
    }
}

/// Weights that solve slowly but surely, for fitting to start from.
pub fn first_guess(stage: &BlockStage) -> Vec<f32> {
    let mut weights = vec![0.0; stage.classes * WEIGHTS_PER_CLASS];
    for pair in &stage.pairs {
        let is_joinable = stage.tracked[pair.first].goals == 1;
        for level in 0..LEVELS {
            let bits = level as f32 / 2.0;
            weights[pair.class * WEIGHTS_PER_CLASS + level] =
                if is_joinable { 1.2 * (bits / 12.0).powi(2) } else { 0.1 * bits };
            weights[pair.class * WEIGHTS_PER_CLASS + LEVELS + level] = if is_joinable { 0.1 * bits } else { 0.0 };
        }
    }
    weights
}

fn singles(stage: &BlockStage, tracked: &Tracked) -> Vec<(u8, u16)> {
    // Poses are numbered breadth first from home.
    let mut away = vec![0_u8; tracked.poses.len()];
    for (pose, next) in tracked.next.chunks(stage.move_count()).enumerate().skip(tracked.goals.into()) {
        away[pose] = 1 + next.iter().min().map_or(0, |&nearest| away[usize::from(nearest)]);
    }
    let grips = |pose| {
        let holds = |(_, grip): &(usize, &LayerGrip)| grip.holds(tracked.info().point_in(pose));
        stage.grips.iter().enumerate().filter(holds).map(|(bit, _)| 1 << bit).sum()
    };
    away.into_iter().zip(&tracked.poses).map(|(away, &pose)| (away.min(STEPS as u8 - 1), grips(pose))).collect()
}
