//! Twists in URLs: percent escapes, and whole links to alg.cubing.net and Twizzle.

use std::borrow::Cow;

use percent_encoding::percent_decode_str;

use super::{
    dialect::Dialect,
    doubt::Doubt,
    error::Located,
    parse::{MAX_TWISTS, Parser, too_many},
    reader::Reader,
};
use crate::puzzle::{LayerMask, Puzzle, Twist, inverted};

/// What a link shows: a start, and twists that are played from there.
pub struct Link {
    pub puzzle: Puzzle,
    pub start: Vec<Twist>,
    pub alg: Vec<Twist>,
    /// The set-up is where the twists end, not where they begin.
    ends_at_setup: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Site {
    AlgCubing,
    Twizzle,
}

/// The fields after a link's `?`.
struct Query<'a> {
    site: Site,
    /// Names, and values that are still encoded.
    fields: Vec<(&'a str, &'a str)>,
    is_alone: bool,
}

impl<'a> Query<'a> {
    fn of(text: &'a str) -> Option<Self> {
        let url = text.trim().trim_matches(['<', '>', '"']);
        let address = url.strip_prefix("https://").or_else(|| url.strip_prefix("http://")).unwrap_or(url);
        let host = address.split(['/', '?']).next()?;
        let site = match host.strip_prefix("www.").unwrap_or(host) {
            "alg.cubing.net" => Site::AlgCubing,
            "twizzle.net" | "alpha.twizzle.net" => Site::Twizzle,
            _ => return None,
        };
        let fields = address.split_once('?').map_or("", |(_, fields)| fields);
        let pairs = fields.split('#').next()?.split('&').filter_map(|field| field.split_once('='));
        // A page's source escapes its ampersands, and Twizzle's older links have longer names.
        let fields =
            pairs.map(|(name, value)| (name.trim_start_matches("amp;").trim_start_matches("experimental-"), value));
        Some(Self { site, fields: fields.collect(), is_alone: !url.contains('\n') })
    }

    fn field(&self, name: &str) -> Option<String> {
        self.fields.iter().find(|&&(known, _)| known == name).map(|(_, value)| decoded(value))
    }

    fn notation(&self, name: &str) -> Option<String> {
        let text = self.field(name)?;
        Some(match self.site {
            Site::Twizzle => text,
            Site::AlgCubing => {
                let escapes = [("-", "'"), ("_", " "), ("&#45;", "-"), ("&#95;", "_"), ("&#2b;", "+")];
                escapes.iter().fold(text, |text, (escape, meaning)| text.replace(escape, meaning))
            }
        })
    }

    fn twists(&self, puzzle: Puzzle, name: &str, reader: &mut Reader) -> Result<Vec<Twist>, Located> {
        let text = self.notation(name).unwrap_or_default();
        let blame = |cause: &dyn std::fmt::Display| format!("in the link's {name}: {cause}");
        let parsed = Parser::new(puzzle, &text, Dialect::Usual, reader.niss).run();
        let parsed = parsed.map_err(|error| Located { cause: blame(&error.cause), ..error })?;
        for (doubt, at) in parsed.doubts.iter() {
            reader.warnings.push(Located::new(&text, at, blame(&doubt)));
        }
        let inner_layers = LayerMask::range(1..puzzle.size() - 1);
        let has_slices = parsed.twists.iter().any(|twist| twist.layers() == inner_layers);
        if puzzle.size() > 3 && has_slices && text.contains(['M', 'E', 'S']) {
            reader.warn(Doubt::LinkSlices);
        }
        Ok(parsed.twists)
    }
}

impl Link {
    pub fn recognises(text: &str) -> bool {
        Query::of(text).is_some()
    }

    /// `None` unless `text` is a link to one of the two sites.
    pub fn read(text: &str, reader: &mut Reader) -> Option<Result<Self, Located>> {
        let query = Query::of(text)?;
        Some(Self::from_query(&query, reader))
    }

    fn from_query(query: &Query, reader: &mut Reader) -> Result<Self, Located> {
        if !query.is_alone {
            return Err(refusal("more text follows this link: give the link alone"));
        }
        let (setup_field, ends_at_setup) = match query.site {
            Site::AlgCubing => {
                ("setup", matches!(query.field("type").as_deref(), Some("alg" | "reconstruction-end-with-setup")))
            }
            Site::Twizzle => ("setup-alg", query.field("setup-anchor").as_deref() == Some("end")),
        };
        if let Some(name) = ["scramble", "algs"].into_iter().find(|name| query.field(name).is_some()) {
            return Err(refusal(format!("this link's field {name} is not read: give its twists instead")));
        }
        if query.field("alg").or_else(|| query.field(setup_field)).is_none() {
            return Err(refusal("this link holds no twists"));
        }
        let puzzle = match query.field("puzzle").or_else(|| query.field("puzzle-description")) {
            None => Puzzle::CUBE,
            Some(name) => name
                .parse()
                .map_err(|_| refusal(format!("this link is for {name:.40}, which Hypertwist does not have")))?,
        };
        let mut start = query.twists(puzzle, setup_field, reader)?;
        let alg = query.twists(puzzle, "alg", reader)?;
        if ends_at_setup {
            start.extend(inverted(&alg));
        }
        if start.len() + alg.len() > MAX_TWISTS {
            return Err(refusal(too_many()));
        }
        Ok(Self { puzzle, start, alg, ends_at_setup })
    }

    /// For where only twists will do.
    pub(super) fn into_twists(self, puzzle: Puzzle, reader: &mut Reader) -> Result<Vec<Twist>, Located> {
        if self.puzzle != puzzle {
            return Err(refusal(format!("this link shows a {}, not a {puzzle}", self.puzzle)));
        }
        // All of such a link would undo itself.
        if self.ends_at_setup {
            reader.warn(Doubt::LinkEndsAtSetup);
            return Ok(self.start);
        }
        Ok([self.start, self.alg].concat())
    }
}

fn refusal(cause: impl Into<String>) -> Located {
    Located::new("", 0, cause)
}

fn decoded(text: &str) -> String {
    percent_decode_str(&text.replace('+', " ")).decode_utf8_lossy().into()
}

/// Whether `text` starts with the escape of a character that notation uses, such as `%27`. Other text after `%` is a
/// comment.
pub(super) fn starts_with_escape(text: &str) -> bool {
    let digits = text.strip_prefix('%').and_then(|rest| rest.get(..2));
    let byte = digits.filter(|digits| !digits.starts_with('+')).and_then(|digits| u8::from_str_radix(digits, 16).ok());
    // The last two begin typographic primes and spaces in UTF-8.
    byte.is_some_and(|byte| byte.is_ascii_whitespace() || byte.is_ascii_punctuation() || matches!(byte, 0xc2 | 0xe2))
}

/// `text` with its URL-encoded lines decoded.
pub(super) fn percent_decoded(text: &str) -> Cow<'_, str> {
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
