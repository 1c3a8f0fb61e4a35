//! Finds the `%destructor` and the `%printer` of each symbol.

use rcc_base::{Diagnostic, Spanned};
use rustc_hash::{FxHashMap, FxHashSet};

use super::symbols::Symbols;
use crate::grammar::SymbolId;
use crate::spec::syntax::{HookKind, HookTarget};
use crate::spec::{Action, Origin, Symbol};
use crate::warnings::{Reporter, Warning};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key<'a> {
    Symbol(SymbolId),
    Type(&'a str),
    Typed,
    Untyped,
}

#[derive(Default)]
pub(super) struct Hooks<'a> {
    actions: Vec<Action>,
    /// Indices into `actions`, and where each target is named.
    by_key: FxHashMap<(HookKind, Key<'a>), Spanned<usize>>,
    types: Vec<Spanned<&'a str>>,
}

impl<'a> Hooks<'a> {
    pub(super) fn add(
        &mut self,
        kind: HookKind,
        action: Action,
        targets: &'a [Spanned<HookTarget>],
        symbols: &mut Symbols,
        reporter: &mut Reporter,
    ) {
        for &Spanned { ref value, span } in targets {
            let key = match value {
                HookTarget::Symbol(name) => Key::Symbol(symbols.mention(name, span, reporter)),
                HookTarget::Type(name) => {
                    self.types.push(Spanned { value: name, span });
                    Key::Type(name)
                }
                HookTarget::Typed => Key::Typed,
                HookTarget::Untyped => Key::Untyped,
            };
            if let Some(first) =
                self.by_key.insert((kind, key), Spanned { value: self.actions.len(), span })
            {
                let directive =
                    if kind == HookKind::Destructor { "%destructor" } else { "%printer" };
                let error = Diagnostic::error(format!("this has a `{directive}` already")).at(span);
                reporter.push(error.with_label(first.span, "the first is here"));
            }
        }
        self.actions.push(action);
    }

    pub(super) fn attach(&self, symbols: &mut Symbols, reporter: &mut Reporter) {
        for id in symbols.entries.ids() {
            let symbol = &mut symbols.entries[id].symbol;
            symbol.destructor = self.action_for(HookKind::Destructor, id, symbol);
            symbol.printer = self.action_for(HookKind::Printer, id, symbol);
        }
        let mut known: FxHashSet<&str> =
            symbols.entries.iter().filter_map(|entry| entry.symbol.value_type.as_deref()).collect();
        for Spanned { value: name, span } in &self.types {
            if known.insert(name) {
                reporter.warn_at(
                    Warning::Other,
                    *span,
                    format!("no symbol has the type `<{name}>`"),
                );
            }
        }
    }

    /// The symbol's own hook, or else its type's, or else the default.
    fn action_for(&self, kind: HookKind, id: SymbolId, symbol: &Symbol) -> Option<Action> {
        let value_type = symbol.value_type.as_deref();
        // The defaults leave out what the user did not write: `error`, `$end`, `$accept`, `$@1`.
        let takes_default = !symbol.name.starts_with('$')
            && id != SymbolId::ERROR
            && symbol.origin != Origin::StartSwitch;
        let default = if value_type.is_some() { Key::Typed } else { Key::Untyped };
        let keys =
            [Some(Key::Symbol(id)), value_type.map(Key::Type), takes_default.then_some(default)];
        let found = keys
            .into_iter()
            .flatten()
            .find_map(|key| self.by_key.get(&(kind, key)).map(|found| found.value))?;
        let mut action = self.actions[found].clone();
        for value in action.values_mut() {
            value.symbol = Some(id);
            value.value_type = value.value_type.take().or(symbol.value_type.clone());
        }
        Some(action)
    }
}
