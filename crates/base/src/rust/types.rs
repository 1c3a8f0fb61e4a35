//! The Rust type that a spec's `<type>` stands for.

use std::fmt;
use std::hash::{Hash, Hasher};

use crate::Language;
use crate::code::{self, Kind};

/// The lifetime of the text being scanned.
pub const INPUT_LIFETIME: &str = "'input";

/// C's types, for the specs that serve both languages.
const FROM_C: [(&str, &str); 7] = [
    ("int", "i32"),
    ("long", "i64"),
    ("unsigned", "u32"),
    ("float", "f32"),
    ("double", "f64"),
    ("char *", "&'input str"),
    ("const char *", "&'input str"),
];

const PLAIN: &str =
    "bool char str String i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64";

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";

/// A type with every lifetime named. Types are equal if they differ only in blanks.
#[derive(Clone, Debug)]
pub struct Type(String);

impl Type {
    /// Reads a `<type>`, in which an elided lifetime is that of the input.
    pub fn new(written: &str) -> Self {
        if let Some((_, rust)) = FROM_C.iter().find(|(c, _)| words(c).eq(words(written))) {
            return Self((*rust).to_owned());
        }
        let lexemes: Vec<_> = code::significant(written.as_bytes(), Language::Rust).collect();
        let has_own_elision = |name| matches!(name, "fn" | "Fn" | "FnMut" | "FnOnce");
        let mut text = written.to_owned();
        if !lexemes.iter().filter_map(|lexeme| lexeme.name()).any(has_own_elision) {
            for (index, lexeme) in lexemes.iter().enumerate().rev() {
                let next = lexemes.get(index + 1);
                if lexeme.is("'_") {
                    text.replace_range(lexeme.start..lexeme.end(), INPUT_LIFETIME);
                } else if lexeme.is("&") && next.is_none_or(|next| next.kind != Kind::Lifetime) {
                    text.insert_str(lexeme.end(), &format!("{INPUT_LIFETIME} "));
                }
            }
        }
        Self(text.split_whitespace().collect::<Vec<_>>().join(" "))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Whether the type is known to be `Clone`, `Debug` and `PartialEq`.
    pub(super) fn is_plain(&self) -> bool {
        let is_plain = |name| PLAIN.split(' ').any(|plain| plain == name);
        code::names(self.0.as_bytes(), Language::Rust).all(is_plain)
    }

    pub(super) fn is_copy(&self) -> bool {
        self.is_plain() && !self.0.contains("String")
    }
}

impl PartialEq for Type {
    fn eq(&self, other: &Self) -> bool {
        words(&self.0).eq(words(&other.0))
    }
}

impl Eq for Type {}

impl Hash for Type {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        words(&self.0).for_each(|word| word.hash(hasher));
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

fn words(text: &str) -> impl Iterator<Item = &[u8]> {
    code::significant(text.as_bytes(), Language::Rust).map(|lexeme| lexeme.text)
}

/// The lifetimes that an item must declare before it can name the type `text`.
pub fn lifetimes(text: &str) -> Vec<&str> {
    let (mut bound, mut free) = (vec!["'static", "'_"], Vec::new());
    let mut in_binder = false;
    for lexeme in code::significant(text.as_bytes(), Language::Rust) {
        in_binder = lexeme.is("for") || in_binder && !lexeme.is(">");
        if lexeme.kind == Kind::Lifetime {
            let name = &text[lexeme.start..lexeme.end()];
            if in_binder {
                bound.push(name);
            } else if !bound.contains(&name) && !free.contains(&name) {
                free.push(name);
            }
        }
    }
    free
}

/// A name from a spec as a Rust identifier, if it can be one.
pub fn identifier(name: &str) -> Option<String> {
    let is_keyword = KEYWORDS.split(' ').any(|keyword| keyword == name);
    let is_reserved = matches!(name, "_" | "self" | "Self" | "super" | "crate");
    let raw = if is_keyword { "r#" } else { "" };
    (code::is_identifier(name) && !is_reserved).then(|| format!("{raw}{name}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn elided_lifetimes_are_the_inputs() {
        for (written, meant) in [
            ("const char*", "&'input str"),
            ("Vec<(&str, Expr<'_>)>", "Vec<(&'input str, Expr<'input>)>"),
            ("&'static  str", "&'static str"),
            ("Box<dyn Fn(&str)>", "Box<dyn Fn(&str)>"),
        ] {
            assert_eq!(Type::new(written).as_str(), meant);
        }
    }

    #[test]
    fn only_free_lifetimes_need_declaring() {
        let found = lifetimes("(&'a T<'b, 'a>, &'static str, for<'c> fn(&'c u8))");
        assert_eq!(found, ["'a", "'b"]);
    }
}
