//! The next step of a method, from the colours alone.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use super::{
    engine::{
        stage_goal::Want,
        technique::{Route, Situation},
    },
    hold,
    method::{Method, MethodStage},
    slip::{SURE_TWISTS, SlipSearch},
    standing::Standing,
};
use crate::{
    coach::{
        names::{ColourNames, capitalised},
        step::{Part, Role, Step},
    },
    notation,
    puzzle::{Cell, Colours, Piece, Puzzle, Rotation, Shape, Twist, with_fewest_layers},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Coach {
    pub method: &'static Method,
    /// The colour to begin with. Without one, it goes on from whichever the player began with.
    pub first_colour: Option<Cell>,
}

impl Coach {
    pub const fn new(method: &'static Method) -> Self {
        Self { method, first_colour: None }
    }

    pub fn standing(self, colours: &Colours) -> Standing {
        self.standings(colours).max_by_key(Standing::merit).expect("every colour is on some side")
    }

    fn standings(self, colours: &Colours) -> impl Iterator<Item = Standing> {
        let first_colour = self.first_colour.filter(|_| self.method.first_cell.is_some());
        let standings = Standing::all(self.method, colours).into_iter();
        standings.filter(move |standing| first_colour.is_none() || standing.first_colour() == first_colour)
    }

    /// `None` once the puzzle is solved. The step has been replayed, and raises the rank.
    pub fn next_step(self, colours: &Colours, names: &ColourNames) -> Option<Step> {
        let standing = self.standing(colours);
        let (step, after) = self.step_of_stage(&standing, colours, names)?;
        Some(self.way_back(&standing, colours, &step, &after).unwrap_or(step))
    }

    /// The step by the stage's own techniques, and where it leads.
    pub(super) fn step_of_stage(
        self,
        standing: &Standing,
        colours: &Colours,
        names: &ColourNames,
    ) -> Option<(Step, Standing)> {
        let stage = standing.stage()?;
        let (done, open) = stage.goal.split(&standing.position);
        let earlier = self.method.stages[..standing.rank.stage].iter().map(|stage| &stage.goal);
        let solved = earlier.filter(|goal| goal.want == Want::Solved).flat_map(|goal| goal.pieces.iter().copied());
        let situation = Situation {
            goal: &stage.goal,
            position: &standing.position,
            kept: solved.chain(done).collect(),
            open,
            to_screen: if stage.is_held { Rotation::IDENTITY } else { standing.to_screen() },
        };
        stage.techniques.iter().find_map(|technique| {
            let step = in_words(standing, stage, &technique.route(&situation)?, names);
            let after = self.standing(&colours.after(&step.twists()));
            (after.rank > standing.rank).then_some((step, after))
        })
    }

    /// A few twists that get further than `usual` does, which leads to `after`.
    fn way_back(self, standing: &Standing, colours: &Colours, usual: &Step, after: &Standing) -> Option<Step> {
        let usual_length = usual.twists().len();
        let mut best: Option<(Vec<Twist>, Standing)> = None;
        for twists in self.short_ways(standing, colours) {
            let length = twists.len();
            let reached = self.standing(&colours.after(&twists));
            let gain = reached.done_in_all().saturating_sub(standing.done_in_all());
            // One more piece is no reason to begin again with another colour.
            let is_fair = gain > 1 || reached.first_colour() == standing.first_colour();
            let ends_stage = reached.rank.stage > standing.rank.stage;
            let is_further = if ends_stage && length <= SURE_TWISTS && is_fair {
                reached.rank > after.rank || reached.rank.stage == after.rank.stage && 2 * length <= usual_length
            } else {
                reached.rank > after.rank
                    && gain > if ends_stage { length } else { lucky_gain(colours.puzzle(), &twists) }
            };
            // A longer way has to be worth its extra twists.
            let is_best = best.as_ref().is_none_or(|(known, best)| {
                let is_worth_it = reached.done_in_all() + known.len() >= best.done_in_all() + length;
                reached.rank.stage > best.rank.stage || reached.merit() > best.merit() && is_worth_it
            });
            if is_further && is_best {
                best = Some((twists, reached));
            }
        }
        let (twists, reached) = best?;
        let step = self.way_back_in_words(standing, &reached, twists);
        // Where only the stage's last piece is missing, that is what the player should look at.
        let is_last_piece = standing.done + 1 == standing.total()
            && reached.rank.stage == after.rank.stage
            && reached.frame() == standing.frame()
            && reached.first_colour() == standing.first_colour();
        Some(if is_last_piece {
            Step { reason: step.reason, parts: step.parts, stage: step.stage, ..usual.clone() }
        } else {
            step
        })
    }

    /// Candidates for a way back, as twists on the screen, the shortest first.
    fn short_ways(self, standing: &Standing, colours: &Colours) -> Vec<Vec<Twist>> {
        let puzzle = self.method.puzzle;
        let search = SlipSearch::of(puzzle);
        let on_screen = |side: &Standing, way: Vec<Twist>| {
            let twists: Vec<_> = way.iter().map(|twist| twist.rotated(puzzle, side.to_screen())).collect();
            with_fewest_layers(puzzle, &twists)
        };
        let mut ways: Vec<_> =
            search.towards_order(&standing.position).into_iter().map(|way| on_screen(standing, way)).collect();

        // Once the first stage is broken, another colour may look further on than the player's own, or be past it.
        let mut sides =
            if standing.rank.stage <= 1 { self.standings(colours).collect() } else { vec![standing.clone()] };
        sides.sort_by_cached_key(|side| (side.first_colour(), Reverse((side.rank, side.merit()))));
        sides.dedup_by_key(|side| side.first_colour());
        let goals = self.method.stages.iter().map(|stage| &stage.goal);
        let stages: Vec<_> = goals.filter(|goal| goal.want == Want::Solved).map(|goal| &goal.pieces[..]).collect();
        for side in &sides {
            ways.extend(search.through_stages(&side.position, &stages).into_iter().map(|way| on_screen(side, way)));
        }
        ways.sort_by_key(Vec::len);
        ways
    }

    fn way_back_in_words(self, before: &Standing, after: &Standing, twists: Vec<Twist>) -> Step {
        let stages = &self.method.stages;
        let count = notation::count(twists.len(), "twist");
        let outcome = match after.stage() {
            None => "solved".into(),
            Some(stage) => format!("\"{}, {} of {}\"", capitalised(stage.name), after.done, after.total()),
        };
        // The colours cannot tell a slip from a pattern or from a sequence under way, so the words blame nobody.
        let by_luck = lucky_gain(self.method.puzzle, &twists) + 1;
        let moves_blocks = after.done_in_all() > by_luck.max(before.done_in_all() + twists.len());
        let note = if moves_blocks { "Look for a layer whose pieces are together, but turned." } else { "" };
        Step {
            stage: Some(stages[after.rank.stage.min(stages.len() - 1)].name),
            sentence: format!("Take a short cut of {count}."),
            reason: format!("The puzzle is only {count} from {outcome}."),
            pieces: Vec::new(),
            frame: None,
            parts: vec![Part::new(Role::ByEye, twists, note)],
        }
    }
}

/// How many pieces twists like these may bring home by luck. To the core, a middle layer's twist is two.
fn lucky_gain(puzzle: Puzzle, twists: &[Twist]) -> usize {
    twists.iter().map(|twist| if twist.turns_core(puzzle) { 4 } else { 2 }).sum()
}

fn in_words(standing: &Standing, stage: &MethodStage, route: &Route, names: &ColourNames) -> Step {
    let puzzle = standing.method.puzzle;
    let pieces: Vec<Piece> = route.pieces.iter().map(|&piece| standing.piece(piece)).collect();
    let wording = route.wording.unwrap_or(stage.wording);
    let hold_note = match puzzle.shape() {
        Shape::Cube => "Hold the cube with its first layer at the bottom.",
        Shape::Hypercube => {
            "Turn the whole puzzle through the fourth dimension, so that the last cell is the inner one."
        }
    };
    let is_only_turned = matches!(stage.goal.want, Want::Oriented(_)) || stage.goal.is_top_free;
    Step {
        stage: Some(stage.name),
        sentence: filled(wording.sentence, standing, names).replace("{pieces}", &names.pieces(puzzle, &pieces)),
        reason: filled(wording.reason, standing, names),
        frame: (!is_only_turned).then(|| standing.frame()),
        pieces,
        parts: hold::on_screen(puzzle, &route.passages, standing.to_screen(), stage.is_held.then_some(hold_note)),
    }
}

/// `text`, with the colours that its marks stand for.
fn filled(text: &str, standing: &Standing, names: &ColourNames) -> String {
    let first = standing.method.first_cell.unwrap_or(standing.method.puzzle.first_cell());
    let marks = [("{first}", first), ("{last}", first.opposite()), ("{top}", Cell::U), ("{bottom}", Cell::D)];
    marks.iter().fold(text.into(), |text, &(mark, cell)| text.replace(mark, names.colour(standing.colour(cell))))
}
