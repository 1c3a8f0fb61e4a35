//! The `.l` reader, and all that follows it.

#![no_main]

use rcc_fuzz::Run;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    Run::over("fuzz.l", bytes, |run| run.generate(Some(run.file), None));
});
