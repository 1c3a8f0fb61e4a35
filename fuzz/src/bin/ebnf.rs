//! The `.ebnf` reader.

#![no_main]

use rcc_fuzz::Run;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| Run::over("fuzz.ebnf", bytes, Run::analyse_grammar));
