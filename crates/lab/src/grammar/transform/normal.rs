//! The normal forms of Chomsky and Greibach.

use rcc_base::IdVec;
use rustc_hash::FxHashMap;

use super::draft::{Body, Done, Draft};
use crate::grammar::{Kind, Sym};

impl Draft<'_> {
    /// Every rule becomes `A → B C` or `A → a`, apart from the start symbol's ε-rule.
    pub(super) fn chomsky_form(&mut self) -> Done {
        self.make_proper()?;
        self.remove_unit_rules()?;
        self.remove_useless();
        self.wrap_terminals(|body| if body.len() > 1 { 0 } else { 1 });
        // Rules that end alike share the nonterminals for their ends.
        let mut pairs: FxHashMap<[Sym; 2], Sym> = FxHashMap::default();
        for index in 0..self.cfg.rules.len() {
            while let [_, .., left, right] = self.cfg.rules[index].rhs[..] {
                let pair = *pairs
                    .entry([left, right])
                    .or_insert_with(|| self.helper("D", vec![left, right]));
                let body = &mut self.cfg.rules[index].rhs;
                body.splice(body.len() - 2.., [pair]);
            }
        }
        Ok(())
    }

    /// Every rule becomes `A → a B C …`, apart from the start symbol's ε-rule.
    pub(super) fn greibach_form(&mut self) -> Done {
        self.make_proper()?;
        self.remove_left_recursion()?;
        self.make_proper()?;
        // No nonterminal can start with itself now, so each can wait for those that it starts with.
        let mut bodies = self.bodies();
        let mut is_done: IdVec<Sym, bool> =
            self.cfg.symbols.ids().map(|id| self.cfg.is_terminal(id)).collect();
        let mut pending: Vec<Sym> = self.cfg.nonterminals().collect();
        while let Some(&lhs) = pending.last() {
            let height = pending.len();
            pending.extend(
                bodies[lhs]
                    .iter()
                    .filter_map(|body| body.first())
                    .filter(|&&first| !is_done[first]),
            );
            if pending.len() == height {
                let own = std::mem::take(&mut bodies[lhs]);
                bodies[lhs] = self.expand_first(own, |first| {
                    Some(&bodies[first]).filter(|all| !all.is_empty())
                })?;
                is_done[lhs] = true;
                pending.pop();
            }
        }
        for (lhs, _) in self.take_rules() {
            self.put(lhs, std::mem::take(&mut bodies[lhs]));
        }
        self.remove_useless();
        self.wrap_terminals(|_| 1);
        Ok(())
    }

    /// Gives a nonterminal to each terminal of a body from the place that `first_place` says.
    fn wrap_terminals(&mut self, first_place: impl Fn(&Body) -> usize) {
        let mut wrappers = FxHashMap::default();
        for index in 0..self.cfg.rules.len() {
            for at in first_place(&self.cfg.rules[index].rhs)..self.cfg.rules[index].rhs.len() {
                let symbol = self.cfg.rules[index].rhs[at];
                if self.cfg.is_terminal(symbol) {
                    let wrapper =
                        *wrappers.entry(symbol).or_insert_with(|| self.helper("C", vec![symbol]));
                    self.cfg.rules[index].rhs[at] = wrapper;
                }
            }
        }
    }

    /// A new nonterminal with one rule: `C1`, `C2` and so on.
    fn helper(&mut self, letter: &str, body: Body) -> Sym {
        let name = self.cfg.unused_name(letter, |number| number.to_string());
        let helper = self.cfg.add_symbol(&name, Kind::Nonterminal, None);
        self.cfg.add_rule(helper, body);
        helper
    }
}
