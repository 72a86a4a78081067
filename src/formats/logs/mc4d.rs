//! Magic Cube 4D logs, version 3.

use std::{ops::Range, sync::LazyLock};

use rustc_hash::FxHashMap;

use super::common;
use crate::{
    formats::{
        error::{FormatError, check_count},
        syntax::numbers::three_numbers,
    },
    notation::{self, Located, MAX_TWISTS},
    puzzle::{Axis, Cell, LayerMask, Puzzle, Rotation, Shape, Twist},
    session::{Line, Session, Start},
};

const MAGIC: &str = "MagicCube4D";

/// From above and to one side.
const VIEW: &str = "0.8 -0.168 0.576 0.0\n0.6 0.224 -0.768 0.0\n0.0 0.96 0.28 0.0\n0.0 0.0 0.0 1.0";

/// Each grip's cell and the turn that it makes. The middle of a cell is a grip with no turn.
static GRIPS: LazyLock<Vec<(Cell, Option<Rotation>)>> = LazyLock::new(|| {
    // Directions within a cell, on its three axes in order: corners, edges, faces, the middle.
    const DIRECTIONS: &str =
        "+++ -++ +-+ --+ ++- -+- +-- --- 0++ +0+ -0+ 0-+ ++0 -+0 +-0 --0 0+- +0- -0- 0-- 00+ 0+0 +00 -00 0-0 00- 000";
    let grip = |cell: Cell, signs: &str| {
        let mut direction = [0; 4];
        for (axis, sign) in Axis::ALL.into_iter().filter(|&axis| axis != cell.axis()).zip(signs.chars()) {
            direction[axis.index()] = i8::from(sign == '+') - i8::from(sign == '-');
        }
        (cell, Rotation::about(cell, direction))
    };
    let cells = [Cell::I, Cell::B, Cell::D, Cell::L, Cell::R, Cell::U, Cell::F, Cell::O];
    cells.into_iter().flat_map(|cell| DIRECTIONS.split(' ').map(move |signs| grip(cell, signs))).collect()
});

pub fn recognises(text: &str) -> bool {
    from_header(text).is_some()
}

/// A title above the log may name the program too.
fn from_header(text: &str) -> Option<&str> {
    let is_header =
        |line: &&str| line.strip_prefix(MAGIC).is_some_and(|rest| !rest.trim_start().starts_with(char::is_alphabetic));
    let header = text.lines().map(str::trim_start).find(is_header)?;
    Some(&text[Located::offset(text, header)..])
}

pub fn read(text: &str) -> Result<Session, Located> {
    let error = |part: &str, cause: String| Located::at_part(text, part, cause);
    let end = &text[text.len()..];
    let log = from_header(text).unwrap_or(text);
    let header = log.lines().next().unwrap_or(log);
    let puzzle = read_header(header).map_err(|cause| error(header, cause))?;
    let (_, body) =
        log.split_once('*').ok_or_else(|| error(end, "the log ends before the '*' that starts its twists".into()))?;
    let (body, after) =
        body.split_once('.').ok_or_else(|| error(end, "the log has no final '.', so it may be cut short".into()))?;
    if after.starts_with(|c: char| c.is_ascii_digit()) {
        return Err(error(after, "a twist holds whole numbers only".into()));
    }

    let mut twists = Vec::new();
    let mut marks = MarkPlaces::default();
    for mut token in body.split_whitespace() {
        // A mark needs no space after it.
        loop {
            let mut letters = token.chars();
            match letters.next() {
                Some('c') => marks.current = Some(twists.len()),
                Some('m') if !token[1..].starts_with(|c: char| c.is_ascii_digit()) => {
                    marks.add(letters.next(), twists.len());
                }
                _ => break,
            }
            token = letters.as_str();
        }
        if !token.is_empty() {
            let misread = |cause| error(token, format!("cannot read the twist {token:.30}: {cause}"));
            twists.extend(read_twist(puzzle, token).map_err(misread)?);
        }
        if twists.len() > MAX_TWISTS {
            return Err(error(token, FormatError::TooLong.to_string()));
        }
    }
    let cursor = marks.current.unwrap_or(twists.len());
    // A player may have undone into the scramble, and then the position comes first.
    let solve = twists.split_off(marks.scrambled.min(cursor));
    let after_first = |macro_twists: Range<usize>| macro_twists.start.max(twists.len()) + 1..macro_twists.end;
    let joined = marks.macros.into_iter().flat_map(after_first).map(|index| index - twists.len()).collect();
    let line = Line { cursor: cursor - twists.len(), twists: solve, joined, ..Line::default() };
    Ok(Session::resume(puzzle, Start::Scramble(twists), line))
}

/// Where a log's marks stand, as counts of the twists before them.
#[derive(Default)]
struct MarkPlaces {
    scrambled: usize,
    current: Option<usize>,
    macro_start: Option<usize>,
    macros: Vec<Range<usize>>,
}

impl MarkPlaces {
    /// Real logs have brackets with no partner, which mean nothing.
    fn add(&mut self, mark: Option<char>, place: usize) {
        match mark {
            Some('|') => self.scrambled = place,
            Some('[') => self.macro_start = Some(place),
            Some(']') => {
                if let Some(start) = self.macro_start.take() {
                    self.macros.push(start..place);
                }
            }
            _ => {}
        }
    }
}

fn read_header(header: &str) -> Result<Puzzle, String> {
    match header.split_whitespace().collect::<Vec<_>>()[..] {
        [_, "3", _, _, "{4,3,3}", size] => {
            let whole = size.trim_end_matches(".0").parse().ok();
            whole
                .and_then(|size| Puzzle::new(Shape::Hypercube, size))
                .ok_or_else(|| format!("a hypercube of size {size} is not supported: sizes are 2 to 9"))
        }
        [_, "3", _, _, shape, _] => Err(format!("the shape {shape} is not supported, only the hypercube {{4,3,3}}")),
        [_, version, ..] if version != "3" => {
            Err(format!("Magic Cube 4D log version {version} is not supported, only version 3"))
        }
        _ => Err(format!("expected \"{MAGIC} 3 STATE COUNT {{4,3,3}} SIZE\"")),
    }
}

/// `None` for a twist that comes full circle.
fn read_twist(puzzle: Puzzle, token: &str) -> Result<Option<Twist>, &'static str> {
    let [grip, amount, mask] = three_numbers::<i64>(token).ok_or("expected grip,amount,mask")?;
    let &(cell, turn) = usize::try_from(grip).ok().and_then(|grip| GRIPS.get(grip)).ok_or("grips go from 0 to 215")?;
    let rotation = turn.ok_or("the middle of a cell has no twist")?.pow(amount);
    let layers = LayerMask::from_bits(if mask == 0 { 1 } else { mask as u16 & LayerMask::all(puzzle).bits() });
    if layers.is_empty() {
        return Err("its mask names no layer of this puzzle");
    }
    Ok((rotation != Rotation::IDENTITY).then(|| Twist::new(puzzle, cell, layers, rotation)))
}

pub fn write(session: &Session) -> Result<String, FormatError> {
    let puzzle = session.puzzle();
    let scramble = common::scramble(session);
    let line = session.history.line();
    let mut clicks = FxHashMap::default();
    let mut body = notation::join(&scramble, |twist| clicks_of(puzzle, twist).join(" "));
    if !scramble.is_empty() {
        body += " m|";
    }
    // What Magic Cube 4D counts: every click, but for rotations.
    let mut count = 0;
    // It plays on past the mark for the current place, so twists to redo would have it open at another position.
    for (index, &twist) in session.history.done().iter().enumerate() {
        let follows_on = line.joined.contains(&index);
        let is_followed = line.joined.contains(&(index + 1)) && index + 1 < line.cursor;
        let clicks = clicks.entry(twist).or_insert_with(|| clicks_of(puzzle, twist));
        if is_followed && !follows_on {
            body += " m[";
        }
        for click in clicks.iter() {
            body.extend([" ", click]);
        }
        if follows_on && !is_followed {
            body += " m]";
        }
        if !twist.turns_whole(puzzle) {
            count += clicks.len();
        }
    }
    check_count(body.matches(',').count() / 2)?;
    Ok(format!(
        "{MAGIC} 3 {} {count} {{4,3,3}} {}\n{VIEW}\n*\n{}.\n",
        common::scramble_state(session, &scramble),
        puzzle.size(),
        common::wrapped(&body, "\n"),
    ))
}

/// One `grip,amount,mask`, or two for a half turn of a face, which Magic Cube 4D makes as two quarter turns.
fn clicks_of(puzzle: Puzzle, twist: Twist) -> Vec<String> {
    let (cell, layers) = twist.cell_and_layers(puzzle);
    let repeated = |power| {
        let makes_it = |turn: Rotation| turn.pow(power) == twist.rotation();
        let grip = GRIPS.iter().position(|&(own, turn)| own == cell && turn.is_some_and(makes_it))?;
        Some(vec![format!("{grip},1,{}", layers.bits()); power as usize])
    };
    repeated(1).or_else(|| repeated(2)).expect("every turn has a grip")
}
