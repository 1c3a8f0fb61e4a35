//! The tokens that a scanner owns.

use rcc_base::code::Outline;
use rcc_base::{Diagnostics, Token, TokenTable};
use rustc_hash::FxHashSet;

use super::{Returned, Spec};

/// Names that actions return, but that the language or its library defines.
const NOT_TOKENS: [&str; 9] =
    ["EOF", "NULL", "nullptr", "true", "false", "errno", "EXIT_SUCCESS", "EXIT_FAILURE", "None"];

impl Spec {
    /// The tokens of the `%token`, `%eof` and `%error` lines alone.
    pub fn declared_tokens(&self, diagnostics: &mut Diagnostics) -> TokenTable {
        TokenTable::new(self.tokens.iter().cloned(), diagnostics)
    }

    /// The declared tokens, and then each name that an action returns and that the spec's own code
    /// does not define.
    pub fn token_table(&self, diagnostics: &mut Diagnostics) -> TokenTable {
        let outline = self.outline();
        let declared = self.tokens.iter().map(|token| token.name.as_str());
        let conditions = self.conditions.iter().map(|condition| condition.name.as_str());
        let mut taken: FxHashSet<&str> = declared.chain(conditions).chain(NOT_TOKENS).collect();
        let returns = self.actions.iter().flat_map(|action| &action.behaviour.returns);
        let returned = returns.filter_map(|(value, span)| {
            let Returned::Name(name) = value else { return None };
            let is_generated = name.starts_with("yy") || name.starts_with("YY");
            let is_new = !is_generated && !outline.defines(name) && taken.insert(name);
            is_new.then(|| Token::new(name, None, *span))
        });
        TokenTable::new(self.tokens.iter().cloned().chain(returned), diagnostics)
    }

    /// What all the spec's code includes and defines.
    pub fn outline(&self) -> Outline {
        let pieces = self.code_before_epilogue().chain(&self.code.epilogue);
        Outline::of(pieces.map(|code| code.text.as_slice()))
    }
}
