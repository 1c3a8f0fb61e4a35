//! The finished scanner: all that a back end or the interpreter needs.

use rcc_base::IdVec;

use crate::automata::{Dfa, RuleId, StateId};
use crate::spec::{ConditionId, Spec};

/// A spec with its automaton.
#[derive(Clone, Debug)]
pub struct Scanner {
    /// The options, code, conditions, rules and actions.
    pub spec: Spec,
    /// The minimal automaton. A state accepts one rule at most, or all that match there if
    /// [`Scanner::uses_reject`]. Start states accept nothing and no transition enters one. Because
    /// of the default rule, every byte leads from a start state to an accepting state.
    pub dfa: Dfa,
    /// What is known of the text that each rule matches.
    pub shapes: IdVec<RuleId, Shape>,
    /// The automaton before minimising, in which each state lists every rule that matches.
    pub(crate) subsets: Dfa,
}

#[derive(Clone, Debug)]
pub struct Shape {
    pub context: Context,
    /// Whether `yytext` can hold a newline. Trailing context does not count.
    pub can_hold_newline: bool,
    /// The one text that the rule matches, if it has no `^` and no trailing context.
    pub literal: Option<Literal>,
}

/// How to find the end of `yytext` in a match that includes trailing context.
#[derive(Clone, Debug)]
pub enum Context {
    /// The rule has no trailing context.
    None,
    /// `yytext` is this many bytes long.
    FixedHead(usize),
    /// This many bytes of the match are context.
    FixedTail(usize),
    /// `yytext` ends at the last place where `head`, run from the start of the match, and
    /// `reversed_tail`, run backwards from its end, both accept. There always is one. Each
    /// automaton has one start state, which accepts if its part can be empty.
    Variable { head: Box<Dfa>, reversed_tail: Box<Dfa> },
}

/// A text of at least one byte.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Literal {
    /// In lower case if `caseless`.
    pub bytes: Vec<u8>,
    /// Every ASCII letter matches in either case. It is false for a text without letters.
    pub caseless: bool,
}

impl Scanner {
    /// The index into [`Dfa::starts`] of a condition's start state.
    pub fn start_index(condition: ConditionId, at_line_start: bool) -> usize {
        2 * condition.index() + usize::from(at_line_start)
    }

    pub fn start(&self, condition: ConditionId, at_line_start: bool) -> StateId {
        self.dfa.starts()[Self::start_index(condition, at_line_start)]
    }

    /// The last rule, which takes one character in every condition, under `nodefault` too.
    pub fn default_rule(&self) -> RuleId {
        RuleId::new(self.spec.rules.len() - 1)
    }

    /// Whether any rule begins with `^`.
    pub fn uses_line_start(&self) -> bool {
        self.spec.rules.iter().any(|rule| rule.pattern.at_line_start)
    }

    pub fn uses_reject(&self) -> bool {
        self.spec.options.reject == Some(true)
    }

    pub fn uses_yymore(&self) -> bool {
        self.spec.options.yymore == Some(true)
    }

    /// What [`Scanner::dfa`] would be if the rules that are `left_out` had not been written.
    pub fn dfa_without(&self, left_out: impl Fn(RuleId) -> bool) -> Dfa {
        minimal(&self.subsets, self.uses_reject(), left_out)
    }
}

fn minimal(subsets: &Dfa, keeps_all: bool, left_out: impl Fn(RuleId) -> bool) -> Dfa {
    let most = if keeps_all { usize::MAX } else { 1 };
    let select = |rules: &[RuleId]| {
        rules.iter().copied().filter(|&rule| !left_out(rule)).take(most).collect()
    };
    subsets.minimized(select).with_fresh_starts()
}
