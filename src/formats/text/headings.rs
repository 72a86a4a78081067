//! Where a reconstruction's scramble ends and its solve begins.

use crate::{
    notation::{self, Located},
    puzzle::Puzzle,
};

const SOLUTION_WORDS: [&str; 3] = ["solution", "solve", "reconstruction"];

/// Nobody wraps a line that is shorter, in characters.
const NARROWEST_PAGE: usize = 40;
/// Few scrambles of a 3x3x3 have fewer twists.
const WHOLE_SCRAMBLE: usize = 15;

/// Where a solve that has no heading would begin, in bytes.
pub enum Break {
    /// The text shows it.
    Marked(usize),
    /// It is a solve only if it solves the puzzle.
    Possible(usize),
    /// This line could go on with the labelled scramble. `has_steps` if a solve follows for certain.
    Unclear { at: usize, has_steps: bool },
}

/// A line with twists, after the first.
struct LaterLine {
    start: usize,
    /// A blank line, a remark or its own label parts it from the line before.
    is_set_off: bool,
    has_comment: bool,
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

/// `None` if all the twists stand on one line, or there are several scrambles.
pub fn find_break(puzzle: Puzzle, text: &str) -> Option<Break> {
    let has_twists = |line: &str| notation::has_twists(puzzle, line.split("//").next().unwrap_or(line));
    let label = text.lines().position(names_scramble);
    let lines: Vec<_> = text.lines().skip(label.unwrap_or(0)).skip_while(|line| !has_twists(line)).collect();
    if lines.iter().skip(1).any(|line| names_scramble(line)) {
        return None;
    }
    let describe = |pair: &[&str]| LaterLine {
        start: Located::offset(text, pair[1]),
        is_set_off: !has_twists(pair[0]) || notation::label(pair[1]).is_some(),
        has_comment: pair[1].contains("//"),
    };
    let later: Vec<_> = lines.windows(2).filter(|pair| has_twists(pair[1])).map(describe).collect();
    let second = later.first()?.start;
    let first_step = later.iter().find(|line| line.is_set_off || line.has_comment);
    let certain = |at| if label.is_some() { Break::Marked(at) } else { Break::Possible(at) };
    Some(match first_step {
        Some(_) if !may_be_wrapped(puzzle, lines[0]) => certain(second),
        Some(step) if step.is_set_off || step.start == second => certain(step.start),
        Some(_) if label.is_some() => Break::Unclear { at: second, has_steps: true },
        None if label.is_some() && later.len() > 1 && may_be_wrapped(puzzle, lines[0]) => {
            Break::Unclear { at: second, has_steps: false }
        }
        _ => Break::Possible(second),
    })
}

/// Whether a scramble that begins with this line could go on in the next.
fn may_be_wrapped(puzzle: Puzzle, line: &str) -> bool {
    let is_whole =
        puzzle == Puzzle::POCKET || puzzle == Puzzle::CUBE && line.split_whitespace().count() > WHOLE_SCRAMBLE;
    !is_whole && line.len() >= NARROWEST_PAGE
}
