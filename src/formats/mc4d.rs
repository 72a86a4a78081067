//! Magic Cube 4D logs, version 3.

use std::sync::LazyLock;

use super::{FormatError, check_count, logs};
use crate::{
    notation::{self, Located, MAX_TWISTS},
    puzzle::{Axis, Cell, LayerMask, Metric, Puzzle, Rotation, Twist},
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
    let (mut scrambled, mut current) = (0, None);
    for mut token in body.split_whitespace() {
        // A mark needs no space after it.
        loop {
            let mut letters = token.chars();
            match letters.next() {
                Some('c') => current = Some(twists.len()),
                Some('m') if letters.next() == Some('|') => scrambled = twists.len(),
                Some('m') if !token[1..].starts_with(|c: char| c.is_ascii_digit()) => {}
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
    let cursor = current.unwrap_or(twists.len());
    // A player may have undone into the scramble, and then the position comes first.
    let solve = twists.split_off(scrambled.min(cursor));
    let line = Line { cursor: cursor - twists.len(), twists: solve, ..Line::default() };
    Ok(Session::resume(puzzle, Start::Scramble(twists), line))
}

fn read_header(header: &str) -> Result<Puzzle, String> {
    match header.split_whitespace().collect::<Vec<_>>()[..] {
        [_, "3", _, _, "{4,3,3}", size] => {
            let whole = size.trim_end_matches(".0").parse().ok();
            whole
                .and_then(|size| Puzzle::new(4, size))
                .ok_or_else(|| format!("a hypercube of size {size} is not supported: sizes are 2 to 9"))
        }
        [_, "3", _, _, shape, _] => Err(format!("the shape {shape} is not supported, only the hypercube {{4,3,3}}")),
        [_, version, ..] if version != "3" => Err(format!("log version {version} is not supported, only version 3")),
        _ => Err(format!("expected \"{MAGIC} 3 STATE COUNT {{4,3,3}} SIZE\"")),
    }
}

/// `None` for a twist that comes full circle.
fn read_twist(puzzle: Puzzle, token: &str) -> Result<Option<Twist>, &'static str> {
    let [grip, amount, mask] = logs::three_numbers::<i64>(token).ok_or("expected grip,amount,mask")?;
    let &(cell, turn) = usize::try_from(grip).ok().and_then(|grip| GRIPS.get(grip)).ok_or("grips go from 0 to 215")?;
    let rotation = turn.ok_or("the middle of a cell has no twist")?.pow(amount);
    let layers = LayerMask::from_bits(if mask == 0 { 1 } else { mask as u16 & LayerMask::all(puzzle).bits() });
    if layers.is_empty() {
        return Err("its mask names no layer of this puzzle");
    }
    Ok((rotation != Rotation::IDENTITY).then(|| Twist::new(puzzle, cell, layers, rotation)))
}

pub fn write(session: &Session) -> Result<String, FormatError> {
    let (puzzle, scramble) = (session.puzzle(), logs::scramble(session));
    let word = |twist: Twist| {
        let (cell, layers) = twist.grip(puzzle);
        let grip = |power| {
            let makes_it = |turn: Rotation| turn.pow(power) == twist.rotation();
            let grip = GRIPS.iter().position(|&(own, turn)| own == cell && turn.is_some_and(makes_it))?;
            Some(vec![format!("{grip},1,{}", layers.bits()); power as usize].join(" "))
        };
        // Magic Cube 4D makes a half turn of a face as two quarter turns.
        grip(1).or_else(|| grip(2)).expect("every turn has a grip")
    };
    let [mixed, done, ahead] =
        [&scramble, session.history.done(), session.history.ahead()].map(|twists| notation::join(twists, word));
    let mark = |mark, twists: &str| if twists.is_empty() { "" } else { mark };
    let body = [&mixed, mark("m|", &mixed), &done, mark("c", &ahead), &ahead].join(" ");
    check_count(body.matches(',').count() / 2)?;
    Ok(format!(
        "{MAGIC} 3 {} {} {{4,3,3}} {}\n{VIEW}\n*\n{}.\n",
        logs::stage_number(session, &scramble),
        session.length(Metric::Stm),
        puzzle.size(),
        logs::wrapped(&body, "\n"),
    ))
}
