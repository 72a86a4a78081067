//! A chain with the best pruning tables that are at hand.

use std::sync::{LazyLock, OnceLock};

use super::chain::{Chain, PrunedChain};
use crate::solve::engine::tables::Table;

pub struct Tiers {
    chain: &'static LazyLock<Chain>,
    /// Holds the chain's tables of the large tier.
    cached: &'static Table,
    small: OnceLock<PrunedChain<'static>>,
    large: OnceLock<PrunedChain<'static>>,
}

impl Tiers {
    pub const fn new(chain: &'static LazyLock<Chain>, cached: &'static Table) -> Self {
        Self { chain, cached, small: OnceLock::new(), large: OnceLock::new() }
    }

    /// The first call builds them, which takes a moment.
    pub fn small(&self) -> &PrunedChain<'static> {
        self.small.get_or_init(|| self.chain.with_small_tables())
    }

    /// `None` until they are loaded.
    pub fn large(&self) -> Option<&PrunedChain<'static>> {
        let bytes = self.cached.bytes()?;
        Some(self.large.get_or_init(|| self.chain.with_tables(bytes)))
    }

    pub fn best(&self) -> &PrunedChain<'static> {
        self.large().unwrap_or_else(|| self.small())
    }
}
