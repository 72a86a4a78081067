mod games;
mod levels;
mod logs;
mod recent;
mod store;
mod text;
