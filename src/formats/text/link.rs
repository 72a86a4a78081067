//! Links to a game of ours. All of it stands after the `#`, as URL-encoded fields, so no server sees it.

use std::collections::BTreeMap;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::{state, timed};
use crate::{
    formats::{
        disk::MAX_BYTES,
        error::{FormatError, LinkError},
    },
    notation::{self, Reader, Written},
    puzzle::{Puzzle, Twist},
    session::{Session, Start},
};

const FIELDS: [&str; 6] = ["puzzle", "scramble", "state", "twists", "redo", "level"];

/// Chromium opens no longer address, and other browsers stop sooner.
const LONGEST: usize = 2_000_000;

/// A chat program would take a prime or a brace at a link's end for punctuation.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b' ');

/// What a link opens.
#[derive(Debug)]
pub enum Target {
    /// At the end of its twists.
    Game(Box<Session>),
    /// By its id.
    Level(String),
}

/// Whether `text` is one line that ends in our fields. The address before them may be any, or none.
pub fn recognises(text: &str) -> bool {
    let Some((address, fields)) = unwrapped(text).split_once('#') else { return false };
    let is_ours = |field: &str| field.split_once('=').is_some_and(|(name, _)| FIELDS.contains(&name));
    !address.contains(char::is_whitespace) && !fields.contains('\n') && fields.split('&').any(is_ours)
}

fn unwrapped(text: &str) -> &str {
    text.trim().trim_matches(['<', '>', '"'])
}

pub fn read(text: &str, reader: &mut Reader) -> Result<Target, FormatError> {
    if text.len() > MAX_BYTES {
        return Err(FormatError::TooLarge);
    }
    let mut fields = fields(text, reader)?;
    if let Some(id) = fields.remove("level") {
        return match fields.into_keys().next() {
            Some(other) => Err(LinkError::Both("level", other).into()),
            None => Ok(Target::Level(id)),
        };
    }
    let name = fields.get("puzzle").ok_or(LinkError::NoPuzzle)?;
    let puzzle: Puzzle = name.parse().map_err(|_| LinkError::UnknownPuzzle(shortened(name)))?;
    let mut twists_in = |name| twists(puzzle, name, fields.get(name).map_or("", String::as_str), reader);
    let start = match fields.get("state") {
        Some(_) if fields.contains_key("scramble") => return Err(LinkError::Both("scramble", "state").into()),
        Some(text) => state::parse_state_start(puzzle, text).map_err(|cause| in_field("state", cause))?,
        None => Start::Scramble(twists_in("scramble")?.twists),
    };
    let mut solve = twists_in("twists")?;
    let done = solve.twists.len();
    solve.twists.extend(twists_in("redo")?.twists);
    let mut game = timed::game(puzzle, start, solve, reader)?;
    game.history.seek(done);
    Ok(Target::Game(game.into()))
}

/// For where a start is expected: the position at the link's end. `None` unless `text` is a link.
pub fn read_start(puzzle: Puzzle, text: &str, reader: &mut Reader) -> Option<Result<Start, FormatError>> {
    let start = |target| match target {
        Target::Level(_) => Err(LinkError::LevelForStart.into()),
        Target::Game(game) if game.puzzle() != puzzle => {
            Err(FormatError::OtherPuzzle { found: game.puzzle(), wanted: puzzle })
        }
        Target::Game(game) => Ok(match game.start() {
            Start::Scramble(scramble) => Start::Scramble([scramble, game.history.done()].concat()),
            Start::State(_) | Start::Partial(..) => Start::of_pattern(&game.pattern()),
        }),
    };
    recognises(text).then(|| read(text, reader).and_then(start))
}

/// Decoded, by their names.
fn fields(text: &str, reader: &mut Reader) -> Result<BTreeMap<&'static str, String>, LinkError> {
    let after_address = unwrapped(text).split_once('#').unwrap_or_default().1;
    let mut fields = BTreeMap::new();
    let mut unknown = None;
    for field in after_address.split('&').filter(|field| !field.is_empty()) {
        let (name, value) = field.split_once('=').unwrap_or((field, ""));
        // A page's source escapes its ampersands.
        let Some(name) = FIELDS.into_iter().find(|&known| known == name.trim_start_matches("amp;")) else {
            unknown.get_or_insert(name);
            continue;
        };
        // In notation, the rest of a broken escape would pass for a comment.
        let is_escape = |rest: &str| rest.get(..2).is_some_and(|digits| digits.bytes().all(|b| b.is_ascii_hexdigit()));
        if !value.split('%').skip(1).all(is_escape) {
            return Err(LinkError::BrokenEscape(name));
        }
        if fields.insert(name, notation::url_decoded(value)).is_some() {
            return Err(LinkError::Twice(name));
        }
    }
    if let Some(name) = unknown {
        reader.warn(format!("the link's field {:?} is not known, and was skipped", shortened(name)));
    }
    Ok(fields)
}

fn twists(puzzle: Puzzle, field: &'static str, text: &str, reader: &mut Reader) -> Result<Written, LinkError> {
    let known = reader.warnings.len();
    let twists = reader.timed_twists(puzzle, text).map_err(|cause| in_field(field, cause.into()))?;
    for warning in &mut reader.warnings[known..] {
        warning.cause = format!("in the link's {field}: {}", warning.cause);
    }
    Ok(twists)
}

fn in_field(field: &'static str, cause: FormatError) -> LinkError {
    LinkError::InField(field, cause.into())
}

/// For an error, which is no place for a stranger's essay.
pub fn shortened(text: &str) -> String {
    format!("{text:.40}")
}

/// Opens at the position that the game stands in. After any twist that is a state, so it gives no way home away.
pub fn to_position(site: &str, session: &Session) -> Result<String, LinkError> {
    if session.history.done().is_empty() {
        return to_game(site, session, &[]);
    }
    write(site, &[("puzzle", session.puzzle().to_string()), ("state", session.state_string())])
}

/// Opens at the same position, after the same twists. Those to redo come along only if they finish the solve.
pub fn to_solve(site: &str, session: &Session) -> Result<String, LinkError> {
    let ahead = if session.ends_in_goal() && !session.is_at_goal() { session.history.ahead() } else { &[] };
    to_game(site, session, &[("twists", session.history.done()), ("redo", ahead)])
}

pub fn to_level(site: &str, id: &str) -> Result<String, LinkError> {
    write(site, &[("level", id.into())])
}

fn to_game(site: &str, session: &Session, lists: &[(&str, &[Twist])]) -> Result<String, LinkError> {
    let puzzle = session.puzzle();
    let start = if matches!(session.start(), Start::Scramble(_)) { "scramble" } else { "state" };
    let mut fields = vec![("puzzle", puzzle.to_string()), (start, session.start().text(puzzle))];
    for &(name, twists) in lists.iter().filter(|(_, twists)| !twists.is_empty()) {
        fields.push((name, notation::format(puzzle, twists)));
    }
    write(site, &fields)
}

fn write(site: &str, fields: &[(&str, String)]) -> Result<String, LinkError> {
    let field = |(name, value): &(&str, String)| format!("{name}={}", utf8_percent_encode(value, ESCAPED));
    let link = format!("{site}#{}", fields.iter().map(field).collect::<Vec<_>>().join("&").replace(' ', "+"));
    if link.len() > LONGEST { Err(LinkError::TooLong) } else { Ok(link) }
}
