//! Builds the grammar from rules whose tokens are settled.

use rcc_base::{Diagnostic, Diagnostics, IdVec, Limits, Span, closest};
use rustc_hash::{FxHashMap, FxHashSet};

use super::brackets::{closer, is_closer, is_postfix};
use super::lexer::{Gap, Kind, Token};
use super::lines::{Sides, span_of};
use super::{Alternative, Bnf, Name, NameId, Notation, Part, Rule, Times};

/// What people write for ε when they cannot type it.
const EMPTY_WORDS: [&str; 8] =
    ["epsilon", "eps", "lambda", "empty", "<empty>", "<epsilon>", "∈", "є"];

/// Suggestions cost a pass over all names each, so only the first few names get one.
const MOST_SUGGESTIONS: usize = 200;
/// In a grammar with more nonterminals than this, that many passes would be felt.
const MOST_CANDIDATES: usize = 2000;

pub(super) fn grammar(
    rules: &[Sides],
    notation: Notation,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Bnf {
    let mut nonterminals: FxHashMap<&str, Span> = FxHashMap::default();
    for rule in rules {
        let is_nonterminal = |token: &&Token| {
            let is_marked =
                token.kind == Kind::Angled || token.text.starts_with(char::is_uppercase);
            token.is_name() && (rule.lhs.len() == 1 || is_marked)
        };
        for token in rule.lhs.iter().filter(is_nonterminal) {
            nonterminals.entry(&token.text).or_insert(token.span);
        }
    }
    let (names, ids, doubted) = (IdVec::new(), FxHashMap::default(), FxHashSet::default());
    let mut parser = Parser { notation, limits, diagnostics, nonterminals, names, ids, doubted };
    let rules = rules.iter().filter_map(|sides| parser.rule(sides)).collect();
    Bnf { names: parser.names, rules }
}

struct Parser<'a> {
    notation: Notation,
    limits: &'a Limits,
    diagnostics: &'a mut Diagnostics,
    /// Each with its first place on a left side.
    nonterminals: FxHashMap<&'a str, Span>,
    names: IdVec<NameId, Name>,
    /// By text, and by whether it is a terminal.
    ids: FxHashMap<(String, bool), NameId>,
    /// The words that have had their warning.
    doubted: FxHashSet<&'a str>,
}

/// A right side, and how far it has been read.
struct Cursor<'a> {
    body: &'a [Token],
    at: usize,
    /// The last token that was read.
    span: Span,
}

impl<'a> Cursor<'a> {
    fn next_if(&mut self, wanted: impl Fn(&Token) -> bool) -> Option<&'a Token> {
        let token = self.body.get(self.at).filter(|token| wanted(token))?;
        (self.at, self.span) = (self.at + 1, token.span);
        Some(token)
    }
}

impl<'a> Parser<'a> {
    fn rule(&mut self, sides: &'a Sides) -> Option<Rule> {
        let lhs_span = span_of(&sides.lhs)?;
        let has_operator =
            sides.lhs.iter().any(|t| matches!(t.kind, Kind::Bar | Kind::Empty | Kind::Nothing));
        if has_operator || !sides.lhs.iter().any(|token| self.is_nonterminal(token)) {
            self.diagnostics.error(lhs_span, "the left side of a rule must be a nonterminal");
            return None;
        }
        let lhs = sides.lhs.iter().map(|token| self.symbol(token)).collect();
        let mut cursor = Cursor { body: &sides.body, at: 0, span: sides.arrow.span };
        let alternatives = self.alternatives(&mut cursor, 0).and_then(|alternatives| {
            cursor.next_if(|_| true).map_or(Ok(alternatives), |stray| Err(unmatched(stray)))
        });
        let alternatives = alternatives.map_err(|fault| self.diagnostics.push(fault)).ok()?;
        Some(Rule { lhs, lhs_span, alternatives })
    }

    fn alternatives(
        &mut self,
        cursor: &mut Cursor<'a>,
        depth: usize,
    ) -> Result<Vec<Alternative>, Diagnostic> {
        let mut alternatives: Vec<Alternative> = Vec::new();
        loop {
            let is_leading_bar = cursor.at == 0
                && cursor.body.first().is_some_and(|t| t.kind == Kind::Bar && t.starts_line());
            if let Some(range) = self.range(cursor) {
                alternatives.extend(range);
            } else if !is_leading_bar {
                alternatives.extend(self.alternative(cursor, depth)?);
            }
            if cursor.next_if(|token| token.kind == Kind::Bar).is_none() {
                return Ok(alternatives);
            }
        }
    }

    /// The letters that the dots stand for in `a | b | ... | z`.
    fn range(&mut self, cursor: &mut Cursor<'a>) -> Option<Vec<Alternative>> {
        let [low, before, dots, after, high, ..] = &cursor.body[cursor.at.checked_sub(2)?..] else {
            return None;
        };
        let is_dots = dots.is_sign("...") || dots.is_sign("…");
        let (low, high): (char, char) = (low.text.parse().ok()?, high.text.parse().ok()?);
        let within =
            |range: &std::ops::RangeInclusive<char>| range.contains(&low) && range.contains(&high);
        let is_range = low < high && ['0'..='9', 'a'..='z', 'A'..='Z'].iter().any(within);
        cursor.next_if(|_| {
            is_dots && is_range && before.kind == Kind::Bar && after.kind == Kind::Bar
        })?;
        let alternative = |letter: char| {
            let symbol = self.intern(&letter.to_string(), true, dots.span);
            Alternative { parts: vec![Part::Symbol(symbol)], span: dots.span }
        };
        Some((low..high).skip(1).map(alternative).collect())
    }

    /// Gives `None` for an alternative that holds `∅`.
    fn alternative(
        &mut self,
        cursor: &mut Cursor<'a>,
        depth: usize,
    ) -> Result<Option<Alternative>, Diagnostic> {
        let is_ebnf = self.notation == Notation::Ebnf;
        let ends = |token: &Token| token.kind == Kind::Bar || (is_ebnf && is_closer(token));
        let (start, mut parts, mut is_possible) = (cursor.at, Vec::new(), true);
        while let Some(token) = cursor.next_if(|token| !ends(token)) {
            let next = cursor.body.get(cursor.at);
            let is_alone = cursor.at == start + 1 && next.is_none_or(ends);
            is_possible &= token.kind != Kind::Nothing;
            if matches!(token.kind, Kind::Empty | Kind::Nothing)
                || (is_alone && self.means_empty(token))
            {
                continue;
            }
            self.check_for_comment(token, next);
            let part = match closer(token).filter(|_| is_ebnf) {
                Some(close) => self.group(token, close, cursor, depth + 1)?,
                None => Part::Symbol(self.symbol(token)),
            };
            let is_repeated = is_ebnf && is_postfix(cursor.body, cursor.at);
            parts.push(match cursor.next_if(|_| is_repeated) {
                Some(sign) => repeated(part, sign, token.span),
                None => part,
            });
        }
        let span = span_of(&cursor.body[start..cursor.at]).unwrap_or(cursor.span);
        Ok(is_possible.then_some(Alternative { parts, span }))
    }

    fn group(
        &mut self,
        open: &Token,
        close: &str,
        cursor: &mut Cursor<'a>,
        depth: usize,
    ) -> Result<Part, Diagnostic> {
        if !self.limits.nesting.allows(depth) {
            return Err(self
                .limits
                .nesting
                .exceeded("these brackets nest too deeply")
                .at(open.span));
        }
        let alternatives = self.alternatives(cursor, depth)?;
        cursor.next_if(|token| token.is_sign(close)).ok_or_else(|| unmatched(open))?;
        let times = match close {
            "}" => Times::Any,
            "]" => Times::AtMostOnce,
            _ => Times::Once,
        };
        Ok(Part::Group(times, alternatives))
    }

    fn is_nonterminal(&self, token: &Token) -> bool {
        token.is_name() && self.nonterminals.contains_key(token.text.as_str())
    }

    fn means_empty(&mut self, token: &'a Token) -> bool {
        let word = token.text.as_str();
        let is_listed = EMPTY_WORDS.iter().any(|listed| listed.eq_ignore_ascii_case(word));
        let is_empty = is_listed && token.kind != Kind::Quoted && !self.is_nonterminal(token);
        if is_empty && !word.to_lowercase().contains("epsilon") && self.doubted.insert(word) {
            let note = format!("write `ε` to say so, or `'{word}'` for a terminal");
            self.diagnostics.push(
                Diagnostic::warning(format!("`{word}` is read as ε"))
                    .at(token.span)
                    .with_note(note),
            );
        }
        is_empty
    }

    fn check_for_comment(&mut self, token: &Token, next: Option<&Token>) {
        let is_prose =
            |next: &Token| next.kind == Kind::Word && next.gap == Gap::Blank && next.text.len() > 1;
        if token.is_sign("#")
            && next.is_some_and(|next| is_prose(next) && !self.is_nonterminal(next))
        {
            let diagnostic = Diagnostic::error("`#` reads two ways")
                .with_label(token.span, "a terminal, or the start of a comment")
                .with_note("write `'#'`, or start a comment after a rule with `//`");
            self.diagnostics.push(diagnostic);
        }
    }

    fn symbol(&mut self, token: &'a Token) -> NameId {
        if let Some(&span) = self.nonterminals.get(token.text.as_str()).filter(|_| token.is_name())
        {
            return self.intern(&token.text, false, span);
        }
        if token.kind != Kind::Quoted && self.doubted.insert(&token.text) {
            let doubt = self.doubt_about_terminal(token);
            self.diagnostics.extend(doubt.map(|doubt| doubt.at(token.span)));
        }
        let text = if token.kind == Kind::Angled {
            token.text.trim_matches(['<', '>'])
        } else {
            &token.text
        };
        self.intern(text, true, token.span)
    }

    /// A warning, if a terminal looks like a nonterminal that was forgotten or misspelt.
    fn doubt_about_terminal(&self, token: &Token) -> Option<Diagnostic> {
        let word = token.text.as_str();
        if token.is_sign("$") {
            let note = "the end marker is added for you; write `'$'` for a terminal";
            return Some(
                Diagnostic::warning("`$` is read as an ordinary terminal").with_note(note),
            );
        }
        let is_affordable =
            self.doubted.len() <= MOST_SUGGESTIONS && self.nonterminals.len() <= MOST_CANDIDATES;
        let meant = (token.is_name() && word.len() > 3 && is_affordable).then(|| {
            let mut candidates: Vec<&str> = self.nonterminals.keys().copied().collect();
            // Neither `number -> NUMBER` nor `numbers -> number numbers` is a misspelling.
            candidates.retain(|name| {
                token.kind == Kind::Angled
                    || !name.to_lowercase().starts_with(&word.to_lowercase())
                        && !name.starts_with('<')
            });
            candidates.sort_unstable();
            closest(word, candidates)
        });
        let bare = word.trim_end_matches(super::lexer::is_prime);
        let is_capital = bare.parse().is_ok_and(char::is_uppercase)
            && self.nonterminals.keys().take(8).all(|name| name.starts_with(char::is_uppercase));
        if token.kind != Kind::Angled && !is_capital && meant.flatten().is_none() {
            return None;
        }
        let quoted = word.trim_matches(['<', '>']);
        let diagnostic = Diagnostic::warning(format!(
            "`{word}` has no rules, so it is read as a terminal"
        ))
        .with_suggestion(meant.flatten())
        .with_note(format!(
            "write `\"{quoted}\"` to say so, or `{word} -> ∅` for a nonterminal with no rules"
        ));
        Some(diagnostic)
    }

    fn intern(&mut self, text: &str, is_terminal: bool, span: Span) -> NameId {
        let name = || Name { text: text.to_owned(), is_terminal, span };
        *self.ids.entry((text.to_owned(), is_terminal)).or_insert_with(|| self.names.push(name()))
    }
}

/// `part*`, `part+` or `part?`.
fn repeated(part: Part, sign: &Token, start: Span) -> Part {
    let times = match sign.text.as_str() {
        "*" => Times::Any,
        "+" => Times::AtLeastOnce,
        _ => Times::AtMostOnce,
    };
    match part {
        Part::Group(Times::Once, alternatives) => Part::Group(times, alternatives),
        // ISO's `{ x }-` is often written `{ x }+`.
        Part::Group(Times::Any, alternatives) if times != Times::AtMostOnce => {
            Part::Group(times, alternatives)
        }
        _ => Part::Group(times, vec![Alternative { parts: vec![part], span: start.to(sign.span) }]),
    }
}

fn unmatched(bracket: &Token) -> Diagnostic {
    Diagnostic::error(format!("this `{}` has no match", bracket.text))
        .at(bracket.span)
        .with_note(format!("in EBNF, a bracket that is a terminal is quoted: `'{}'`", bracket.text))
}
