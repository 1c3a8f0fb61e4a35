//! The back ends: a finished [`Parser`] becomes code.

mod c;
mod cpp;
mod identity;
mod plan;
pub(crate) mod rust;

use rcc_base::{Language, Output, Sources};

use crate::parser::Parser;
use crate::spec::Spec;

/// The parser's file, and then the headers that the spec asks for.
pub(crate) fn generate(spec: &Spec, parser: &Parser, sources: &Sources) -> Vec<Output> {
    match spec.options.language {
        Language::Cpp => cpp::generate(spec, parser, sources),
        _ => c::generate(spec, parser, sources),
    }
}
