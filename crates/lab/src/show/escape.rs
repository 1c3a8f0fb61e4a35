//! Keeps a name as text in each format.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

/// How many columns of a terminal `text` takes.
pub(crate) fn width(text: &str) -> usize {
    text.width()
}

/// `text` with escapes for the characters that would move the cursor or that XML forbids.
pub(crate) fn visible(text: &str) -> Cow<'_, str> {
    let is_hidden = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}')
    };
    if !text.contains(is_hidden) {
        return text.into();
    }
    let mut shown = String::new();
    for character in text.chars() {
        if is_hidden(character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown.into()
}

fn replaced(text: &str, replacement: impl Fn(char) -> Option<&'static str>) -> String {
    let mut escaped = String::new();
    for character in visible(text).chars() {
        match replacement(character) {
            Some(replacement) => escaped.push_str(replacement),
            None => escaped.push(character),
        }
    }
    escaped
}

/// For the content or an attribute of an HTML or SVG element.
pub(crate) fn xml(text: &str) -> String {
    replaced(text, |character| match character {
        '<' => Some("&lt;"),
        '>' => Some("&gt;"),
        '&' => Some("&amp;"),
        '"' => Some("&quot;"),
        _ => None,
    })
}

/// For the inside of a quoted label. Graphviz expands entities there.
pub(super) fn dot(text: &str) -> String {
    replaced(text, |character| match character {
        '"' => Some("\\\""),
        '\\' => Some("\\\\"),
        '&' => Some("&amp;"),
        _ => None,
    })
}

pub(super) fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for character in visible(text).chars() {
        match character {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' => {
                escaped.extend(['\\', character]);
            }
            _ => escaped.push(character),
        }
    }
    escaped
}

pub(super) fn latex(text: &str) -> String {
    replaced(text, |character| {
        Some(match character {
            '\\' => "\\textbackslash{}",
            '{' => "\\{",
            '}' => "\\}",
            '$' => "\\$",
            '&' => "\\&",
            '#' => "\\#",
            '%' => "\\%",
            '_' => "\\_",
            '^' => "\\textasciicircum{}",
            '~' => "\\textasciitilde{}",
            '<' => "\\textless{}",
            '>' => "\\textgreater{}",
            '|' => "\\textbar{}",
            '`' => "\\textasciigrave{}",
            // After `\\`, a bracket or a star would be taken for its argument; dashes would join.
            '[' => "{[}",
            ']' => "{]}",
            '*' => "{*}",
            '-' => "{-}",
            'ε' => "$\\varepsilon$",
            'λ' => "$\\lambda$",
            'δ' => "$\\delta$",
            '→' => "$\\rightarrow$",
            '⇒' => "$\\Rightarrow$",
            '⊢' => "$\\vdash$",
            '•' => "$\\bullet$",
            '∅' => "$\\emptyset$",
            '…' => "\\dots{}",
            _ => return None,
        })
    })
}
