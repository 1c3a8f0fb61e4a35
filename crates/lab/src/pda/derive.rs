//! The two automata of a grammar: Aho and Ullman, "The Theory of Parsing, Translation, and
//! Compiling" (1972), lemmas 2.24 and 2.25.

use rcc_yacc::grammar::SymbolId;

use super::{Acceptance, Move, Name, Pda};
use crate::grammar::{Cfg, LoadedGrammar};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// One state; expands the nonterminal on top, or matches the terminal there.
    TopDown,
    /// Extended; shifts a terminal, or reduces the right side on top.
    BottomUp,
}

impl Pda {
    pub fn of_grammar(loaded: &LoadedGrammar, direction: Direction) -> Self {
        let loaded = LoadedGrammar::from_cfg(&Cfg::from_loaded(loaded));
        let (grammar, mut pda) = (&loaded.grammar, Pda::default());
        let used = || {
            grammar
                .symbols()
                .filter(|&symbol| !symbol.is_predefined() && symbol != grammar.accept())
        };
        let mut names = vec![Name::default(); grammar.symbol_count()];
        used().for_each(|symbol| names[symbol.index()] = pda.name(grammar.name(symbol)));
        let string = |symbols: &[SymbolId]| {
            Vec::from_iter(symbols.iter().map(|symbol| names[symbol.index()]))
        };
        let (bottom, q) = (pda.new_name("$"), pda.name("q"));
        let stay = |reads, pops, pushes| Move { from: q, reads, pops, to: q, pushes };
        let mut on_terminals = Vec::new();
        for terminal in used().filter(|&symbol| grammar.is_terminal(symbol)) {
            let (reads, own) =
                (Some(pda.name(&loaded.symbols[terminal].spelling)), string(&[terminal]));
            on_terminals.push(if direction == Direction::TopDown {
                stay(reads, own, vec![])
            } else {
                stay(reads, vec![], own)
            });
        }
        let (rules, start) = (
            loaded.rules().map(|(_, rule)| (string(&[rule.lhs]), string(&rule.rhs))),
            string(&[loaded.start()]),
        );
        pda.start = q;
        if direction == Direction::TopDown {
            pda.moves = rules.map(|(lhs, rhs)| stay(None, lhs, rhs)).chain(on_terminals).collect();
            pda.stack = start;
            return pda;
        }
        let r = pda.name("r");
        pda.moves = on_terminals;
        pda.moves.extend(rules.map(|(lhs, rhs)| stay(None, rhs.into_iter().rev().collect(), lhs)));
        pda.moves.push(Move { to: r, ..stay(None, [start, vec![bottom]].concat(), vec![]) });
        Self {
            stack: vec![bottom],
            finals: vec![r],
            acceptance: Acceptance::FinalState,
            top_is_right: true,
            ..pda
        }
    }
}
