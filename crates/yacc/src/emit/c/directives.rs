//! Finds preprocessor lines in one action that bear on another.
//!
//! Tables keep the actions in the grammar's order, with only `case` labels between them. Direct
//! code does not.

use rcc_base::Language;
use rcc_base::code::{self, Kind, Lexer};
use rustc_hash::FxHashMap;

use crate::spec::{Action, Spec};

/// Whether an `#if` runs from one action into another, or an action names a macro that another
/// defines or undefines.
pub(crate) fn link_actions(spec: &Spec) -> bool {
    let language = spec.options.language;
    let actions = || spec.rules.iter().flat_map(|rule| &rule.action).enumerate();
    let mut changed_by = FxHashMap::default();
    for (index, action) in actions() {
        let mut open_conditions = 0;
        for (directive, subject) in directives(action, language) {
            match directive {
                "if" | "ifdef" | "ifndef" => open_conditions += 1,
                "endif" => open_conditions -= 1,
                "define" | "undef" => changed_by.extend(subject.map(|name| (name, index))),
                _ => {}
            }
        }
        if open_conditions != 0 {
            return true;
        }
    }
    !changed_by.is_empty()
        && actions().any(|(index, action)| {
            let mut names = action.texts().flat_map(|text| code::names(text, language));
            names.any(|name| changed_by.get(name).is_some_and(|&changer| changer != index))
        })
}

/// The name of each directive, and the name that follows it.
fn directives(action: &Action, language: Language) -> Vec<(&str, Option<&str>)> {
    let mut found = Vec::new();
    for text in action.texts().filter(|text| text.contains(&b'#')) {
        let lexemes = Lexer::new(text, language);
        let lexemes = Vec::from_iter(lexemes.filter(|lexeme| !lexeme.is_trivia()));
        for (at, pair) in lexemes.windows(2).enumerate() {
            if let (Kind::Punct(b'#'), Some(directive)) = (pair[0].kind, pair[1].name()) {
                found.push((directive, lexemes.get(at + 2).and_then(|next| next.name())));
            }
        }
    }
    found
}
