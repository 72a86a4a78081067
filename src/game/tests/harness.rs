//! Drives the game's logic with made-up window events and a steady clock.

use std::{sync::Arc, time::Duration};

use bevy::{
    input::{
        ButtonState, InputPlugin,
        keyboard::{Key, KeyboardInput, NativeKey},
        mouse::MouseButtonInput,
    },
    prelude::*,
    state::app::StatesPlugin,
    time::TimeUpdateStrategy,
    window::WindowEvent,
};

use crate::{
    game::{
        app::logic,
        folders::Folders,
        play::{
            command::Command,
            current::{Current, StartupLaunch},
            twists::TwistMessage,
        },
        scene::{animation::Animation, lens::Lens, projection::Scene, spin::vector},
        schedule::Screen,
        storage::{campaign::Levels, opening::OpenLevel},
    },
    notation,
    puzzle::{Cell, Point},
    session::{Launch, Session, Start},
};

pub const FRAME: Duration = Duration::from_millis(20);

#[derive(Deref, DerefMut)]
pub struct Game {
    #[deref]
    app: App,
    pub home: tempfile::TempDir,
}

impl Game {
    pub fn new(puzzle: &str, scramble: &str) -> Self {
        Self::with_files(puzzle, scramble, &[])
    }

    /// `files` are put in the player's folder first.
    pub fn with_files(puzzle: &str, scramble: &str, files: &[(&str, &str)]) -> Self {
        let puzzle = puzzle.parse().unwrap();
        let session = Session::new(puzzle, Start::Scramble(notation::parse(puzzle, scramble).unwrap()));
        let home = tempfile::tempdir().unwrap();
        for (name, text) in files {
            std::fs::write(home.path().join(name), text).unwrap();
        }
        Self::launch(Launch::Position(Box::new(session)), home)
    }

    pub fn launch(launch: Launch, home: tempfile::TempDir) -> Self {
        let mut app = App::new();
        app.add_plugins((
            MinimalPlugins,
            StatesPlugin,
            AssetPlugin::default(),
            InputPlugin,
            WindowPlugin::default(),
            logic::plugin,
        ))
        .insert_resource(TimeUpdateStrategy::ManualDuration(FRAME))
        .insert_resource(Folders { data: Some(home.path().into()), tables: None })
        .insert_resource(StartupLaunch(launch));
        let mut game = Self { app, home };
        game.until(|game| *game.get::<State<Screen>>().get() == Screen::Playing);
        game.frames(2);
        game
    }

    /// `fields` are those of `settings.ron` that differ from the usual.
    pub fn with_settings(puzzle: &str, scramble: &str, fields: &str) -> Self {
        Self::with_files(puzzle, scramble, &[("settings.ron", &format!("(version: 4, contents: ({fields}))"))])
    }

    /// Ends the game as Bevy does when the system quits it: with no further frame.
    pub fn end(mut self) -> tempfile::TempDir {
        self.app.world_mut().clear_all();
        self.home
    }

    pub fn get<R: Resource>(&self) -> &R {
        self.world().resource()
    }

    pub fn current(&self) -> &Current {
        self.get()
    }

    /// Plays `text` as if it had been typed.
    pub fn twist(&mut self, text: &str) {
        let twists = notation::parse(self.current().puzzle(), text).unwrap();
        self.world_mut().write_message_batch(twists.into_iter().map(TwistMessage::by_player));
        self.update();
    }

    pub fn open_level(&mut self, id: &str) {
        let level = Arc::clone(self.get::<Levels>().find(id).unwrap());
        self.send(OpenLevel(level));
        self.until(|game| game.current().level_id() == Some(id));
        self.frames(2);
    }

    pub fn played(&self) -> String {
        notation::format(self.current().puzzle(), self.current().history.done())
    }

    pub fn frames(&mut self, count: usize) {
        for _ in 0..count {
            self.update();
        }
    }

    /// The limit only turns a hang into a failure.
    pub fn until(&mut self, is_done: impl Fn(&Self) -> bool) {
        for _ in 0..100_000 {
            if is_done(self) {
                return;
            }
            self.update();
            std::thread::sleep(Duration::from_millis(1));
        }
        panic!("the game never got there");
    }

    pub fn settle(&mut self) {
        self.frames(2);
        self.until(|game| game.get::<Animation>().is_idle());
        assert_eq!(self.get::<Animation>().shown(), self.current().state());
    }

    pub fn send(&mut self, message: impl Message) {
        self.world_mut().write_message(message);
        self.update();
    }

    pub fn command(&mut self, command: Command) {
        self.send(command);
    }

    pub fn key(&mut self, key_code: KeyCode, state: ButtonState) {
        self.printed_key(key_code, Key::Unidentified(NativeKey::Unidentified), state);
    }

    /// The key at `key_code`, on a layout that makes it `logical_key`.
    pub fn printed_key(&mut self, key_code: KeyCode, logical_key: Key, state: ButtonState) {
        self.send(WindowEvent::KeyboardInput(KeyboardInput {
            key_code,
            logical_key,
            state,
            text: None,
            repeat: false,
            window: Entity::PLACEHOLDER,
        }));
    }

    /// Presses and releases each key in turn.
    pub fn tap(&mut self, keys: &[KeyCode]) {
        for &key in keys {
            self.key(key, ButtonState::Pressed);
            self.key(key, ButtonState::Released);
        }
    }

    pub fn point_at(&mut self, position: Vec2) {
        self.send(WindowEvent::CursorMoved(CursorMoved { window: Entity::PLACEHOLDER, position, delta: None }));
    }

    /// Presses at the first point and lets go at the last.
    pub fn gesture(&mut self, button: MouseButton, path: &[Vec2]) {
        let event =
            |state| WindowEvent::MouseButtonInput(MouseButtonInput { button, state, window: Entity::PLACEHOLDER });
        self.point_at(path[0]);
        self.send(event(ButtonState::Pressed));
        for &at in &path[1..] {
            self.point_at(at);
        }
        self.send(event(ButtonState::Released));
    }

    /// Where in the window the sticker of `cell` on the piece at `point` is.
    pub fn sticker(&self, cell: Cell, point: Point) -> Vec2 {
        let projector = &self.get::<Scene>().projector;
        let middle = projector.sticker_middle(vector(point) / projector.puzzle.size() as f32, vector(cell.vector()));
        self.get::<Lens>().to_window(projector.point(middle))
    }
}
