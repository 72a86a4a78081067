//! The plain values of a YAML document, by their keys.

use std::{borrow::Cow, collections::BTreeMap};

use saphyr_parser::{Event, Marker, Parser};

use crate::notation::{Located, MAX_DEPTH};

/// A log has about twenty.
const MOST_VALUES: usize = 10_000;

pub struct Value<'a> {
    pub text: Cow<'a, str>,
    /// Counted from 1.
    pub line: usize,
}

/// By keys joined with dots. A tag on a mapping counts as a key, and a list stands as the value `[...]`.
pub fn read(text: &str) -> Result<BTreeMap<String, Value<'_>>, Located> {
    let located = |at: &Marker, cause: String| Located { line: at.line(), column: at.col() + 1, cause };
    check_flow(text)?;
    let mut values = BTreeMap::new();
    // For each open mapping or list: its path, and the key that waits for a value.
    let mut open: Vec<(String, Option<String>)> = Vec::new();
    for (count, event) in Parser::new_from_str(text).enumerate() {
        let (event, span) = event.map_err(|error| located(error.marker(), error.info().into()))?;
        let refuse = |cause: String| Err(located(&span.start, cause));
        let mut path =
            || open.last_mut().map_or(String::new(), |(path, key)| path.clone() + &key.take().unwrap_or_default());
        let (path, text) = match event {
            _ if count > MOST_VALUES => return refuse("this is over the limit of 10,000 YAML values".into()),
            Event::Alias(_) => {
                return refuse("YAML aliases are refused, because they can expand beyond any limit".into());
            }
            Event::MappingStart(_, tag) => {
                let path = path() + &tag.map_or(String::new(), |tag| format!(".{:.40}", tag.suffix));
                open.push((if path.is_empty() { path } else { path + "." }, None));
                (None, "".into())
            }
            Event::SequenceStart(..) => {
                let path = path();
                open.push((format!("{path}.{count}."), None));
                (Some(path), "[...]".into())
            }
            Event::MappingEnd | Event::SequenceEnd => (open.pop().and(None), "".into()),
            Event::Scalar(text, ..) => match open.last_mut() {
                Some((_, key @ None)) => (key.replace(format!("{text:.40}")), text),
                Some((path, key)) => (key.take().map(|key| path.clone() + &key), text),
                None => continue,
            },
            _ => continue,
        };
        if open.len() > MAX_DEPTH {
            return refuse(format!("this is nested deeper than the limit of {MAX_DEPTH}"));
        }
        let is_nested_list = |path: &str| text == "[...]" && path.ends_with('.');
        if let Some(path) = path.filter(|path| !is_nested_list(path))
            && values.insert(path.clone(), Value { text, line: span.start.line() }).is_some()
        {
            return refuse(format!("{path} is given twice"));
        }
    }
    Ok(values)
}

/// The parser holds all of a list in brackets before it yields any of it, so those are measured first.
fn check_flow(text: &str) -> Result<(), Located> {
    let (mut depth, mut items) = (0_usize, 0);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            b',' => items += 1,
            _ => continue,
        }
        items *= usize::from(depth > 0);
        if depth > MAX_DEPTH {
            return Err(Located::new(text, at, format!("brackets are nested deeper than the limit of {MAX_DEPTH}")));
        } else if items > MOST_VALUES {
            return Err(Located::new(text, at, "this is over the limit of 10,000 YAML values"));
        }
    }
    Ok(())
}
