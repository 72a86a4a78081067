//! The levels, and going from one to the next.

use bevy::{prelude::*, window::RequestRedraw};

use crate::{
    formats::Campaign,
    game::{
        folders::Folders,
        play::{
            command::Command,
            current::{Current, Load},
        },
        scene::celebration::Celebration,
        schedule::{FrameSet, Screen},
    },
    platform::worker::{Reply, in_background},
    session::Session,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Levels>()
        .init_resource::<Rereading>()
        .add_systems(Startup, read)
        // A file dropped into the folder shows up without a restart.
        .add_systems(OnEnter(Screen::Campaign), read_again)
        .add_systems(Update, (take_in, go_on).in_set(FrameSet::Command));
}

#[derive(Resource, Default, Deref)]
pub struct Levels(Campaign);

fn read(folders: Res<Folders>, mut levels: ResMut<Levels>) {
    levels.0 = Campaign::load(folders.levels().as_deref());
}

#[derive(Resource, Default)]
struct Rereading(Option<Reply<Campaign>>);

fn read_again(folders: Res<Folders>, mut rereading: ResMut<Rereading>) {
    let folder = folders.levels();
    rereading.0 = Some(in_background(move || Campaign::load(folder.as_deref())));
}

fn take_in(mut rereading: ResMut<Rereading>, mut levels: ResMut<Levels>, mut redraws: MessageWriter<RequestRedraw>) {
    if rereading.0.is_some() {
        redraws.write(RequestRedraw);
    }
    if let Some(campaign) = Reply::take(&mut rereading.0) {
        levels.0 = campaign;
    }
}

fn go_on(
    mut commands: MessageReader<Command>,
    current: Res<Current>,
    levels: Res<Levels>,
    celebration: Res<Celebration>,
    mut loads: MessageWriter<Load>,
    mut screen: ResMut<NextState<Screen>>,
) {
    let is_accepted = Command::Accept.is_among(&mut commands);
    if let Some(level) =
        current.level.as_ref().filter(|_| is_accepted && matches!(*celebration, Celebration::Showing(_)))
    {
        match levels.after(&level.id) {
            Some(next) => {
                loads.write(Load(Session::of_level(next)));
            }
            None => screen.set(Screen::Campaign),
        }
    }
}
