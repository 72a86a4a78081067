//! Reviews the current game in the background.

use std::time::Duration;

use bevy::prelude::*;

use super::job::options;
use crate::{
    coach::capitalised,
    game::{
        folders::Folders,
        play::{
            command::Command,
            current::{Current, Deleted, Loaded},
        },
        schedule::FrameSet,
    },
    platform::{clock::Instant, job::Running},
    session::{
        GameId, Session,
        review::{Attempt, Better, Cutting, Review},
    },
    solve::{Cache, Monitor, Options},
    tasks::{CutSolve, FindBetter},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Reviewing>()
        .init_resource::<ReviewAside>()
        .add_message::<StartReview>()
        .add_message::<SetAside>()
        .add_systems(Update, set_aside.in_set(FrameSet::Command))
        .add_systems(Update, (bring_back, forget, start, gather).chain().in_set(FrameSet::React));
}

/// Reviews the game anew, with another cutting.
#[derive(Message)]
pub struct StartReview(pub Cutting);

/// The player is off to practise, and may come back to this game and its review.
#[derive(Message)]
pub struct SetAside;

/// It lasts until the next game of free play.
#[derive(Resource, Default)]
pub struct ReviewAside(Option<(Session, Reviewing)>);

impl ReviewAside {
    /// Loading it brings its review back.
    pub fn game(&self) -> Option<&Session> {
        self.0.as_ref().map(|(game, _)| game)
    }
}

#[derive(Resource, Default)]
pub struct Reviewing {
    subject: Option<Subject>,
    pub review: Option<Review>,
    /// A sentence for the player.
    pub failure: Option<String>,
    work: Option<Work>,
}

struct Subject {
    game: GameId,
    /// At which the game last had the attempt's twists.
    revision: u64,
    attempt: Option<Attempt>,
    cutting: Cutting,
    started: Instant,
}

enum Work {
    Cutting(Running<Monitor, Review>),
    Searching(usize, Running<Monitor, Better>),
}

impl Reviewing {
    /// Whether this game has been asked about, and no twist has been made since.
    pub fn has_subject(&self) -> bool {
        self.subject.is_some()
    }

    pub fn attempt(&self) -> Option<&Attempt> {
        self.subject.as_ref()?.attempt.as_ref()
    }

    pub fn cutting(&self) -> Cutting {
        self.subject.as_ref().map(|subject| subject.cutting).unwrap_or_default()
    }

    /// From 0 to 1, while it is at work.
    pub fn progress(&self) -> Option<f32> {
        match (self.work.as_ref()?, &self.review) {
            (Work::Searching(stage, search), Some(review)) => {
                Some((*stage as f32 + search.watcher().progress().fraction) / review.stages.len() as f32)
            }
            _ => Some(0.0),
        }
    }
}

fn set_aside(
    mut requests: MessageReader<SetAside>,
    mut deletions: MessageReader<Deleted>,
    current: Res<Current>,
    mut reviewing: ResMut<Reviewing>,
    mut aside: ResMut<ReviewAside>,
) {
    for &Deleted(deleted) in deletions.read() {
        aside.0.take_if(|(game, _)| game.id == deleted);
    }
    if requests.read().count() > 0 {
        aside.0 = Some((Session::clone(&current), std::mem::take(&mut *reviewing)));
    }
}

fn bring_back(
    mut loads: MessageReader<Loaded>,
    current: Res<Current>,
    mut reviewing: ResMut<Reviewing>,
    mut aside: ResMut<ReviewAside>,
) {
    if loads.read().count() > 0
        && let Some((game, kept)) = aside.0.take_if(|(game, _)| game.id == current.id || current.level.is_none())
        && game.id == current.id
    {
        *reviewing = kept;
    }
}

/// Going through the solve keeps its review, and a new twist ends it.
fn forget(current: Res<Current>, mut reviewing: ResMut<Reviewing>) {
    let Some(subject) = reviewing.subject.as_mut().filter(|subject| subject.revision != current.revision()) else {
        return;
    };
    subject.revision = current.revision();
    let line = current.history.line();
    let is_same = |attempt: &Attempt| line.twists.starts_with(&attempt.twists) && line.cursor <= attempt.twists.len();
    if subject.game != current.id || !subject.attempt.as_ref().is_some_and(is_same) {
        *reviewing = Reviewing::default();
    }
}

fn start(
    mut commands: MessageReader<Command>,
    mut requests: MessageReader<StartReview>,
    current: Res<Current>,
    mut reviewing: ResMut<Reviewing>,
) {
    let is_first = Command::Review.is_among(&mut commands) && !reviewing.has_subject();
    let asked = requests.read().last().map(|request| request.0);
    let Some(cutting) = asked.or(is_first.then_some(Cutting::Detected)) else { return };
    let attempt = reviewing.attempt().cloned().map_or_else(|| Attempt::of(&current), Ok);
    *reviewing = Reviewing {
        failure: attempt.as_ref().err().map(|cause| format!("{}.", capitalised(&cause.to_string()))),
        work: attempt.clone().ok().map(|attempt| Work::Cutting(Running::start(CutSolve { attempt, cutting }))),
        subject: Some(Subject {
            game: current.id,
            revision: current.revision(),
            attempt: attempt.ok(),
            cutting,
            started: Instant::now(),
        }),
        review: None,
    };
}

fn gather(folders: Res<Folders>, mut reviewing: ResMut<Reviewing>) {
    let Reviewing { subject: Some(subject), review, failure, work } = &mut *reviewing else { return };
    let outcome = match (&mut *work, &mut *review) {
        (Some(Work::Cutting(job)), review) => job.poll().map(|result| result.map(|cut| *review = Some(cut))),
        (Some(Work::Searching(stage, job)), Some(review)) => {
            job.poll().map(|result| result.map(|better| review.stages[*stage].better = Some(better)))
        }
        _ => None,
    };
    let Some(outcome) = outcome else { return };
    *work = None;
    if let Err(cause) = outcome {
        *failure = Some(format!("The review stopped: {cause}."));
        return;
    }
    let Some(review) = review else { return };
    if let Some((stage, time)) =
        review.next_search(Review::usual_time(review.puzzle).saturating_sub(subject.started.elapsed()))
    {
        // Building tables would take the core from the searches.
        let options =
            Options { cache: Cache::new(folders.tables.clone(), false, Duration::ZERO), ..options(time, &folders) };
        *work = Some(Work::Searching(
            stage,
            Running::start(FindBetter { search: review.stages[stage].search.clone(), options }),
        ));
    }
}
