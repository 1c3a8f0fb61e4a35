//! Parsers in C, with the interface of bison's.
//!
//! The run time is in `skeleton/`, a file for each job. Each module here fills the holes, and
//! decides the sections, of some of those files.

mod direct;
mod glr;
mod interface;
mod names;
mod repair;
mod run_time;
mod signatures;
mod starts;
mod symbols;
mod tables;
mod user_code;

use std::path::Path;

use rcc_base::{CodeWriter, Filling, Output, Skeleton, Sources};

use crate::parser::Parser;
use crate::spec::{Purity, PushPull, Spec};

/// A file of `skeleton/`.
macro_rules! skeleton {
    ($name:literal) => {
        rcc_base::Skeleton(include_str!(concat!("skeleton/", $name)))
    };
}
use skeleton;

pub(super) fn generate(spec: &Spec, parser: &Parser, sources: &Sources) -> Vec<Output> {
    let mut filling = Filling::new();
    fill_frame(&mut filling, spec);
    interface::fill(&mut filling, spec);
    signatures::fill(&mut filling, spec);
    starts::fill(&mut filling, spec);
    symbols::fill(&mut filling, spec);
    run_time::fill(&mut filling, spec, parser);
    repair::fill(&mut filling, spec, parser);

    let files = &spec.options.files;
    let write = |path: &Path, skeleton: Skeleton| {
        let mut out =
            CodeWriter::new(sources, path.to_string_lossy(), spec.options.line_directives)
                .with_path_spelling(|path| files.mapped(path));
        skeleton.write(&filling, &mut out);
        out.finish()
    };
    let header = files.header.as_ref().map(|path| write(path, skeleton!("header.h")));
    std::iter::once(write(&files.parser, skeleton!("parser.c"))).chain(header).collect()
}

/// The user's blocks of code, and the options that every part of the run time depends on.
fn fill_frame<'a>(filling: &mut Filling<'a>, spec: &'a Spec) {
    let (api, code) = (&spec.options.api, &spec.code);
    let (pushes, pulls) = (api.push_pull != PushPull::Pull, api.push_pull != PushPull::Push);
    let purity = match api.purity {
        Purity::Impure => "0",
        Purity::Pure => "1",
        Purity::Full => "2",
    };
    filling
        .text("version", env!("CARGO_PKG_VERSION"))
        .text("purity", purity)
        .text("pushes", digit(pushes))
        .text("pulls", digit(pulls))
        .section("pure", api.purity != Purity::Impure)
        .section("push", pushes)
        .section("pull", pulls)
        .section("glr", spec.options.glr)
        .section("locations", spec.options.locations)
        .skeleton("support", skeleton!("support.c"))
        .skeleton("trace", skeleton!("trace.c"));
    for (hole, blocks) in [
        ("top_code", code.top.as_slice()),
        ("prologue", &code.prologue),
        ("requires_code", &code.requires),
        ("provides_code", &code.provides),
        ("after_union_code", &code.after_union),
        ("unqualified_code", &code.unqualified),
        ("epilogue", code.epilogue.as_slice()),
    ] {
        filling.code(hole, move |out| user_code::write_blocks(out, blocks));
    }
}

/// A truth value as the preprocessor takes it.
fn digit(value: bool) -> &'static str {
    if value { "1" } else { "0" }
}
