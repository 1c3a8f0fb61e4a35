//! Finds preprocessor lines in one action that bear on another.
//!
//! Such actions must stay in the spec's order, with only `case` labels between them.

use rustc_hash::FxHashMap;

use super::{Kind, names, significant};
use crate::Language;

/// Whether an `#if` runs from one action into another, or an action names a macro that another
/// defines or undefines. Each action is given as its stretches of code.
pub fn directives_link<'a, Texts: IntoIterator<Item = &'a [u8]>>(
    actions: impl Iterator<Item = Texts> + Clone,
    language: Language,
) -> bool {
    let mut changed_by = FxHashMap::default();
    for (index, action) in actions.clone().enumerate() {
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
        && actions.enumerate().any(|(index, action)| {
            let mut names = action.into_iter().flat_map(|text| names(text, language));
            names.any(|name| changed_by.get(name).is_some_and(|&changer| changer != index))
        })
}

/// The name of each directive, and the name that follows it.
fn directives<'a>(
    texts: impl IntoIterator<Item = &'a [u8]>,
    language: Language,
) -> Vec<(&'a str, Option<&'a str>)> {
    let mut found = Vec::new();
    for text in texts.into_iter().filter(|text| text.contains(&b'#')) {
        let lexemes = Vec::from_iter(significant(text, language));
        for (at, pair) in lexemes.windows(2).enumerate() {
            if let (Kind::Punct(b'#'), Some(directive)) = (pair[0].kind, pair[1].name()) {
                found.push((directive, lexemes.get(at + 2).and_then(|next| next.name())));
            }
        }
    }
    found
}
