//! From a [`Scanner`] to source code. [`plan`] decides what no target language affects.

mod c;
mod plan;
mod rust;

pub use c::{FLEX_LEXER_H, generate};
use rcc_base::{Form, Output};

pub use rust::generate_rust;

/// Where the code will go, and in which form.
#[derive(Clone, Copy, Debug)]
pub struct Target<'a> {
    /// The scanner's file, as `#line` should give it.
    pub source_name: &'a str,
    /// The header file, if one is wanted.
    pub header_name: Option<&'a str>,
    pub form: Form,
}

#[derive(Clone, Debug)]
pub struct Generated {
    pub source: Output,
    pub header: Option<Output>,
}
