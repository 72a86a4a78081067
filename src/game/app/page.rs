//! Between the game and a web page round it: links, files and the clipboard come in, and the status line goes out.

use std::path::PathBuf;

use bevy::{
    prelude::*,
    window::RequestRedraw,
    winit::{EventLoopProxyWrapper, WinitUserEvent},
};
use bevy_egui::{EguiContext, EguiOutput};

use crate::{
    game::{
        play::{
            command::Command,
            current::Current,
            notice::Notices,
            paste::{OpenLink, Pasted},
        },
        scene::area::PuzzleArea,
        schedule::{FrameSet, Screen},
        storage::{autosave::Autosave, files::FileRequest},
    },
    notation,
    platform::{event::PageEvent, keyboard, page, tap_targets, worker::Reply},
    session::GameId,
};

pub(super) fn plugin(app: &mut App) {
    let event_loop = (**app.world().resource::<EventLoopProxyWrapper>()).clone();
    page::on_event(move || {
        event_loop.send_event(WinitUserEvent::WakeUp).ok();
    });
    app.add_systems(Update, (listen.in_set(FrameSet::Input), (tell_status, tell_game).in_set(FrameSet::Draw)));
    app.add_systems(First, keep_keyboard_up).add_systems(Last, tell_interface);
}

fn listen(
    area: Res<PuzzleArea>,
    current: Res<Current>,
    screen: Res<State<Screen>>,
    mut next_screen: ResMut<NextState<Screen>>,
    mut notices: ResMut<Notices>,
    mut storage_trouble: Local<Option<String>>,
    mut commands: MessageWriter<Command>,
    mut links: MessageWriter<OpenLink>,
    mut files: MessageWriter<FileRequest>,
    mut pastes: MessageWriter<Pasted>,
    mut redraws: MessageWriter<RequestRedraw>,
) {
    while let Some(event) = page::next_event() {
        redraws.write(RequestRedraw);
        match event {
            PageEvent::Link(address) => {
                links.write(OpenLink(address));
            }
            PageEvent::Reloaded(path) => {
                files.write(FileRequest::Resume(path));
            }
            PageEvent::Screen(name) => match ron::from_str(&name) {
                Ok(Screen::Playing) if !current.is_open() => {
                    files.write(FileRequest::Continue);
                }
                Ok(screen) => next_screen.as_mut().set_if_neq(screen),
                // Another build made that entry of the history.
                Err(_) => {}
            },
            PageEvent::File(path) => {
                files.write(FileRequest::Open(path));
            }
            // A text field has had these already.
            PageEvent::CopyKey | PageEvent::PasteKey(_) if area.is_typing => {}
            PageEvent::CopyKey if *screen.get() != Screen::Playing => {}
            PageEvent::CopyKey => {
                commands.write(Command::Copy);
            }
            PageEvent::PasteKey(text) | PageEvent::Clipboard(text) => {
                pastes.write(Pasted(text));
            }
            PageEvent::Error(sentence) => notices.error(sentence),
            PageEvent::Storage(trouble) => notices.follow_trouble(&mut storage_trouble, trouble),
        }
    }
}

/// For screen readers, for scripts, and for the browser's history.
fn tell_status(
    screen: Res<State<Screen>>,
    current: Res<Current>,
    notices: Res<Notices>,
    mut redraws: MessageWriter<RequestRedraw>,
    mut frames: Local<u8>,
    mut told: Local<Screen>,
) {
    // Until then the loading screen stays, so that the title does not flash by on the way to a link's game.
    const FRAMES_TO_OPEN_A_LINK: u8 = 3;
    if *frames < FRAMES_TO_OPEN_A_LINK {
        *frames += 1;
        redraws.write(RequestRedraw);
        return;
    }
    if std::mem::replace(&mut *told, *screen.get()) != *screen.get() {
        page::show_screen(&format!("{:?}", screen.get()));
    }
    let status = match screen.get() {
        Screen::Loading | Screen::Title => "Title screen.".into(),
        Screen::Campaign => "Map of the levels.".into(),
        Screen::Drills => "List of drills.".into(),
        Screen::Lab => "Lab.".into(),
        Screen::Playing => describe(&current),
    };
    let news = notices.news.as_ref().map(|(text, _)| text);
    page::set_status(&status, notices.first_error().or(notices.warnings.first()).or(news).map_or("", String::as_str));
}

fn tell_interface(interface: Single<(&mut EguiContext, &EguiOutput)>) {
    let (mut context, output) = interface.into_inner();
    tap_targets::tell_page(context.get_mut());
    keyboard::follow_text_fields(output.platform_output.ime.is_some());
}

/// As a finger lifts, `bevy_egui` puts the screen's keyboard away unless the last frame had a field under that finger.
/// After a short tap, no frame has had one yet.
fn keep_keyboard_up(mut output: Single<&mut EguiOutput>) {
    output.platform_output.mutable_text_under_cursor = keyboard::is_shown();
}

fn describe(current: &Current) -> String {
    let mut words = format!("{}, {}.", current.puzzle(), notation::count(current.stm(), "twist"));
    if current.unknown().is_some() {
        words += " Some stickers are not known.";
    } else if current.position().is_solved() {
        words += " Solved.";
    }
    if let Some(level) = &current.level {
        words += &format!(" Level{}: {}.", if current.is_won() { " done" } else { "" }, level.title);
    }
    words
}

/// So that a reload goes on with this tab's own game, whatever other tabs have saved since.
fn tell_game(
    screen: Res<State<Screen>>,
    mut autosave: ResMut<Autosave>,
    mut told: Local<Option<GameId>>,
    mut asking: Local<Option<Reply<Option<PathBuf>>>>,
) {
    let on_show = autosave.saved_game().filter(|_| *screen.get() == Screen::Playing);
    if std::mem::replace(&mut *told, on_show) != on_show {
        *asking = autosave.ask(move |archive| archive.path_of(on_show?));
    }
    if let Some(path) = Reply::take(&mut asking) {
        page::set_game_on_show(path.as_deref());
    }
}
