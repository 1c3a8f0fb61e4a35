//! Removes useless symbols, ε-rules, unit rules and cycles.

use rcc_base::IdVec;
use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Body, Done, Draft, TooLarge, distinct};
use crate::grammar::Sym;

impl Draft<'_> {
    /// The unproductive go first, since that can put others out of reach.
    pub(super) fn remove_useless(&mut self) {
        let productive = self.cfg.productive();
        self.note("Unproductive", |symbol| !productive[symbol]);
        self.cfg.rules.retain(|rule| rule.rhs.iter().all(|&symbol| productive[symbol]));
        let reachable = self.cfg.reachable();
        self.note("Unreachable", |symbol| !reachable[symbol]);
        self.cfg.rules.retain(|rule| reachable[rule.lhs]);
    }

    /// If the language holds ε, a new start symbol keeps it.
    pub(super) fn remove_empty_rules(&mut self) -> Done {
        let (nullable, start) = (self.cfg.nullable(), self.cfg.start);
        let start_is_used = self.cfg.rules.iter().any(|rule| rule.rhs.contains(&start));
        if self
            .cfg
            .rules
            .iter()
            .all(|rule| !rule.rhs.is_empty() || (rule.lhs == start && !start_is_used))
        {
            return Ok(());
        }
        self.note("Nullable", |symbol| nullable[symbol]);
        let is_solid = self.deriving_more_than_empty();
        let rules = self.take_rules();
        if nullable[start] {
            self.cfg.start = self.cfg.primed(start);
            let bodies = is_solid[start].then(|| vec![start]).into_iter().chain([vec![]]);
            self.put(self.cfg.start, bodies.collect());
        }
        for (lhs, bodies) in rules {
            let mut variants = Vec::new();
            for body in bodies {
                let kept = body.into_iter().filter(|&symbol| is_solid[symbol] || !nullable[symbol]);
                variants.extend(self.variants(&Body::from_iter(kept), &nullable)?);
            }
            variants.retain(|body| !body.is_empty() && *body != [lhs]);
            self.put(lhs, variants);
        }
        Ok(())
    }

    /// The symbols whose rules lead to some terminal.
    fn deriving_more_than_empty(&self) -> IdVec<Sym, bool> {
        let mut users = IdVec::filled(Vec::new(), self.cfg.symbols.len());
        for rule in &self.cfg.rules {
            rule.rhs.iter().for_each(|&symbol| users[symbol].push(rule.lhs));
        }
        let mut is_solid = IdVec::filled(false, users.len());
        let mut pending: Vec<Sym> = self.cfg.terminals().collect();
        while let Some(symbol) = pending.pop() {
            is_solid[symbol] = true;
            pending.append(&mut users[symbol]);
        }
        is_solid
    }

    /// `body` with each choice of its nullable symbols left out.
    fn variants(
        &mut self,
        body: &[Sym],
        nullable: &IdVec<Sym, bool>,
    ) -> Result<Vec<Body>, TooLarge> {
        let mut variants = vec![Body::new()];
        for &symbol in body {
            if !nullable[symbol] {
                self.spent += variants.len();
                variants.iter_mut().for_each(|variant| variant.push(symbol));
                self.body(&[])?;
                continue;
            }
            let mut longer = Vec::new();
            for variant in variants {
                longer.extend([self.body(&[&variant, &[symbol]])?, variant]);
            }
            variants = distinct(longer);
        }
        Ok(variants)
    }

    pub(super) fn remove_unit_rules(&mut self) -> Done {
        let bodies = self.bodies();
        for (lhs, own) in self.take_rules() {
            let mut reached = FxHashSet::from_iter([lhs]);
            let (mut pending, mut kept): (Vec<&Body>, _) = (own.iter().rev().collect(), Vec::new());
            while let Some(body) = pending.pop() {
                match self.body(&[body])?[..] {
                    [unit] if !self.cfg.is_terminal(unit) => {
                        if reached.insert(unit) {
                            pending.extend(bodies[unit].iter().rev());
                        }
                    }
                    _ => kept.push(body.clone()),
                }
            }
            self.put(lhs, kept);
        }
        Ok(())
    }

    /// Nonterminals that derive each other have one language, so one of them can stand for all.
    pub(super) fn remove_cycles(&mut self) -> Done {
        self.merge_unit_cycles();
        let nullable = self.cfg.nullable();
        let alone = |body: &[Sym]| match Body::from_iter(
            body.iter().copied().filter(|&s| !nullable[s]),
        )[..]
        {
            [] => body.to_vec(),
            [solid] => vec![solid],
            _ => vec![],
        };
        if self.components(alone).has_cycle() {
            self.notes.push("A cycle runs through ε-rules, so those go too.".to_owned());
            self.remove_empty_rules()?;
            self.merge_unit_cycles();
        }
        Ok(())
    }

    fn merge_unit_cycles(&mut self) {
        let cycles = self.components(|body| if body.len() == 1 { body.to_vec() } else { vec![] });
        if !cycles.has_cycle() {
            return;
        }
        self.note("On a cycle", |symbol| cycles.is_on_cycle(symbol.index()));
        let mut firsts = FxHashMap::default();
        self.cfg
            .nonterminals()
            .for_each(|symbol| _ = firsts.entry(cycles.of(symbol.index())).or_insert(symbol));
        for rule in &mut self.cfg.rules {
            for symbol in rule.rhs.iter_mut().chain([&mut rule.lhs]) {
                *symbol = firsts.get(&cycles.of(symbol.index())).copied().unwrap_or(*symbol);
            }
        }
        self.cfg.rules.retain(|rule| rule.rhs != [rule.lhs]);
        self.take_rules().into_iter().for_each(|(lhs, bodies)| self.put(lhs, bodies));
    }

    pub(super) fn make_proper(&mut self) -> Done {
        self.remove_empty_rules()?;
        self.merge_unit_cycles();
        self.remove_useless();
        Ok(())
    }
}
