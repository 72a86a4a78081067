//! What a mouse or a finger does to the puzzle. A press becomes a click or a drag, never both, so orbiting cannot twist.

use bevy::{ecs::system::SystemParam, prelude::*};

use crate::{
    game::{
        play::{
            command::Command,
            current::Current,
            notice::{NEEDS_EVERY_STICKER, Notices},
            twists::TwistMessage,
        },
        scene::{
            animation::Animation,
            area::PuzzleArea,
            camera::Nudge,
            cue::{self, Cue},
            filter::Hidden,
            grip::{Grip, dragged_twist},
            hit::Hit,
            lens::Lens,
            lookup::Lookup,
            paint::Paint,
            picking::{NEAR_MISS, Sight},
            pointing::{Pointed, Pointing, PointingFor},
            projection::Scene,
            signposts::Signposts,
            view::View,
        },
        schedule::Screen,
    },
    puzzle::LayerMask,
};

/// How far a cube's sticker is dragged before its layer turns.
const SWIPE_LENGTH: f32 = 18.0;

/// How exact a pointer is, in window units.
#[derive(Clone, Copy)]
pub struct Reach {
    /// How far it may slip during a click.
    slack: f32,
    /// How near to a marked spot it has to land.
    to_spot: f32,
}

impl Reach {
    pub const MOUSE: Self = Self { slack: 5.0, to_spot: cue::RADIUS };
    pub const FINGER: Self = Self { slack: 10.0, to_spot: 2.0 * cue::RADIUS };
}

/// What a press does, as one or the other.
pub struct Meaning {
    pub click: Option<Command>,
    pub drag: Option<Command>,
}

pub struct Press {
    from: Vec2,
    reach: Reach,
    hit: Option<Hit>,
    click: Option<Command>,
    drag: Option<Command>,
    is_drag: bool,
}

impl Press {
    pub fn is_drag(&self) -> bool {
        self.is_drag
    }
}

#[derive(SystemParam)]
pub struct Pointer<'w, 's> {
    window: Single<'w, 's, &'static Window>,
    area: Res<'w, PuzzleArea>,
    screen: Res<'w, State<Screen>>,
    lens: Res<'w, Lens>,
    scene: Res<'w, Scene>,
    animation: Res<'w, Animation>,
    view: ResMut<'w, View>,
    lookup: ResMut<'w, Lookup>,
    pointing: Res<'w, Pointing>,
    signposts: Res<'w, Signposts>,
    hidden: Res<'w, Hidden>,
    cue: Res<'w, Cue>,
    paint: Res<'w, Paint>,
    current: Res<'w, Current>,
    notices: ResMut<'w, Notices>,
    pointed: MessageWriter<'w, Pointed>,
    twists: MessageWriter<'w, TwistMessage>,
    nudges: MessageWriter<'w, Nudge>,
    commands: MessageWriter<'w, Command>,
}

impl Pointer<'_, '_> {
    pub fn is_open_at(&self, at: Vec2) -> bool {
        self.area.is_open_at(at)
    }

    pub fn sticker_under(&self, at: Vec2, reach: Reach) -> Option<Hit> {
        self.is_open_at(at).then(|| self.pick(at, reach, self.pointing.0.is_some()))?
    }

    /// Whether a sequence is being shown in the game's place.
    pub fn is_watching(&self) -> bool {
        self.animation.demonstration().is_some()
    }

    /// A click that just misses a sticker, or a cell that may twist, takes the nearest. Pointing reaches through to a
    /// piece or a home that is marked, and past the pieces that the filter hides.
    fn pick(&self, at: Vec2, reach: Reach, is_pointing: bool) -> Option<Hit> {
        if *self.screen.get() != Screen::Playing || self.is_watching() {
            return None;
        }
        let shown = self.animation.shown();
        let picker = Sight { scene: &self.scene, shown, lens: &self.lens }.picker(at, NEAR_MISS);
        let preferred = if is_pointing {
            picker
                .at(at, |tile| self.signposts.marks(tile.piece, shown.place(tile.piece)))
                .or_else(|| picker.at(at, |tile| !self.hidden.has(tile.piece)))
                .or_else(|| picker.near(at, |hit| !self.hidden.has(hit.piece)))
        } else {
            // On a cube, a face is also turned by dragging the stickers beside it.
            let limits = self.current.level.as_ref().map(|level| &level.limits);
            let cells =
                limits.map(|limits| &limits.cells).filter(|cells| !cells.is_empty() && !shown.puzzle().is_solid());
            let marked = self.cue.spot.filter(|spot| spot.at.distance(at) <= reach.to_spot);
            marked
                .map(|spot| spot.hit)
                .or_else(|| cells.and_then(|cells| picker.near(at, |hit| cells.contains(&hit.slot.cell))))
        };
        preferred.or_else(|| picker.near(at, |_| true))
    }

    pub fn press(&self, from: Vec2, Meaning { click, drag }: Meaning, reach: Reach) -> Press {
        let hit = self.pick(from, reach, self.pointing.0.is_some() || click == Some(Command::AimMacro));
        Press { from, reach, hit, click, drag, is_drag: false }
    }

    /// The pointer has come to `at` by `step`.
    pub fn drag(&mut self, press: &mut Press, at: Vec2, step: Vec2, layers: LayerMask) {
        press.is_drag |= at.distance(press.from) > press.reach.slack;
        let step = self.in_heights(step);
        let projector = &self.scene.projector;
        let on_cube = press.hit.filter(|_| projector.is_solid());
        match (press.drag.filter(|_| press.is_drag), on_cube) {
            (Some(Command::Orbit), Some(hit)) if at.distance(press.from) > SWIPE_LENGTH => {
                if let Some(twist) = dragged_twist(projector, &self.lens, hit.slot, at - press.from, layers) {
                    self.twists.write(TwistMessage::by_player(twist));
                }
                press.drag = None;
            }
            (Some(Command::TurnThrough4d), _) if !projector.is_solid() => {
                self.view.turn(3.0 * self.lens.to_scene(step));
            }
            (Some(Command::Orbit), None) | (Some(Command::TurnThrough4d), _) => {
                self.nudges.write(Nudge::Orbit(step));
            }
            (Some(Command::Pan), _) => {
                self.nudges.write(Nudge::Pan(step));
            }
            _ => {}
        }
    }

    /// It was a click, unless it has become a drag.
    pub fn release(&mut self, press: &Press, layers: LayerMask) {
        if press.is_drag {
            return;
        }
        let puzzle = self.scene.projector.puzzle;
        // A question chosen in the panel takes the place of the next twisting click.
        let is_twist =
            matches!(press.click, Some(Command::TwistAnticlockwise | Command::TwistClockwise)) && press.hit.is_some();
        let purpose = if press.click == Some(Command::AimMacro) {
            Some(PointingFor::Aim)
        } else {
            self.pointing.0.filter(|_| is_twist)
        };
        if let Some((purpose, hit)) = purpose.zip(press.hit) {
            self.pointed.write(Pointed { purpose, hit });
            return;
        }
        let question = if is_twist { self.lookup.armed.take() } else { None };
        match (question.or(press.click), press.hit) {
            (Some(Command::WhereDoesItGo | Command::WhatGoesHere), _) if self.current.unknown().is_some() => {
                self.notices.say(NEEDS_EVERY_STICKER);
            }
            (Some(question @ (Command::WhereDoesItGo | Command::WhatGoesHere)), hit) => {
                let hit = hit.filter(|_| !self.current.is_blind());
                self.lookup.ask(question, hit, self.animation.shown(), &self.paint.names);
            }
            (Some(command @ (Command::TwistAnticlockwise | Command::TwistClockwise)), Some(hit)) => {
                let clicks = if command == Command::TwistClockwise { 1 } else { -1 };
                if let Some(twist) = Grip::under(puzzle, &hit).twist(puzzle, layers, clicks) {
                    self.twists.write(TwistMessage::by_player(twist));
                }
            }
            // The centre cell changes places with the hidden one, which could not be clicked otherwise.
            (Some(Command::CentreCell), Some(Hit { slot, .. })) if !self.scene.projector.is_solid() => {
                let cell = if self.view.is_centred(slot.cell) { slot.cell.opposite() } else { slot.cell };
                self.view.centre(cell);
            }
            (Some(command), _) => {
                self.commands.write(command);
            }
            (None, _) => {}
        }
    }

    /// By steps of a wheel, inwards towards the sticker at `at`.
    pub fn zoom(&mut self, steps: f32, at: Vec2) {
        let projector = &self.scene.projector;
        let hit = self.pick(at, Reach::MOUSE, false).filter(|_| steps > 0.0);
        self.nudges
            .write(Nudge::Zoom { steps, towards: hit.map(|hit| projector.point(projector.slot_middle(hit.slot))) });
    }

    pub fn pan(&mut self, step: Vec2) {
        let step = self.in_heights(step);
        self.nudges.write(Nudge::Pan(step));
    }

    pub fn send(&mut self, command: Command) {
        self.commands.write(command);
    }

    /// Of the puzzle's area.
    fn in_heights(&self, step: Vec2) -> Vec2 {
        step / self.area.rect(self.window.size()).height()
    }
}
