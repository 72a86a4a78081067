//! Twisting by keyboard: the keys spell the notation.
//!
//! A cube's letter plays at once. A hypercube's names have two to four, with O or I last, so `RO` plays at once too, but
//! `UF` waits for a third letter, Space or Enter.

use std::time::Duration;

use bevy::{ecs::system::SystemParam, prelude::*};

use super::name::{LetterPress, Name};
use crate::{
    game::{
        play::{
            command::Command,
            current::{Current, Jumped},
            notice::Notices,
            twists::{Recorded, Source, TwistMessage},
        },
        schedule::FrameSet,
    },
    puzzle::{LayerMask, Puzzle, Twist},
};

/// For this long after a name has been played, a prime, a 2 or Enter still belongs to it.
const AFTERWORD: Duration = Duration::from_millis(1200);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Spelling>().add_systems(Update, forget.in_set(FrameSet::React));
}

#[derive(Resource, Default)]
pub struct Spelling {
    unfinished: Option<Name>,
    played: Option<Played>,
    /// A name has been typed, rightly or not, and no space after it. That space must not start the replay.
    awaits_space: bool,
    /// The twist messages since the last frame. Any more that are recorded came from elsewhere.
    sent: usize,
}

#[derive(Clone)]
pub struct Played {
    pub name: Name,
    pub twist: Twist,
    /// As it was recorded: two twists, if a 2 came after the first.
    steps: Vec<Twist>,
    at: Duration,
}

impl Spelling {
    pub fn unfinished(&self) -> Option<&Name> {
        self.unfinished.as_ref()
    }

    /// The name as it would stand after `press`. `None` if no twist is named so.
    pub fn after(&self, puzzle: Puzzle, press: LetterPress) -> Option<String> {
        let begun = self.unfinished.clone().filter(|begun| !begun.ends_before(puzzle, press.letter));
        let name = begun.unwrap_or_default().with(press);
        name.is_promising(puzzle).then(|| name.text())
    }

    pub fn just_played(&self, now: Duration) -> Option<&Played> {
        self.played.as_ref().filter(|played| now < played.at + AFTERWORD)
    }
}

/// Takes the keys in the order in which they were pressed.
#[derive(SystemParam)]
pub struct Typist<'w> {
    time: Res<'w, Time<Real>>,
    current: Res<'w, Current>,
    spelling: ResMut<'w, Spelling>,
    notices: ResMut<'w, Notices>,
    twists: MessageWriter<'w, TwistMessage>,
}

impl Typist<'_> {
    pub fn letter(&mut self, press: LetterPress) {
        let puzzle = self.current.puzzle();
        let mut begun = self.spelling.unfinished.take().unwrap_or_default();
        if begun.ends_before(puzzle, press.letter) {
            self.play(std::mem::take(&mut begun));
        }
        let name = begun.with(press);
        if !name.is_long_enough(puzzle) || name.twist(puzzle).is_ok() && !name.continuations(puzzle).is_empty() {
            self.spelling.unfinished = Some(name);
        } else {
            self.play(name);
        }
    }

    /// A layer's key was tapped, and not held. After a name, a 2 doubles it. Before one, any digit is its layer.
    pub fn digit(&mut self, layer: u8) {
        let has_letters = self.spelling.unfinished().is_some_and(|name| !name.presses.is_empty());
        if has_letters {
            if let Some(name) = self.spelling.unfinished.take_if(|_| layer == 2) {
                self.play(Name { has_two: true, ..name });
            }
        } else if let Some(played) = self.open_to_suffix().filter(|played| layer == 2 && !played.name.has_two) {
            self.double(played);
        } else if (1..=self.current.puzzle().size()).contains(&layer.into()) {
            let name = self.spelling.unfinished.get_or_insert_default();
            name.prefix = name.prefix.union(LayerMask::single(usize::from(layer) - 1));
        }
    }

    pub fn prime(&mut self) {
        if let Some(name) = self.spelling.unfinished.take() {
            self.play(Name { has_prime: true, ..name });
        } else if let Some(played) = self.open_to_suffix().filter(|played| played.twist != played.twist.inverse()) {
            for step in played.steps.iter().rev() {
                self.send(TwistMessage { twist: step.inverse(), source: Source::Undo });
            }
            self.play(Name { has_prime: !played.name.has_prime, ..played.name });
        }
    }

    /// One that a key gives at once, with no name to spell.
    pub fn twist(&mut self, twist: Twist) {
        self.twists.write(TwistMessage::by_player(twist));
    }

    /// Says whether `command` was part of the typing, and so has no other effect.
    pub fn takes(&mut self, command: Command) -> bool {
        let Some(mut name) = self.spelling.unfinished.take() else {
            let is_end_of_name = match command {
                Command::PlayPause => self.spelling.awaits_space,
                Command::Accept => self.open_to_suffix().is_some() && !self.current.is_won(),
                _ => false,
            };
            self.spelling.awaits_space = false;
            return is_end_of_name;
        };
        match command {
            Command::Accept | Command::PlayPause if !name.presses.is_empty() => {
                self.play(name);
                self.spelling.awaits_space = false;
            }
            Command::EraseLetter => {
                name.presses.pop();
                self.spelling.unfinished = (!name.presses.is_empty()).then_some(name);
            }
            Command::Cancel | Command::Undo if !name.presses.is_empty() => {}
            // These would act as if the twist had been made.
            Command::RepeatMacro | Command::MarkSetUp | Command::UndoSetUp if !name.presses.is_empty() => {
                self.notices.say(format!("Finish `{}` first: Enter plays it, and Esc drops it.", name.text()));
                self.spelling.unfinished = Some(name);
            }
            // A digit alone was most likely a layer key, pressed and thought better of.
            _ => {
                self.spelling.unfinished = (!name.presses.is_empty()).then_some(name);
                return false;
            }
        }
        true
    }

    fn open_to_suffix(&self) -> Option<Played> {
        self.spelling.just_played(self.time.elapsed()).filter(|_| self.spelling.awaits_space).cloned()
    }

    fn double(&mut self, played: Played) {
        let Some(twist) = played.twist.then(played.twist) else { return };
        self.send(TwistMessage::by_player(played.twist));
        let name = Name { has_two: true, ..played.name };
        self.spelling.played = Some(Played { name, twist, steps: vec![played.twist; 2], at: self.time.elapsed() });
    }

    fn play(&mut self, name: Name) {
        self.spelling.awaits_space = true;
        self.spelling.played = match name.twist(self.current.puzzle()) {
            Ok(twist) => {
                self.send(TwistMessage::by_player(twist));
                Some(Played { name, twist, steps: vec![twist], at: self.time.elapsed() })
            }
            Err(cause) => {
                self.notices.say(cause);
                None
            }
        };
    }

    fn send(&mut self, message: TwistMessage) {
        self.spelling.sent += 1;
        self.twists.write(message);
    }
}

/// Whatever else changes the position ends the typing.
fn forget(mut jumps: MessageReader<Jumped>, mut recorded: MessageReader<Recorded>, mut spelling: ResMut<Spelling>) {
    let has_jumped = jumps.read().count() > 0;
    if recorded.read().count() > std::mem::take(&mut spelling.sent) || has_jumped {
        *spelling = Spelling::default();
    }
}
