//! The parameters, and the paper's eleven configurations of them.

use crate::solve::engine::settings::{Preset, Setting, SettingKind};

const CHANCE: SettingKind = SettingKind::Real(0.0..=1.0);

pub const POPULATION: Setting =
    Setting { key: "population", help: "How many individuals", default: "4000", kind: SettingKind::Whole(2..=50_000) };
pub const GENERATIONS: Setting = Setting {
    key: "generations",
    help: "The run fails after this many",
    default: "20000",
    kind: SettingKind::Whole(1..=1_000_000),
};
pub const CROSSOVER: Setting =
    Setting { key: "crossover", help: "The chance that a pair has children", default: "0.02", kind: CHANCE };
pub const MUTATION: Setting =
    Setting { key: "mutation", help: "The chance that an individual has a mutant", default: "1", kind: CHANCE };
pub const TOURNAMENT: Setting = Setting {
    key: "tournament",
    help: "How many compete for each place",
    default: "3",
    kind: SettingKind::Whole(1..=100),
};
pub const ELITES: Setting = Setting {
    key: "elites",
    help: "How many of the best always survive",
    default: "10",
    kind: SettingKind::Whole(0..=1000),
};
pub const CUTS: Setting =
    Setting { key: "cuts", help: "Cutting points in a crossover", default: "5", kind: SettingKind::Whole(1..=20) };
pub const FLIP: Setting =
    Setting { key: "flip", help: "The chance that random mutation changes a gene", default: "0.01", kind: CHANCE };
pub const RANDOM_GENERATIONS: Setting = Setting {
    key: "random-generations",
    help: "Generations of random mutation, after which mutation appends sequences",
    default: "10",
    kind: SettingKind::Whole(0..=1_000_000),
};
pub const BLANK: Setting =
    Setting { key: "blank", help: "The chance that a first gene is empty", default: "0.95", kind: CHANCE };
pub const GENES: Setting =
    Setting { key: "genes", help: "The length of a chromosome", default: "100", kind: SettingKind::Whole(20..=2000) };
pub const SEQUENCES: Setting = Setting {
    key: "sequences",
    help: "Herdy's 576 for each depth, or one generated for every 3-cycle and every pair of twisted pieces",
    default: "generated",
    kind: SettingKind::Choice(&["herdy", "generated"]),
};
pub const FACE_COLOUR: Setting = Setting {
    key: "face-colour",
    help: "On even cubes: the majority of the face's middle, or fixed by a colour scheme that can be reached",
    default: "fixed",
    kind: SettingKind::Choice(&["majority", "fixed"]),
};
pub const PARITY: Setting = Setting {
    key: "parity",
    help: "Ranks odd permutations, which no product of 3-cycles can solve, below all others",
    default: "on",
    kind: SettingKind::Switch,
};
pub const THRIFT: Setting = Setting {
    key: "thrift",
    help: "Of two equally fit, prefers the one with fewer twists",
    default: "on",
    kind: SettingKind::Switch,
};

pub const ALL: [Setting; 15] = [
    POPULATION,
    GENERATIONS,
    CROSSOVER,
    MUTATION,
    TOURNAMENT,
    ELITES,
    CUTS,
    FLIP,
    RANDOM_GENERATIONS,
    BLANK,
    GENES,
    SEQUENCES,
    FACE_COLOUR,
    PARITY,
    THRIFT,
];

/// A row of the paper's table 2, in its order.
macro_rules! configuration {
    ($name:literal: $n:literal $g:literal $c:literal $m:literal $t:literal $e:literal $k:literal $f:literal $b:literal) => {
        Preset {
            name: $name,
            values: concat!(
                "population=",
                $n,
                " generations=",
                $g,
                " crossover=",
                $c,
                " mutation=",
                $m,
                " tournament=",
                $t,
                " elites=",
                $e,
                " cuts=",
                $k,
                " random-generations=",
                $f,
                " blank=",
                $b,
                " flip=0.09 genes=100 sequences=herdy face-colour=majority parity=off thrift=off"
            ),
        }
    };
}

pub const PRESETS: [Preset; 12] = [
    configuration!("c1": 100 300 0.9 0.1 2 4 1 50 0.5),
    configuration!("c2": 1000 300 0.9 0.1 2 4 1 50 0.5),
    configuration!("c3": 10000 300 0.9 0.1 2 4 1 50 0.5),
    configuration!("c4": 10000 1000 0.9 0.1 2 4 1 50 0.5),
    configuration!("c5": 10000 300 0.9 0.5 2 4 1 50 0.5),
    configuration!("c6": 10000 300 0.9 0.9 2 4 1 50 0.5),
    configuration!("c7": 10000 300 0.9 0.9 1 4 1 50 0.5),
    configuration!("c8": 10000 300 0.9 0.9 5 4 1 50 0.5),
    configuration!("c9": 10000 300 0.9 0.9 5 0 1 50 0.5),
    configuration!("h1": 10000 300 0.19 0.62 3 6 3 55 0.78),
    configuration!("h2": 10000 500 0.32 0.87 2 10 5 65 0.74),
    // The one that its author thinks best.
    configuration!("paper": 10000 500 0.32 0.87 2 10 5 65 0.74),
];
