//! Fingers. One taps to twist, drags as a mouse does, or rests on a piece to point at it. Two pinch and pan.

use std::time::Duration;

use bevy::{
    input::touch::TouchPhase,
    prelude::*,
    window::{RequestRedraw, WindowEvent},
};

use super::pointer::{Meaning, Pointer, Press, Reach};
use crate::{
    game::{
        play::{
            command::Command,
            current::{Current, Loaded},
        },
        scene::{camera::ZOOM_PER_STEP, hit::Hover},
        schedule::FrameSet,
    },
    platform::page,
    puzzle::LayerMask,
};

/// A finger that rests for this long points, and twists nothing when it lifts.
const RESTING: Duration = Duration::from_millis(450);

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(TouchControls::new(page::expects_touch()))
        .add_systems(Update, read_touches.in_set(FrameSet::Input));
}

/// What a mouse says with its buttons and held keys, a finger chooses beforehand.
#[derive(Resource, Clone, Copy, Debug, PartialEq)]
pub struct TouchControls {
    /// Whether the game is being played by finger.
    pub is_on: bool,
    pub is_clockwise: bool,
    /// Never empty.
    pub layers: LayerMask,
    /// Whether a drag turns the view through the fourth dimension.
    pub rolls: bool,
}

impl TouchControls {
    fn new(is_on: bool) -> Self {
        Self { is_on, is_clockwise: true, layers: LayerMask::OUTER, rolls: false }
    }

    /// The way that a preview shows: that of the next tap, or of a left click.
    pub fn previews_clockwise(self) -> bool {
        self.is_on && self.is_clockwise
    }

    /// As held keys would give them. With none, a dragged sticker turns its own layer.
    fn held_layers(self) -> LayerMask {
        if self.layers == LayerMask::OUTER { LayerMask::default() } else { self.layers }
    }

    fn meaning(self) -> Meaning {
        Meaning {
            click: Some(if self.is_clockwise { Command::TwistClockwise } else { Command::TwistAnticlockwise }),
            drag: Some(if self.rolls { Command::TurnThrough4d } else { Command::Orbit }),
        }
    }
}

struct Finger {
    id: u64,
    at: Vec2,
}

#[derive(Default)]
enum Gesture {
    #[default]
    Over,
    Pressing {
        press: Press,
        since: Duration,
    },
    Pointing,
    Pinching,
}

#[derive(Default)]
struct Hand {
    /// Those that came down on the puzzle's area, in that order.
    fingers: Vec<Finger>,
    gesture: Gesture,
    /// The game's revision when a finger last pointed. What it pointed at stays lit until that changes.
    pointed_in: Option<u64>,
}

fn read_touches(
    mut events: MessageReader<WindowEvent>,
    mut loads: MessageReader<Loaded>,
    time: Res<Time<Real>>,
    current: Res<Current>,
    mut controls: ResMut<TouchControls>,
    mut pointer: Pointer,
    mut hover: ResMut<Hover>,
    mut redraws: MessageWriter<RequestRedraw>,
    mut hand: Local<Hand>,
) {
    if loads.read().count() > 0 {
        *hand = Hand::default();
        *controls = TouchControls::new(controls.is_on);
    }
    for event in events.read() {
        match event {
            WindowEvent::MouseButtonInput(input) if !input.state.is_pressed() => controls.is_on = false,
            WindowEvent::TouchInput(touch) => {
                // Not sooner, or the touch controls would move things from under the finger.
                controls.is_on |= touch.phase == TouchPhase::Ended;
                hand.follow(touch, *controls, time.elapsed(), &mut pointer);
            }
            _ => {}
        }
    }
    // After this frame's events, so that a slow frame does not make a tap into a rest.
    if let Gesture::Pressing { press, since } = &hand.gesture
        && !press.is_drag()
    {
        redraws.write(RequestRedraw);
        if time.elapsed() > *since + RESTING {
            hand.gesture = Gesture::Pointing;
        }
    }
    if !controls.is_on {
        return;
    }
    let hit = match (&hand.gesture, &hand.fingers[..]) {
        (Gesture::Pointing, [finger]) => {
            let hit = pointer.sticker_under(finger.at, Reach::FINGER);
            hand.pointed_in = Some(current.revision());
            hit
        }
        _ => hover.hit.filter(|_| hand.pointed_in == Some(current.revision())),
    };
    hover.set_if_neq(Hover { hit, layers: controls.held_layers() });
}

impl Hand {
    fn follow(&mut self, touch: &TouchInput, controls: TouchControls, now: Duration, pointer: &mut Pointer) {
        let at = touch.position;
        match (touch.phase, self.fingers.iter().position(|finger| finger.id == touch.id)) {
            (TouchPhase::Started, None) if pointer.is_open_at(at) => {
                self.fingers.push(Finger { id: touch.id, at });
                self.pointed_in = None;
                self.gesture = match self.fingers.len() {
                    1 => Gesture::Pressing { press: pointer.press(at, controls.meaning(), Reach::FINGER), since: now },
                    _ => Gesture::Pinching,
                };
            }
            (TouchPhase::Moved, Some(index)) => {
                let before = std::mem::replace(&mut self.fingers[index].at, at);
                match (&mut self.gesture, &self.fingers[..]) {
                    (Gesture::Pressing { press, .. }, _) => {
                        pointer.drag(press, at, at - before, controls.held_layers());
                    }
                    (Gesture::Pinching, two @ [_, _]) => pinch(before, at, two[1 - index].at, pointer),
                    _ => {}
                }
            }
            (TouchPhase::Ended | TouchPhase::Canceled, Some(index)) => {
                self.fingers.remove(index);
                match std::mem::take(&mut self.gesture) {
                    _ if touch.phase == TouchPhase::Canceled => {}
                    // There is no Esc to go back with.
                    Gesture::Pressing { press, .. } if pointer.is_watching() && !press.is_drag() => {
                        pointer.send(Command::Cancel);
                    }
                    Gesture::Pressing { press, .. } => pointer.release(&press, controls.held_layers()),
                    _ => {}
                }
            }
            _ => {}
        }
    }
}

/// One finger has gone `from` one point `to` another, while the `other` stayed.
fn pinch(from: Vec2, to: Vec2, other: Vec2, pointer: &mut Pointer) {
    let [before, after] = [from, to].map(|at| at.distance(other).max(1.0));
    pointer.zoom((before / after).log(ZOOM_PER_STEP), to.midpoint(other));
    pointer.pan((to - from) / 2.0);
}
