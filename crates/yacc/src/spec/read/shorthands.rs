//! Reads `x?`, `x*`, `x+`, `x ** s` and `x ++ s` in a Rust grammar. Each is a nonterminal, named as
//! it is written, whose rules follow the user's own.

use rcc_base::{Language, Span, Spanned};

use super::token::Kind;
use super::{Read, Reader};
use crate::spec::Shorthand;
use crate::spec::syntax::{Alternative, Element, ElementKind, RuleGroup, SymbolName};

impl Reader<'_, '_> {
    /// The symbol that `item` and the marks after it stand for.
    pub(super) fn with_shorthands(
        &mut self,
        item: Spanned<SymbolName>,
    ) -> Read<Spanned<SymbolName>> {
        let &Kind::Mark(mark @ (b'?' | b'*' | b'+')) = self.peek() else { return Ok(item) };
        if self.lexer.language != Language::Rust {
            return Ok(item);
        }
        self.bump();
        let is_separated = mark != b'?' && self.eat(&Kind::Mark(mark));
        let separator = if is_separated { Some(self.expect_symbol()?.value) } else { None };
        let (span, item) = (item.span.to(self.previous), item.value);
        let named = |mark: char| match &separator {
            Some(separator) => format!("{item} {mark}{mark} {separator}"),
            None => format!("{item}{mark}"),
        };
        if mark == b'?' {
            let rules = [(Shorthand::Present, vec![item.clone()]), (Shorthand::Absent, vec![])];
            return Ok(self.define_shorthand(named('?'), span, rules));
        }

        let list = SymbolName::Identifier(named('+'));
        let longer = [list.clone()].into_iter().chain(separator.clone()).chain([item.clone()]);
        let rules =
            [(Shorthand::FirstItem, vec![item.clone()]), (Shorthand::NextItem, longer.collect())];
        let some_items = self.define_shorthand(named('+'), span, rules);
        if mark == b'+' {
            return Ok(some_items);
        }
        // Built on `x+`, `x*` reduces nothing before its first item, and so causes fewer conflicts.
        let rules = [(Shorthand::SomeItems, vec![list]), (Shorthand::NoItems, vec![])];
        Ok(self.define_shorthand(named('*'), span, rules))
    }

    fn define_shorthand(
        &mut self,
        name: String,
        span: Span,
        rules: [(Shorthand, Vec<SymbolName>); 2],
    ) -> Spanned<SymbolName> {
        if self.shorthand_names.insert(name.clone()) {
            let element = |symbol| Element { kind: ElementKind::Symbol(symbol), span, label: None };
            let alternatives = rules.map(|(shorthand, rhs)| Alternative {
                span,
                elements: rhs.into_iter().map(element).collect(),
                shorthand: Some(shorthand),
                ..Alternative::default()
            });
            let lhs = Spanned { value: name.clone(), span };
            self.shorthands.push(RuleGroup { lhs, label: None, alternatives: alternatives.into() });
        }
        Spanned { value: SymbolName::Identifier(name), span }
    }
}
