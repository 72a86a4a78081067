//! What our RON formats share: a version that is checked first, and errors that name their place.

use serde::{Deserialize, Serialize, de::DeserializeOwned};

use crate::{
    formats::error::FormatError,
    notation::{Located, too_deep},
};

/// Reads a format whose latest version is `known`.
pub fn read<T: DeserializeOwned>(text: &str, known: u32) -> Result<T, FormatError> {
    if text.trim().is_empty() {
        return Err(FormatError::Empty);
    }
    #[derive(Deserialize)]
    struct Header {
        version: u32,
    }
    let Header { version } = from_ron(text)?;
    if version > known { Err(FormatError::Newer { found: version, known }) } else { Ok(from_ron(text)?) }
}

pub fn write(value: &impl Serialize) -> String {
    let text = |escapes| {
        let style = ron::ser::PrettyConfig::new().new_line("\n").escape_strings(escapes).depth_limit(3);
        options().to_string_pretty(value, style).expect("strings and numbers always serialise") + "\n"
    };
    // Raw strings keep primes free of backslashes, but a carriage return in one would be read as a line end.
    Some(text(false)).filter(|raw| !raw.contains('\r')).unwrap_or_else(|| text(true))
}

fn options() -> ron::Options {
    ron::Options::default().with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME)
}

fn from_ron<T: DeserializeOwned>(text: &str) -> Result<T, Located> {
    options().from_str(text).map_err(|error| Located {
        line: error.span.start.line,
        column: error.span.start.col,
        cause: match error.code {
            ron::Error::ExceededRecursionLimit => too_deep(),
            other => other.to_string(),
        },
    })
}

/// Blames a field of the RON `text`, at the line where it starts.
pub fn field<T>(text: &str, field: &'static str, value: Result<T, impl ToString>) -> Result<T, FormatError> {
    let names_it = |line: &str| {
        line.split("//")
            .next()
            .unwrap_or(line)
            .split(['(', ','])
            .any(|part| part.split(':').next().map(str::trim) == Some(field))
    };
    value.map_err(|cause| FormatError::Field {
        line: text.lines().position(names_it).unwrap_or(0) + 1,
        field,
        cause: cause.to_string(),
    })
}
