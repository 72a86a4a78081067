//! Proofs that some twists cannot reach a goal: because of one piece, or because of the group that they generate.

use super::{
    permutations::{Element, GroupPoint, Points},
    problem::{Class, GoalProblem, Stranded},
};
use crate::puzzle::Puzzle;

/// Images of points that one proof may work out: about a tenth of a second.
const MOST_WORK: usize = 200_000_000;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Obstacle {
    #[error("they never move the {0}")]
    Immobile(String),
    #[error("they cannot take the {0} to where it has to go")]
    OutOfReach(String),
    #[error("they bring the {0} to its place only the wrong way round")]
    WrongWayRound(String),
    #[error("they can bring each {0} home, but never all of them at once")]
    Orbit(String),
    #[error("they can solve each kind of piece, but never all kinds at once")]
    Kinds,
    #[error("every position that they lead to has been tried")]
    Exhausted,
}

impl Obstacle {
    pub fn of(puzzle: Puzzle, Stranded { space, value, ends }: &Stranded) -> Self {
        let piece = format!("{} at {}", space.orbit.noun(), puzzle.geometry().name(space.place((*value).into())));
        let reach = space.reach(*value);
        if reach.count() == 1 {
            Self::Immobile(piece)
        } else if !reach.overlaps(*ends) && space.places(reach).overlaps(space.places(*ends)) {
            Self::WrongWayRound(piece)
        } else {
            Self::OutOfReach(piece)
        }
    }
}

/// Looks at the pieces that have one end each: orbit by orbit, and then all together. Where that takes too long, it
/// finds no obstacle. `problem` has to have one start.
pub fn check_group(problem: &GoalProblem) -> Result<(), Obstacle> {
    let firm: Vec<_> = problem.classes.iter().filter(|class| class.ends[0].count() == 1).collect();
    let orbits: Vec<_> = firm.chunk_by(|a, b| a.space.orbit.number() == b.space.orbit.number()).collect();
    let mut work = MOST_WORK;
    for classes in &orbits {
        if is_impossible(problem, classes, &mut work) {
            return Err(Obstacle::Orbit(classes[0].space.orbit.noun().into()));
        }
    }
    if orbits.len() > 1 && is_impossible(problem, &firm, &mut work) { Err(Obstacle::Kinds) } else { Ok(()) }
}

fn is_impossible(problem: &GoalProblem, classes: &[&Class], work: &mut usize) -> bool {
    let points = Points::new(classes.iter().copied());
    let start = |class: &&Class| points.point(class, problem.starts[0][class.pieces.start].into());
    let mut chain = StabiliserChain::new(classes.iter().map(start).collect(), points.count);
    let ends = |end: usize| {
        let point = |class: &&Class| points.point(class, class.ends[end].iter().next().unwrap_or(0));
        classes.iter().map(point).collect::<Vec<_>>()
    };
    for number in 0..problem.moves.count() {
        if chain.add(points.of_move(number), work).is_none() || (0..problem.ends).any(|end| chain.reaches(ends(end))) {
            return false;
        }
    }
    true
}

/// The elements that fix every earlier point of the base.
struct Level {
    point: GroupPoint,
    generators: Vec<Element>,
    /// By the point to which it takes this level's: one element, and its inverse. Empty while there are no generators.
    cosets: Vec<Option<[Element; 2]>>,
}

/// The Schreier-Sims algorithm, in Knuth's form. It is deterministic, so what it does not reach is out of reach.
struct StabiliserChain {
    levels: Vec<Level>,
    points: usize,
}

enum Task {
    Generator(usize, Element),
    Coset(usize, Element),
}

impl StabiliserChain {
    /// The base begins with `first`, and goes on with all other points.
    fn new(first: Vec<GroupPoint>, points: usize) -> Self {
        let others = (0..points as GroupPoint).filter(|point| !first.contains(point));
        let level = |point| Level { point, generators: Vec::new(), cosets: Vec::new() };
        Self { levels: first.iter().copied().chain(others).map(level).collect(), points }
    }

    /// `None` if that uses up the `work`.
    fn add(&mut self, generator: Element, work: &mut usize) -> Option<()> {
        let mut tasks = vec![Task::Generator(0, generator)];
        while let Some(task) = tasks.pop() {
            let mut products = 1;
            match task {
                Task::Generator(depth, element) if !self.contains(depth, element.clone(), &mut products) => {
                    let level = &mut self.levels[depth];
                    if level.cosets.is_empty() {
                        level.cosets = vec![None; self.points];
                        level.cosets[usize::from(level.point)] = Some([(); 2].map(|()| Element::identity(self.points)));
                    }
                    tasks.extend(
                        level.cosets.iter().flatten().map(|[coset, _]| Task::Coset(depth, coset.then(&element))),
                    );
                    level.generators.push(element);
                }
                Task::Generator(..) => {}
                Task::Coset(depth, element) => {
                    let level = &mut self.levels[depth];
                    match &mut level.cosets[usize::from(element.image(level.point))] {
                        Some([_, back]) => tasks.push(Task::Generator(depth + 1, element.then(back))),
                        free => {
                            tasks.extend(level.generators.iter().map(|next| Task::Coset(depth, element.then(next))));
                            let back = element.inverse();
                            *free = Some([element, back]);
                        }
                    }
                }
            }
            *work = work.checked_sub((products + 1) * self.points)?;
        }
        Some(())
    }

    fn contains(&self, depth: usize, mut element: Element, products: &mut usize) -> bool {
        for level in &self.levels[depth..] {
            let image = element.image(level.point);
            if image != level.point {
                let Some(Some([_, back])) = level.cosets.get(usize::from(image)) else { return false };
                element = element.then(back);
                *products += 1;
            }
        }
        true
    }

    /// Whether some element takes the first points of the base to `images`.
    fn reaches(&self, mut images: Vec<GroupPoint>) -> bool {
        for (depth, level) in self.levels.iter().enumerate().take(images.len()) {
            if images[depth] != level.point {
                let Some(Some([_, back])) = level.cosets.get(usize::from(images[depth])) else { return false };
                for image in &mut images {
                    *image = back.image(*image);
                }
            }
        }
        true
    }
}
