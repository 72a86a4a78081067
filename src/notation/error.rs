//! Errors that point at a place in a text.

/// A cause, with the line and column where it was found, both counted from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {cause}")]
pub struct Located {
    pub line: usize,
    pub column: usize,
    pub cause: String,
}

impl Located {
    /// Of a text as a whole.
    pub fn whole(cause: impl ToString) -> Self {
        Self { line: 1, column: 1, cause: cause.to_string() }
    }

    /// An error at the byte `offset` of `text`.
    pub fn new(text: &str, offset: usize, cause: impl Into<String>) -> Self {
        let (line, column) = line_and_column(text, offset);
        Self { line, column, cause: cause.into() }
    }

    /// An error where `part`, which is a slice of `text`, begins.
    pub fn at_part(text: &str, part: &str, cause: impl Into<String>) -> Self {
        Self::new(text, Self::offset(text, part), cause)
    }

    /// The word of `text` that it points at, cut short if it is long.
    pub fn word_in(&self, text: &str) -> String {
        let line = text.lines().nth(self.line.saturating_sub(1)).unwrap_or_default();
        line.chars().skip(self.column.saturating_sub(1)).take_while(|c| !c.is_whitespace()).take(20).collect()
    }

    /// Where in `text` its slice `part` begins.
    pub fn offset(text: &str, part: &str) -> usize {
        part.as_ptr().addr() - text.as_ptr().addr()
    }
}

fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = &text[..offset];
    let line_start = before.rfind('\n').map_or(0, |at| at + 1);
    (before.matches('\n').count() + 1, before[line_start..].chars().count() + 1)
}
