//! Files that we know and do not read. Each is refused by its name, instead of by whatever fails first in it.

use crate::formats::{error::FormatError, syntax::numbers::three_numbers};

/// How other simulators' logs start, and whose they are.
const HEADERS: [(&str, &str); 3] = [
    ("MPUltimate", "a log of Magic Puzzle Ultimate"),
    ("MC7D", "a log of Magic Cube 7D"),
    ("MagicCube5D", "a log of Magic Cube 5D"),
];

pub fn refuse(text: &str) -> Result<(), FormatError> {
    name(text).map_or(Ok(()), |name| Err(FormatError::Foreign(name)))
}

fn name(text: &str) -> Option<&'static str> {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let first = lines.next()?;
    let second = lines.next().unwrap_or_default();
    // A title may stand above the header.
    let by_header = [first, second].into_iter().find_map(named_by_header);
    by_header.or_else(|| by_markup(first, text)).or_else(|| is_headerless(text).then_some(HEADERLESS))
}

const HEADERLESS: &str = "a Magic Cube 4D log with no header, as its early versions wrote them";

fn named_by_header(line: &str) -> Option<&'static str> {
    let mut words = line.split_whitespace();
    let program = words.next()?;
    // Otherwise this is a title that names the program.
    if !words.next()?.trim_start_matches('v').starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    // A log's header goes on after the version.
    if program == "MagicCube4D" && words.next().is_none() && !line.ends_with('3') {
        return Some("a Magic Cube 4D macro file");
    }
    HEADERS.iter().find(|&&(header, _)| header == program).map(|&(_, name)| name)
}

fn by_markup(first_line: &str, text: &str) -> Option<&'static str> {
    if !first_line.starts_with("<?xml") && !first_line.starts_with("<MagicTile") {
        return None;
    }
    Some(if text.contains("<MagicTile") { "a file of MagicTile" } else { "an XML file" })
}

/// Numbered twists such as `114:5` or `20,1,1`, marks and rows of stickers, up to a final stop.
fn is_headerless(text: &str) -> bool {
    let Some(body) = text.trim_end().strip_suffix('.') else { return false };
    let is_number = |text: &str| text.trim_start_matches('-').parse::<u128>().is_ok();
    let is_twist = |word: &str| match word.split_once(':') {
        Some((grip, layers)) => is_number(grip) && is_number(layers),
        None => three_numbers::<i64>(word).is_some(),
    };
    let is_other = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit() || b"cm[]|*-".contains(&byte));
    body.split_whitespace().all(|word| is_twist(word) || is_other(word)) && body.split_whitespace().any(is_twist)
}
