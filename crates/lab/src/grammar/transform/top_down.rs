//! Prepares a grammar for a top-down parser: no left recursion, and no common prefixes.

use rcc_base::IdVec;
use rcc_yacc::spec::bnf::Times;
use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Body, Done, Draft, TooLarge, distinct};
use crate::grammar::components::Components;
use crate::grammar::ll1::{Cause, Ll1};
use crate::grammar::{Kind, LoadedGrammar, Sym};

/// Substituting and factoring in turn need never end, so this many rounds must do.
const MOST_ROUNDS: usize = 4;

impl Draft<'_> {
    /// The graph in which a nonterminal leads to those that it can start with.
    pub(super) fn left_corners(&self) -> Components {
        let nullable = self.cfg.nullable();
        self.components(|body| {
            let solid = body.iter().position(|&symbol| !nullable[symbol]);
            solid.map_or(body, |at| &body[..=at]).to_vec()
        })
    }

    pub(super) fn remove_left_recursion(&mut self) -> Done {
        let corners = self.left_corners();
        self.note("Left-recursive", |symbol| corners.is_on_cycle(symbol.index()));
        let original = self.cfg.clone();
        self.turn_recursion_rightwards()?;
        if self.left_corners().has_cycle() {
            self.notes.push(
                "Some recursion hides behind ε-rules or in a cycle, so those go first.".to_owned(),
            );
            self.cfg = original;
            self.make_proper()?;
            self.turn_recursion_rightwards()?;
        }
        Ok(())
    }

    /// Paull's algorithm, within each group of nonterminals that can start with each other.
    /// `A → A α | β` becomes `A → β A'` and `A' → α A' | ε`.
    fn turn_recursion_rightwards(&mut self) -> Done {
        let corners = self.left_corners();
        // The nonterminals that are done, in order, and the place of each in that order.
        let (mut done, mut places): (Vec<(Sym, Vec<Body>)>, _) = (Vec::new(), FxHashMap::default());
        for (lhs, mut bodies) in self.take_rules() {
            let earliest_from = |bodies: &[Body], from: usize| {
                let firsts = bodies.iter().filter_map(|body| places.get(body.first()?).copied());
                let group = |symbol: Sym| corners.of(symbol.index());
                firsts.filter(|&at: &usize| at >= from && group(done[at].0) == group(lhs)).min()
            };
            let mut from = 0;
            while let Some(place) = earliest_from(&bodies, from) {
                let (earlier, alternatives) = &done[place];
                bodies =
                    self.expand_first(bodies, |first| (first == *earlier).then_some(alternatives))?;
                from = place + 1;
            }
            bodies.retain(|body| *body != [lhs]);
            let (mut tails, mut others): (Vec<Body>, Vec<Body>) =
                bodies.into_iter().partition(|body| body.first() == Some(&lhs));
            let rest = (!tails.is_empty() && !others.is_empty()).then(|| self.cfg.primed(lhs));
            others.iter_mut().chain(&mut tails).for_each(|body| body.extend(rest));
            self.put(lhs, others.clone());
            places.insert(lhs, done.len());
            done.push((lhs, others));
            if let Some(rest) = rest {
                self.put(
                    rest,
                    tails.iter().map(|tail| tail[1..].to_vec()).chain([vec![]]).collect(),
                );
            }
        }
        Ok(())
    }

    /// Replaces the first symbol of each body by its alternatives, where `alternatives_of` has any.
    pub(super) fn expand_first<'b>(
        &mut self,
        bodies: Vec<Body>,
        alternatives_of: impl Fn(Sym) -> Option<&'b Vec<Body>>,
    ) -> Result<Vec<Body>, TooLarge> {
        let mut expanded = Vec::new();
        for body in bodies {
            let Some(alternatives) = body.first().and_then(|&first| alternatives_of(first)) else {
                expanded.push(body);
                continue;
            };
            for alternative in alternatives {
                expanded.push(self.body(&[alternative, &body[1..]])?);
            }
        }
        Ok(expanded)
    }

    /// `A → α β | α γ` becomes `A → α A'` and `A' → β | γ`.
    pub(super) fn left_factor(&mut self) -> Done {
        for (original, bodies) in self.take_rules() {
            let mut pending = std::collections::VecDeque::from([(original, distinct(bodies))]);
            while let Some((lhs, bodies)) = pending.pop_front() {
                for group in grouped_by_first(bodies) {
                    let is_shared =
                        |at: &usize| group.iter().all(|body| body.get(*at) == Some(&group[0][*at]));
                    let mut body =
                        group[0][..(0..group[0].len()).take_while(is_shared).count()].to_vec();
                    if group.len() > 1 {
                        let tails = group.iter().map(|long| self.body(&[&long[body.len()..]]));
                        let mut tails: Vec<Body> = tails.collect::<Result<_, _>>()?;
                        tails.sort_by_key(Vec::is_empty);
                        let rest = self.cfg.primed(original);
                        pending.push_back((rest, tails));
                        body.push(rest);
                    }
                    self.cfg.add_rule(lhs, body);
                }
            }
        }
        Ok(())
    }

    pub(super) fn rewrite_for_ll1(&mut self) -> Done {
        self.move_loops_rightwards();
        self.remove_useless();
        self.remove_left_recursion()?;
        self.left_factor()?;
        let mut plainest = None;
        for _ in 0..MOST_ROUNDS {
            let loaded = LoadedGrammar::from_cfg(&self.cfg);
            let conflicts = Ll1::new(&loaded).conflicts();
            if conflicts.iter().all(|conflict| conflict.cause == Cause::DanglingElse) {
                return Ok(());
            }
            plainest.get_or_insert_with(|| self.cfg.clone());
            let hidden = conflicts.iter().filter(|conflict| conflict.cause == Cause::CommonFirst);
            let names: FxHashSet<&str> =
                hidden.map(|conflict| loaded.grammar.name(conflict.nonterminal)).collect();
            if self.expose_prefixes(&names).is_err() {
                break;
            }
        }
        self.notes.push("This grammar is still not LL(1).".to_owned());
        self.cfg = plainest.unwrap_or_else(|| self.cfg.clone());
        Ok(())
    }

    /// Expands the leading nonterminals in the rules of `names`, and factors what that shows.
    fn expose_prefixes(&mut self, names: &FxHashSet<&str>) -> Done {
        let all = self.bodies();
        for (lhs, mut bodies) in self.take_rules() {
            if names.contains(self.cfg.name(lhs)) {
                bodies = self.expand_first(bodies, |first| {
                    Some(&all[first]).filter(|all| !all.is_empty())
                })?;
            }
            self.put(lhs, bodies);
        }
        self.remove_useless();
        self.left_factor()
    }

    /// `{ α } α` becomes `α { α }`, which one token of lookahead can follow.
    fn move_loops_rightwards(&mut self) {
        let repeated = |(symbol, bodies): (Sym, &Vec<Body>)| match &bodies[..] {
            [again, stop]
                if stop.is_empty() && self.cfg.symbols[symbol].kind == Kind::Group(Times::Any) =>
            {
                again.strip_suffix(&[symbol]).unwrap_or_default().to_vec()
            }
            _ => Body::new(),
        };
        let repeated: IdVec<Sym, Body> = self.bodies().entries().map(repeated).collect();
        for body in self.cfg.rules.iter_mut().map(|rule| &mut rule.rhs) {
            for at in 0..body.len() {
                let again = &repeated[body[at]];
                if body[at + 1..].starts_with(again) {
                    body[at..=at + again.len()].rotate_left(1);
                }
            }
        }
    }
}

/// The bodies that start alike, in the order in which their first ones come.
fn grouped_by_first(bodies: Vec<Body>) -> Vec<Vec<Body>> {
    let (mut places, mut groups) = (FxHashMap::default(), Vec::new());
    for body in bodies {
        let place = *places.entry(body.first().copied()).or_insert(groups.len());
        groups.resize(groups.len().max(place + 1), Vec::new());
        groups[place].push(body);
    }
    groups
}
