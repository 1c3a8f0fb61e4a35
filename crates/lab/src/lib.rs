//! The constructions of a compiler course, each with its working, on the engines of rlex and ryacc.
//!
//! - [`grammar`] loads a `.y`, `.bnf` or `.ebnf` file, and analyses or transforms it.
//! - [`show`] writes each answer in the format that was asked for.
//!
//! This crate touches no file, and is internal to rcc.

pub mod grammar;
pub mod show;
