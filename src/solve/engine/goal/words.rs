//! A stabiliser chain that knows twists for its elements, after Minkwitz. It reaches a goal one piece at a time, with
//! any set of twists. Its answers are long, so it is for where nothing else arrives.

use rand::{RngExt, SeedableRng, rngs::ChaCha8Rng, seq::IndexedRandom};

use super::{
    permutations::{Element, GroupPoint, Points},
    problem::GoalProblem,
};
use crate::puzzle::{Bits, Twist, inverted, merged};

/// Words that are sifted in one round, and then starts that are tried.
const WORDS_A_ROUND: usize = 2000;
const STARTS_A_ROUND: usize = 4000;
/// Of a random word that is sifted, and of one that is played before the chain takes over.
const LONGEST_RANDOM: usize = 7;
const FIRST_LIMIT: usize = 16;
const GREATEST_LIMIT: usize = 4000;

#[derive(Clone)]
struct Word {
    element: Element,
    twists: Vec<Twist>,
}

/// One end that a piece of a class has to take.
struct Level {
    class: usize,
    point: GroupPoint,
    /// By point: a word that takes it here, and keeps the earlier levels.
    words: Vec<Option<Word>>,
    /// The points that have one.
    known: Vec<GroupPoint>,
}

pub struct WordChain<'a> {
    problem: &'a GoalProblem,
    points: Points,
    moves: Vec<Word>,
    levels: Vec<Level>,
    /// Longer words are dropped. It rises until there is an answer.
    limit: usize,
    random: ChaCha8Rng,
}

impl Word {
    fn then(&self, next: &Self) -> Self {
        Self {
            element: self.element.then(&next.element),
            twists: merged(self.twists.iter().chain(&next.twists).copied()),
        }
    }

    fn inverse(&self) -> Self {
        Self { element: self.element.inverse(), twists: inverted(&self.twists) }
    }
}

impl<'a> WordChain<'a> {
    /// `None` if it could take more than `bytes`. `problem` has to be a forward one, of a given set of twists.
    pub fn new(problem: &'a GoalProblem, bytes: usize, seed: u64) -> Option<Self> {
        let points = Points::new(&problem.classes);
        let words: usize = problem.classes.iter().map(|class| class.pieces.len() * class.space.size()).sum();
        let each = 2 * points.count + size_of::<Word>();
        if (words as u64 * each as u64 + (problem.size() * points.count * size_of::<Word>()) as u64) > bytes as u64 {
            return None;
        }
        let moves = problem.moves.twists.iter().enumerate();
        let moves: Vec<_> =
            moves.map(|(number, &twist)| Word { element: points.of_move(number), twists: vec![twist] }).collect();
        let level = |(class, value)| Level {
            class,
            point: points.point(&problem.classes[class], value),
            words: vec![None; points.count],
            known: Vec::new(),
        };
        let mut levels: Vec<_> = base(problem)?.into_iter().map(level).collect();
        // Pieces that few twists move go first, which leaves the most twists for the others.
        levels.sort_by_cached_key(|level| {
            moves.iter().filter(|word| word.element.image(level.point) != level.point).count()
        });
        Some(Self { problem, points, moves, levels, limit: FIRST_LIMIT, random: ChaCha8Rng::seed_from_u64(seed) })
    }

    /// Shortens its words for a few milliseconds, and returns the best of many answers that begin with some of
    /// `skeleton`. `None` while it lacks words.
    pub fn round(&mut self, skeleton: &[Twist]) -> Option<Vec<Twist>> {
        for _ in 0..WORDS_A_ROUND {
            let word = self.draw();
            self.sift(word);
        }
        let mut starts = vec![self.start()];
        for twist in skeleton {
            let word = self.moves.iter().find(|word| word.twists == [*twist])?;
            starts.push(starts[starts.len() - 1].iter().map(|&point| word.element.image(point)).collect());
        }
        let mut best: Option<Vec<Twist>> = None;
        for _ in 0..STARTS_A_ROUND {
            let kept = self.random.random_range(skeleton.len().saturating_sub(LONGEST_RANDOM)..=skeleton.len());
            let detour = self.random_moves(0);
            let position =
                starts[kept].iter().map(|&at| detour.iter().fold(at, |at, &next| self.moves[next].element.image(at)));
            let Some(words) = self.factorise(position.collect()) else { continue };
            let length = kept + detour.len() + words.iter().map(|word| word.twists.len()).sum::<usize>();
            if best.as_ref().is_none_or(|best| length < best.len() + words.len() / 2) {
                let words = detour.iter().map(|&number| &self.moves[number]).chain(words);
                let twists = merged(skeleton[..kept].iter().chain(words.flat_map(|word| &word.twists)).copied());
                best = best.into_iter().chain([twists]).min_by_key(Vec::len);
            }
        }
        if best.is_none() {
            self.limit = (self.limit + self.limit / 8).min(GREATEST_LIMIT);
        }
        best
    }

    fn start(&self) -> Vec<GroupPoint> {
        let pieces =
            self.problem.classes.iter().flat_map(|class| class.pieces.clone().map(move |piece| (class, piece)));
        pieces.map(|(class, piece)| self.points.point(class, self.problem.starts[0][piece].into())).collect()
    }

    fn random_moves(&mut self, least: usize) -> Vec<usize> {
        let length = self.random.random_range(least..=LONGEST_RANDOM);
        (0..length).map(|_| self.random.random_range(0..self.moves.len())).collect()
    }

    /// A few random moves; or two words that keep the same levels; or such a word, set up by a move.
    fn draw(&mut self) -> Word {
        let depth = self.random.random_range(0..self.levels.len());
        let mut known = |depth: usize| {
            let level = &self.levels[depth];
            level.words[usize::from(*level.known.choose(&mut self.random)?)].as_ref()
        };
        let (first, second, deepest) = (known(depth), known(depth), known(self.levels.len() - 1 - depth / 3));
        match (self.random.random_range(0..4), first, second, deepest) {
            (0, Some(first), Some(second), _) => first.then(second),
            (1, Some(first), _, Some(deepest)) => deepest.then(first),
            (2, Some(first), ..) => {
                let set_up = &self.moves[self.random.random_range(0..self.moves.len())];
                set_up.then(first).then(&set_up.inverse())
            }
            _ => {
                let moves = self.random_moves(1);
                moves[1..].iter().fold(self.moves[moves[0]].clone(), |word, &next| word.then(&self.moves[next]))
            }
        }
    }

    /// Takes `word` down the chain. Wherever it or its inverse is shorter than the word that is there, it stays.
    fn sift(&mut self, mut word: Word) {
        for level in &mut self.levels {
            let image = word.element.image(level.point);
            if image == level.point {
                continue;
            }
            let rest = level.words[usize::from(image)].as_ref().map(|back| word.then(back));
            let inverse = word.inverse();
            level.keep(inverse.element.image(level.point), word);
            level.keep(image, inverse);
            let Some(rest) = rest.filter(|rest| rest.twists.len() <= self.limit) else { return };
            word = rest;
        }
    }

    /// The words that bring the pieces from `position` to the ends, level by level.
    fn factorise(&self, mut position: Vec<GroupPoint>) -> Option<Vec<&Word>> {
        let mut words = Vec::new();
        for level in &self.levels {
            let pieces = &position[self.problem.classes[level.class].pieces.clone()];
            if !pieces.contains(&level.point) {
                let choices = pieces.iter().filter_map(|&point| level.words[usize::from(point)].as_ref());
                let word = choices.min_by_key(|word| word.twists.len())?;
                for point in &mut position {
                    *point = word.element.image(*point);
                }
                words.push(word);
            }
        }
        Some(words)
    }
}

impl Level {
    fn keep(&mut self, from: GroupPoint, word: Word) {
        let slot = &mut self.words[usize::from(from)];
        if slot.is_none() {
            self.known.push(from);
        }
        if slot.as_ref().is_none_or(|known| word.twists.len() < known.twists.len()) {
            *slot = Some(word);
        }
    }
}

/// For each piece, its class and a value of the nearest end that it can reach, all in different places.
fn base(problem: &GoalProblem) -> Option<Vec<(usize, usize)>> {
    let end = problem.nearest_end();
    let mut classes: Vec<_> = problem.classes.iter().enumerate().collect();
    classes.sort_by_key(|(_, class)| class.ends[end].count() / class.pieces.len());
    let mut taken = Vec::new();
    let mut base = Vec::new();
    for (number, class) in classes {
        for &value in &problem.starts[0][class.pieces.clone()] {
            let ends: Bits = class.ends[end] & class.space.reach(value);
            let chosen = ends.iter().find(|&end| !taken.contains(&class.space.place(end)))?;
            taken.push(class.space.place(chosen));
            base.push((number, chosen));
        }
    }
    Some(base)
}
