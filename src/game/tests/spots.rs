//! What is marked on the puzzle does what it says.

use std::collections::HashSet;

use bevy::{
    input::{
        ButtonState::*,
        mouse::{MouseButtonInput, MouseScrollUnit, MouseWheel},
        touch::TouchPhase,
    },
    prelude::*,
    window::WindowEvent,
};

use super::harness::Game;
use crate::{
    formats::Campaign,
    game::{
        play::{command::Command, current::Load, settings::Settings},
        scene::{
            arrow,
            camera::HomeView,
            cue::Cue,
            emphasis::PanelHover,
            grip::{Grip, dragged_twist},
            hit::Hover,
            lens::{DISTANCE, Lens, Viewpoint},
            letters, level_view,
            picking::{NEAR_MISS, Sight},
            projection::{Projector, Scene},
            spin::{Spin, vector},
            spot::{Gesture, Spot},
            view::View,
            zones::zones,
        },
    },
    puzzle::{self, Cell, LayerMask, Puzzle, Twist, merged},
    session::Session,
};

const WINDOW: Vec2 = Vec2::new(1280.0, 720.0);

/// With the cell at the centre. They include one from below, and one straight at a face.
const VIEWS: [(Viewpoint, Cell); 5] = [
    (Viewpoint::USUAL, Cell::I),
    (Viewpoint { yaw: 2.5, pitch: -0.6 }, Cell::I),
    (Viewpoint { yaw: 0.0, pitch: 0.0 }, Cell::I),
    (Viewpoint { yaw: 4.0, pitch: 1.2 }, Cell::O),
    (Viewpoint { yaw: -1.0, pitch: 0.3 }, Cell::R),
];

/// Every turn of each single layer, and of the outer two together. Of a large hypercube only the cells' own:
/// its other layers differ only in the keys that are held.
fn twists_of(puzzle: Puzzle) -> Vec<Twist> {
    let is_small = puzzle.is_solid() || puzzle.size() <= 4;
    let is_tried = |&layer: &usize| is_small || layer == 0 || layer + 1 == puzzle.size();
    let mut layers: Vec<_> = (0..puzzle.size()).filter(is_tried).map(LayerMask::single).collect();
    layers.extend((is_small && puzzle.size() > 2).then_some(LayerMask::range(0..2)));
    let of_axis = |&axis| layers.iter().flat_map(move |&layers| Twist::all_of(puzzle, axis, layers));
    puzzle.axes().iter().flat_map(of_axis).collect()
}

fn with_sight(puzzle: Puzzle, (viewpoint, centre): (Viewpoint, Cell), test: impl FnOnce(Sight)) {
    let shown = puzzle::State::solved(puzzle);
    let view = Spin::between(vector(centre.vector()), -Vec4::W).at(1.0);
    let scene = Scene::of(Projector::new(puzzle, view, &Settings::default()), &shown, None, |_| 1.0);
    test(Sight { scene: &scene, shown: &shown, lens: &Lens::filling(viewpoint.eye(DISTANCE), WINDOW) });
}

#[test]
fn every_twist_of_every_puzzle_has_a_spot_that_plays_it() {
    for puzzle in Puzzle::all() {
        for view in VIEWS {
            with_sight(puzzle, view, |sight| {
                let projector = &sight.scene.projector;
                for twist in
                    twists_of(puzzle).into_iter().filter(|twist| projector.shows(vector(twist.cell(puzzle).vector())))
                {
                    let spot = Spot::of(sight, twist).unwrap_or_else(|| panic!("{puzzle}, {view:?}: {twist:?}"));
                    // One that is out of sight is reached through its mark, as the next test shows.
                    let under = sight.picker(spot.at, NEAR_MISS).at(spot.at, |_| true);
                    let hit = if spot.area > 0.0 { under.unwrap() } else { spot.hit };
                    let played = match spot.gesture {
                        Gesture::Click { is_clockwise, .. } => {
                            Grip::under(puzzle, &hit).twist(puzzle, spot.held, if is_clockwise { 1 } else { -1 })
                        }
                        Gesture::Drag(end) => dragged_twist(projector, sight.lens, hit.slot, end - spot.at, spot.held),
                    };
                    let times = if spot.is_twice { 2 } else { 1 };
                    assert_eq!(merged(vec![played.unwrap(); times]), [twist], "{puzzle}, {view:?}");
                }
            });
        }
    }
}

#[derive(Resource)]
struct Marked(Option<Twist>);

impl Game {
    fn look_from(&mut self, (viewpoint, centre): (Viewpoint, Cell)) {
        self.insert_resource(HomeView(viewpoint));
        self.command(Command::ResetView);
        self.world_mut().resource_mut::<View>().centre(centre);
        self.frames(3);
    }

    /// Does as the hint says, a little off its spot.
    fn follow(&mut self, spot: Spot) {
        let digits = [KeyCode::Digit1, KeyCode::Digit2, KeyCode::Digit3, KeyCode::Digit4];
        let held: Vec<_> = (0..4).filter(|&layer| spot.held.contains(layer)).map(|layer| digits[layer]).collect();
        let slip = Vec2::new(4.0, -3.0);
        for &key in &held {
            self.key(key, Pressed);
        }
        match spot.gesture {
            Gesture::Click { is_clockwise: true, .. } => self.gesture(MouseButton::Right, &[spot.at + slip]),
            Gesture::Click { is_clockwise: false, .. } => self.gesture(MouseButton::Left, &[spot.at + slip]),
            Gesture::Drag(end) => self.gesture(MouseButton::Left, &[spot.at + slip, end + slip]),
        }
        for &key in &held {
            self.key(key, Released);
        }
    }
}

#[test]
fn the_mouse_plays_every_hinted_twist_at_its_spot() {
    for name in ["2^3", "3^3", "4^3", "2^4", "3^4"] {
        let mut game = Game::new(name, "");
        game.world_mut().resource_mut::<Settings>().reduced_motion = true;
        // As a lesson does it. A hint's twist takes the same way from there.
        game.insert_resource(Marked(None));
        game.add_systems(First, |marked: Res<Marked>, mut hover: ResMut<PanelHover>| hover.twist = marked.0);
        let puzzle = game.current().puzzle();
        let mut played = HashSet::new();
        for view in VIEWS {
            game.look_from(view);
            for twist in twists_of(puzzle) {
                game.insert_resource(Marked(Some(twist)));
                game.frames(2);
                let Some(spot) = game.get::<Cue>().spot else { continue };
                let done = game.current().history.done().len();
                game.follow(spot);
                let made = &game.current().history.done()[done..];
                assert_eq!(merged(made.repeat(if spot.is_twice { 2 } else { 1 })), [twist], "{name}, {view:?}");
                played.insert(twist);
                game.command(Command::Undo);
                game.frames(1);
            }
        }
        assert_eq!(played.len(), twists_of(puzzle).len(), "{name}");
    }
}

#[test]
fn each_zone_of_a_2x2x2x2s_sticker_takes_the_grip_that_it_shows() {
    let puzzle = Puzzle::POCKET_HYPERCUBE;
    with_sight(puzzle, VIEWS[0], |sight| {
        for tile in &sight.scene.tiles {
            let zones = zones(sight, tile);
            assert!(!zones.is_empty());
            for zone in zones {
                let middle = zone.corners.into_iter().sum::<Vec2>() / 4.0;
                let hit = sight.picker(middle, 1.0).at(middle, |other| std::ptr::eq(other, tile));
                assert_eq!(hit.map(|hit| Grip::under(puzzle, &hit)), Some(zone.grip));
            }
        }
    });
}

#[test]
fn a_twists_arrow_is_never_edge_on_and_a_right_click_is_clockwise_from_its_own_side() {
    let puzzle = Puzzle::HYPERCUBE;
    for view in VIEWS {
        with_sight(puzzle, view, |sight| {
            for twist in twists_of(puzzle) {
                let Some(Gesture::Click { grip, .. }) = Spot::of(sight, twist).map(|spot| spot.gesture) else {
                    continue;
                };
                let path = arrow::round_grip(&sight.scene.projector, sight.lens, grip, true);
                let radii = || path.iter().map(|offset| offset.length());
                assert!(radii().fold(f32::INFINITY, f32::min) > 0.5 * radii().fold(0.0, f32::max));
            }
        });
    }
    with_sight(puzzle, VIEWS[0], |sight| {
        let front = Grip { cell: Cell::I, direction: Cell::F.vector() };
        let path = arrow::round_grip(&sight.scene.projector, sight.lens, front, true);
        // The window's y runs down.
        assert!(path.windows(2).all(|pair| pair[0].perp_dot(pair[1]) > 0.0));
    });
}

#[test]
fn the_cells_letters_never_overlap() {
    const GAP: f32 = 30.0;
    for step in 0..200_u8 {
        let viewpoint = Viewpoint { yaw: 0.37 * f32::from(step), pitch: 0.11 * f32::from(step) };
        with_sight(Puzzle::POCKET_HYPERCUBE, (viewpoint, Cell::I), |sight| {
            let places =
                letters::places(&sight.scene.projector, sight.lens, Rect { min: Vec2::ZERO, max: WINDOW }, GAP);
            assert_eq!(places.len(), 7);
            for (index, (_, at)) in places.iter().enumerate() {
                assert!(places[..index].iter().all(|(_, other)| other.distance(*at) > GAP - 1.0), "{viewpoint:?}");
            }
        });
    }
}

#[test]
fn a_click_that_just_misses_a_sticker_takes_it() {
    let mut game = Game::new("3^3", "");
    let sticker = game.sticker(Cell::R, [2, 0, -2, 0]);
    let mut reach = |x: f32| {
        game.point_at(sticker + Vec2::X * x);
        game.get::<Hover>().hit.is_some()
    };
    let forgiven = (0..200_u8).map(f32::from).take_while(|&x| reach(x)).last().unwrap();
    let sight = Sight { scene: game.get(), shown: game.current().state(), lens: game.get() };
    let is_on_it = |x: f32| sight.picker(sticker, 200.0).at(sticker + Vec2::X * x, |_| true).is_some();
    assert!(!is_on_it(forgiven - 0.7 * NEAR_MISS) && is_on_it(forgiven - 1.3 * NEAR_MISS));
}

#[test]
fn the_wheel_zooms_in_on_the_sticker_under_the_pointer_and_back_out_to_the_middle() {
    let mut game = Game::new("2^4", "");
    game.world_mut().resource_mut::<Settings>().reduced_motion = true;
    let roll = |game: &mut Game, y| {
        let wheel = MouseWheel {
            unit: MouseScrollUnit::Line,
            x: 0.0,
            y,
            window: Entity::PLACEHOLDER,
            phase: TouchPhase::Moved,
        };
        game.send(WindowEvent::MouseWheel(wheel));
        game.frames(3);
    };
    let places = |game: &Game| [Cell::R, Cell::U].map(|cell| game.sticker(cell, [1, 1, 1, 1]));
    let [pointed, other] = places(&game);
    game.point_at(pointed);
    roll(&mut game, 6.0);
    let near = places(&game);
    assert!(near[0].distance(pointed) < 1.0 && near[1].distance(pointed) > 2.0 * other.distance(pointed), "{near:?}");
    roll(&mut game, -6.0);
    let far = places(&game);
    assert!(far[0].distance(pointed) < 1.0 && far[1].distance(other) < 1.0, "{far:?}");
}

#[test]
fn the_first_hypercube_levels_start_with_their_targets_large() {
    let settings = Settings::default();
    let campaign = Campaign::load(None);
    let early =
        campaign.levels.iter().filter(|level| !level.puzzle.is_solid()).take_while(|level| level.coach.is_none());
    let areas: Vec<_> = early
        .map(|level| {
            (&level.id, level_view::smallest_target(level, &settings, level_view::viewpoint_of(level, &settings)))
        })
        .collect();
    // In the smallest window, and before near misses are forgiven.
    assert!(areas.len() == 10 && areas.iter().all(|&(_, area)| area > 14.0 * 14.0), "{areas:?}");
}

#[test]
fn a_sticker_under_the_pointer_is_forgotten_with_its_puzzle() {
    let mut game = Game::new("4^4", "");
    let button = |state| {
        WindowEvent::MouseButtonInput(MouseButtonInput {
            button: MouseButton::Left,
            state,
            window: Entity::PLACEHOLDER,
        })
    };
    let at = game.sticker(Cell::U, [3, 3, 3, 3]);
    game.point_at(at);
    game.send(button(Pressed));
    assert!(game.get::<Hover>().hit.is_some());
    game.send(Load(Session::solved(Puzzle::POCKET_HYPERCUBE)));
    assert_eq!(game.get::<Hover>().hit, None);
    game.send(button(Released));
    assert_eq!(game.played(), "");
}
