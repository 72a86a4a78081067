//! The plain values of a YAML document, by their keys.

use std::{borrow::Cow, collections::BTreeMap};

use saphyr_parser::{Event, Marker, Parser};

use crate::notation::{Located, MAX_DEPTH, too_deep};

/// A log has about twenty.
const MOST_VALUES: usize = 10_000;

/// Stands for the path of whatever is in a list. No key can hold it.
const IN_LIST: &str = "\0";

pub struct Value<'a> {
    pub text: Cow<'a, str>,
    /// Counted from 1.
    pub line: usize,
}

/// By keys joined with dots. A tag on a mapping counts as a key, and a list stands as the value `[...]`.
pub fn read(text: &str) -> Result<BTreeMap<String, Value<'_>>, Located> {
    let located = |at: &Marker, cause: String| Located { line: at.line(), column: at.col() + 1, cause };
    check_brackets(text)?;
    let mut values = BTreeMap::new();
    // For each open mapping or list: its path, and the key that waits for a value.
    let mut open: Vec<(String, Option<String>)> = Vec::new();
    for (count, event) in Parser::new_from_str(text).enumerate() {
        let (event, span) = event.map_err(|error| located(error.marker(), error.info().into()))?;
        let refuse = |cause: String| Err(located(&span.start, cause));
        let mut take_path =
            || open.last_mut().map_or(String::new(), |(path, key)| path.clone() + &key.take().unwrap_or_default());
        let (path, text) = match event {
            _ if count > MOST_VALUES => return refuse("this is over the limit of 10,000 YAML values".into()),
            Event::Alias(_) => {
                return refuse("YAML aliases are refused, because they can expand beyond any limit".into());
            }
            Event::MappingStart(_, tag) => {
                let path = take_path() + &tag.map_or(String::new(), |tag| format!(".{:.40}", tag.suffix));
                open.push((if path.is_empty() { path } else { path + "." }, None));
                (None, "".into())
            }
            Event::SequenceStart(..) => {
                let path = take_path();
                open.push((IN_LIST.into(), None));
                (Some(path), "[...]".into())
            }
            Event::MappingEnd | Event::SequenceEnd => {
                open.pop();
                (None, "".into())
            }
            Event::Scalar(text, ..) => match open.last_mut() {
                Some((_, key @ None)) => {
                    *key = Some(format!("{text:.40}"));
                    continue;
                }
                Some((path, key)) => (key.take().map(|key| path.clone() + &key), text),
                None => continue,
            },
            _ => continue,
        };
        if open.len() > MAX_DEPTH {
            return refuse(format!("this is nested deeper than the limit of {MAX_DEPTH}"));
        }
        let is_in_list = |path: &String| path.contains(IN_LIST);
        if let Some(path) = path.filter(|path| !is_in_list(path))
            && values.insert(path.clone(), Value { text, line: span.start.line() }).is_some()
        {
            return refuse(format!("{path} is given twice"));
        }
    }
    Ok(values)
}

/// The parser holds all that lies in brackets before it yields any of it, so that is measured first.
/// A log's only brackets are its short lists of layers.
fn check_brackets(text: &str) -> Result<(), Located> {
    const MOST_BYTES_AFTER: usize = 1 << 20;
    let is_layers = |rest: &str| rest.bytes().take(40).find(|byte| !b"0123456789,- ".contains(byte)) == Some(b'}');
    let lines = text.lines().filter(|line| !line.trim_start().starts_with('#'));
    let mut depth = 0_usize;
    for rest in lines.flat_map(|line| line.match_indices(['[', '{', ']', '}']).map(move |(at, _)| &line[at..])) {
        let opens = rest.starts_with(['[', '{']);
        depth = if opens { depth + 1 } else { depth.saturating_sub(1) };
        let bytes_after = text.len() - Located::offset(text, rest);
        if depth > MAX_DEPTH {
            return Err(Located::at_part(text, rest, too_deep()));
        } else if opens && bytes_after > MOST_BYTES_AFTER && !(rest.starts_with('{') && is_layers(&rest[1..])) {
            return Err(Located::at_part(text, rest, "more than the limit of 1 MiB follows this YAML bracket"));
        }
    }
    Ok(())
}
