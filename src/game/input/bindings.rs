//! Makes the key map in use from the usual one, the player's changes and the key set.

use bevy::prelude::*;
use bevy_asset_loader::prelude::*;

use super::{key_sets::actions_of, keymap::Keymap};
use crate::{
    game::{
        assets::add_ron_asset,
        play::{
            current::Current,
            key_action::{KeyAction, LayoutName},
            settings::Settings,
        },
        schedule::{FrameSet, Screen},
    },
    platform::keyboard::OTHER_BINDINGS,
};

pub(super) fn plugin(app: &mut App) {
    add_ron_asset::<Keymap>(app, "keys.ron");
    app.configure_loading_state(LoadingStateConfig::new(Screen::Loading).load_collection::<KeymapFile>())
        .add_systems(OnExit(Screen::Loading), unpack)
        .add_systems(Update, apply_settings.before(FrameSet::Input).run_if(resource_exists::<UsualKeymap>));
}

#[derive(AssetCollection, Resource)]
struct KeymapFile {
    #[asset(path = "embedded://default.keys.ron")]
    keymap: Handle<Keymap>,
}

/// The bindings before the player's changes.
#[derive(Resource, Deref)]
struct UsualKeymap(Keymap);

fn unpack(mut commands: Commands, file: Res<KeymapFile>, loaded: Res<Assets<Keymap>>) -> Result {
    let mut keymap = loaded.get(&file.keymap).ok_or("the key map did not load")?.clone();
    keymap.replace_usual(ron::from_str(OTHER_BINDINGS)?);
    commands.insert_resource(keymap.clone());
    commands.insert_resource(UsualKeymap(keymap));
    Ok(())
}

fn apply_settings(
    settings: Res<Settings>,
    current: Res<Current>,
    screen: Res<State<Screen>>,
    usual: Res<UsualKeymap>,
    mut keymap: ResMut<Keymap>,
    mut known_layout: Local<Option<LayoutName>>,
) {
    let layout = settings.key_set.layout(current.puzzle()).filter(|_| *screen.get() == Screen::Playing);
    if std::mem::replace(&mut *known_layout, layout) == layout && !settings.is_changed() {
        return;
    }
    *keymap = usual.changed(&settings.bindings);
    if let Some(layout) = layout {
        // With no cell held, Centre leaves its key to the shortcut.
        keymap.make_way(|key| !matches!(actions_of(&settings, layout, key), [] | [KeyAction::Centre]));
    }
}
