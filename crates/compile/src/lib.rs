//! Generates a matching scanner and parser, from build.rs or from rcc.
