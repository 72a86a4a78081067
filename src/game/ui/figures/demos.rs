//! A pointer that makes each gesture on a small puzzle, with the keys and buttons that it takes.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Align2, Color32, Pos2, Shape, Stroke, vec2};

use super::{
    board::{Board, turning, twists},
    clock::ramp,
    gestures::Gesture,
};
use crate::{
    game::{
        play::command::Command,
        scene::{
            arrow,
            emphasis::Look,
            paint::Paint,
            spin::{Spin, vector},
            spot::{self, Spot},
            zones::zones,
        },
        ui::widgets::{
            device::Device,
            marks,
            picture::{Picture, Shot},
            theme,
        },
    },
    puzzle::{self, Cell, Puzzle, Slot},
};

/// One round: the pointer arrives, presses, the puzzle answers, and all holds still.
const PRESS: f32 = 0.9;
const ANSWER: f32 = 1.1;
const RELEASE: f32 = 2.2;
const ROUND: f32 = 3.2;

/// A quarter turn, a half turn and a third of a turn, about stickers in full view.
const AXES: [(&str, &str); 3] =
    [("IF", "a side: quarter turn"), ("IUF", "an edge: half turn"), ("IUFR", "a corner: a third")];

pub(super) fn seconds(gesture: Gesture) -> f32 {
    ROUND * if matches!(gesture, Gesture::ClickAxes | Gesture::ClickZones) { AXES.len() as f32 } else { 1.0 }
}

/// At rest, it shows the moment of the press.
pub(super) fn draw(board: &Board, gesture: Gesture, seconds: Option<f32>, paint: &Paint, device: Device) {
    let seconds = seconds.unwrap_or(ANSWER);
    let demo = Demo { board, seconds: seconds % ROUND, paint, device };
    let solved = |puzzle| Shot::of(puzzle::State::solved(puzzle));
    let close_up = |puzzle| Shot { is_close_up: true, ..solved(puzzle) };
    let (axis, axis_caption) = AXES[(seconds / ROUND) as usize % AXES.len()];
    match gesture {
        Gesture::DragLayer => demo.drag_layer(),
        Gesture::Orbit => demo.drag_view(Command::Orbit, |dragged| {
            let mut shot = solved(Puzzle::CUBE);
            shot.viewpoint.yaw += 2.0 * dragged;
            shot
        }),
        Gesture::Roll => demo.drag_view(Command::TurnThrough4d, |dragged| Shot {
            view: Spin::between(vector(Cell::R.vector()), -Vec4::W).at(dragged),
            ..solved(Puzzle::HYPERCUBE)
        }),
        Gesture::ClickFace => demo.click_to_twist(|| solved(Puzzle::CUBE), "U", "clockwise"),
        Gesture::ClickCell => demo.click_to_twist(|| close_up(Puzzle::HYPERCUBE), "IF", "clockwise"),
        Gesture::ClickAxes => demo.click_to_twist(|| close_up(Puzzle::HYPERCUBE), axis, axis_caption),
        Gesture::ClickZones => demo.click_to_twist(|| close_up(Puzzle::POCKET_HYPERCUBE), axis, axis_caption),
        Gesture::HoldLayer => demo.click_to_twist(|| solved(Puzzle::CUBE), "2U", "second layer"),
        Gesture::Type => demo.type_twist(),
        Gesture::CentreCell => demo.centre_cell(),
        Gesture::LookUp => demo.look_up(),
    }
}

struct Demo<'a> {
    board: &'a Board,
    /// Into the round.
    seconds: f32,
    paint: &'a Paint,
    device: Device<'a>,
}

impl Demo<'_> {
    fn progress(&self) -> f32 {
        ramp(self.seconds, ANSWER, RELEASE)
    }

    fn is_pressed(&self) -> bool {
        (PRESS..RELEASE).contains(&self.seconds)
    }

    fn show(&self, shot: Shot) -> Picture {
        let picture = self.board.picture(shot);
        picture.paint(&self.board.painter, self.paint);
        picture
    }

    fn drag_layer(&self) {
        let twist = twists(Puzzle::CUBE, "R")[0];
        let shot = || Shot::of(puzzle::State::solved(Puzzle::CUBE).after(&[twist.inverse()]));
        let still = self.board.picture(shot());
        self.show(Shot { turning: turning(twist, self.progress()), ..shot() });
        if let Some(Spot { at, gesture: spot::Gesture::Drag(end), .. }) = Spot::of(still.sight(), twist) {
            self.drag(still.point(at), still.point(end));
        }
        self.keys(None, Command::Orbit);
        self.board.caption("a sticker", Align::RIGHT);
    }

    fn drag_view(&self, command: Command, shot: impl Fn(f32) -> Shot) {
        self.show(shot(self.progress()));
        let stage = self.board.stage();
        let from =
            stage.center() + vec2((0.85 * stage.height()).min(stage.width() / 2.0 - 16.0), 0.33 * stage.height());
        self.drag(from, from - vec2(0.35 * stage.height(), 0.0));
        self.keys(None, command);
        self.board.caption("the background", Align::RIGHT);
    }

    /// The twist is of a cube's top, or of the inner cell.
    fn click_to_twist(&self, shot: impl Fn() -> Shot, name: &str, caption: &str) {
        let still = self.board.picture(shot());
        let sight = still.sight();
        let puzzle = sight.shown.puzzle();
        let twist = twists(puzzle, name)[0];
        self.show(Shot { turning: turning(twist, self.progress()), ..shot() });
        let Some(Spot { at, hit, held, gesture: spot::Gesture::Click { grip, is_clockwise }, .. }) =
            Spot::to_click(sight, twist, if puzzle.is_solid() { Cell::U } else { Cell::I })
        else {
            return;
        };
        let painter = &self.board.painter;
        let has_zones = puzzle == Puzzle::POCKET_HYPERCUBE && self.progress() == 0.0;
        for tile in sight.scene.tiles.iter().filter(|tile| has_zones && tile.piece == hit.piece) {
            for zone in zones(sight, tile) {
                marks::zone(
                    painter,
                    zone.corners.map(|corner| still.point(corner)),
                    zone.grip,
                    grip,
                    self.paint.colour(tile.colour),
                );
            }
        }
        if self.is_pressed() {
            let path = arrow::round_grip(&sight.scene.projector, sight.lens, grip, is_clockwise);
            let scale = if puzzle.is_solid() { 1.0 } else { 0.7 };
            let path = path.into_iter().map(|offset| still.point(at + scale * offset)).collect();
            marks::arrow(painter, path, Stroke::new(3.0, theme::GOLD));
        }
        self.pointer(self.approach(still.point(at)));
        let command = if is_clockwise { Command::TwistClockwise } else { Command::TwistAnticlockwise };
        self.keys((!held.is_empty()).then_some(Command::Layer(2)), command);
        self.board.caption(caption, Align::RIGHT);
    }

    fn type_twist(&self) {
        let twist = twists(Puzzle::HYPERCUBE, "RU")[0];
        let state = puzzle::State::solved(Puzzle::HYPERCUBE);
        let look = |piece| if state.is_moved_by(piece, twist) { Look::Plain } else { Look::Dim };
        self.show(Shot { turning: turning(twist, self.progress()), ..Shot::of(state.clone()) }.with_looks(look));
        let mut left = self.board.caption_start();
        for (command, at) in [(Command::Letter('R'), 0.2), (Command::Letter('U'), 0.6), (Command::Accept, 1.0)] {
            let key = self.device.keymap.shortcut(command).unwrap_or_default();
            left.x = marks::key_cap(&self.board.painter, left, &key, (at..RELEASE).contains(&self.seconds)) + 4.0;
        }
        self.board.caption("one after another", Align::RIGHT);
    }

    fn centre_cell(&self) {
        let state = puzzle::State::solved(Puzzle::HYPERCUBE);
        let still = self.board.picture(Shot::of(state.clone()));
        let facing = vector(Cell::R.vector());
        self.show(Shot { view: Spin::between(facing, -Vec4::W).at(self.progress()), ..Shot::of(state) });
        self.pointer(self.approach(still.place(facing)));
        self.keys(None, Command::CentreCell);
        self.board.caption("a cell", Align::RIGHT);
    }

    fn look_up(&self) {
        let puzzle = Puzzle::CUBE;
        let state = puzzle::State::solved(puzzle).after(&twists(puzzle, "F"));
        let geometry = puzzle.geometry();
        let piece = geometry.place_at([0, 2, 2, 0]);
        let is_answered = self.seconds >= PRESS;
        let look = |other| match other {
            _ if !is_answered || geometry.is_core(other) => Look::Plain,
            _ if other == piece => Look::Lit,
            _ => Look::Dim,
        };
        let picture = self.show(Shot::of(state.clone()).with_looks(look));
        let middle = |place, cell| picture.sticker(Slot { place, cell });
        for cell in geometry.cells(piece).filter(|_| is_answered) {
            let ring = Stroke::new(2.5, theme::colour32(self.paint.colour(cell)));
            self.board.painter.circle_stroke(middle(piece, cell), 6.0, ring);
        }
        self.pointer(self.approach(middle(state.place(piece), Cell::F)));
        self.keys(None, Command::WhereDoesItGo);
        self.board.caption("a piece", Align::RIGHT);
    }

    /// On the way to `target`, which it reaches before the press.
    fn approach(&self, target: Pos2) -> Pos2 {
        (target + vec2(46.0, 30.0))
            .min(self.board.rect.max - vec2(16.0, 20.0))
            .lerp(target, ramp(self.seconds, 0.1, PRESS - 0.2))
    }

    fn drag(&self, from: Pos2, to: Pos2) {
        if self.is_pressed() {
            marks::arrow(&self.board.painter, vec![from, to], Stroke::new(3.0, theme::GOLD));
        }
        self.pointer(self.approach(from) + (to - from) * self.progress());
    }

    fn pointer(&self, tip: Pos2) {
        let painter = &self.board.painter;
        if self.is_pressed() {
            painter.circle(tip, 6.0, theme::GOLD, Stroke::new(1.5, theme::SHADOW));
        }
        if self.device.is_touch {
            painter.circle(tip, 11.0, Color32::from_white_alpha(110), Stroke::new(2.0, Color32::WHITE));
            return;
        }
        let corners = [vec2(0.0, 0.0), vec2(13.0, 12.5), vec2(0.5, 18.0)].map(|offset| tip + offset);
        painter.add(Shape::convex_polygon(corners.into(), Color32::WHITE, Stroke::new(1.5, Color32::BLACK)));
    }

    /// The player's own keys and buttons for `command`, after that for `held`.
    fn keys(&self, held: Option<Command>, command: Command) {
        let bindings: Vec<_> =
            held.into_iter().chain([command]).filter_map(|command| self.device.way_to(command)).collect();
        let mut left = self.board.caption_start();
        for (index, key) in bindings.iter().flat_map(|binding| binding.split('+')).enumerate() {
            if index > 0 {
                self.board.painter.text(left, Align2::LEFT_CENTER, "+", egui::FontId::proportional(12.5), theme::QUIET);
                left.x += 11.0;
            }
            left.x = marks::key_cap(&self.board.painter, left, key, self.is_pressed()) + 3.0;
        }
    }
}
