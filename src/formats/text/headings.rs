//! Where a reconstruction's scramble ends and its solve begins.

use crate::{
    notation::{self, Located},
    puzzle::Puzzle,
};

const SOLUTION_WORDS: [&str; 3] = ["solution", "solve", "reconstruction"];

/// Nobody wraps a line that is shorter, in characters.
const NARROWEST_PAGE: usize = 40;
/// Few scrambles of a 3x3x3 have fewer twists.
const WHOLE_SCRAMBLE: usize = 17;

/// Where a solve that has no heading would begin, in bytes.
pub enum Break {
    /// A scramble that is labelled as one ends at a blank line, a comment or another label.
    Marked(usize),
    /// It is a solve only if it solves the puzzle.
    Possible(usize),
    /// The scramble may go on past the line that ends here.
    Unclear(usize),
}

/// The words that a line begins with, in lower case, as in `**My solution:**` and `// Solution`.
fn heading(line: &str) -> Vec<String> {
    let start = line.trim_start_matches([' ', '\t', '/', '#', '*', '_', '>']);
    let name = start.split([':', '(']).next().unwrap_or(start).trim_end_matches([' ', '*', '_']);
    name.split_whitespace().take(5).map(str::to_lowercase).collect()
}

pub fn names_scramble(line: &str) -> bool {
    match &heading(line)[..] {
        [only] => only == "scramble",
        words => notation::label(line).is_some() && words.iter().any(|word| word == "scramble"),
    }
}

fn names_solution(line: &str) -> bool {
    match &heading(line)[..] {
        [only] => SOLUTION_WORDS.contains(&only.as_str()),
        // "Cross solution:" is the label of one stage.
        [whose, word] if notation::label(line).is_some() => {
            ["my", "the", "final", "full"].contains(&whose.as_str()) && SOLUTION_WORDS.contains(&word.as_str())
        }
        _ => false,
    }
}

/// Where a line such as `Solution:` starts, unless it may lie inside a comment.
pub fn solution_heading(text: &str) -> Option<usize> {
    let at = Located::offset(text, text.lines().find(|line| names_solution(line))?);
    (text[..at].rfind("/*") <= text[..at].rfind("*/")).then_some(at)
}

/// `None` if all the twists stand on one line.
pub fn find_break(puzzle: Puzzle, text: &str) -> Option<Break> {
    let has_twists = |line: &&str| notation::has_twists(puzzle, line.split("//").next().unwrap_or(line));
    let label = text.lines().position(names_scramble);
    let mut lines = text.lines().skip(label.unwrap_or(0)).skip_while(|line| !has_twists(line));
    let first = lines.next()?;
    let next = lines.clone().next().filter(|_| lines.clone().any(|line| has_twists(&line)))?;
    if lines.clone().any(names_scramble) {
        return None;
    }
    let is_mark = |line: &&str| !has_twists(line) || line.contains("//") || notation::label(line).is_some();
    let is_whole =
        puzzle == Puzzle::POCKET || puzzle == Puzzle::CUBE && first.split_whitespace().count() > WHOLE_SCRAMBLE;
    let may_be_wrapped = !is_whole && first.len() >= NARROWEST_PAGE;
    let start_of = |line| Located::offset(text, line);
    let mark = lines
        .clone()
        .find(is_mark)
        .filter(|&mark| lines.clone().any(|line| start_of(line) >= start_of(mark) && has_twists(&line)));
    Some(match mark.filter(|&mark| may_be_wrapped || start_of(mark) == start_of(next)) {
        Some(mark) if label.is_some() => Break::Marked(start_of(mark)),
        Some(mark) => Break::Possible(start_of(mark)),
        None if may_be_wrapped && lines.filter(has_twists).count() > 1 => Break::Unclear(start_of(next)),
        None => Break::Possible(start_of(next)),
    })
}
