mod games;
mod levels;
mod store;
