//! Finds the signs that a file seems to use otherwise than its extension says.
//!
//! In a `.bnf` file a bracket is a terminal, and in an `.ebnf` file it is an operator. People save
//! either kind under either name, and a wrong reading gives a well-formed but different grammar.

use rcc_base::{Diagnostic, Diagnostics};
use rustc_hash::FxHashSet;

use super::Notation;
use super::lexer::{Gap, Kind, Token};
use super::lines::Sides;

pub(super) fn closer(token: &Token) -> Option<&'static str> {
    let pairs = [("(", ")"), ("[", "]"), ("{", "}")];
    pairs.iter().find(|(open, _)| token.is_sign(open)).map(|&(_, close)| close)
}

pub(super) fn is_closer(token: &Token) -> bool {
    [")", "]", "}"].iter().any(|close| token.is_sign(close))
}

fn is_repeat_sign(token: &Token) -> bool {
    ["*", "+", "?"].iter().any(|sign| token.is_sign(sign))
}

/// Whether, in EBNF, `body[at]` repeats what it is written against, as in `x*` but not `E*F`.
pub(super) fn is_postfix(body: &[Token], at: usize) -> bool {
    let (Some(sign), Some(before)) = (body.get(at), body[..at].last()) else { return false };
    let is_infix = body
        .get(at + 1)
        .is_some_and(|next| next.gap == Gap::None && next.kind != Kind::Bar && !is_closer(next));
    let follows_symbol = before.is_name() && !is_infix;
    is_repeat_sign(sign)
        && sign.gap == Gap::None
        && (follows_symbol || before.kind == Kind::Quoted || is_closer(before))
}

/// Two brackets that match.
struct Pair {
    open: usize,
    close: usize,
    holds_bar: bool,
}

fn pairs(body: &[Token]) -> Vec<Pair> {
    let (mut open, mut closed) = (Vec::<Pair>::new(), Vec::new());
    for (at, token) in body.iter().enumerate() {
        if closer(token).is_some() {
            open.push(Pair { open: at, close: at, holds_bar: false });
        } else if let Some(pair) =
            open.pop_if(|pair| closer(&body[pair.open]).is_some_and(|c| token.is_sign(c)))
        {
            closed.push(Pair { close: at, ..pair });
        } else if let Some(pair) = open.last_mut() {
            pair.holds_bar |= token.kind == Kind::Bar;
        }
    }
    closed
}

pub(super) fn check(rules: &[Sides], notation: Notation, diagnostics: &mut Diagnostics) {
    let tokens = || rules.iter().flat_map(|rule| &rule.body);
    let quoted: FxHashSet<&str> =
        tokens().filter(|t| t.kind == Kind::Quoted).map(|t| &*t.text).collect();
    let doubts = rules.iter().flat_map(|rule| match notation {
        Notation::Bnf => doubts_in_bnf(&rule.body, &quoted),
        Notation::Ebnf => doubts_in_ebnf(&rule.body, &quoted),
    });
    // One flag settles them all, so the first of the gravest is enough.
    diagnostics.extend(doubts.min_by_key(|doubt| std::cmp::Reverse(doubt.severity)));
}

fn doubts_in_bnf(body: &[Token], quoted: &FxHashSet<&str>) -> Vec<Diagnostic> {
    let advice = "quote terminals, or say which with `--notation bnf` or `--notation ebnf`";
    let mut doubts = Vec::new();
    for Pair { open, close, holds_bar } in pairs(body) {
        let (first, last) = (&body[open], &body[close]);
        let (span, shape) = (first.span.to(last.span), format!("{} … {}", first.text, last.text));
        if body[open + 1].kind == Kind::Bar || close == open + 1 {
            continue;
        }
        if holds_bar || quoted.contains(first.text.as_str()) {
            doubts.push(two_ways(&shape).with_label(span, "two terminals, or an EBNF group"));
        } else if !first.is_sign("(") {
            let message =
                format!("the brackets of `{shape}` are read as terminals, and not as EBNF");
            doubts.push(Diagnostic::warning(message).at(span));
        }
    }
    for at in (1..body.len()).filter(|&at| !quoted.is_empty() && is_postfix(body, at)) {
        let message = format!("this `{}` is read as a terminal, and not as EBNF", body[at].text);
        doubts.push(Diagnostic::warning(message).at(body[at].span));
    }
    doubts.into_iter().map(|doubt| doubt.with_note(advice)).collect()
}

fn doubts_in_ebnf(body: &[Token], quoted: &FxHashSet<&str>) -> Vec<Diagnostic> {
    let mut doubts = Vec::new();
    for Pair { open, close, holds_bar } in pairs(body) {
        if is_postfix(body, close + 1) || !body[open].is_sign("(") {
            continue;
        }
        let ends_alternative =
            body.get(close + 2).is_none_or(|t| t.kind == Kind::Bar || is_closer(t));
        if let Some(sign) =
            body.get(close + 1).filter(|next| is_repeat_sign(next) && ends_alternative)
        {
            let doubt = two_ways(&sign.text).with_label(sign.span, "a terminal, or a repetition");
            doubts.push(
                doubt.with_note(format!("write `'{0}'`, or `){0}` with no blank", sign.text)),
            );
        } else if !holds_bar && !quoted.contains("(") {
            let span = body[open].span.to(body[close].span);
            let doubt =
                two_ways("( … )").with_label(span, "two terminals, or a group that does nothing");
            let advice =
                "write `'('` and `')'`, or say which with `--notation bnf` or `--notation ebnf`";
            doubts.push(doubt.with_note(advice));
        }
    }
    doubts
}

fn two_ways(what: &str) -> Diagnostic {
    Diagnostic::error(format!("`{what}` reads two ways"))
}
