//! The program's own words, read back from a worker's message. Each is kept once, for as long as the program runs.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::{Mutex, PoisonError},
};

use serde::{Deserialize, Deserializer};

/// Under this name, serde does not try to borrow it from the message.
pub type Literal = &'static str;

fn intern(text: String) -> Literal {
    static KNOWN: Mutex<BTreeSet<Literal>> = Mutex::new(BTreeSet::new());
    let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(literal) = known.get(text.as_str()) {
        return literal;
    }
    let literal: Literal = text.leak();
    known.insert(literal);
    literal
}

pub fn one<'de, D: Deserializer<'de>>(message: D) -> Result<Literal, D::Error> {
    String::deserialize(message).map(intern)
}

pub fn optional<'de, D: Deserializer<'de>>(message: D) -> Result<Option<Literal>, D::Error> {
    Ok(Option::deserialize(message)?.map(intern))
}

pub fn array<'de, D: Deserializer<'de>, const N: usize>(message: D) -> Result<[Literal; N], D::Error>
where
    [String; N]: Deserialize<'de>,
{
    Ok(<[String; N]>::deserialize(message)?.map(intern))
}

pub fn pairs<'de, D: Deserializer<'de>, V: Deserialize<'de>>(message: D) -> Result<Vec<(Literal, V)>, D::Error> {
    Ok(Vec::deserialize(message)?.into_iter().map(|(name, value)| (intern(name), value)).collect())
}

pub fn map<'de, D: Deserializer<'de>, V: Deserialize<'de>>(message: D) -> Result<BTreeMap<Literal, V>, D::Error> {
    Ok(BTreeMap::<String, V>::deserialize(message)?.into_iter().map(|(name, value)| (intern(name), value)).collect())
}
