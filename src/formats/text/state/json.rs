//! A state as a JSON object: a key for each face, Kociemba's `cp`, `co`, `ep` and `eo`, or a `state` string.

use serde_json::{Map, Value};

use super::{
    pieces::{Assembly, CENTRES, CORNERS, EDGES},
    symbols::{cell_named, symbols},
};
use crate::{formats::error::FormatError, puzzle::Puzzle};

/// Far more than a 9x9x9x9 with a line for each sticker.
const MOST_BYTES: usize = 1 << 20;

/// Layers such as `{1,3}R` start with a brace too.
pub fn recognises(text: &str) -> bool {
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with(['"', '\'']))
}

/// The same state as text that names its stickers one by one.
pub fn to_stickers(puzzle: Puzzle, text: &str) -> Result<String, FormatError> {
    if text.len() > MOST_BYTES {
        return Err(FormatError::TooManyStickers);
    }
    // Python prints a dictionary with single quotation marks.
    let object =
        serde_json::from_str(text).or_else(|error| serde_json::from_str(&text.replace('\'', "\"")).or(Err(error)));
    from_object(puzzle, &object.map_err(FormatError::Json)?)
}

fn from_object(puzzle: Puzzle, object: &Map<String, Value>) -> Result<String, FormatError> {
    if let Some(key) = ["twists", "moves", "alg"].into_iter().find(|&key| object.contains_key(key)) {
        return Err(refusal(format!("\"{key}\" would be left out: give the state alone")));
    }
    let named = object.get("puzzle").and_then(Value::as_str).and_then(|name| name.parse().ok());
    if let Some(found) = named.filter(|&found| found != puzzle) {
        return Err(FormatError::OtherPuzzle { found, wanted: puzzle });
    }
    if let Some(state) = object.get("state").or(object.get("facelets")) {
        state.as_object().map_or_else(|| Ok(flattened(state)), |inner| from_object(puzzle, inner))
    } else if object.contains_key("cp") {
        by_pieces(puzzle, object)
    } else {
        by_faces(puzzle, object)
    }
}

fn refusal(cause: String) -> FormatError {
    FormatError::JsonState(cause)
}

/// Strings and numbers, however they are nested, with spaces between.
fn flattened(value: &Value) -> String {
    match value {
        Value::String(text) => text.replace('\n', " "),
        Value::Array(items) => items.iter().map(flattened).collect::<Vec<_>>().join(" "),
        Value::Null => "?".into(),
        other => other.to_string(),
    }
}

fn by_faces(puzzle: Puzzle, object: &Map<String, Value>) -> Result<String, FormatError> {
    let mut faces = Vec::new();
    for (key, value) in object.iter().filter(|(key, _)| *key != "puzzle") {
        let unknown = || refusal(format!("the key \"{key:.20}\" is not a face of a {puzzle}, \"cp\" or \"state\""));
        let cell = cell_named(puzzle, key).ok_or_else(unknown)?;
        let stickers = flattened(value);
        let found = symbols(puzzle, &stickers).len();
        if found != puzzle.stickers_per_cell() {
            return Err(refusal(format!("{key} has {found} stickers instead of {}", puzzle.stickers_per_cell())));
        }
        faces.push((cell, stickers));
    }
    if let Some(missing) = puzzle.cells().iter().find(|&&cell| faces.iter().all(|&(given, _)| given != cell)) {
        return Err(refusal(format!("{missing} is missing")));
    }
    Ok(faces.iter().map(|(cell, stickers)| format!("{cell}: {stickers}\n")).collect())
}

fn by_pieces(puzzle: Puzzle, object: &Map<String, Value>) -> Result<String, FormatError> {
    let keys: &[&str] = match puzzle {
        Puzzle::POCKET => &["puzzle", "cp", "co"],
        Puzzle::CUBE => &["puzzle", "cp", "co", "ep", "eo", "center"],
        _ => return Err(refusal(format!("a list of pieces describes a 2x2x2 or a 3x3x3, not a {puzzle}"))),
    };
    if let Some(key) = object.keys().find(|key| !keys.contains(&key.as_str())) {
        return Err(refusal(format!("a list of the pieces of a {puzzle} has no key \"{key:.20}\"")));
    }
    let numbers = |key: &str, count: usize, below: usize| {
        let list = object.get(key).and_then(|list| serde_json::from_value::<Vec<usize>>(list.clone()).ok());
        let list = list.filter(|list| list.len() == count && list.iter().all(|&number| number < below));
        list.ok_or_else(|| refusal(format!("\"{key}\" must be {count} numbers from 0 to {}", below - 1)))
    };
    let mut assembly = Assembly::new(puzzle);
    assembly.put_numbered(&CORNERS, &numbers("cp", 8, 8)?, &numbers("co", 8, 3)?);
    if puzzle == Puzzle::CUBE {
        assembly.put_numbered(&EDGES, &numbers("ep", 12, 12)?, &numbers("eo", 12, 2)?);
    }
    if object.contains_key("center") {
        assembly.put_numbered(&CENTRES, &numbers("center", 6, 6)?, &[0; 6]);
    }
    Ok(String::from_iter(assembly.symbols))
}
