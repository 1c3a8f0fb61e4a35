//! Regular languages, from any of their forms to any other, with the working shown.
//!
//! rlex's automata are over bytes and keep no trace of how they were made. These are the same
//! constructions as a course does them, over letters, and the tests hold the two against each other.

mod answers;
mod automaton;
mod equations;
mod letter;
mod linear;
mod pattern;
mod refine;
mod regex;
mod runs;
mod scanner;
mod subsets;
mod table;
#[cfg(test)]
mod tests;
mod thompson;
mod views;

use std::borrow::Cow;

use rcc_base::{Diagnostic, Diagnostics, Limits, SourceFile};

use crate::grammar::{Cfg, Reading, load};
pub use answers::{show_equality, show_grammar, show_regex};
use automaton::Automaton;
use equations::Equations;
pub(crate) use letter::Letter;
pub use linear::Side;
use refine::minimise;
pub use regex::Plus;
pub use runs::show_runs;
use subsets::Subsets;
pub(crate) use views::pattern_graph;
pub use views::show_automaton;

/// Which of a language's automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Nfa,
    Dfa,
    Minimal,
}

/// A regular language, as the NFA that comes most directly from how it was written.
pub struct Language {
    nfa: Automaton,
    origin: Origin,
}

enum Origin {
    Pattern,
    Table,
    Grammar(Equations),
    Scanner {
        /// The text of each rule's pattern.
        patterns: Vec<String>,
        reads_bytes: bool,
    },
}

impl Language {
    /// Reads a regular expression. Each of these readers gives `None` after an error.
    pub fn from_pattern(
        text: &SourceFile,
        plus: Plus,
        limits: &Limits,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let regex = pattern::read(text, plus, limits, diagnostics)?;
        let nfa = thompson::automaton(&[(0, regex)], limits)
            .map_err(|fault| diagnostics.push(fault))
            .ok()?;
        Some(Self { nfa, origin: Origin::Pattern })
    }

    /// Reads a left- or right-linear grammar.
    pub fn from_grammar(
        file: &SourceFile,
        reading: Reading,
        limits: &Limits,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let cfg = Cfg::from_loaded(&load(file, reading, limits, diagnostics)?);
        Self::from_cfg(&cfg).map_err(|fault| diagnostics.push(fault)).ok()
    }

    fn from_cfg(cfg: &Cfg) -> Result<Self, Diagnostic> {
        let (nfa, equations) = linear::read(cfg)?;
        Ok(Self { nfa, origin: Origin::Grammar(equations) })
    }

    /// Reads a transition table, or a grammar if the file starts with a rule.
    pub fn from_file(
        file: &SourceFile,
        reading: Reading,
        limits: &Limits,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        if table::starts_with_rule(file) {
            return Self::from_grammar(file, reading, limits, diagnostics);
        }
        Some(Self { nfa: table::read(file, diagnostics)?, origin: Origin::Table })
    }

    /// What the rules of a `.l` file match in a start condition, or else in `INITIAL`.
    pub fn from_scanner(
        spec: &rcc_lex::Spec,
        sources: &rcc_base::Sources,
        condition: Option<&str>,
        limits: &Limits,
    ) -> Result<Self, Diagnostic> {
        let nfa = thompson::automaton(&scanner::regexes(spec, condition)?, limits)?;
        let text = |rule: &rcc_lex::spec::Rule| {
            String::from_utf8_lossy(sources.text(rule.span)).into_owned()
        };
        let patterns = spec.rules.iter().map(text).collect();
        Ok(Self { nfa, origin: Origin::Scanner { patterns, reads_bytes: !spec.options.unicode } })
    }

    /// The pattern of one rule of a scanner.
    pub(crate) fn from_rule(
        spec: &rcc_lex::Spec,
        rule: &rcc_lex::spec::Rule,
        limits: &Limits,
    ) -> Option<Self> {
        let nfa = thompson::automaton(&[(0, scanner::regex(spec, rule))], limits).ok()?;
        Some(Self { nfa, origin: Origin::Pattern })
    }

    fn automaton(&self, stage: Stage, limits: &Limits) -> Result<Cow<'_, Automaton>, Diagnostic> {
        if stage == Stage::Nfa {
            return Ok(Cow::Borrowed(&self.nfa));
        }
        let mut dfa = Subsets::new(&self.nfa, limits)?.dfa;
        dfa.drop_dead_states();
        Ok(Cow::Owned(if stage == Stage::Dfa {
            dfa
        } else {
            minimise(&dfa, false, limits)?.minimal
        }))
    }

    /// The user's own states where there are any, and otherwise the fewest.
    fn plainest(&self, limits: &Limits) -> Result<Automaton, Diagnostic> {
        let mut nfa = self.nfa.clone();
        if matches!(self.origin, Origin::Table | Origin::Grammar(_)) {
            nfa.drop_dead_states();
            return Ok(nfa);
        }
        nfa.states.iter_mut().for_each(|state| state.accepts = state.accepts.map(|_| 0));
        Ok(Self { nfa, origin: Origin::Pattern }.automaton(Stage::Minimal, limits)?.into_owned())
    }

    fn reads_bytes(&self) -> bool {
        matches!(self.origin, Origin::Scanner { reads_bytes: true, .. })
    }
}
