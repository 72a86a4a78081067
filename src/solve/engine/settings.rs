//! The parameters that a solver opens to its users.

use std::{collections::BTreeMap, fmt, ops::RangeInclusive};

/// The key that chooses a [`Preset`].
pub const PRESET: &str = "preset";

#[derive(Clone, Debug)]
pub struct Setting {
    pub key: &'static str,
    pub help: &'static str,
    pub default: &'static str,
    pub kind: SettingKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum SettingKind {
    Whole(RangeInclusive<usize>),
    Real(RangeInclusive<f64>),
    Choice(&'static [&'static str]),
    Switch,
}

/// Values that go together, such as a paper's. Any that are also given singly overrule it.
pub struct Preset {
    pub name: &'static str,
    /// `key=value`, separated by spaces.
    pub values: &'static str,
}

/// The settings that one solver accepts on one puzzle.
pub struct Schema {
    pub settings: Vec<Setting>,
    pub presets: &'static [Preset],
    /// Those that differ on this puzzle, as `key=value` separated by spaces.
    pub defaults: String,
    /// What every preset does otherwise on this puzzle, in the same form.
    pub preset_changes: &'static str,
}

/// Every setting of a solver, each in its usual spelling.
#[derive(Clone, Debug, Default)]
pub struct Values(BTreeMap<&'static str, String>);

#[derive(Debug, thiserror::Error)]
pub enum SettingError {
    #[error("this solver has no setting {key:?}: it has {known}")]
    Unknown { key: String, known: String },
    #[error("{key} takes {expected}, not {value:?}")]
    Value { key: &'static str, expected: String, value: String },
}

impl SettingKind {
    /// `text` in its usual spelling, if it is of this kind.
    fn normal(&self, text: &str) -> Option<String> {
        let text = text.trim().to_lowercase();
        match self {
            Self::Whole(range) => text.parse().ok().filter(|number| range.contains(number)).map(|n| n.to_string()),
            Self::Real(range) => text.parse().ok().filter(|number| range.contains(number)).map(|n| n.to_string()),
            Self::Choice(choices) => choices.contains(&text.as_str()).then_some(text),
            Self::Switch => match text.as_str() {
                "on" | "true" | "yes" | "1" => Some("on".into()),
                "off" | "false" | "no" | "0" => Some("off".into()),
                _ => None,
            },
        }
    }
}

impl fmt::Display for SettingKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Whole(range) => write!(f, "a whole number from {} to {}", range.start(), range.end()),
            Self::Real(range) => write!(f, "a number from {} to {}", range.start(), range.end()),
            Self::Choice(choices) => write!(f, "one of {}", choices.join(", ")),
            Self::Switch => write!(f, "on or off"),
        }
    }
}

/// Splits `key=value key=value`.
pub fn pairs(text: &str) -> impl Iterator<Item = (String, String)> {
    text.split_whitespace().filter_map(|pair| pair.split_once('=')).map(|(key, value)| (key.into(), value.into()))
}

impl Schema {
    /// The defaults, then the last preset that is given, then the other values in their order.
    pub fn resolve(&self, given: &[(String, String)]) -> Result<Values, SettingError> {
        let Self { settings, presets, defaults, preset_changes } = self;
        let (chosen, single): (Vec<_>, Vec<_>) =
            given.iter().cloned().partition(|(key, _)| key == PRESET && !presets.is_empty());
        let preset = match chosen.last().map(|(_, name)| name.trim()).filter(|&name| name != "default") {
            None => String::new(),
            Some(name) => {
                let names: Vec<_> = presets.iter().map(|preset| preset.name).collect();
                let expected = format!("one of default, {}", names.join(", "));
                let found = presets.iter().find(|preset| preset.name.eq_ignore_ascii_case(name));
                let found = found.ok_or(SettingError::Value { key: PRESET, expected, value: name.into() })?;
                format!("{} {preset_changes}", found.values)
            }
        };
        let mut values = Values(settings.iter().map(|setting| (setting.key, setting.default.into())).collect());
        for (key, value) in pairs(defaults).chain(pairs(&preset)).chain(single) {
            let Some(setting) = settings.iter().find(|setting| setting.key == key) else {
                let keys = presets.first().map(|_| PRESET).into_iter().chain(settings.iter().map(|known| known.key));
                let known = keys.collect::<Vec<_>>().join(", ");
                return Err(SettingError::Unknown { key, known: if known.is_empty() { "none".into() } else { known } });
            };
            let normal = setting.kind.normal(&value);
            let wrong = || SettingError::Value { key: setting.key, expected: setting.kind.to_string(), value };
            values.0.insert(setting.key, normal.ok_or_else(wrong)?);
        }
        Ok(values)
    }
}

impl Values {
    pub fn text(&self, setting: &Setting) -> &str {
        self.0.get(setting.key).map_or(setting.default, String::as_str)
    }

    pub fn whole(&self, setting: &Setting) -> usize {
        self.text(setting).parse().expect("values are checked when they are resolved")
    }

    pub fn real(&self, setting: &Setting) -> f64 {
        self.text(setting).parse().expect("values are checked when they are resolved")
    }

    pub fn is_on(&self, setting: &Setting) -> bool {
        self.text(setting) == "on"
    }
}
