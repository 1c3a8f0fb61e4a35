//! The input, as terminals of the grammar.

use std::collections::BTreeMap;
use std::path::PathBuf;

use rcc_base::{Diagnostic, FileId, Span};
use rcc_yacc::grammar::SymbolId;

use super::language::Language;
use super::split::Terminals;
use crate::console::{Console, Outcome};
use crate::scanning::{self, Need, Value};

pub(super) struct Token {
    pub(super) symbol: SymbolId,
    pub(super) text: String,
    pub(super) span: Span,
    /// Whether the text says more than which token this is.
    pub(super) has_value: bool,
    /// The value that the scanner gives a token of an integer type.
    pub(super) integer: Option<i64>,
}

pub(super) struct Input {
    pub(super) tokens: Vec<Token>,
    /// Just after the last token.
    pub(super) end: Span,
    /// The lexical errors.
    pub(super) errors: Vec<Diagnostic>,
}

impl Input {
    pub(super) fn read(
        console: &mut Console,
        language: &Language,
        file: FileId,
        include_folders: &[PathBuf],
    ) -> Outcome<Self> {
        let (tokens, errors) = match language.pair.as_ref().filter(|pair| pair.scanner.is_some()) {
            Some(pair) => {
                let scan = scanning::scan(console, pair, file, Need::Tokens, include_folders)?;
                (translate(language, scan.tokens), scan.errors)
            }
            None => (Terminals::of(language).split(&console.sources[file]), Vec::new()),
        };
        let end = tokens.last().map_or(0, |token| token.span.end());
        Ok(Self { tokens, end: Span::new(file, end..end), errors })
    }

    pub(super) fn symbols(&self) -> Vec<SymbolId> {
        self.tokens.iter().map(|token| token.symbol).collect()
    }

    pub(super) fn symbol(&self, position: usize) -> SymbolId {
        self.tokens.get(position).map_or(SymbolId::END, |token| token.symbol)
    }

    pub(super) fn span(&self, position: usize) -> Span {
        self.tokens.get(position).map_or(self.end, |token| token.span)
    }

    /// Puts a token in front that takes no room in the file.
    pub(super) fn start_with(&mut self, symbol: SymbolId) {
        let span = Span::new(self.end.file, 0..0);
        let token = Token { symbol, text: String::new(), span, has_value: false, integer: None };
        self.tokens.insert(0, token);
    }
}

/// A `.y` file knows a scanner's tokens by their numbers, and any other grammar by name or text.
fn translate(language: &Language, tokens: Vec<scanning::Token>) -> Vec<Token> {
    let numbered = language.spec().into_iter().flat_map(|spec| spec.symbols.entries());
    let by_number: BTreeMap<i64, SymbolId> =
        numbered.filter_map(|(id, symbol)| Some((symbol.token_number?.into(), id))).collect();
    let terminals = Terminals::of(language);
    let translate = |token: scanning::Token| {
        let text = String::from_utf8_lossy(&token.text).into_owned();
        let symbol = match language.spec() {
            Some(_) => by_number.get(&token.number.into()).copied(),
            None => terminals.of_scanned(token.name.as_deref(), &text),
        };
        Token {
            symbol: symbol.filter(|symbol| !symbol.is_predefined()).unwrap_or(SymbolId::UNDEFINED),
            text,
            span: token.span,
            has_value: token.value != Value::None,
            integer: if let Value::Integer(value) = token.value { Some(value) } else { None },
        }
    };
    tokens.into_iter().map(translate).collect()
}
