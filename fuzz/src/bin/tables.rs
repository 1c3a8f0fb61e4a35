//! The readers of transition tables, pushdown automata and patterns.

#![no_main]

use rcc_fuzz::Run;
use rcc_lab::pda;
use rcc_lab::regular::{self, Language, Plus, Stage};
use rcc_lab::show::{Document, Format};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    Run::over("fuzz.txt", bytes, |Run { sources, file, diagnostics, limits }| {
        let (file, document) = (&sources[*file], &mut Document::new(Format::Text));
        let plus = [Plus::Repeats, Plus::Unites][bytes.len() % 2];
        let table = Language::from_file(file, Default::default(), limits, diagnostics);
        let pattern =
            (bytes.len() < 40).then(|| Language::from_pattern(file, plus, limits, diagnostics));
        for language in table.iter().chain(&pattern.flatten()) {
            diagnostics
                .extend(regular::show_automaton(language, Stage::Minimal, limits, document).err());
        }
        if let Some(automaton) = pda::read(file, None, diagnostics) {
            pda::show_automaton(&automaton, document);
        }
    });
});
