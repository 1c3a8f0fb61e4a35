//! The scanner generator behind rlex.

pub mod automata;
mod scanner;
pub mod spec;

pub use scanner::{Context, Literal, Scanner, Shape};
