//! Runs an automaton on strings, and shows the states after each letter.

use rcc_base::{Diagnostic, IdVec, Limits};
use serde_json::json;

use super::automaton::{Automaton, Column, StateId};
use super::letter::Letter;
use super::{Language, Origin, Stage};
use crate::show::{Document, Table, check_size, set_text};

/// A letter of a string as it is written, with its column if it is in the alphabet.
type Read = (String, Option<Column>);

/// Shows the states along each string, and says whether all were accepted.
pub fn show_runs(
    language: &Language,
    stage: Stage,
    strings: &[String],
    limits: &Limits,
    document: &mut Document,
) -> Result<bool, Diagnostic> {
    let automaton = language.automaton(stage, limits)?;
    let (mut runs, mut all_accepted, mut shown) = (Vec::new(), true, 0);
    for string in strings {
        let split = if language.reads_bytes() { bytes_of } else { letters_of };
        let letters = split(&automaton.alphabet, string);
        let mut sets = Vec::new();
        for states in trail(&automaton, &letters) {
            shown += states.len();
            check_size(shown, limits)?;
            sets.push(states);
        }
        let accepts = sets.last().and_then(|states| automaton.accepted(states));
        let names = Vec::from_iter(sets.iter().map(|states| automaton.names(states)));
        let mut table = Table::new(["Read", "States"]);
        let read = [""].into_iter().chain(letters.iter().map(|(text, _)| text.as_str()));
        read.zip(&names).for_each(|(letter, states)| table.row([letter, &set_text(states)]));
        document.table(&table);
        document.paragraph(&verdict(language, string, accepts));
        let is_scanner = matches!(language.origin, Origin::Scanner { .. });
        let rule = accepts.filter(|_| is_scanner).map(|rule| rule + 1);
        all_accepted &= accepts.is_some();
        runs.push((string, accepts.is_some(), rule, names));
    }
    document.field("accepted", || all_accepted);
    let runs = runs.into_iter().map(|(input, accepted, rule, states)| {
        json!({"input": input, "accepted": accepted, "rule": rule, "states": states})
    });
    document.array("runs", runs);
    Ok(all_accepted)
}

/// The states at the start and after each letter, until none is left.
fn trail(automaton: &Automaton, letters: &[Read]) -> impl Iterator<Item = Vec<StateId>> {
    let mut letters = letters.iter();
    std::iter::successors(Some(automaton.closure(automaton.starts.clone())), move |states| {
        let (_, column) = letters.next().filter(|_| !states.is_empty())?;
        let movers = states.iter().filter(|_| column.is_some());
        Some(automaton.closure(movers.flat_map(|&state| automaton.states[state].targets(*column))))
    })
}

fn verdict(language: &Language, string: &str, accepts: Option<usize>) -> String {
    let shown = if string.is_empty() { "ε" } else { string };
    match (&language.origin, accepts) {
        (Origin::Scanner { patterns, .. }, Some(rule)) => {
            format!("`{shown}` is accepted by rule {}, `{}`", rule + 1, patterns[rule])
        }
        (_, Some(_)) => format!("`{shown}` is accepted"),
        (_, None) => format!("`{shown}` is rejected"),
    }
}

fn column_of(alphabet: &IdVec<Column, Letter>, character: char) -> Option<Column> {
    alphabet.ids().find(|&column| alphabet[column].contains(character))
}

fn bytes_of(alphabet: &IdVec<Column, Letter>, text: &str) -> Vec<Read> {
    let name = |byte: u8| match byte.is_ascii() {
        true => char::from(byte).to_string(),
        false => byte.escape_ascii().to_string(),
    };
    text.bytes().map(|byte| (name(byte), column_of(alphabet, byte.into()))).collect()
}

/// Where letters have names, the longest wins, and blanks part them.
fn letters_of(alphabet: &IdVec<Column, Letter>, text: &str) -> Vec<Read> {
    let words = Vec::from_iter(alphabet.entries().filter_map(|(column, letter)| match letter {
        Letter::Word(word) => Some((word.as_str(), column)),
        Letter::Characters(_) => None,
    }));
    let (mut letters, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let fitting = words.iter().filter(|(word, _)| rest.starts_with(word));
        let (length, column) = match fitting.max_by_key(|(word, _)| word.len()) {
            Some(&(word, column)) => (word.len(), Some(column)),
            None => (first.len_utf8(), column_of(alphabet, first)),
        };
        // `ε` is how to write no letter.
        let is_filler = (first.is_whitespace() && !words.is_empty()) || text == "ε";
        if column.is_some() || !is_filler {
            letters.push((rest[..length].to_owned(), column));
        }
        rest = &rest[length..];
    }
    letters
}
