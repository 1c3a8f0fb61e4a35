//! The choices in building an automaton.

/// How states and lookaheads are computed, from the weakest method to the strongest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    /// A reduction applies on every token.
    Lr0,
    /// A reduction applies on whatever follows its nonterminal anywhere.
    Slr,
    /// The states of LR(0), with the lookaheads that are possible in each.
    #[default]
    Lalr,
    /// LALR, with states split where merging them would change an action.
    Ielr,
    /// Knuth's LR(1): a state for each kernel and its lookaheads.
    Canonical,
}

/// Which states may reduce on a token that is not in the reduction's lookahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DefaultReductions {
    /// All but those that can shift `error`.
    Most,
    /// Those that have no other action.
    Consistent,
    /// Only the final states.
    Accepting,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub method: Method,
    /// `None` leaves the choice to the method.
    pub default_reductions: Option<DefaultReductions>,
    /// Keep the states that no transition leads to once precedence has removed shifts.
    pub keep_unreachable_states: bool,
}

impl Options {
    pub fn for_method(method: Method) -> Self {
        Self { method, ..Self::default() }
    }

    /// The policy in force.
    pub(crate) fn default_reductions(&self) -> DefaultReductions {
        self.default_reductions.unwrap_or(match self.method {
            Method::Canonical => DefaultReductions::Accepting,
            _ => DefaultReductions::Most,
        })
    }
}
