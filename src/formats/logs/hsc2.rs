//! Hyperspeedcube 2 logs of cubes and hypercubes, which are KDL. Of several solves in a file, the first is read.

use super::hsc2_clock::{Clock, milliseconds};
use crate::{
    formats::{
        error::{FormatError, check_count},
        syntax::kdl,
    },
    notation::{self, Dialect, Located, Reader},
    puzzle::{Puzzle, Shape, Twist},
    session::{Line, Session, Start},
};

const VERSIONS: [&str; 2] = ["2", "3"];

/// Events that change nothing: a click or a drag is followed by its twists.
const IDLE_EVENTS: [&str; 9] = [
    "scramble",
    "start-solve",
    "click",
    "drag-twist",
    "set-blindfold",
    "invalidate-filterless",
    "set-filters",
    "start-session",
    "end-session",
];

pub fn recognises(text: &str) -> bool {
    let is_mark = |line: &str| {
        line.starts_with("// Hyperspeedcube puzzle log")
            || line.strip_prefix("solve").is_some_and(|rest| rest.trim_start().starts_with('{'))
    };
    text.lines().map(str::trim_start).any(is_mark)
}

#[derive(Default)]
struct Log {
    solves: usize,
    puzzle: Option<Puzzle>,
    scramble: Vec<Twist>,
    line: Line,
    clock: Clock,
    /// Twists read, undone ones too.
    count: usize,
}

pub fn read(text: &str, reader: &mut Reader) -> Result<Session, FormatError> {
    let mut log = Log::default();
    kdl::walk(text, |node| log.visit(node).map_err(|cause| Located::new(text, node.at, cause)))?;
    let puzzle = log.puzzle.ok_or_else(|| Located::new(text, text.len(), "the log names no puzzle"))?;
    let mut session = Session::resume(puzzle, Start::Scramble(log.scramble), log.line);
    session.tally.time = log.clock.total();
    if let Some(time) = log.clock.unreadable {
        reader.warn(format!("the time \"{time}\" cannot be read, so some twists may have none"));
    }
    if log.solves > 1 {
        reader.warn(format!("the log has {} solves, and only the first was read", log.solves));
    }
    Ok(session)
}

impl Log {
    fn visit(&mut self, node: &kdl::Node) -> Result<(), String> {
        let argument = node.argument.as_deref().unwrap_or_default();
        let name = |depth: usize| node.path.get(depth).map_or("", |name| name);
        let path = [0, 1, 2, 3].map(name);
        if let (["solve", "log", event, ""], 1) = (path, self.solves) {
            self.clock.follow(event, node);
        }
        match path {
            ["version", "", ..] if !VERSIONS.contains(&argument) => {
                return Err(format!(
                    "Hyperspeedcube log version {argument:.20} is not supported, only versions 2 and 3"
                ));
            }
            ["solve", "", ..] => self.solves += 1,
            _ if self.solves > 1 => {}
            ["solve", "puzzle", "", _] if self.puzzle.is_some() => return Err("the solve names a second puzzle".into()),
            ["solve", "puzzle", "", _] => self.puzzle = Some(puzzle_named(node.id.as_deref().unwrap_or_default())?),
            ["solve", "duration", "", _] => self.clock.open_for = milliseconds(argument).unwrap_or_default(),
            ["solve", "log", "end-solve", ""] => self.time_last_twist(),
            ["solve", "scramble", "twists", ""] => {
                let twists = self.twists(argument)?;
                self.scramble.extend(twists.into_iter().map(|(twist, _)| twist));
            }
            ["solve", "log", "twists", ""] => {
                let twists = self.twists(argument)?;
                self.play(twists);
            }
            ["solve", "log", step @ ("undo" | "redo"), ""] => {
                let from = self.line.cursor;
                let line = &mut self.line;
                line.cursor = if step == "undo" { line.step_before(from) } else { line.step_after(from) };
                self.count += line.cursor.abs_diff(from).saturating_sub(1);
                check_count(self.count).map_err(|error| error.to_string())?;
            }
            ["solve", "log", event, ""] if !event.is_empty() && !IDLE_EVENTS.contains(&event) => {
                return Err(format!("the event \"{event:.20}\" is not supported, and it may twist the puzzle"));
            }
            _ => {}
        }
        Ok(())
    }

    fn play(&mut self, twists: Vec<(Twist, bool)>) {
        if twists.is_empty() {
            return;
        }
        let line = &mut self.line;
        line.cut_tail();
        let mut time = self.clock.take_time();
        for (twist, is_joined) in twists {
            // A log that is no replay has all its twists in one event, whose time is only that of the first.
            time = time.filter(|_| is_joined || line.twists.len() == line.cursor);
            if let Some(time) = time {
                line.times.set(line.twists.len(), time);
            }
            if is_joined {
                line.joined.insert(line.twists.len());
            }
            line.twists.push(twist);
        }
        line.cursor = line.twists.len();
    }

    /// Gives the twist that solved the puzzle the solve's time, unless a click has given it one.
    fn time_last_twist(&mut self) {
        let Some(last) = self.line.twists.len().checked_sub(1).filter(|last| last + 1 == self.line.cursor) else {
            return;
        };
        let is_untimed = self.line.times.get(last).is_none_or(|time| time.is_zero());
        if let Some(time) = self.clock.solve_time().filter(|_| is_untimed) {
            self.line.times.set(last, time);
        }
    }

    /// Each twist, and whether it undoes with the one before it, as those in brackets do.
    fn twists(&mut self, text: &str) -> Result<Vec<(Twist, bool)>, String> {
        let puzzle = self.puzzle.ok_or("twists come before the puzzle is named")?;
        let mut twists = Vec::new();
        let mut is_in_group = false;
        for word in text.split_whitespace() {
            let twist = notation::parse_one(puzzle, Dialect::Hsc2, word.trim_start_matches('(').trim_end_matches(')'));
            let twist = twist.map_err(|error| format!("cannot read the twist {word:.30}: {}", error.cause))?;
            if let Some(twist) = twist {
                twists.push((twist, is_in_group));
            }
            is_in_group = (is_in_group || word.starts_with('(')) && !word.ends_with(')');
            self.count += 1;
            check_count(self.count).map_err(|error| error.to_string())?;
        }
        Ok(twists)
    }
}

fn puzzle_named(id: &str) -> Result<Puzzle, String> {
    let (family, size) = id.trim_end_matches(')').split_once([':', '(']).unwrap_or((id, ""));
    let shape = match family {
        "ft_cube" => Some(Shape::Cube),
        "ft_hypercube" => Some(Shape::Hypercube),
        _ => None,
    };
    let puzzle = shape.and_then(|shape| Puzzle::new(shape, size.parse().ok()?));
    puzzle.ok_or_else(|| {
        format!("the puzzle \"{id:.40}\" is not supported, only ft_cube:2 to 11 and ft_hypercube:2 to 9")
    })
}
