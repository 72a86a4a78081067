//! Steps through a filter sequence: by key, or when a step is done.

use bevy::prelude::*;

use super::filter::{self, Filter, StageFilter};
use crate::{
    game::{
        play::{
            command::Command,
            current::{Current, Loaded},
            notice::Notices,
            settings::Settings,
        },
        schedule::FrameSet,
    },
    puzzle::Puzzle,
    session::{FilterSequence, FilterStep},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<FilterSteps>().add_systems(
        Update,
        (
            step_by_key.in_set(FrameSet::Command),
            restart.after(filter::adopt).in_set(FrameSet::Jump),
            (advance, show).chain().in_set(FrameSet::React),
        ),
    );
}

/// The sequence in use, if there is one.
#[derive(Resource, Default)]
pub struct FilterSteps(pub Option<Stepping>);

pub struct Stepping {
    pub sequence: FilterSequence,
    /// One past the last shows every piece.
    step: usize,
    /// A step that was done when the player went to it is left only by key.
    was_done: bool,
}

impl Stepping {
    /// At the first step that is not done. On a solved puzzle, at the very first.
    pub fn new(sequence: FilterSequence, current: &Current) -> Self {
        let step = sequence.steps.iter().position(|step| !is_done(step, current)).unwrap_or(0);
        let mut stepping = Self { sequence, step, was_done: false };
        stepping.go_to(step, current);
        stepping
    }

    pub fn number(&self) -> usize {
        self.step
    }

    pub fn step(&self) -> Option<&FilterStep> {
        self.sequence.steps.get(self.step)
    }

    pub fn go_to(&mut self, step: usize, current: &Current) {
        self.step = step.min(self.sequence.steps.len());
        self.was_done = self.step().is_some_and(|step| is_done(step, current));
    }

    /// Such as "Filter 2 of 6: Face pairs".
    pub fn caption(&self) -> String {
        match self.step() {
            Some(step) => format!("Filter {} of {}: {}", self.step + 1, self.sequence.steps.len(), step.name),
            None => "After the last filter: every piece".into(),
        }
    }
}

/// With stickers that are not known, only the player can say.
fn is_done(step: &FilterStep, current: &Current) -> bool {
    current.unknown().is_none() && step.is_done(current.position())
}

pub fn built_in(puzzle: Puzzle, settings: &Settings) -> Vec<FilterSequence> {
    FilterSequence::built_in(puzzle, settings.first_colour_on(puzzle))
}

/// The player's latest for this puzzle, or else that of the chosen method.
fn usual(puzzle: Puzzle, settings: &Settings) -> Option<FilterSequence> {
    let own = settings.filter_sequences.iter().rfind(|sequence| sequence.puzzle == puzzle.to_string());
    own.cloned().or_else(|| {
        let built_in = built_in(puzzle, settings);
        built_in.iter().find(|sequence| sequence.name == settings.method.title()).or(built_in.first()).cloned()
    })
}

fn step_by_key(
    mut commands: MessageReader<Command>,
    current: Res<Current>,
    settings: Res<Settings>,
    mut steps: ResMut<FilterSteps>,
    mut notices: ResMut<Notices>,
) {
    for command in commands.read().filter(|command| matches!(command, Command::NextFilter | Command::PreviousFilter)) {
        match &mut steps.0 {
            _ if current.level.is_some() => notices.say("Filter sequences are for free play."),
            Some(stepping) => {
                let by = if *command == Command::NextFilter { 1 } else { -1 };
                stepping.go_to(stepping.step.saturating_add_signed(by), &current);
            }
            None => steps.0 = usual(current.puzzle(), &settings).map(|usual| Stepping::new(usual, &current)),
        }
    }
}

fn restart(mut loads: MessageReader<Loaded>, current: Res<Current>, mut steps: ResMut<FilterSteps>) {
    if loads.read().count() > 0 {
        let fits =
            |stepping: &Stepping| current.level.is_none() && stepping.sequence.puzzle == current.puzzle().to_string();
        steps.0 = steps.0.take().filter(fits).map(|stepping| Stepping::new(stepping.sequence, &current));
    }
}

fn advance(current: Res<Current>, mut steps: ResMut<FilterSteps>, mut seen: Local<u64>) {
    if std::mem::replace(&mut *seen, current.revision()) == current.revision() {
        return;
    }
    let Some(stepping) = &mut steps.0 else { return };
    // Under a blindfold, going on would say that the step is done.
    if stepping.was_done || current.is_blind() {
        return;
    }
    while stepping.step().is_some_and(|step| is_done(step, &current)) {
        stepping.step += 1;
    }
}

/// Of a sequence and the filter that follows the stage, the one that was chosen later stays on.
fn show(mut steps: ResMut<FilterSteps>, mut filter: ResMut<Filter>, mut by_stage: ResMut<StageFilter>) {
    if by_stage.is_on && by_stage.is_changed() && steps.0.take().is_some() {
        *filter = Filter::default();
    }
    if let Some(stepping) = &steps.0 {
        by_stage.set_if_neq(StageFilter { is_on: false });
        filter.set_if_neq(Filter(stepping.step().map(|step| step.shows.clone()).unwrap_or_default()));
    }
}
