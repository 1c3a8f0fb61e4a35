//! The rules of a `.l` file as regular expressions, from the patterns that rlex has read.

use rcc_base::{Diagnostic, closest};
use rcc_lex::spec::{Rule, Spec};
use regex_syntax::hir::{Class, Hir, HirKind};

use super::letter::Letter;
use super::regex::{Node, Regex};

/// Each rule of the condition with its index, trailing context included, but not the default rule.
pub(super) fn regexes(
    spec: &Spec,
    condition: Option<&str>,
) -> Result<Vec<(usize, Regex)>, Diagnostic> {
    let name = condition.unwrap_or("INITIAL");
    let Some((condition, _)) = spec.conditions.entries().find(|(_, one)| one.name == name) else {
        let meant = closest(name, spec.conditions.iter().map(|one| one.name.as_str()));
        return Err(Diagnostic::error(format!("there is no start condition `{name}`"))
            .with_suggestion(meant));
    };
    let written = spec.rules.iter().take(spec.rules.len().saturating_sub(1)).enumerate();
    let active = written.filter(|(_, rule)| rule.conditions.contains(&condition));
    Ok(active.map(|(index, rule)| (index, regex(spec, rule))).collect())
}

pub(super) fn regex(spec: &Spec, rule: &Rule) -> Regex {
    let parts = [&rule.pattern.head].into_iter().chain(&rule.pattern.tail);
    Regex::of(parts.map(|hir| convert(hir, spec.options.unicode)).collect(), Node::Concatenation)
}

fn convert(hir: &Hir, is_unicode: bool) -> Regex {
    let all = |parts: &[Hir]| parts.iter().map(|part| convert(part, is_unicode)).collect();
    let letter = |letter| Regex::new(Node::Letter(letter));
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => Regex::empty(),
        HirKind::Literal(literal) => {
            let letters = match std::str::from_utf8(&literal.0) {
                Ok(text) if is_unicode => {
                    text.chars().map(|one| letter(Letter::character(one))).collect()
                }
                _ => {
                    literal.0.iter().map(|&byte| letter(Letter::of_bytes([(byte, byte)]))).collect()
                }
            };
            Regex::of(letters, Node::Concatenation)
        }
        HirKind::Class(Class::Bytes(class)) => {
            letter(Letter::of_bytes(class.iter().map(|range| (range.start(), range.end()))))
        }
        HirKind::Class(Class::Unicode(class)) if is_unicode || class.is_ascii() => {
            letter(Letter::of_class(class))
        }
        // An alternation of characters, which a scanner without `%option unicode` reads as bytes.
        HirKind::Class(Class::Unicode(class)) => {
            let members = class.iter().flat_map(|range| range.start()..=range.end());
            Regex::of(
                members
                    .map(|one| convert(&Hir::literal(one.to_string().into_bytes()), false))
                    .collect(),
                Node::Union,
            )
        }
        HirKind::Repetition(repeat) => {
            Regex::new(Node::Repeat(convert(&repeat.sub, is_unicode), repeat.min, repeat.max))
        }
        HirKind::Capture(group) => convert(&group.sub, is_unicode),
        HirKind::Concat(parts) => Regex::new(Node::Concatenation(all(parts))),
        HirKind::Alternation(choices) => Regex::new(Node::Union(all(choices))),
    }
}
