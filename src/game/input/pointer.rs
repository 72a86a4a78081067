//! Mouse gestures. A press becomes a click or a drag, never both, so orbiting cannot twist.

use bevy::{
    ecs::system::SystemParam,
    input::mouse::{MouseScrollUnit, MouseWheel},
    prelude::*,
    window::WindowEvent,
};

use super::{keymap::Keymap, keys::Held};
use crate::{
    game::{
        play::{
            command::Command,
            current::{Current, Loaded},
            twists::TwistMessage,
        },
        scene::{
            animation::Animation,
            area::PuzzleArea,
            camera::Nudge,
            cue::{self, Cue},
            filter::Hidden,
            grip::{Grip, dragged_twist},
            hit::{Hit, Hover},
            lens::Lens,
            lookup::Lookup,
            paint::Paint,
            picking::{NEAR_MISS, Sight},
            pointing::{Pointed, Pointing, PointingFor},
            projection::Scene,
            signposts::Signposts,
            view::View,
        },
        schedule::{FrameSet, Screen},
    },
    puzzle::LayerMask,
};

/// How far, in window units, the pointer may slip during a click.
const CLICK_SLACK: f32 = 5.0;
/// How far a cube's sticker is dragged before its layer turns.
const SWIPE_LENGTH: f32 = 18.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, read_pointer.in_set(FrameSet::Input));
}

#[derive(Default)]
struct Pointer {
    at: Option<Vec2>,
    held: Held,
    press: Option<Press>,
}

struct Press {
    button: MouseButton,
    from: Vec2,
    hit: Option<Hit>,
    click: Option<Command>,
    drag: Option<Command>,
    is_drag: bool,
}

#[derive(SystemParam)]
struct PointerParams<'w> {
    keymap: Res<'w, Keymap>,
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
    pointed: MessageWriter<'w, Pointed>,
    twists: MessageWriter<'w, TwistMessage>,
    nudges: MessageWriter<'w, Nudge>,
    commands: MessageWriter<'w, Command>,
}

fn read_pointer(
    mut events: MessageReader<WindowEvent>,
    mut loads: MessageReader<Loaded>,
    window: Single<&Window>,
    mut params: PointerParams,
    mut hover: ResMut<Hover>,
    mut pointer: Local<Pointer>,
) {
    let Pointer { at, held, press } = &mut *pointer;
    // It was on a sticker of the last game's puzzle.
    if loads.read().count() > 0 {
        *press = None;
    }
    let height = params.area.rect(window.size()).height();
    for event in events.read() {
        held.follow(event);
        let layers = params.keymap.layers(held);
        let over_puzzle = at.filter(|&at| params.area.is_open_at(at));
        match event {
            WindowEvent::CursorLeft(_) if press.is_none() => *at = None,
            WindowEvent::KeyboardFocusLost(_) => *press = None,
            WindowEvent::CursorMoved(moved) => {
                let step = moved.position - at.unwrap_or(moved.position);
                *at = Some(moved.position);
                if let Some(press) = press {
                    params.drag(press, moved.position, step / height, layers);
                }
            }
            WindowEvent::MouseButtonInput(input) if input.state.is_pressed() => {
                *press = over_puzzle.map(|from| params.press(input.button, from, held));
            }
            WindowEvent::MouseButtonInput(input) => {
                if let Some(press) = press.take_if(|press| press.button == input.button)
                    && !press.is_drag
                {
                    params.click(&press, layers);
                }
            }
            WindowEvent::MouseWheel(wheel) if let Some(at) = over_puzzle => params.scroll(wheel, at, held),
            _ => {}
        }
    }
    let is_dragging = press.as_ref().is_some_and(|press| press.is_drag);
    let is_pointing = params.pointing.0.is_some();
    let hit = at.filter(|&at| !is_dragging && params.area.is_open_at(at)).and_then(|at| params.pick(at, is_pointing));
    hover.set_if_neq(Hover { hit, layers: params.keymap.layers(held) });
}

impl PointerParams<'_> {
    /// A click that just misses a sticker, or a cell that may twist, takes the nearest. Pointing reaches through to a
    /// piece or a home that is marked, and past the pieces that the filter hides.
    fn pick(&self, at: Vec2, is_pointing: bool) -> Option<Hit> {
        if *self.screen.get() != Screen::Playing || self.animation.demonstration().is_some() {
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
            let marked = self.cue.spot.filter(|spot| spot.at.distance(at) <= cue::RADIUS);
            marked
                .map(|spot| spot.hit)
                .or_else(|| cells.and_then(|cells| picker.near(at, |hit| cells.contains(&hit.slot.cell))))
        };
        preferred.or_else(|| picker.near(at, |_| true))
    }

    fn press(&self, button: MouseButton, from: Vec2, held: &Held) -> Press {
        let [click, drag] =
            ["Click", "Drag"].map(|gesture| self.keymap.command(&held.binding(&format!("{button:?}{gesture}"))));
        let hit = self.pick(from, self.pointing.0.is_some() || click == Some(Command::AimMacro));
        Press { button, from, hit, click, drag, is_drag: false }
    }

    fn drag(&mut self, press: &mut Press, at: Vec2, step: Vec2, layers: LayerMask) {
        press.is_drag |= at.distance(press.from) > CLICK_SLACK;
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

    fn click(&mut self, press: &Press, layers: LayerMask) {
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
            (Some(question @ (Command::WhereDoesItGo | Command::WhatGoesHere)), hit) => {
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

    fn scroll(&mut self, wheel: &MouseWheel, at: Vec2, held: &Held) {
        let steps = wheel.y.abs() / if wheel.unit == MouseScrollUnit::Pixel { 50.0 } else { 1.0 };
        match self.keymap.command(&held.binding(if wheel.y > 0.0 { "WheelUp" } else { "WheelDown" })) {
            Some(Command::ZoomIn) => {
                let projector = &self.scene.projector;
                let towards = self.pick(at, false).map(|hit| projector.point(projector.slot_middle(hit.slot)));
                self.nudges.write(Nudge::Zoom { steps, towards });
            }
            Some(Command::ZoomOut) => {
                self.nudges.write(Nudge::Zoom { steps: -steps, towards: None });
            }
            Some(command) => {
                self.commands.write(command);
            }
            None => {}
        }
    }
}
