//! Context-free grammars: loading them, and what courses ask about them.

mod cfg;
mod components;
pub mod ll1;
mod load;

pub(crate) use cfg::{Cfg, Kind, Sym};
pub use load::{LoadedGrammar, SymbolInfo, load};
pub use rcc_yacc::spec::bnf::{Notation, Reading, Symbols};
