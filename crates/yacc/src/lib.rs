//! The parser generator behind ryacc.

pub mod grammar;
pub mod lr;
pub mod parser;
pub mod spec;
