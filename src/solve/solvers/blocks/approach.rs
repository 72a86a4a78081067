//! An approach to orienting the last cell: a seed, some set-ups and openings, and the case that they leave.

use super::{
    debt::Debt, kinds::Kind, last_cell::Orientation, moves::Moves, outlooks::Outlooks, poses::LayerGrip, setups::Setup,
    skeleton::Skeleton,
};
use crate::puzzle::Rotation;

/// Openings are tried as if their outlook were their length and this, so that they take a fair part of the time.
const OPENING_OUTLOOK: f32 = 9.3;
/// And this more, for each piece that is not oriented.
const OUTLOOK_A_PIECE: f32 = 0.3;
/// A deeper debt costs more than its price.
const DEEPEST_DEBT: usize = 8;

#[derive(Clone, Copy)]
pub struct Approach<'a> {
    pub case: Orientation,
    /// The twists of the whole solution so far, and the price of its set-ups.
    pub cost: f32,
    /// For looking up the case.
    pub outlook: f32,
    /// For trying openings on it, but for their length.
    pub opening_outlook: f32,
    /// The rank of its last opening, before which it was not known.
    earliest: f32,
    pub last_grip: Option<LayerGrip>,
    last_step: Step<'a>,
}

#[derive(Clone, Copy)]
enum Step<'a> {
    Seed(usize),
    Setup(&'a Approach<'a>, &'static Setup),
    Opening(&'a Approach<'a>, Moves),
}

/// An approach and its ending.
pub struct Route {
    pub seed: usize,
    pub parts: Vec<Moves>,
    pub debt: Debt,
}

impl<'a> Approach<'a> {
    /// From seed number `number`.
    pub fn new(number: usize, seed: &Skeleton, outlooks: &Outlooks) -> Self {
        let case = Orientation::of(&seed.pieces);
        Self {
            case,
            cost: seed.length() as f32,
            outlook: outlooks.of(Kind::of(&case)),
            opening_outlook: opening_outlook(&case),
            earliest: f32::NEG_INFINITY,
            last_grip: seed.last_grip(Rotation::IDENTITY),
            last_step: Step::Seed(number),
        }
    }

    /// Cases are looked up in the order of their ranks. This is that of a case of its kind, at `cost`.
    #[inline(always)]
    pub fn rank_at(&self, cost: f32) -> f32 {
        self.earliest.max(cost + self.outlook)
    }

    #[inline(always)]
    pub fn may_take(&self, setup: &Setup) -> bool {
        !matches!(self.last_step, Step::Setup(_, last) if !setup.may_follow(last))
    }

    #[inline(always)]
    pub fn cost_with_setup(&self, setup: &Setup) -> f32 {
        self.cost + setup.price + if self.last_grip == Some(setup.grip) { 0.0 } else { 1.0 }
    }

    pub fn cost_with(&self, algorithm: &Moves) -> f32 {
        let shares_a_twist = algorithm.len() > 0 && algorithm.first_grip() == self.last_grip;
        self.cost + (algorithm.len() - usize::from(shares_a_twist)) as f32
    }

    pub fn set_up(&'a self, setup: &'static Setup) -> Self {
        Self {
            case: self.case.after(&setup.permutation),
            cost: self.cost_with_setup(setup),
            last_grip: Some(setup.grip),
            last_step: Step::Setup(self, setup),
            ..*self
        }
    }

    /// `opening` leaves `case`, which has `outlook`.
    pub fn opened(&'a self, opening: Moves, case: Orientation, outlook: f32) -> Self {
        let cost = self.cost_with(&opening);
        Self {
            case,
            cost,
            outlook,
            opening_outlook: opening_outlook(&case),
            earliest: self.earliest.max(cost + self.opening_outlook),
            last_grip: opening.last_grip(),
            last_step: Step::Opening(self, opening),
        }
    }

    /// `None` if it runs too deep into debt.
    pub fn route(&self) -> Option<Route> {
        let (before, part, turns) = match self.last_step {
            Step::Seed(seed) => return Some(Route { seed, parts: Vec::new(), debt: Debt::default() }),
            Step::Setup(before, setup) => (before, Moves::default().with(setup.step), &setup.turns[..]),
            Step::Opening(before, opening) => (before, opening, &[][..]),
        };
        let mut route = before.route()?;
        route.parts.push(part);
        route.debt = turns.iter().copied().fold(route.debt, Debt::with);
        (route.debt.depth() <= DEEPEST_DEBT).then_some(route)
    }
}

fn opening_outlook(case: &Orientation) -> f32 {
    OPENING_OUTLOOK + OUTLOOK_A_PIECE * case.misoriented().iter().sum::<usize>() as f32
}
