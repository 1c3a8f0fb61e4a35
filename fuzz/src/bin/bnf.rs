//! The `.bnf` reader.

#![no_main]

use rcc_fuzz::Run;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| Run::over("fuzz.bnf", bytes, Run::analyse_grammar));
