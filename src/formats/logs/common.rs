//! What the logs of Magic Cube 4D and Hyperspeedcube 1.x have in common.

use std::borrow::Cow;

use crate::{
    puzzle::Twist,
    session::{Session, Start},
    solve::scrambles,
};

/// A log can only start from a scramble, so one is found for a game that starts from a state.
pub fn scramble(session: &Session) -> Cow<'_, [Twist]> {
    match session.start() {
        Start::Scramble(twists) => twists.into(),
        Start::State(colours) | Start::Partial(colours, _) => scrambles::reaching(colours).into(),
    }
}

/// 0 is unscrambled, 1 partly scrambled, 2 fully, and 3 solved.
pub fn scramble_state(session: &Session, scramble: &[Twist]) -> u8 {
    const FULL: usize = 10;
    match scramble.len() {
        0 => 0,
        _ if session.colours().is_solved() => 3,
        1..FULL => 1,
        FULL.. => 2,
    }
}

/// Breaks `words` after every tenth.
pub fn wrapped(words: &str, line_end: &str) -> String {
    let words: Vec<_> = words.split_whitespace().collect();
    words.chunks(10).map(|line| line.join(" ")).collect::<Vec<_>>().join(line_end)
}
