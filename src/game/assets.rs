//! The files in `assets/`, embedded in the binary. Each plugin that needs one adds its collection to the loading
//! screen.

use std::{marker::PhantomData, path::Path};

use bevy::{
    asset::{
        AssetLoader, LoadContext,
        io::{Reader, embedded::EmbeddedAssetRegistry},
    },
    prelude::*,
};
use bevy_asset_loader::prelude::*;
use serde::de::DeserializeOwned;

use super::schedule::Screen;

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
    app.add_loading_state(LoadingState::new(Screen::Loading).continue_to_state(Screen::Title));
}

/// Lets files that end in `extension` load as an `A`.
pub fn add_ron_asset<A: Asset + DeserializeOwned>(app: &mut App, extension: &'static str) {
    app.init_asset::<A>().register_asset_loader(RonLoader::<A> { extensions: [extension], asset: PhantomData });
}

#[derive(TypePath)]
struct RonLoader<A> {
    extensions: [&'static str; 1],
    asset: PhantomData<A>,
}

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
        &self.extensions
    }
}
