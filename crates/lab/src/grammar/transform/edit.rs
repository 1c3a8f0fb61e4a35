//! The two steps that the user aims by hand: substitution, and splitting a rule.

use rcc_base::{Diagnostic, closest};

use super::draft::{Body, Done, Draft};
use crate::grammar::{Cfg, Sym};
use crate::show::counted;

impl Draft<'_> {
    /// The index of the rule that has `number`, counted from 1.
    fn rule_index(&self, number: usize) -> Result<usize, Diagnostic> {
        let count = self.cfg.rules.len();
        number.checked_sub(1).filter(|&index| index < count).ok_or_else(|| {
            Diagnostic::error(format!(
                "there is no rule {number}: the grammar has {}",
                counted(count, "rule")
            ))
        })
    }

    /// The nonterminal `name`, and the index of the rule `number`, which must use it.
    pub(super) fn find_use(
        &self,
        name: &str,
        number: Option<usize>,
    ) -> Result<(Sym, Option<usize>), Diagnostic> {
        let cfg = &self.cfg;
        let find = |name: &str| cfg.nonterminals().find(|&symbol| cfg.name(symbol) == name);
        let symbol = find(name).or_else(|| find(&format!("<{name}>"))).ok_or_else(|| {
            let meant = closest(name, cfg.nonterminals().map(|symbol| cfg.name(symbol)));
            Diagnostic::error(format!("there is no nonterminal `{name}`")).with_suggestion(meant)
        })?;
        match number.map(|number| self.rule_index(number)).transpose()? {
            Some(index) if !cfg.rules[index].rhs.contains(&symbol) => Err(Diagnostic::error(
                format!("rule {} has no `{name}` on its right side", index + 1),
            )),
            index => Ok((symbol, index)),
        }
    }

    pub(super) fn substitute(&mut self, symbol: Sym, only_in: Option<usize>) -> Done {
        let alternatives = std::mem::take(&mut self.bodies()[symbol]);
        for (index, rule) in std::mem::take(&mut self.cfg.rules).into_iter().enumerate() {
            if only_in.map_or(rule.lhs == symbol, |only| only != index) {
                self.cfg.rules.push(rule);
                continue;
            }
            let mut pieces = rule.rhs.split(|&other| other == symbol);
            let mut bodies = Vec::from_iter(pieces.next().map(Body::from));
            for piece in pieces {
                let pairs =
                    bodies.iter().flat_map(|body| alternatives.iter().map(move |one| (body, one)));
                bodies = pairs
                    .map(|(body, one)| self.body(&[body, one, piece]))
                    .collect::<Result<_, _>>()?;
            }
            self.put(rule.lhs, bodies);
        }
        self.take_rules().into_iter().for_each(|(lhs, bodies)| self.put(lhs, bodies));
        Ok(())
    }

    pub(super) fn split(
        mut self,
        number: usize,
        first: usize,
        last: Option<usize>,
    ) -> Result<Cfg, Diagnostic> {
        let index = self.rule_index(number)?;
        let (lhs, length) = (self.cfg.rules[index].lhs, self.cfg.rules[index].rhs.len());
        let last = last.unwrap_or(length);
        if first == 0 || first > last || last > length {
            let message =
                format!("rule {number} has {}, counted from 1", counted(length, "symbol"));
            return Err(Diagnostic::error(message));
        }
        let part = self.cfg.primed(lhs);
        let body = self.cfg.rules[index].rhs.splice(first - 1..last, [part]).collect();
        self.cfg.add_rule(part, body);
        Ok(self.cfg)
    }
}
