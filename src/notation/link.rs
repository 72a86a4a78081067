//! Links to alg.cubing.net, Twizzle and CubeDB.

use super::{
    dialect::Dialect,
    doubt::Doubt,
    error::Located,
    escapes::decoded,
    parser::{MAX_TWISTS, Parser, too_many},
    written::Written,
};
use crate::puzzle::{LayerMask, Puzzle, Twist, inverted};

/// What a link shows: a start, and twists that are played from there.
pub struct Link {
    pub puzzle: Puzzle,
    pub start: Vec<Twist>,
    pub alg: Written,
    /// The set-up is where the twists end, not where they begin.
    ends_at_setup: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Site {
    AlgCubing,
    Twizzle,
    CubeDb,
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
            "cubedb.net" => Site::CubeDb,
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
            Site::AlgCubing | Site::CubeDb => {
                let escapes = [("-", "'"), ("_", " "), ("&#45;", "-"), ("&#95;", "_"), ("&#2b;", "+")];
                escapes.iter().fold(text, |text, (escape, meaning)| text.replace(escape, meaning))
            }
        })
    }

    fn twists(&self, puzzle: Puzzle, name: &str, niss: bool, warnings: &mut Vec<Located>) -> Result<Written, Located> {
        let text = self.notation(name).unwrap_or_default();
        let blame = |cause: &dyn std::fmt::Display| format!("in the link's {name}: {cause}");
        let parsed = Parser::new(puzzle, &text, Dialect::Usual, niss).run();
        let parsed = parsed.map_err(|error| Located { cause: blame(&error.cause), ..error })?;
        // These sites have one notation, so nothing in a link can be read in two ways.
        for (doubt, at) in parsed.doubts.iter().filter(|(doubt, _)| !doubt.is_refused()) {
            warnings.push(Located::new(&text, at, blame(&doubt)));
        }
        let inner_layers = LayerMask::range(1..puzzle.size() - 1);
        let has_slices = parsed.written.twists.iter().any(|twist| twist.layers() == inner_layers);
        if puzzle.size() > 3 && has_slices && text.contains(['M', 'E', 'S']) {
            warnings.push(Located::whole(Doubt::LinkSlices));
        }
        Ok(parsed.written)
    }
}

impl Link {
    pub fn recognises(text: &str) -> bool {
        Query::of(text).is_some()
    }

    /// `None` unless `text` is a link to one of those sites.
    pub(super) fn read(text: &str, niss: bool, warnings: &mut Vec<Located>) -> Option<Result<Self, Located>> {
        let query = Query::of(text)?;
        Some(Self::from_query(&query, niss, warnings))
    }

    fn from_query(query: &Query, niss: bool, warnings: &mut Vec<Located>) -> Result<Self, Located> {
        if !query.is_alone {
            return Err(Located::whole("more text follows this link: give the link alone"));
        }
        let (setup_field, ends_at_setup) = match query.site {
            Site::AlgCubing => {
                ("setup", matches!(query.field("type").as_deref(), Some("alg" | "reconstruction-end-with-setup")))
            }
            Site::Twizzle => ("setup-alg", query.field("setup-anchor").as_deref() == Some("end")),
            Site::CubeDb => ("scramble", false),
        };
        if let Some(name) =
            ["scramble", "algs"].into_iter().find(|&name| name != setup_field && query.field(name).is_some())
        {
            return Err(Located::whole(format!("this link's field {name} is not read: give its twists instead")));
        }
        if query.field("alg").or_else(|| query.field(setup_field)).is_none() {
            return Err(Located::whole("this link holds no twists"));
        }
        let puzzle = match query.field("puzzle").or_else(|| query.field("puzzle-description")) {
            None => Puzzle::CUBE,
            // CubeDB may give only the size.
            Some(name) => if name.parse::<u8>().is_ok() { format!("{name}^3") } else { name.clone() }
                .parse()
                .map_err(|_| Located::whole(format!("this link is for {name:.40}, which Hypertwist does not have")))?,
        };
        let mut start = query.twists(puzzle, setup_field, niss, warnings)?.twists;
        let alg = query.twists(puzzle, "alg", niss, warnings)?;
        if ends_at_setup {
            start.extend(inverted(&alg.twists));
        }
        if start.len() + alg.twists.len() > MAX_TWISTS {
            return Err(Located::whole(too_many()));
        }
        Ok(Self { puzzle, start, alg, ends_at_setup })
    }

    /// For where only twists will do.
    pub(super) fn into_twists(self, puzzle: Puzzle, warnings: &mut Vec<Located>) -> Result<Vec<Twist>, Located> {
        if self.puzzle != puzzle {
            return Err(Located::whole(format!("this link shows a {}, not a {puzzle}", self.puzzle)));
        }
        // All of such a link would undo itself.
        if self.ends_at_setup {
            warnings.push(Located::whole(Doubt::LinkEndsAtSetup));
            return Ok(self.start);
        }
        Ok([self.start, self.alg.twists].concat())
    }
}
