//! The parameters of both strategies.

use crate::solve::engine::settings::{Setting, SettingKind};

pub const PARENTS: Setting = Setting {
    key: "parents",
    help: "3x3x3: how many of the offspring survive (μ)",
    default: "20",
    kind: SettingKind::Whole(1..=10_000),
};
pub const OFFSPRING: Setting = Setting {
    key: "offspring",
    help: "3x3x3: mutants in a generation (λ)",
    default: "10000",
    kind: SettingKind::Whole(1..=1_000_000),
};
pub const MUTATIONS: Setting = Setting {
    key: "mutations",
    help: "3x3x3: Herdy's formulas, or a generated sequence for every 3-cycle and every pair of twisted pieces",
    default: "generated",
    kind: SettingKind::Choice(&["herdy", "generated"]),
};
pub const BROOD: Setting = Setting {
    key: "brood",
    help: "4D: mutants that are compared with their parent at once. 1 is the (1+1) strategy",
    default: "4000",
    kind: SettingKind::Whole(1..=1_000_000),
};
pub const THRIFT: Setting = Setting {
    key: "thrift",
    help: "Prefers the mutant with fewer twists: in a tie on the 3x3x3, and by gain for each twist in 4D",
    default: "on",
    kind: SettingKind::Switch,
};
pub const GENERATIONS: Setting = Setting {
    key: "generations",
    help: "The run fails after this many",
    default: "5000",
    kind: SettingKind::Whole(1..=10_000_000),
};
