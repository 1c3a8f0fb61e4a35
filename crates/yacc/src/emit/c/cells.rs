//! Writes the packed tables as cells that each say what the parser does after them.

use std::rc::Rc;

use rcc_base::{CodeWriter, Filling, Packed, pack};

use super::skeleton;
use crate::emit::plan::Tables;
use crate::grammar::Grammar;
use crate::parser::{Parser, ParserState};

const CELLS_PER_LINE: usize = 4;

/// What the parser does next: a row and its template, or a rule and its shape.
type Next = [i64; 2];

struct Cells {
    tables: Rc<Tables>,
    /// The unusual gotos, a row for each state. A run of reductions over one state then stays
    /// within a few cache lines.
    gotos: Packed<u32>,
    /// By rule number: the complement of the nonterminal and the length, packed together.
    shapes: Vec<i64>,
}

pub(super) fn fill(filling: &mut Filling, grammar: &Grammar, parser: &Parser, tables: Rc<Tables>) {
    let longest = grammar.rules().map(|(_, rule)| rule.rhs.len()).max().unwrap_or(0);
    let length_bits = usize::BITS - longest.leading_zeros();
    let shapes = grammar.rules().map(|(_, rule)| {
        !((grammar.nonterminal_index(rule.lhs) << length_bits | rule.rhs.len()) as i64)
    });
    let gotos = unusual_gotos(grammar, parser, &tables.gotos.defaults);
    let cells =
        Rc::new(Cells { tables, gotos, shapes: std::iter::once(!0).chain(shapes).collect() });
    filling
        .skeleton("packed_tables", skeleton!("cells.c"))
        .text("length_bits", length_bits.to_string())
        .text("cell_type", if cells.largest() <= i16::MAX as usize { "short" } else { "int" });
    let mut hole = |name, write: fn(&mut CodeWriter, &Cells, &Tables)| {
        let cells = Rc::clone(&cells);
        filling.code(name, move |out| write(out, &cells, &cells.tables));
    };
    hole("default_cells", |out, cells, tables| {
        write_lines(out, &tables.defaults, |text, &rule| push_next(text, cells.reduction(rule)));
    });
    hole("action_cells", |out, cells, tables| {
        cells.write(out, tables.checks.iter().copied(), &tables.actions);
    });
    hole("template_cells", |out, cells, tables| {
        cells.write(out, std::iter::repeat(0), &tables.templates);
    });
    hole("usual_goto_cells", |out, cells, Tables { gotos, .. }| {
        cells.write(out, std::iter::repeat(0), &gotos.defaults);
    });
    hole("goto_cells", |out, cells, tables| {
        let keys = cells.gotos.checks(tables.gotos.defaults.len() as u32);
        cells.write(out, keys.into_iter(), &cells.gotos.values(0));
    });
    hole("goto_bases", |out, cells, _| out.c_array("yyp_goto_base", &cells.gotos.bases));
}

fn unusual_gotos(grammar: &Grammar, parser: &Parser, usual: &[u32]) -> Packed<u32> {
    let row = |state: &ParserState| -> Vec<(u32, u32)> {
        let gotos = state.gotos.iter();
        let cells =
            gotos.map(|to| (grammar.nonterminal_index(to.symbol) as u32, to.target.index() as u32));
        cells.filter(|&(column, target)| usual[column as usize] != target).collect()
    };
    pack(&Vec::from_iter(parser.states.iter().map(row)), grammar.nonterminal_count(), |_| 0)
}

impl Cells {
    /// No field of a cell is further from zero than this.
    fn largest(&self) -> usize {
        let Tables { actions, templates, gotos, defaults, conflicts, .. } = &*self.tables;
        let shapes = self.shapes.iter().map(|&shape| !shape as usize);
        let counts = [actions.len(), templates.len(), gotos.defaults.len(), self.shapes.len()];
        shapes.chain(counts).fold(defaults.len() + conflicts.len(), usize::max)
    }

    fn reduction(&self, rule: u32) -> Next {
        [rule.into(), self.shapes[rule as usize]]
    }

    fn after(&self, action: i64) -> Next {
        let (tables, state) = (&self.tables, action as usize);
        if action < i64::from(Tables::ERROR) {
            return self.reduction(-action as u32);
        }
        match tables.bases.get(state).filter(|_| action > 0) {
            Some(&base) if base == tables.no_lookahead => self.reduction(tables.defaults[state]),
            Some(&base) => [base.into(), tables.template_bases.get(state).map_or(0, |&b| b.into())],
            // A syntax error is rule 0. A gap and a conflict have no next step of their own.
            None if action == i64::from(Tables::ERROR) => self.reduction(0),
            None => [0, 0],
        }
    }

    fn write<T: Copy + Into<i64>>(
        &self,
        out: &mut CodeWriter,
        keys: impl Iterator<Item = u32>,
        actions: &[T],
    ) {
        let cells: Vec<(u32, i64)> =
            keys.zip(actions.iter().map(|&action| action.into())).collect();
        write_lines(out, &cells, |text, &(key, action)| {
            push_numbers(text, [key.into(), action]);
            text.push(',');
            push_next(text, self.after(action));
            text.push('}');
        });
    }
}

fn write_lines<T>(out: &mut CodeWriter, items: &[T], push: impl Fn(&mut String, &T)) {
    let mut text = String::new();
    for line in items.chunks(CELLS_PER_LINE) {
        text.clear();
        for item in line {
            push(&mut text, item);
            text.push_str(", ");
        }
        out.line(text.trim_end());
    }
}

fn push_next(text: &mut String, next: Next) {
    push_numbers(text, next);
    text.push('}');
}

/// `{first,second`, with the brace left open.
fn push_numbers(text: &mut String, [first, second]: [i64; 2]) {
    let mut digits = itoa::Buffer::new();
    text.push('{');
    text.push_str(digits.format(first));
    text.push(',');
    text.push_str(digits.format(second));
}
