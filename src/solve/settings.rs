//! The parameters that a solver opens to its users.

use std::ops::RangeInclusive;

#[derive(Clone, Debug)]
pub struct Setting {
    pub key: &'static str,
    pub help: &'static str,
    pub default: usize,
    pub range: RangeInclusive<usize>,
}

#[derive(Debug, thiserror::Error)]
pub enum SettingError {
    #[error("this solver has no setting {key:?}: it has {known}")]
    Unknown { key: String, known: String },
    #[error("{} takes a whole number from {} to {}, not {value:?}", setting.key, setting.range.start(), setting.range.end())]
    Value { setting: Setting, value: String },
}

impl Setting {
    /// The last value given for this setting, or its default.
    pub fn value(&self, given: &[(String, String)]) -> usize {
        given.iter().rfind(|(key, _)| key == self.key).and_then(|(_, value)| self.parse(value)).unwrap_or(self.default)
    }

    fn parse(&self, value: &str) -> Option<usize> {
        value.trim().parse().ok().filter(|number| self.range.contains(number))
    }
}

pub(super) fn check(settings: &[Setting], given: &[(String, String)]) -> Result<(), SettingError> {
    for (key, value) in given {
        let Some(setting) = settings.iter().find(|setting| setting.key == key) else {
            let known = settings.iter().map(|setting| setting.key).collect::<Vec<_>>().join(", ");
            return Err(SettingError::Unknown {
                key: key.clone(),
                known: if known.is_empty() { "none".into() } else { known },
            });
        };
        setting.parse(value).ok_or_else(|| SettingError::Value { setting: setting.clone(), value: value.clone() })?;
    }
    Ok(())
}
