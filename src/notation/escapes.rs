//! Percent escapes, which twists pick up in a URL.

use std::borrow::Cow;

use percent_encoding::percent_decode_str;

pub fn decoded(text: &str) -> String {
    percent_decode_str(&text.replace('+', " ")).decode_utf8_lossy().into()
}

/// Whether `text` starts with the escape of a character that notation uses, such as `%27`. Other text after `%` is a
/// comment.
pub fn starts_with_escape(text: &str) -> bool {
    let digits = text.strip_prefix('%').and_then(|rest| rest.get(..2));
    let byte = digits.filter(|digits| !digits.starts_with('+')).and_then(|digits| u8::from_str_radix(digits, 16).ok());
    // The last two begin typographic primes and spaces in UTF-8.
    byte.is_some_and(|byte| byte.is_ascii_whitespace() || byte.is_ascii_punctuation() || matches!(byte, 0xc2 | 0xe2))
}

/// `text` with its URL-encoded lines decoded.
pub fn percent_decoded(text: &str) -> Cow<'_, str> {
    let is_encoded = |line: &str| {
        line.find('%').is_some_and(|at| {
            let is_in_comment = line[..at].contains("//") || line[..at].contains('#');
            starts_with_escape(&line[at..]) && !is_in_comment
        })
    };
    if !text.contains('%') {
        return text.into();
    }
    text.split_inclusive('\n').map(|line| if is_encoded(line) { decoded(line) } else { line.into() }).collect()
}
