//! Turns symbols' names into identifiers that C, Rust and yacc all take.

use rustc_hash::FxHashMap;

const SIGNS: &str = "+plus -minus *star /slash %percent =equal <less >greater !bang &and |bar ^caret \
    ~tilde ?question :colon ;semicolon ,comma .dot (lparen )rparen [lbracket ]rbracket {lbrace }rbrace \
    'prime \"quote #hash $dollar @at \\backslash `backquote \nnewline";

/// Hands out each identifier once.
pub(crate) struct Identifiers {
    /// Each with how often it has been asked for.
    taken: FxHashMap<String, usize>,
}

impl Identifiers {
    pub(crate) fn avoiding(reserved: &[&str]) -> Self {
        Self { taken: reserved.iter().map(|&name| (name.to_owned(), 1)).collect() }
    }

    /// `E'` gives `E_prime`, and `<if stmt>` gives `if_stmt`.
    pub(crate) fn plain(&mut self, name: &str) -> String {
        self.unique(words(name).join("_"), "_")
    }

    pub(crate) fn lower_case(&mut self, name: &str) -> String {
        self.unique(words(name).join("_").to_lowercase(), "_")
    }

    /// `<=` gives `LESS_EQUAL`.
    pub(crate) fn constant(&mut self, name: &str) -> String {
        self.unique(words(name).join("_").to_uppercase(), "_")
    }

    /// `<=` gives `LessEqual`.
    pub(crate) fn variant(&mut self, name: &str) -> String {
        let capitalised = |word: &String| word[..1].to_uppercase() + &word[1..].to_lowercase();
        self.unique(words(name).iter().map(capitalised).collect(), "")
    }

    fn unique(&mut self, stem: String, between: &str) -> String {
        let mut name = stem.clone();
        while self.taken.contains_key(&name) {
            let count = self.taken.entry(stem.clone()).or_default();
            *count += 1;
            name = format!("{stem}{between}{count}");
        }
        self.taken.insert(name.clone(), 1);
        name
    }
}

/// ASCII words for `name`, of which the first starts with a letter.
fn words(name: &str) -> Vec<String> {
    let has_letters = name.contains(char::is_alphanumeric);
    let mut spelt = String::new();
    for character in name.chars() {
        match SIGNS.split(' ').find_map(|entry| entry.strip_prefix(character)) {
            _ if character.is_ascii_alphanumeric() => spelt.push(character),
            Some(word) if !has_letters || character == '\'' => spelt.extend([" ", word, " "]),
            _ if character.is_ascii() => spelt.push(' '),
            _ => spelt.push_str(&format!(" u{:x} ", u32::from(character))),
        }
    }
    let mut words: Vec<String> = spelt.split_whitespace().map(str::to_owned).collect();
    if !words.first().is_some_and(|first| first.starts_with(char::is_alphabetic)) {
        words.insert(0, "symbol".to_owned());
    }
    words
}
