//! Turns alternatives into rules. Each mid-rule action becomes an empty rule of its own, which
//! comes just before the rule that holds it.

use rcc_base::rust::Type;
use rcc_base::{IdVec, Spanned};

use super::actions::Resolver;
use super::scope::{Member, Scope};
use super::symbols::{Kind, Symbols};
use crate::grammar::{RuleId, SymbolId};
use crate::spec::syntax::{Alternative, Element, ElementKind, RuleGroup, SymbolName};
use crate::spec::{MidRule, Origin, Rule, Shorthand, Slot, Symbol};
use crate::warnings::{Reporter, Warning};

/// An alternative whose symbols are known, but whose actions must wait for all the types.
pub(super) struct Production<'a> {
    /// The left side, then the right side.
    pub(super) members: Vec<Member<'a>>,
    pub(super) syntax: &'a Alternative,
    pub(super) prec_token: Option<SymbolId>,
}

/// A rule before symbols and rules get their final numbers.
pub(super) struct Draft {
    pub(super) lhs: SymbolId,
    pub(super) rhs: Vec<SymbolId>,
    pub(super) rule: Rule,
}

pub(super) type Drafts = IdVec<RuleId, Draft>;

#[derive(Default)]
pub(super) struct Productions<'a> {
    pub(super) list: Vec<Production<'a>>,
    mid_rule_count: usize,
}

impl<'a> Productions<'a> {
    pub(super) fn add(
        &mut self,
        group: &'a RuleGroup,
        symbols: &mut Symbols,
        reporter: &mut Reporter,
    ) {
        let Spanned { value: name, span } = &group.lhs;
        let lhs = symbols.mention(&SymbolName::Identifier(name.clone()), *span, reporter);
        if symbols.classify(lhs, Kind::Nonterminal, *span, reporter) {
            let entry = &mut symbols.entries[lhs];
            if !std::mem::replace(&mut entry.has_rules, true) {
                entry.symbol.span = Some(*span);
            }
        }
        for syntax in &group.alternatives {
            let mut members = vec![Member {
                symbol: lhs,
                name: Some(name),
                label: group.label.as_deref(),
                span: *span,
            }];
            let rhs = &syntax.elements
                [..syntax.elements.len() - usize::from(final_action(syntax).is_some())];
            members.extend(rhs.iter().map(|element| self.member(element, symbols, reporter)));
            let prec_token = syntax.prec.as_ref().map(|Spanned { value, span }| {
                let token = symbols.mention(value, *span, reporter);
                symbols.classify(token, Kind::Token, *span, reporter);
                token
            });
            self.list.push(Production { members, syntax, prec_token });
        }
    }

    /// Gives each shorthand its `Option` or `Vec`. Its first rule has one symbol, whose type is
    /// known by then.
    pub(super) fn type_shorthands(&self, symbols: &mut Symbols) {
        for Production { members, syntax, .. } in &self.list {
            let ([lhs, item], Some(shorthand)) = (&members[..], syntax.shorthand) else { continue };
            let item = symbols.entries[item.symbol].symbol.value_type.as_deref();
            let item = item.map_or("()".to_owned(), |item| Type::new(item).to_string());
            symbols.entries[lhs.symbol].symbol.value_type = Some(match shorthand {
                Shorthand::Present => format!("Option<{item}>"),
                Shorthand::FirstItem => format!("Vec<{item}>"),
                _ => item,
            });
        }
    }

    fn member(
        &mut self,
        element: &'a Element,
        symbols: &mut Symbols,
        reporter: &mut Reporter,
    ) -> Member<'a> {
        let (span, label) = (element.span, element.label.as_deref());
        match &element.kind {
            ElementKind::Symbol(written) => {
                let symbol = symbols.mention(written, span, reporter);
                symbols.entries[symbol].needed.get_or_insert(span);
                let name = if let SymbolName::Identifier(name) = written {
                    // A shorthand goes by the name of its item.
                    name.split(['?', '*', '+', ' ']).next()
                } else {
                    None
                };
                Member { symbol, name, label, span }
            }
            ElementKind::Action { value_type, .. } => {
                self.mid_rule_count += 1;
                let mut symbol =
                    Symbol::new(format!("$@{}", self.mid_rule_count), Origin::MidRule, Some(span));
                symbol.value_type.clone_from(value_type);
                let symbol = symbols.add(symbol, Some(Kind::Nonterminal));
                symbols.entries[symbol].has_rules = true;
                Member { symbol, name: None, label, span }
            }
        }
    }
}

/// How the actions of one alternative use values.
pub(super) struct Uses {
    /// For each member, whether an action of the alternative names its value: `$$` for the left
    /// side, `$n` for the others.
    pub(super) read: Vec<bool>,
    /// For each mid-rule action, whether it names its own `$$`.
    pub(super) set: Vec<bool>,
}

impl Production<'_> {
    /// Appends the rules of the mid-rule actions and then the rule itself.
    pub(super) fn lower(
        &self,
        drafts: &mut Drafts,
        resolver: &mut Resolver,
        symbols: &mut Symbols,
        reporter: &mut Reporter,
    ) -> Uses {
        let (members, syntax) = (&self.members, self.syntax);
        let length = members.len() - 1;
        let is_action = |element: &&Element| matches!(element.kind, ElementKind::Action { .. });
        let parent =
            RuleId::new(drafts.len() + syntax.elements[..length].iter().filter(is_action).count());
        let mut uses = Uses { read: vec![false; members.len()], set: vec![false; members.len()] };
        let (mut rule, mut scope) = (self.bare_rule(), Scope::new(members));
        for (visible, element) in syntax.elements.iter().enumerate() {
            let ElementKind::Action { code, value_type, is_predicate, expected } = &element.kind
            else {
                continue;
            };
            scope.visible = visible;
            let action = resolver.rule_action(code, &scope, symbols, reporter);
            for value in action.values() {
                match value.slot {
                    Slot::Result if visible < length => uses.set[visible + 1] = true,
                    Slot::Result => uses.read[0] = true,
                    Slot::Stack { position: position @ 1.., .. } => {
                        uses.read[position as usize] = true
                    }
                    Slot::Stack { .. } => {}
                }
            }
            let (action, is_predicate) = (Some(action), *is_predicate);
            if visible < length {
                let mid_rule = Some(MidRule { parent, position: visible as u32 });
                let rule = Rule {
                    span: Some(code.span),
                    action,
                    is_predicate,
                    mid_rule,
                    expected: *expected,
                    ..Rule::default()
                };
                drafts.push(Draft { lhs: members[visible + 1].symbol, rhs: Vec::new(), rule });
            } else {
                (rule.action, rule.is_predicate) = (action, is_predicate);
                if value_type.is_some() {
                    reporter.warn_at(
                        Warning::Other,
                        code.span,
                        "only a mid-rule action can have a type",
                    );
                }
            }
        }
        self.rename_valued_mid_rules(&uses, symbols);
        let rhs = members[1..].iter().map(|member| member.symbol).collect();
        drafts.push(Draft { lhs: members[0].symbol, rhs, rule });
        uses
    }

    fn bare_rule(&self) -> Rule {
        let syntax = self.syntax;
        let value = |spanned: &Spanned<String>| spanned.value.clone();
        Rule {
            span: Some(syntax.span),
            rhs_spans: self.members[1..].iter().map(|member| member.span).collect(),
            prec_token: self.prec_token,
            dynamic_precedence: syntax.dynamic_precedence.map(|level| level.value),
            merger: syntax.merger.as_ref().map(value),
            expected: syntax.expected,
            node_name: syntax.node_name.as_ref().map(value),
            shorthand: syntax.shorthand,
            ..Rule::default()
        }
    }

    /// A mid-rule action whose value is set or used is `@1` rather than `$@1`.
    fn rename_valued_mid_rules(&self, uses: &Uses, symbols: &mut Symbols) {
        for (index, member) in self.members.iter().enumerate() {
            let symbol = &mut symbols.entries[member.symbol].symbol;
            if symbol.origin == Origin::MidRule && (uses.read[index] || uses.set[index]) {
                symbol.name.remove(0);
            }
        }
    }
}

pub(super) fn final_action(alternative: &Alternative) -> Option<&Element> {
    alternative.elements.last().filter(|last| matches!(last.kind, ElementKind::Action { .. }))
}
