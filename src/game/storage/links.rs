//! Opening a link. Its game is only visited until the player changes it, so Continue still leads to their own.

use std::sync::Arc;

use bevy::prelude::*;

use super::{
    autosave::Autosave,
    campaign::Levels,
    opening::{self, OpenLevel},
};
use crate::{
    formats::{
        FormatError,
        text::link::{self, Target},
    },
    game::{
        play::{
            current::{Current, Load, Loaded},
            notice::Notices,
            paste::OpenLink,
            twists::Recorded,
        },
        schedule::FrameSet,
    },
    notation::Reader,
    platform::page,
    session::{GameId, Session},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Arrival>().add_systems(
        Update,
        (open.before(opening::start).in_set(FrameSet::Command), follow_visit.in_set(FrameSet::React)),
    );
}

/// What a link has asked for, until it is on show.
#[derive(Resource, Default)]
enum Arrival {
    #[default]
    Nothing,
    Game(GameId),
    Level(String),
}

impl Arrival {
    /// A level that was left half done is the player's own game.
    fn is_visit(&self, session: &Session) -> bool {
        match self {
            Self::Nothing => false,
            Self::Game(id) => *id == session.id,
            Self::Level(id) => session.level_id() == Some(id) && session.is_untouched(),
        }
    }
}

fn open(
    mut links: MessageReader<OpenLink>,
    levels: Res<Levels>,
    current: Res<Current>,
    autosave: Res<Autosave>,
    mut arrival: ResMut<Arrival>,
    mut notices: ResMut<Notices>,
    mut loads: MessageWriter<Load>,
    mut openings: MessageWriter<OpenLevel>,
) {
    let Some(OpenLink(text)) = links.read().last() else { return };
    let mut reader = Reader::default();
    let mut show = |target| -> Result<Arrival, FormatError> {
        Ok(match target {
            Target::Game(session) => {
                let id = session.id;
                loads.write(Load(*session));
                Arrival::Game(id)
            }
            Target::Level(id) => {
                let level = levels.linked(&id)?;
                openings.write(OpenLevel(Arc::clone(level)));
                Arrival::Level(level.id.clone())
            }
        })
    };
    match link::read(text, &mut reader).and_then(&mut show) {
        Ok(shown) => {
            *arrival = shown;
            page::show_link(text);
            if current.is_under_way() && !autosave.is_visiting(current.id) {
                notices.say("Opened the link. Your own game is kept, under Recent games.");
            }
            notices.warn(reader.warnings.iter().map(|warning| format!("Opened, but {}.", warning.cause)).collect());
        }
        Err(error) => {
            notices.error(format!("Cannot open the link: {error}."));
            page::forget_link();
        }
    }
}

fn follow_visit(
    mut loaded: MessageReader<Loaded>,
    mut recorded: MessageReader<Recorded>,
    current: Res<Current>,
    mut arrival: ResMut<Arrival>,
    mut autosave: ResMut<Autosave>,
) {
    let has_own_twist = recorded.read().filter(|twist| twist.source.is_new()).count() > 0;
    if loaded.read().count() > 0 {
        if std::mem::take(&mut *arrival).is_visit(&current) {
            autosave.visit(current.id);
        } else {
            page::forget_link();
        }
    } else if autosave.is_visiting(current.id) && (has_own_twist || current.tally.used_solver) {
        autosave.adopt(current.id);
        page::forget_link();
    }
}
