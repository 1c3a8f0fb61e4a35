//! The symbol table: what each name means in each scope.

use std::collections::HashMap;
use std::ops::Range;

use crate::Fault;
use crate::ast::{self, Name};
use crate::code::Variable;

#[derive(Clone, Copy)]
pub(super) enum Symbol<'a> {
    Variable { variable: Variable<'a>, is_array: bool, is_const: bool },
    Function { number: usize, definition: &'a ast::Function<'a> },
    Read,
    Write,
    LineFeed,
}

/// The innermost scope is last. The built-in functions lie outside them all.
#[derive(Default)]
pub(super) struct Symbols<'a> {
    scopes: Vec<HashMap<&'a str, (Symbol<'a>, Range<usize>)>>,
}

impl<'a> Symbols<'a> {
    pub(super) fn open_scope(&mut self) {
        self.scopes.push(HashMap::new());
    }

    pub(super) fn close_scope(&mut self) {
        self.scopes.pop();
    }

    pub(super) fn is_global(&self) -> bool {
        self.scopes.len() == 1
    }

    pub(super) fn declare(&mut self, name: &Name<'a>, symbol: Symbol<'a>) -> Result<(), Fault> {
        let Some(scope) = self.scopes.last_mut().filter(|_| !name.text.is_empty()) else {
            return Ok(());
        };
        let Some((_, other)) = scope.get(name.text) else {
            scope.insert(name.text, (symbol, name.span.clone()));
            return Ok(());
        };
        // Functions are declared ahead of the variables that are written before them.
        let mut places = [other, &name.span];
        places.sort_by_key(|span| span.start);
        let fault = Fault::new(places[1], format!("`{}` is declared twice", name.text));
        Err(Fault { earlier: Some(places[0].clone()), ..fault })
    }

    pub(super) fn find(&self, name: &str) -> Option<Symbol<'a>> {
        let declared = self.scopes.iter().rev().find_map(|scope| scope.get(name));
        declared.map(|&(symbol, _)| symbol).or(match name {
            "read" => Some(Symbol::Read),
            "write" => Some(Symbol::Write),
            "lf" => Some(Symbol::LineFeed),
            _ => None,
        })
    }
}
