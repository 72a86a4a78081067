//! Finds the best commutator to insert at one moment of a sequence.

use super::{
    board::Board,
    commutator::{Commutator, Slab},
    sites::{Ends, Site},
};
use crate::puzzle::{Twist, splice};

/// The unit of prices: a twist.
pub const TWIST: i32 = 16;
/// A commutator of single layers is thickened if it is at least as good as the best one was before that.
pub const THIN_MARGIN: i32 = 1;

/// What an insertion may cost. A price is the twists that it adds, less the worth of the pieces that it gains.
#[derive(Clone, Copy)]
pub struct Limits {
    pub piece_worth: i32,
    /// More twists than this for each piece are never worth it.
    pub most_for_a_piece: i32,
    pub price: i32,
    /// For a commutator of single layers. Only those under it are thickened.
    pub thin_price: i32,
}

#[derive(Clone, Copy)]
pub struct Offer {
    pub commutator: Commutator,
    pub price: i32,
    /// Before it was thickened.
    pub thin_price: i32,
}

pub struct Moment<'a> {
    pub board: &'a Board,
    pub before: &'a [Twist],
    pub after: &'a [Twist],
}

/// What the ends of an overlap, or their sources, show and want.
#[derive(Clone, Copy)]
struct Group<const ENDS: usize> {
    shows: [u8; ENDS],
    wants: [u8; ENDS],
}

/// A group of sources, and what the leg of the cycle between it and the overlap gains.
#[derive(Clone, Copy)]
struct Leg<const ENDS: usize> {
    group: Group<ENDS>,
    /// If its pieces go to the overlap, and if they come from there.
    gains: [i8; 2],
}

impl<const ENDS: usize> Group<ENDS> {
    #[inline(always)]
    fn read(board: &Board, ends: &Ends) -> Self {
        let readings: [_; ENDS] = std::array::from_fn(|end| board.read(ends[end]));
        Self { shows: readings.map(|at| at.shows), wants: readings.map(|at| at.wants) }
    }

    /// How many of its pieces would be right at `other`.
    #[inline(always)]
    fn fits(&self, other: &Self) -> i8 {
        (0..ENDS).map(|end| i8::from(self.shows[end] == other.wants[end])).sum()
    }

    /// Replaces `legs` by those between this overlap and `sources`. Returns the best of their gains.
    #[inline(always)]
    fn legs(&self, board: &Board, sources: &[Ends], legs: &mut Vec<Leg<ENDS>>) -> [i8; 2] {
        let mut best = [i8::MIN / 4; 2];
        legs.clear();
        legs.extend(sources.iter().map(|ends| {
            let group = Self::read(board, ends);
            let solved = group.fits(&group);
            let gains = [group.fits(self) - solved, self.fits(&group) - solved];
            best = [best[0].max(gains[0]), best[1].max(gains[1])];
            Leg { group, gains }
        }));
        best
    }
}

struct Scan<'a> {
    moment: &'a Moment<'a>,
    limits: Limits,
    best: Option<Offer>,
}

impl Moment<'_> {
    /// The cheapest insertion that is within `limits`.
    pub fn best_offer(&self, sites: &[Site], limits: Limits) -> Option<Offer> {
        let mut scan = Scan { moment: self, limits, best: None };
        scan.sites::<1>(sites);
        scan.sites::<2>(sites);
        scan.sites::<4>(sites);
        scan.best
    }

    /// In whole twists.
    fn cost(&self, commutator: &Commutator) -> i32 {
        let puzzle = self.board.spots.puzzle;
        let twists = commutator.twists(puzzle);
        let saved = splice::saving(puzzle, self.before, &twists) + splice::saving(puzzle, &twists, self.after);
        twists.len() as i32 - saved as i32
    }

    /// An estimate of the least that a commutator at `site` costs.
    fn least_cost(&self, site: &Site, is_inverse: bool) -> i32 {
        let slabs = site.overlap.slabs();
        let saving = |slab: Slab, neighbour: Option<&Twist>| match neighbour {
            Some(twist) if twist.axis() != slab.axis => 0,
            Some(twist) if twist.layers() == slab.layers => 3,
            Some(_) => 1,
            None => 0,
        };
        let [p, q] = [slabs[0], slabs[slabs.len() - 1]];
        let [first, last] = if is_inverse { [q, p] } else { [p, q] };
        4 * (slabs.len() as i32 - 1) - saving(first, self.before.last()) - saving(last, self.after.first())
    }
}

impl Scan<'_> {
    /// The least gain with which a commutator of this cost is worth thickening.
    fn least_gain(&self, cost: i32) -> i8 {
        let Limits { piece_worth, most_for_a_piece, thin_price, .. } = self.limits;
        let to_be_cheap = (cost * TWIST - thin_price).div_euclid(piece_worth) + 1;
        let to_pay = (cost * TWIST + most_for_a_piece - 1) / most_for_a_piece;
        to_be_cheap.max(to_pay).clamp(1, 100) as i8
    }

    fn sites<const ENDS: usize>(&mut self, sites: &[Site]) {
        let board = self.moment.board;
        let mut p_legs = Vec::new();
        let mut q_legs = Vec::new();
        for site in sites.iter().filter(|site| site.end_count == ENDS) {
            let shared = Group::<ENDS>::read(board, &site.ends);
            let solved = shared.fits(&shared);
            let costs = [false, true].map(|is_inverse| self.moment.least_cost(site, is_inverse));
            let needed = costs.map(|cost| self.least_gain(cost) + solved);
            let best_p = shared.legs(board, &site.p_sources.ends, &mut p_legs);
            if (0..2).all(|way| best_p[way] + 2 * (ENDS as i8) < needed[way]) {
                continue;
            }
            shared.legs(board, &site.q_sources.ends, &mut q_legs);
            // The commutator takes P's sources to the overlap, and that to Q's. Its inverse goes the other way.
            for way in 0..2 {
                for (q_index, q) in q_legs.iter().enumerate() {
                    let missing = needed[way] - q.gains[1 - way];
                    if best_p[way] + (ENDS as i8) < missing {
                        continue;
                    }
                    for (p_index, p) in p_legs.iter().enumerate() {
                        let closing = if way == 0 { q.group.fits(&p.group) } else { p.group.fits(&q.group) };
                        if p.gains[way] + closing >= missing {
                            let gain = p.gains[way] + q.gains[1 - way] + closing - solved;
                            if gain >= self.least_gain(costs[way]) {
                                self.consider(site, [p_index, q_index], way == 1, gain.into());
                            }
                        }
                    }
                }
            }
        }
    }

    /// Takes the cheapest way to make one cycle, and thickens it.
    fn consider(&mut self, site: &Site, [p_index, q_index]: [usize; 2], is_inverse: bool, gain: i32) {
        let moment = self.moment;
        let [x_turn, ..] = site.p_sources.rotations[p_index][0];
        let priced = |&[_, y_turn, z_turn]: &[_; 3]| {
            let commutator = Commutator { overlap: site.overlap, rotations: [x_turn, y_turn, z_turn], is_inverse };
            (commutator, moment.cost(&commutator))
        };
        let Some((thin, cost)) = site.q_sources.rotations[q_index].iter().map(priced).min_by_key(|&(_, cost)| cost)
        else {
            return;
        };
        let thin_price = cost * TWIST - gain * self.limits.piece_worth;
        if thin_price >= self.limits.thin_price {
            return;
        }
        self.offer(thin, cost, gain, thin_price);
        let (thick, extra) = thin.thickened(moment.board);
        if extra > 0 {
            self.offer(thick, moment.cost(&thick), gain + extra, thin_price);
        }
    }

    fn offer(&mut self, commutator: Commutator, cost: i32, gain: i32, thin_price: i32) {
        let price = cost * TWIST - gain * self.limits.piece_worth;
        if price < self.limits.price && cost * TWIST <= gain * self.limits.most_for_a_piece {
            self.limits.price = price;
            self.limits.thin_price = self.limits.thin_price.min(thin_price + THIN_MARGIN);
            self.best = Some(Offer { commutator, price, thin_price });
        }
    }
}
