//! Hyperspeedcube 1.x logs, which are YAML.

use std::{borrow::Cow, sync::LazyLock};

use super::common;
use crate::{
    formats::{
        error::{FormatError, check_count},
        syntax::{numbers::three_numbers, yaml},
    },
    notation::{self, Dialect, Grammar, Located},
    puzzle::{Axis, Cell, LayerMask, Metric, Puzzle, Rotation, Shape, Twist},
    session::{Line, Session, Start},
};

pub const LARGEST: usize = 9;
const HEADER: &str = "# Hyperspeedcube puzzle log";

/// In the order of their numbers, as seen in the inner cell. A 2 makes a half turn.
const DIRECTIONS_4D: &str =
    "R L U D F B R2 L2 U2 D2 F2 B2 UF DB UR DL FR BL DF UB UL DR BR FL UFR DBL UFL DBR DFR UBL UBR DFL";

/// Each cell's turns, by the number of their direction.
fn turns(shape: Shape) -> &'static [Vec<Rotation>] {
    static OF_FACES: LazyLock<Vec<Vec<Rotation>>> = LazyLock::new(|| {
        let of_face = |&face: &Cell| {
            let clockwise = notation::clockwise(face, Cell::O.vector()).unwrap_or_default();
            [1, -1, 2, -2].map(|amount| clockwise.pow(amount)).into()
        };
        Cell::ALL[..6].iter().map(of_face).collect()
    });
    static OF_CELLS: LazyLock<[Vec<Rotation>; 8]> =
        LazyLock::new(|| Cell::ALL.map(|cell| DIRECTIONS_4D.split(' ').map(|name| turn_4d(cell, name)).collect()));
    match shape {
        Shape::Cube => &OF_FACES,
        Shape::Hypercube => &*OF_CELLS,
    }
}

fn turn_4d(cell: Cell, name: &str) -> Rotation {
    let mut direction = [0; 4];
    for towards in name.chars().filter_map(Cell::from_letter) {
        // In a side cell, w stands in for the cell's own axis. The outer cell is the inner one's mirror image.
        let (axis, sign) = match cell {
            Cell::O => (towards.axis(), -1),
            _ if towards.axis() == cell.axis() => (Axis::W, cell.sign()),
            _ => (towards.axis(), 1),
        };
        direction[axis.index()] = sign * towards.sign();
    }
    notation::clockwise(cell, direction).unwrap_or_default().pow(if name.ends_with('2') { 2 } else { 1 })
}

pub fn recognises(text: &str) -> bool {
    text.lines().any(|line| line.trim_start().starts_with(HEADER))
        || text.contains("layer_count") && text.contains("Rubiks")
}

pub fn read(text: &str) -> Result<Session, FormatError> {
    let values = yaml::read(text)?;
    let blame = |field, line, cause: String| FormatError::Field { line, field, cause };
    if let Some(version) = values.get("version").filter(|version| version.text != "1") {
        return Err(blame(
            "version",
            version.line,
            format!("version {:.20} of this format is not supported, only 1", version.text),
        ));
    }
    let named = values.iter().find(|(key, _)| key.starts_with("puzzle"));
    let (key, size) =
        named.ok_or_else(|| Located::new(text, text.len(), "the log names no puzzle, so it may be cut short"))?;
    let shape = match key.as_str() {
        "puzzle.Rubiks3D.layer_count" => Some(Shape::Cube),
        "puzzle.Rubiks4D.layer_count" => Some(Shape::Hypercube),
        _ => None,
    };
    let puzzle = shape.and_then(|shape| Puzzle::new(shape, size.text.parse().ok()?)).ok_or_else(|| {
        blame(
            "puzzle",
            size.line,
            format!("{key} {:.20} is not supported, only Rubiks3D and Rubiks4D with 2 to 9 layers", size.text),
        )
    })?;
    let mut count = 0;
    let mut twists = |key: &'static str, read: fn(Puzzle, &str) -> Result<Option<Twist>, String>| {
        if let Some((_, inner)) =
            values.iter().find(|(other, _)| other.strip_prefix(key).is_some_and(|rest| rest.starts_with('.')))
        {
            return Err(blame(key, inner.line, "expected twists with spaces between".into()));
        }
        let Some(value) = values.get(key).filter(|value| !["~", "null"].contains(&&*value.text)) else {
            return Ok(Vec::new());
        };
        count += value.text.split_whitespace().count();
        check_count(count)?;
        let twist =
            |word| read(puzzle, word).map_err(|cause| misread(text, value.line, word, &cause).into()).transpose();
        value.text.split_whitespace().filter_map(twist).collect()
    };
    let scramble = twists("scramble", read_raw)?;
    let solve = twists("twists", read_named)?;
    Ok(Session::resume(puzzle, Start::Scramble(scramble), Line::done(solve)))
}

/// Finds `word` again from `line` on, because YAML has joined the lines of its value.
fn misread(text: &str, line: usize, word: &str, cause: &str) -> Located {
    let cause = format!("cannot read the twist {word:.30}: {cause}");
    match text
        .lines()
        .skip(line.saturating_sub(1))
        .flat_map(str::split_whitespace)
        .find(|found| found.trim_matches('"') == word)
    {
        Some(found) => Located::at_part(text, found, cause),
        None => Located { line, column: 1, cause },
    }
}

fn read_raw(puzzle: Puzzle, word: &str) -> Result<Option<Twist>, String> {
    let [cell, direction, mask] = three_numbers::<usize>(word).ok_or("expected axis,direction,mask")?;
    let turns = turns(puzzle.shape()).get(cell).ok_or("this puzzle has no such axis")?;
    let turn = *turns.get(direction).ok_or("this puzzle has no such direction")?;
    let mask = u16::try_from(mask).ok().filter(|mask| (1..=LayerMask::all(puzzle).bits()).contains(mask));
    Ok(Some(Twist::new(
        puzzle,
        Cell::ALL[cell],
        LayerMask::from_bits(mask.ok_or("this puzzle has no such layers")?),
        turn,
    )))
}

fn read_named(puzzle: Puzzle, word: &str) -> Result<Option<Twist>, String> {
    let is_singmaster = Grammar::of(puzzle) == Grammar::Singmaster;
    let is_slice = is_singmaster && puzzle.size() >= 4 && word.starts_with(['r', 'l', 'u', 'd', 'f', 'b']);
    let usual: Cow<str> = match word.strip_prefix('{').and_then(|word| word.split_once('}')) {
        _ if is_slice => format!("2{}{}", word[..1].to_uppercase(), &word[1..]).into(),
        // There a `w` takes every layer up to the deepest in the list.
        Some((list, rest)) if is_singmaster && rest.contains('w') => {
            let deepest = list.split([',', '-']).map(|layer| layer.parse().unwrap_or(usize::MAX)).max();
            format!("{}{rest}", deepest.unwrap_or(0)).into()
        }
        _ => word.into(),
    };
    notation::parse_one(puzzle, Dialect::Hsc1, &usual).map_err(|error| error.cause)
}

pub fn write(session: &Session) -> String {
    let puzzle = session.puzzle();
    let scramble = common::scramble(session);
    let raw = |twist: Twist| {
        let (cell, layers) = twist.cell_and_layers(puzzle);
        let turns = &turns(puzzle.shape())[cell.index()];
        let direction = turns.iter().position(|&turn| turn == twist.rotation()).expect("every turn has a direction");
        format!("{},{direction},{}", cell.index(), layers.bits())
    };
    // A range of layers needs braces there.
    let named = |twist| match notation::name(puzzle, twist) {
        name if name.starts_with(|c: char| c.is_ascii_digit()) && name.contains('-') => {
            let (range, rest) = name.split_at(name.find(char::is_alphabetic).unwrap_or(0));
            format!("{{{range}}}{}", rest.replace('w', ""))
        }
        name => name,
    };
    let mut text = format!(
        "{HEADER}\n---\nversion: 1\npuzzle:\n  Rubiks{}D:\n    layer_count: {}\nstate: {}\nscramble_length: {}\ntwist_count:\n  ETM: {}\n  STM: {}\n",
        puzzle.dimensions(),
        puzzle.size(),
        common::scramble_state(session, &scramble),
        scramble.len(),
        session.length(Metric::Etm),
        session.length(Metric::Stm),
    );
    for (key, words) in
        [("scramble", notation::join(&scramble, raw)), ("twists", notation::join(session.history.done(), named))]
    {
        if !words.is_empty() {
            text += &format!("{key}: >\n  {}\n", common::wrapped(&words, "\n  "));
        }
    }
    text
}
