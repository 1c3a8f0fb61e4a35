//! What `rcc regular` answers besides automata: a pattern, a grammar, runs, and equality.

use rcc_base::{Diagnostic, Limits};
use serde_json::json;

use super::automaton::Column;
use super::equations::Equations;
use super::letter::Letter;
use super::subsets::difference;
use super::{Language, Origin, Plus, Side, Stage, linear};
use crate::grammar::write;
use crate::show::{Document, Table, joined, set_text};

/// The solving of a larger system is not shown, since its lines grow very long.
const MOST_EQUATIONS_WORKED: usize = 30;

impl Language {
    /// The letters of `text`, each with its column if it is in the alphabet. The longest word wins.
    fn letters_of(&self, alphabet: &[Letter], text: &str) -> Vec<(String, Option<Column>)> {
        let find = |character| {
            alphabet.iter().position(|letter| letter.contains(character)).map(Column::new)
        };
        if self.reads_bytes() {
            let name = |byte: u8| {
                if byte.is_ascii() {
                    char::from(byte).to_string()
                } else {
                    byte.escape_ascii().to_string()
                }
            };
            return text.bytes().map(|byte| (name(byte), find(byte.into()))).collect();
        }
        let words = || {
            alphabet.iter().enumerate().filter_map(|(at, letter)| {
                if let Letter::Word(word) = letter { Some((word, at)) } else { None }
            })
        };
        let (mut letters, mut rest) = (Vec::new(), text);
        while let Some(first) = rest.chars().next() {
            let word = words()
                .filter(|(word, _)| rest.starts_with(*word))
                .max_by_key(|(word, _)| word.len());
            let (length, column) = word.map_or((first.len_utf8(), find(first)), |(word, at)| {
                (word.len(), Some(Column::new(at)))
            });
            // Blanks part the letters, and `ε` is how to write no letter.
            if column.is_some()
                || !(first.is_whitespace() && words().next().is_some() || text == "ε")
            {
                letters.push((rest[..length].to_owned(), column));
            }
            rest = &rest[length..];
        }
        letters
    }
}

pub fn show_regex(
    language: &Language,
    plus: Plus,
    limits: &Limits,
    document: &mut Document,
) -> Result<(), Diagnostic> {
    let equations = match &language.origin {
        Origin::Grammar(equations) => equations.clone(),
        _ => Equations::of(&language.plainest(limits)?),
    };
    let (mut steps, is_small) = (Vec::new(), equations.names.len() <= MOST_EQUATIONS_WORKED);
    let regex = equations.solve(plus, is_small.then_some(&mut steps), limits)?.text(plus);
    document.working(|document| {
        document.listing(equations.lines(plus));
        let mut table = Table::new(["", ""]);
        steps.iter().for_each(|step| table.row(step));
        if !table.is_empty() {
            document.table(&table);
        }
    });
    document.listing([&regex]);
    document.field("equations", || equations.lines(plus));
    document.field("steps", || Vec::from_iter(steps.into_iter().map(|[equation, _]| equation)));
    document.field("regex", || regex);
    Ok(())
}

pub fn show_grammar(
    language: &Language,
    side: Side,
    limits: &Limits,
    document: &mut Document,
) -> Result<(), Diagnostic> {
    let cfg = linear::grammar(&language.plainest(limits)?, side);
    let lines = write::bnf(&cfg);
    document.listing(&lines);
    write::fields(&cfg, &lines, document);
    Ok(())
}

/// Shows the states along each string, and says whether all were accepted.
pub fn show_runs(
    language: &Language,
    stage: Stage,
    strings: &[String],
    limits: &Limits,
    document: &mut Document,
) -> Result<bool, Diagnostic> {
    let automaton = language.automaton(stage, limits)?;
    let (mut runs, mut all_accepted) = (Vec::new(), true);
    for string in strings {
        let letters = language.letters_of(automaton.alphabet.as_slice(), string);
        let mut sets = vec![automaton.closure(automaton.starts.clone())];
        for (_, column) in &letters {
            let Some(states) = sets.last().filter(|states| !states.is_empty()) else { break };
            let moved =
                column.iter().flat_map(|&column| states.iter().map(move |&state| (state, column)));
            sets.push(automaton.closure(
                moved.flat_map(|(state, column)| automaton.states[state].targets(Some(column))),
            ));
        }
        let mut table = Table::new(["Read", "States"]);
        let read = [""].into_iter().chain(letters.iter().map(|(text, _)| text.as_str()));
        read.zip(&sets)
            .for_each(|(letter, states)| table.row([letter, &set_text(automaton.names(states))]));
        document.table(&table);
        let accepts = sets.last().and_then(|states| automaton.accepted(states));
        let shown = if string.is_empty() { "ε" } else { string };
        document.paragraph(&match (&language.origin, accepts) {
            (Origin::Scanner { patterns, .. }, Some(rule)) => {
                format!("`{shown}` is accepted by rule {}, `{}`", rule + 1, patterns[rule])
            }
            (_, Some(_)) => format!("`{shown}` is accepted"),
            (_, None) => format!("`{shown}` is rejected"),
        });
        let rule = accepts
            .filter(|_| matches!(language.origin, Origin::Scanner { .. }))
            .map(|rule| rule + 1);
        let sets = Vec::from_iter(sets.iter().map(|states| automaton.names(states)));
        runs.push(
            json!({"input": string, "accepted": accepts.is_some(), "rule": rule, "states": sets}),
        );
        all_accepted &= accepts.is_some();
    }
    document.field("accepted", || all_accepted);
    document.field("runs", || runs);
    Ok(all_accepted)
}

/// Compares two named languages, and says whether they are equal.
pub fn show_equality(
    both: [(&str, &Language); 2],
    limits: &Limits,
    document: &mut Document,
) -> Result<bool, Diagnostic> {
    let in_bytes = both.iter().any(|(_, language)| language.reads_bytes());
    let witness =
        difference(both.map(|(_, one)| (&one.nfa, in_bytes && !one.reads_bytes())), limits)?;
    document.field("equal", || witness.is_none());
    let Some(witness) = witness else {
        document.paragraph("equal");
        return Ok(true);
    };
    let has_words = witness.letters.iter().any(|letter| matches!(letter, Letter::Word(_)));
    let text =
        joined(witness.letters.iter().map(Letter::example), if has_words { " " } else { "" });
    let [inside, outside] =
        if witness.is_in_first { [both[0].0, both[1].0] } else { [both[1].0, both[0].0] };
    let shown = if text.is_empty() { "the empty string".to_owned() } else { format!("`{text}`") };
    document.paragraph(&format!("not equal: {shown} is in `{inside}` and not in `{outside}`"));
    document.field("witness", || text);
    document.field("in", || if witness.is_in_first { 1 } else { 2 });
    Ok(false)
}
