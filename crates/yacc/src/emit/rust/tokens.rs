//! Matches the grammar's terminals with the variants of `Token`.

use std::collections::BTreeMap;

use rcc_base::rust::{self, Tokens, Type};
use rcc_base::{
    CodeWriter, Diagnostic, Diagnostics, Filling, IdVec, Role, Span, Token, TokenTable,
};

use super::stacks::{StackId, Stacks};
use crate::grammar::SymbolId;
use crate::interpret::{insertable_tokens, opening_tokens};
use crate::spec::{Origin, Spec, Symbol};
use crate::warnings::placed;

/// The scanner's tokens, with the types and strings that only the grammar gives, and then the
/// grammar's own.
pub(crate) fn tokens_of(spec: &Spec) -> Tokens {
    let scanners = spec.scanner_tokens.clone().unwrap_or_default();
    let mut tokens: Vec<Token> = scanners.iter().cloned().collect();
    let mut has_characters = false;
    let is_used = used_symbols(spec);
    for id in spec.grammar.terminals() {
        let symbol = &spec.symbols[id];
        has_characters |= is_used[id] && matches!(symbol.origin, Origin::Character(_));
        let Some(name) = symbol.identifier.as_ref().filter(|_| symbol.origin == Origin::Named)
        else {
            continue;
        };
        let only_has_precedence =
            !is_used[id] && spec.rules.iter().any(|rule| rule.prec_token == Some(id));
        if scanners.get(name).is_none() && !only_has_precedence {
            let span = symbol.span.unwrap_or(Span::new(spec.file, 0..0));
            tokens.push(Token::new(name, symbol.token_number.map(|number| number as i32), span));
        }
        if let Some(token) = tokens.iter_mut().rfind(|token| token.name == *name) {
            let alias = symbol.alias.as_ref().map(|alias| String::from_utf8_lossy(&alias.text));
            token.spelling = token.spelling.take().or(alias.map(String::from));
            token.value_type = token.value_type.take().or(symbol.value_type.clone());
        }
    }
    // The reader has already checked the names and numbers against each other.
    let table = TokenTable::new(tokens, &mut Diagnostics::new()).settled();
    Tokens { table, has_characters }
}

fn used_symbols(spec: &Spec) -> IdVec<SymbolId, bool> {
    let mut is_used = IdVec::filled(false, spec.symbols.len());
    spec.grammar.rules().flat_map(|(_, rule)| &rule.rhs).for_each(|&id| is_used[id] = true);
    is_used
}

/// A terminal that some rule holds.
struct Terminal {
    id: SymbolId,
    /// Its variant of `TokenKind`.
    kind: String,
    /// Its variant of `Token`, as a pattern that binds any value to `value`.
    pattern: String,
    stack: Option<StackId>,
}

pub(super) struct Terminals {
    list: Vec<Terminal>,
    /// `Token`, with its lifetime.
    token_type: String,
}

impl Terminals {
    /// Reports the terminals that no variant of `tokens` can stand for.
    pub(super) fn new(
        spec: &Spec,
        tokens: &Tokens,
        stacks: &Stacks,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let is_used = used_symbols(spec);
        let mut terminals = Vec::new();
        for id in spec.grammar.terminals().filter(|&id| is_used[id]) {
            let symbol = &spec.symbols[id];
            if matches!(symbol.origin, Origin::BuiltIn | Origin::StartSwitch) {
                continue;
            }
            match variant(symbol, stacks.type_of(id), &tokens.table) {
                Ok((kind, pattern)) => {
                    terminals.push(Terminal { id, kind, pattern, stack: stacks.of_symbol[id] });
                }
                Err(fault) => diagnostics.push(placed(fault, symbol.span)),
            }
        }
        Self { list: terminals, token_type: tokens.type_name() }
    }

    pub(super) fn fill<'a>(&'a self, filling: &mut Filling<'a>) {
        let each = |line: fn(&Terminal) -> Option<String>| {
            move |out: &mut CodeWriter| self.list.iter().filter_map(line).for_each(|l| out.line(&l))
        };
        filling
            .code("kinds", each(|t| Some(format!("({}, TokenKind::{}),", t.id, t.kind))))
            .code("symbol_arms", each(|t| Some(t.symbol_arm())))
            .code("shift_arms", each(Terminal::shift_arm))
            .code("shifts", |out| self.write_shifts(out));
    }

    /// The tokens that a repair may insert, and how to make each.
    pub(super) fn fill_insertions<'a>(&'a self, filling: &mut Filling<'a>, spec: &'a Spec) {
        let insertable = move || {
            let find = |id| self.list.iter().find(|terminal| terminal.id == id);
            insertable_tokens(&spec.grammar).into_iter().filter_map(find)
        };
        filling
            .code("insertable", move |out| {
                let openers = opening_tokens(&spec.grammar);
                for token in insertable() {
                    writeln!(
                        out,
                        "({}, {}),",
                        token.id,
                        token.has_value() || openers.contains(token.id)
                    );
                }
            })
            .code("made_up_arms", move |out| insertable().for_each(|t| out.line(&t.made_up_arm())));
    }

    /// Direct code knows which stack a token's value goes to.
    fn write_shifts(&self, out: &mut CodeWriter) {
        let mut patterns = BTreeMap::<StackId, Vec<String>>::new();
        for terminal in &self.list {
            if let Some(stack) = terminal.stack {
                patterns.entry(stack).or_default().push(format!("Token::{}", terminal.pattern));
            }
        }
        for (stack, patterns) in patterns {
            out.line("\n#[inline(always)]");
            writeln!(
                out,
                "fn shift_to_{stack}(&mut self, token: core::option::Option<{}>) {{",
                self.token_type
            );
            writeln!(out, "    if let Some({}) = token {{", patterns.join(" | "));
            writeln!(out, "        self.stack_{stack}.push(value);\n    }}\n}}");
        }
    }
}

impl Terminal {
    fn has_value(&self) -> bool {
        self.pattern.ends_with("(value)")
    }

    fn made_up_arm(&self) -> String {
        match self.has_value() {
            true => format!("{} => (&YyProbe(Token::{})).make(),", self.id, self.kind),
            false => format!("{} => Some(Token::{}),", self.id, self.kind),
        }
    }

    fn symbol_arm(&self) -> String {
        let value = if self.has_value() { "(_)" } else { "" };
        format!("Token::{}{value} => {},", self.kind, self.id)
    }

    fn shift_arm(&self) -> Option<String> {
        Some(format!("Some(Token::{}) => self.stack_{}.push(value),", self.pattern, self.stack?))
    }
}

/// The kind and the pattern of a terminal whose values have the type `wanted`.
fn variant(
    symbol: &Symbol,
    wanted: Option<&Type>,
    table: &TokenTable,
) -> Result<(String, String), Diagnostic> {
    let shown = symbol.identifier.as_ref().unwrap_or(&symbol.name);
    let fault = |message: &str| Diagnostic::error(format!("`{shown}` {message}"));
    if let Origin::Character(byte) = symbol.origin {
        if wanted.is_some_and(|wanted| wanted.as_str() != "char") {
            return Err(fault("is a character, so its value can only be a `char`"));
        }
        let character = char::from(byte);
        return Ok((format!("Char({character:?})"), format!("Char(value @ {character:?})")));
    }
    let Some(name) = symbol.identifier.as_deref().and_then(rust::identifier) else {
        let note = "declare one, as in `%token LESS_EQUAL \"<=\"`";
        return Err(fault("needs a name that a Rust variant can have").with_note(note));
    };
    let token = table.get(shown).ok_or_else(|| fault("is not one of the scanner's tokens"))?;
    let given = token.value_type.as_deref().map(Type::new);
    match (&token.role, &given, wanted) {
        (Role::Error(_), ..) => Err(fault("is a lexical error, so it never reaches the parser")),
        (_, _, Some(wanted)) if given.as_ref() != Some(wanted) => {
            let given = given.map_or("none".to_owned(), |given| format!("`{given}`"));
            let message = format!("has the type `{wanted}` here, but {given} in the scanner");
            Err(fault(&message)
                .with_note("a type that the scanner declares holds in the grammar too"))
        }
        (_, Some(_), _) => Ok((name.clone(), format!("{name}(value)"))),
        (_, None, _) => Ok((name.clone(), name)),
    }
}
