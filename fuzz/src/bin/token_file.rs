//! The token file: whatever is accepted must read back the same.

#![no_main]

use rcc_base::{Diagnostics, TokenTable};
use rcc_fuzz::Run;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    Run::over("fuzz.tokens", bytes, |Run { sources, file, diagnostics, .. }| {
        let text = TokenTable::from_file(&sources[*file], diagnostics).to_file(sources);
        let (copy, mut faults) = (sources.add("copy.tokens", text.as_bytes()), Diagnostics::new());
        assert_eq!(TokenTable::from_file(&sources[copy], &mut faults).to_file(sources), text);
        assert!(faults.is_empty());
    });
});
