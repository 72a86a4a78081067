//! The files in `assets/`, embedded in the binary and loaded before play.

use std::{marker::PhantomData, path::Path};

use bevy::{
    asset::{AssetLoader, LoadContext, io::Reader, io::embedded::EmbeddedAssetRegistry},
    prelude::*,
};
use bevy_asset_loader::prelude::*;
use serde::{Deserialize, de::DeserializeOwned};

use super::{Screen, current::Load, input::Keymap, settings::Palette};
use crate::session::Launch;

pub const TILE_SHADER: &str = "embedded://shaders/tile.wgsl";

const FILES: [(&str, &[u8]); 3] = [
    ("shaders/tile.wgsl", include_bytes!("../../assets/shaders/tile.wgsl")),
    ("default.palettes.ron", include_bytes!("../../assets/default.palettes.ron")),
    ("default.keys.ron", include_bytes!("../../assets/default.keys.ron")),
];

pub(super) fn plugin(app: &mut App) {
    let registry = app.world().resource::<EmbeddedAssetRegistry>();
    for (path, bytes) in FILES {
        registry.insert_asset(path.into(), Path::new(path), bytes);
    }
    app.init_asset::<Palettes>()
        .init_asset::<Keymap>()
        .register_asset_loader(RonLoader::<Palettes>(["palettes.ron"], PhantomData))
        .register_asset_loader(RonLoader::<Keymap>(["keys.ron"], PhantomData))
        .add_loading_state(
            LoadingState::new(Screen::Loading).continue_to_state(Screen::Title).load_collection::<Handles>(),
        )
        .add_systems(OnExit(Screen::Loading), (unpack, open));
}

/// What to show once the assets are in.
#[derive(Resource)]
pub struct Opening(pub Launch);

#[derive(Asset, Resource, TypePath, Clone, Deserialize, Deref)]
#[serde(transparent)]
pub struct Palettes(Vec<Palette>);

/// The bindings before the player's changes.
#[derive(Resource, Deref)]
pub struct UsualKeymap(Keymap);

#[derive(AssetCollection, Resource)]
struct Handles {
    #[asset(path = "embedded://default.palettes.ron")]
    palettes: Handle<Palettes>,
    #[asset(path = "embedded://default.keys.ron")]
    keymap: Handle<Keymap>,
}

fn unpack(
    mut commands: Commands,
    handles: Res<Handles>,
    palettes: Res<Assets<Palettes>>,
    keymaps: Res<Assets<Keymap>>,
) -> Result {
    commands.insert_resource(palettes.get(&handles.palettes).ok_or("the palettes did not load")?.clone());
    let mut keymap = keymaps.get(&handles.keymap).ok_or("the key map did not load")?.clone();
    if cfg!(target_os = "macos") {
        keymap.adapt_to_macos();
    }
    commands.insert_resource(keymap.clone());
    commands.insert_resource(UsualKeymap(keymap));
    Ok(())
}

fn open(mut opening: ResMut<Opening>, mut loads: MessageWriter<Load>) {
    if let Launch::Position(session) = std::mem::take(&mut opening.0) {
        loads.write(Load(*session));
    }
}

#[derive(TypePath)]
struct RonLoader<A>([&'static str; 1], PhantomData<A>);

impl<A: Asset + DeserializeOwned> AssetLoader for RonLoader<A> {
    type Asset = A;
    type Settings = ();
    type Error = BevyError;

    async fn load(&self, reader: &mut dyn Reader, _: &(), _: &mut LoadContext<'_>) -> Result<A> {
        let mut bytes = Vec::new();
        reader.read_to_end(&mut bytes).await?;
        Ok(ron::de::from_bytes(&bytes)?)
    }

    fn extensions(&self) -> &[&str] {
        &self.0
    }
}
