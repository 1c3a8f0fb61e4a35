//! The options and the code that a Rust scanner cannot have.

use rcc_base::{Diagnostic, Diagnostics, Language, code, rust};

use crate::emit::Target;
use crate::spec::Spec;

pub(super) fn check(spec: &Spec, target: &Target, diagnostics: &mut Diagnostics) {
    let options = &spec.options;
    let rejects = spec.actions.iter().any(|action| action.behaviour.rejects);
    let refused = [
        (options.array, "array", "`yytext` is a slice of the input"),
        (options.bison_bridge, "bison-bridge", "a token carries its value and its span"),
        (options.debug, "debug", "`rcc tokens` shows what the rules match"),
        (options.main, "main", "`rcc build` supplies a `main` where there is none"),
        (options.prefix.is_some(), "prefix", "put each scanner in a module of its own"),
        (options.reject == Some(true) && !rejects, "reject", "use `yyless` or a start condition"),
        (target.header_name.is_some(), "header-file", "the one file holds everything"),
        (!options.defines.is_empty(), "-D", "Rust has no preprocessor"),
    ];
    for (_, name, instead) in refused.into_iter().filter(|(is_set, ..)| *is_set) {
        let message = format!("a Rust scanner cannot have the option `{name}`");
        diagnostics.push(Diagnostic::error(message).with_note(instead));
    }

    let between = spec.actions.iter().flat_map(|action| &action.followed_by);
    for stray in spec.code.entry.iter().chain(between) {
        if code::significant(&stray.text, Language::Rust).next().is_some() {
            let error = Diagnostic::error("a Rust scanner cannot have code among its rules");
            let note = "put items before the first `%%`, and state in `%option extra-type`";
            diagnostics.push(error.at(stray.span).with_note(note));
        }
    }
    for condition in &spec.conditions {
        if let (None, Some(span)) = (rust::identifier(&condition.name), condition.span) {
            diagnostics
                .error(span, format!("`{}` cannot name a condition in Rust", condition.name));
        }
    }
}
