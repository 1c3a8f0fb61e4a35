//! Bounds that turn a runaway spec into a prompt refusal.

use crate::Diagnostic;

/// One bound, with the flag that raises it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    pub most: usize,
    flag: &'static str,
}

impl Limit {
    pub fn allows(self, amount: usize) -> bool {
        amount <= self.most
    }

    /// The refusal, such as "this pattern nests too deeply"; the caller adds the place.
    pub fn exceeded(self, message: impl Into<String>) -> Diagnostic {
        let Self { most, flag } = self;
        Diagnostic::error(message).with_note(format!("the limit is {most}; {flag}=N raises it"))
    }
}

/// Every bound of one run. The defaults are well above the largest real specs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Bytes in one spec.
    pub file_size: Limit,
    /// Depth of brackets in a pattern or a rule, definitions included.
    pub nesting: Limit,
    /// The count in `x{n,m}`.
    pub repeat: Limit,
    /// States in one automaton.
    pub states: Limit,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            file_size: Limit { most: 64 << 20, flag: "--max-file-size" },
            nesting: Limit { most: 250, flag: "--max-nesting" },
            repeat: Limit { most: 32_767, flag: "--max-repeat" },
            states: Limit { most: 1_000_000, flag: "--max-states" },
        }
    }
}
