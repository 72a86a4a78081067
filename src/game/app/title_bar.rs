//! The window's title and icon.

use bevy::{ecs::system::NonSendMarker, image::ImageType, prelude::*, window::WindowCreated, winit::WINIT_WINDOWS};

use crate::game::{
    play::current::Current,
    schedule::{FrameSet, Screen},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (name_window.in_set(FrameSet::Draw), set_icon));
}

fn name_window(current: Res<Current>, screen: Res<State<Screen>>, mut window: Single<&mut Window>) {
    let title = match (screen.get(), current.history.done().len()) {
        (Screen::Playing, moves) => {
            let status = if current.is_won() && current.unknown().is_none() { "solved" } else { "unsolved" };
            let name = current
                .level
                .as_ref()
                .map_or_else(|| current.puzzle().to_string(), |level| level.title.replace('\0', ""));
            format!("{name}, {status}, move {moves} - Hypertwist")
        }
        _ => "Hypertwist".into(),
    };
    if window.title != title {
        window.title = title;
    }
}

/// For the task bar and the title bar, where the platform takes it from the window.
fn set_icon(_: NonSendMarker, mut created: MessageReader<WindowCreated>) -> Result {
    for &WindowCreated { window } in created.read() {
        let bytes = include_bytes!("../../../assets/icon.png");
        let image = Image::from_buffer(bytes, ImageType::Extension("png"), default(), true, default(), default())?;
        let (width, height) = image.size().into();
        let icon = winit::window::Icon::from_rgba(image.data.unwrap_or_default(), width, height)?;
        WINIT_WINDOWS.with_borrow(|windows| {
            if let Some(window) = windows.get_window(window) {
                window.set_window_icon(Some(icon));
            }
        });
    }
    Ok(())
}
