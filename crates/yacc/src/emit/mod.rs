//! The back ends: a finished [`Parser`] becomes code.

mod c;
mod plan;
pub(crate) mod rust;

use rcc_base::{Output, Sources};

use crate::parser::Parser;
use crate::spec::Spec;

/// The parser's file, and then its header if the spec asks for one.
pub(crate) fn generate(spec: &Spec, parser: &Parser, sources: &Sources) -> Vec<Output> {
    c::generate(spec, parser, sources)
}
