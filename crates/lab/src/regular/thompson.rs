//! The ε-NFA of a regular expression: Thompson, "Regular Expression Search Algorithm" (1968).
//!
//! The states and their numbers are those of Aho, Lam, Sethi and Ullman, "Compilers", algorithm
//! 3.23, in which one part of a concatenation starts in the state where the other ends.

use rcc_base::{Diagnostic, Limit, Limits};

use super::automaton::{Automaton, Builder, StateId};
use super::regex::{Node, Regex};

type Built = Result<StateId, Diagnostic>;

/// One automaton for numbered rules. With several, a new start state leads to each.
pub(super) fn automaton(
    rules: &[(usize, Regex)],
    limits: &Limits,
) -> Result<Automaton, Diagnostic> {
    let mut thompson = Thompson { builder: Builder::default(), limit: limits.states };
    let start = thompson.after(&[])?;
    thompson.builder.starts.push(start);
    for (rule, regex) in rules {
        let entry = if rules.len() == 1 { start } else { thompson.after(&[start])? };
        let exit = thompson.build(regex, entry)?;
        thompson.builder.states[exit].accepts = Some(*rule);
    }
    Ok(thompson.builder.finish())
}

struct Thompson {
    builder: Builder,
    limit: Limit,
}

impl Thompson {
    /// A new state, with an ε-move to it from each of `sources`.
    fn after(&mut self, sources: &[StateId]) -> Built {
        if !self.limit.allows(self.builder.states.len() + 1) {
            return Err(self.limit.exceeded("the NFA needs too many states"));
        }
        let state = self.builder.state(self.builder.states.len().to_string());
        sources.iter().for_each(|&source| self.builder.edge(source, None, state));
        Ok(state)
    }

    /// Builds `regex` from `entry`, and gives the state where it ends.
    fn build(&mut self, regex: &Regex, entry: StateId) -> Built {
        match &*regex.node {
            Node::Letter(letter) => {
                let exit = self.after(&[])?;
                self.builder.edge(entry, Some(letter), exit);
                Ok(exit)
            }
            Node::Concatenation(parts) if parts.is_empty() => self.after(&[entry]),
            Node::Concatenation(parts) => {
                parts.iter().try_fold(entry, |at, part| self.build(part, at))
            }
            Node::Union(choices) => self.union(choices, entry),
            Node::Repeat(_, _, Some(0)) => self.after(&[entry]),
            Node::Repeat(part, least, Some(most)) => {
                let at = (0..*least).try_fold(entry, |at, _| self.build(part, at))?;
                (*least..*most).try_fold(at, |at, _| self.enclose(part, at, true, false))
            }
            Node::Repeat(part, least, None) => {
                let at = (1..*least).try_fold(entry, |at, _| self.build(part, at))?;
                self.enclose(part, at, *least == 0, true)
            }
        }
    }

    /// `a|b|c` is `(a|b)|c`.
    fn union(&mut self, choices: &[Regex], entry: StateId) -> Built {
        let Some((first, others)) = choices.split_first() else { return self.after(&[]) };
        let (mut forks, mut innermost) = (Vec::new(), entry);
        for _ in others {
            forks.push(innermost);
            innermost = self.after(&[innermost])?;
        }
        let mut exit = self.build(first, innermost)?;
        for (choice, fork) in others.iter().zip(forks.into_iter().rev()) {
            let start = self.after(&[fork])?;
            let end = self.build(choice, start)?;
            exit = self.after(&[exit, end])?;
        }
        Ok(exit)
    }

    fn enclose(&mut self, part: &Regex, entry: StateId, may_skip: bool, may_repeat: bool) -> Built {
        let start = self.after(&[entry])?;
        let end = self.build(part, start)?;
        if may_repeat {
            self.builder.edge(end, None, start);
        }
        self.after(&[end, if may_skip { entry } else { end }])
    }
}
