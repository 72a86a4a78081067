//! Keeps the cubes that are being painted.

use bevy::prelude::*;

use super::persistent::{Persistent, PersistentFiles};
use crate::{formats::player::paintings::Paintings, game::play::easel::Easel};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<SavedPaintings>().add_systems(Startup, open).add_systems(Last, save);
}

#[derive(Resource, Default)]
struct SavedPaintings(Persistent<Paintings>);

fn open(mut storage: PersistentFiles, mut saved: ResMut<SavedPaintings>, mut easel: ResMut<Easel>) {
    saved.0 = storage.open();
    *easel = Easel::with(&saved.0.0);
}

fn save(mut storage: PersistentFiles, mut saved: ResMut<SavedPaintings>, mut easel: ResMut<Easel>) {
    for (puzzle, purpose) in easel.take_changed() {
        let painting = easel.of(puzzle, purpose).map(|draft| draft.painting.clone());
        saved.0.change(move |paintings| paintings.set(puzzle, purpose, painting.clone()));
    }
    storage.sync(&mut saved.0);
}
