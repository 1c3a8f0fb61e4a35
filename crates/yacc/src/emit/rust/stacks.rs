//! Gives each type of value a stack of its own.

use rcc_base::rust::{Type, write_user_code};
use rcc_base::{CodeWriter, Filling, IdVec, Span, id};
use rustc_hash::FxHashMap;

use crate::grammar::SymbolId;
use crate::spec::Spec;

id!(
    /// A stack of values. Its field is `stack_N`.
    pub(super) StackId
);

pub(super) struct Stacks {
    /// Each stack's type, and the first symbol that has it.
    pub(super) types: IdVec<StackId, (Type, Option<Span>)>,
    pub(super) of_symbol: IdVec<SymbolId, Option<StackId>>,
}

impl Stacks {
    pub(super) fn new(spec: &Spec) -> Self {
        let mut types = IdVec::<StackId, (Type, _)>::new();
        let mut known: FxHashMap<&str, StackId> = FxHashMap::default();
        let mut by_type: FxHashMap<Type, StackId> = FxHashMap::default();
        let of_symbol = spec.symbols.entries().map(|(id, symbol)| {
            let written = symbol.value_type.as_deref().filter(|_| !id.is_predefined())?;
            Some(*known.entry(written).or_insert_with(|| {
                let add = |new: &Type| types.push((new.clone(), symbol.span));
                *by_type.entry(Type::new(written)).or_insert_with_key(add)
            }))
        });
        Self { of_symbol: of_symbol.collect(), types }
    }

    pub(super) fn type_of(&self, symbol: SymbolId) -> Option<&Type> {
        Some(&self.types[self.of_symbol[symbol]?].0)
    }

    pub(super) fn fill<'a>(&'a self, filling: &mut Filling<'a>) {
        let each = |line: fn(StackId) -> String| {
            move |out: &mut CodeWriter| self.types.ids().for_each(|stack| out.line(&line(stack)))
        };
        filling
            .code("stacks", |out| self.declare(out))
            .code("empty_stacks", each(|stack| format!("stack_{stack}: YyVec::new(),")))
            .code(
                "discard_arms",
                each(|stack| format!("{} => _ = self.stack_{stack}.pop(),", stack.index() + 1)),
            );
    }

    /// A type that does not exist is then reported at its symbol.
    fn declare(&self, out: &mut CodeWriter) {
        for (stack, (value, span)) in self.types.entries() {
            let field = format!("stack_{stack}: YyVec<{value}>,");
            match span {
                Some(span) => write_user_code(out, *span, field.as_bytes()),
                None => out.line(&field),
            }
        }
    }
}
