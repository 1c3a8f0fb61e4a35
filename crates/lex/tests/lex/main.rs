//! The crate from outside: specs go in as text, and matches and diagnostics come out.

mod actions;
mod diagnostics;
mod oracle;
mod syntax;

use rcc_base::{Diagnostics, Limits, Sources};
use rcc_lex::{Options, Scanner};

struct Built {
    sources: Sources,
    diagnostics: Diagnostics,
    scanner: Option<Scanner>,
}

fn build_within(spec: impl AsRef<[u8]>, limits: &Limits) -> Built {
    let mut sources = Sources::new();
    let file = sources.add("test.l", spec.as_ref());
    let mut diagnostics = Diagnostics::new();
    let spec = rcc_lex::read(&sources, &[file], Options::default(), limits, &mut diagnostics);
    let scanner = match diagnostics.has_errors() {
        true => None,
        false => rcc_lex::build(spec, limits, &mut diagnostics),
    };
    Built { sources, diagnostics, scanner }
}

fn build(spec: impl AsRef<[u8]>) -> Built {
    build_within(spec, &Limits::default())
}

#[track_caller]
fn scanner(spec: &str) -> Scanner {
    let Built { scanner, diagnostics, .. } = build(spec);
    scanner.unwrap_or_else(|| panic!("{spec}\n{diagnostics:#?}"))
}

fn seeded() -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config { rng_seed, failure_persistence: None, ..Default::default() }
}
