//! The methods themselves. Each is written on its own sides: a cube's first layer is D, and a last cell is I.

mod beginner_cube;
mod beginner_hypercube;
mod by_eye;
mod cfop_cube;
mod cfop_hypercube;

use std::sync::LazyLock;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

use super::method::{Method, MethodName};
use crate::puzzle::Puzzle;

static METHODS: [(MethodName, Puzzle, LazyLock<Method>); 6] = [
    (MethodName::Beginner, Puzzle::POCKET, LazyLock::new(beginner_cube::pocket)),
    (MethodName::Beginner, Puzzle::CUBE, LazyLock::new(beginner_cube::cube)),
    (MethodName::Cfop, Puzzle::CUBE, LazyLock::new(cfop_cube::method)),
    (MethodName::Beginner, Puzzle::POCKET_HYPERCUBE, LazyLock::new(beginner_hypercube::pocket)),
    (MethodName::Beginner, Puzzle::HYPERCUBE, LazyLock::new(beginner_hypercube::hypercube)),
    (MethodName::Cfop, Puzzle::HYPERCUBE, LazyLock::new(cfop_hypercube::method)),
];

impl MethodName {
    /// Itself, unless it is CFOP on a puzzle that lacks that.
    #[must_use]
    pub fn or_beginner(self, puzzle: Puzzle) -> Self {
        if self == Self::Shortest || find_method(self, puzzle).is_some() { self } else { Self::Beginner }
    }
}

pub fn methods_of(puzzle: Puzzle) -> impl Iterator<Item = &'static Method> {
    METHODS.iter().filter(move |(_, known, _)| *known == puzzle).map(|(.., method)| &**method)
}

pub fn find_method(name: MethodName, puzzle: Puzzle) -> Option<&'static Method> {
    METHODS.iter().find(|known| known.0 == name && known.1 == puzzle).map(|(.., method)| &**method)
}

/// There is only one of each, so it travels to a worker by name.
impl Serialize for Method {
    fn serialize<S: Serializer>(&self, message: S) -> Result<S::Ok, S::Error> {
        (self.name, self.puzzle).serialize(message)
    }
}

impl<'de> Deserialize<'de> for &Method {
    fn deserialize<D: Deserializer<'de>>(message: D) -> Result<Self, D::Error> {
        let (name, puzzle) = Deserialize::deserialize(message)?;
        find_method(name, puzzle).ok_or_else(|| D::Error::custom("there is no such method"))
    }
}
