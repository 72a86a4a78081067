//! Insertions of commutators that cycle several triples of pieces at once, in one orbit or in many.
//!
//! - **Method.** Where two sequences P and Q both move only the pieces S, `[P, Q]` is a 3-cycle for each piece of S.
//!   P is one twist, and Q is one twist or a conjugate of one. At every moment of a skeleton, `scan` looks for such a
//!   commutator of single layers that brings pieces home, and then adds the layers that bring more. That is free,
//!   since a twist of any set of layers counts once. A beam (`search`) inserts the best, again and again, and
//!   single 3-cycles finish the `kind`.
//! - **Coordinates.** What each pose shows at that moment, and what it has to show to be right in the end (`board`).
//! - **Tables.** For each S of single layers, where each P and Q take it (`sites`). They are built at once.
//! - **Invariants.** It works on one kind of piece. Pieces with more stickers stay as they are, and so do the other
//!   orbits of that kind. On a hypercube, those with fewer stickers do not.

mod board;
mod commutator;
mod draft;
mod kind;
mod scan;
mod search;
mod sites;
#[cfg(test)]
mod tests;

pub use kind::Kind;
