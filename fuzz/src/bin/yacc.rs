//! The `.y` reader, and all that follows it.

#![no_main]

use rcc_fuzz::Run;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    Run::over("fuzz.y", bytes, |run| run.generate(None, Some(run.file)));
});
