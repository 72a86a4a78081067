//! A place in a text that is being read.

use super::error::Located;

pub struct Cursor<'a> {
    pub text: &'a str,
    /// In bytes.
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn eat(&mut self, choices: &[char]) -> Option<char> {
        let found = self.peek().filter(|c| choices.contains(c))?;
        self.at += found.len_utf8();
        Some(found)
    }

    /// Takes the first of `choices` that comes next.
    pub fn eat_text(&mut self, choices: &[&str]) -> bool {
        let Some(choice) = choices.iter().find(|&&choice| self.rest().starts_with(choice)) else { return false };
        self.at += choice.len();
        true
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    pub fn digits(&mut self) -> &'a str {
        self.take_while(|c| c.is_ascii_digit())
    }

    /// Whether only spaces stand before the byte `offset` in its line.
    pub fn starts_line(&self, offset: usize) -> bool {
        self.text[..offset].trim_end_matches(' ').chars().next_back().is_none_or(|c| c == '\n')
    }

    pub fn error(&self, offset: usize, cause: impl Into<String>) -> Located {
        Located::new(self.text, offset, cause)
    }
}
