//! The timed solves as CSV, a row each.

use std::{borrow::Cow, io, path::Path, time::Duration};

use super::error::{FileError, FormatError};
use crate::{
    platform::{
        clock::{self, SystemTime},
        files,
    },
    session::{Penalty, Solve, Split},
};

/// Without it, Excel garbles every letter outside ASCII.
const BYTE_ORDER_MARK: &str = "\u{feff}";
/// In milliseconds since 1970: the year 10000, from which on a date has no usual form.
const END_OF_DATES: u64 = 253_402_300_800_000;

pub fn write_times(path: &Path, solves: &[Solve]) -> Result<(), FileError> {
    as_csv(solves)
        .and_then(|csv| files::write_atomically(path, &csv))
        .map_err(|cause| FormatError::Io(cause).in_file(path))
}

pub(super) fn as_csv(solves: &[Solve]) -> io::Result<Vec<u8>> {
    let mut stages: Vec<&str> = Vec::new();
    for Split(stage, _) in solves.iter().flat_map(|solve| &solve.splits) {
        if !stages.contains(&stage.as_str()) {
            stages.push(stage);
        }
    }
    let seconds = |milliseconds: u64| format!("{}.{:03}", milliseconds / 1000, milliseconds % 1000);
    let date = |milliseconds| clock::in_utc(SystemTime::UNIX_EPOCH + Duration::from_millis(milliseconds));
    let mut writer = csv::Writer::from_writer(Vec::from(BYTE_ORDER_MARK));
    let columns = ["puzzle", "finished", "seconds", "twists", "assisted", "blindfolded", "note", "penalty"];
    writer.write_record(columns.iter().chain(&stages).map(|name| as_text(name).into_owned()))?;
    for solve in solves {
        let figures = [
            as_text(&solve.puzzle).into_owned(),
            solve.finished_at.filter(|&time| time < END_OF_DATES).map(date).unwrap_or_default(),
            seconds(solve.milliseconds),
            solve.twists.to_string(),
            solve.assisted.to_string(),
            solve.blindfolded.to_string(),
            as_text(&solve.note).into_owned(),
            as_text(solve.penalty.map_or("", Penalty::name)).into_owned(),
        ];
        let splits = stages.iter().map(|stage| solve.split(stage).map(seconds).unwrap_or_default());
        writer.write_record(figures.into_iter().chain(splits))?;
    }
    writer.into_inner().map_err(csv::IntoInnerError::into_error)
}

/// Puts an apostrophe before whatever a spreadsheet would run as a formula. Where it parts cells at semicolons or tabs,
/// one may begin after those too.
fn as_text(text: &str) -> Cow<'_, str> {
    let is_formula = |part: &str| part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
    let parts = || text.split_inclusive([';', '\t', '\r', '\n']);
    if !parts().any(is_formula) {
        return text.into();
    }
    parts().flat_map(|part| [if is_formula(part) { "'" } else { "" }, part]).collect::<String>().into()
}
