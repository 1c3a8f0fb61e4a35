//! What kind of code to generate.

use std::str::FromStr;

/// The language of the actions, and so of the output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    C,
    Cpp,
    Rust,
}

impl FromStr for Language {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name.to_ascii_lowercase().as_str() {
            "c" => Ok(Self::C),
            "c++" => Ok(Self::Cpp),
            "rust" => Ok(Self::Rust),
            _ => Err(format!("the language `{name}` is not supported: use c, c++ or rust")),
        }
    }
}

/// How an automaton is written out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    /// Direct code where a compiler takes it in good time, and otherwise tables.
    #[default]
    Auto,
    /// Each state is code.
    Direct,
    /// One loop reads packed tables.
    Tables,
}

impl FromStr for Form {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "auto" => Ok(Self::Auto),
            "direct" => Ok(Self::Direct),
            "tables" => Ok(Self::Tables),
            _ => Err(format!("unknown form `{name}`: use auto, direct or tables")),
        }
    }
}
