//! What outlives the program: automatic saves, files and links, backups, levels, records, macros, paintings and
//! settings.

pub mod autosave;
pub mod backup;
pub mod campaign;
pub mod files;
pub mod links;
pub mod macros;
pub mod opening;
mod paintings;
mod persistent;
pub mod records;
mod settings;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        settings::plugin,
        files::plugin,
        autosave::plugin,
        campaign::plugin,
        opening::plugin,
        links::plugin,
        backup::plugin,
        macros::plugin,
        paintings::plugin,
        records::plugin,
    ));
}
