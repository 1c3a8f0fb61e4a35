//! The parser generator behind ryacc.

pub mod earley;
pub mod emit;
pub mod grammar;
pub mod interpret;
pub mod lr;
pub mod parser;
pub mod spec;
pub mod tree;
