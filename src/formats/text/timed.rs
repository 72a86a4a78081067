//! A solve as a game, with the times that a smart cube has written beside its twists.

use std::time::Duration;

use crate::{
    formats::error::{FormatError, check_count},
    notation::{Reader, Written},
    puzzle::Puzzle,
    session::{Line, Session, Start},
};

/// A first time that is later than this is the time of day, or of the cube's own clock.
const LATEST_START: Duration = Duration::from_secs(60);
const QUICKEST_TWIST: Duration = Duration::from_millis(15);

pub fn game(puzzle: Puzzle, start: Start, solve: Written, reader: &mut Reader) -> Result<Session, FormatError> {
    let Written { twists, times } = solve;
    check_count(start.scramble().len() + twists.len())?;
    let mut line = Line::done(twists);
    // A lone number says nothing of the pace, and numbers that rise faster than fingers turn are counts.
    if let [(first_twist, first), .., (_, last)] = times[..]
        && last.abs_diff(first) >= QUICKEST_TWIST * (times.len() as u32 - 1)
    {
        if times.is_sorted_by_key(|&(_, time)| time) {
            let origin = if first_twist == 0 && first > LATEST_START { first } else { Duration::ZERO };
            for (index, time) in times {
                line.times.set(index, time - origin);
            }
        } else {
            reader.warn("the times beside the twists do not all rise, so they were left out");
        }
    }
    let mut session = Session::resume(puzzle, start, line);
    session.tally.time = session.history.line().times.last().unwrap_or_default();
    Ok(session)
}
