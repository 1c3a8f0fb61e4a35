//! Brings a scanner's token table into the grammar.

use rcc_base::{Claim, Diagnostics, Language, Role, Token, TokenTable, code};
use rustc_hash::FxHashSet;

use super::symbols::{Kind, Symbols, string_name};
use crate::grammar::SymbolId;
use crate::spec::syntax::{File, SymbolName};
use crate::spec::{Alias, Options, ValueType};
use crate::warnings::Reporter;

/// Before the grammar is read: makes the scanner's spellings stand for its tokens.
pub(super) fn bind_spellings(table: &TokenTable, symbols: &mut Symbols) {
    for token in table.iter() {
        if token.role == Role::End {
            symbols.name_the_end(&token.name);
        }
        let Some(alias) = alias(token) else { continue };
        let character =
            if let [byte] = alias.text[..] { Some(SymbolName::Character(byte)) } else { None };
        for spelling in character.into_iter().chain([string_name(&alias)]) {
            symbols.synonyms.entry(spelling).or_insert_with(|| name(token));
        }
    }
}

/// After the grammar is read: declares the scanner's tokens, with what the grammar left unsaid.
pub(super) fn declare_tokens(
    table: &TokenTable,
    symbols: &mut Symbols,
    file: &File,
    options: &Options,
    reporter: &mut Reporter,
) {
    let has_types = symbols.entries.iter().any(|entry| entry.symbol.value_type.is_some());
    let unions = file.code.union_members.iter();
    let lexemes = unions.flat_map(|union| code::significant(&union.text, Language::C));
    let in_unions: FxHashSet<&str> = lexemes.filter_map(|lexeme| lexeme.name()).collect();
    let has_use_for = |value_type: &&String| match &options.api.value_type {
        ValueType::Union | ValueType::Variant => true,
        ValueType::Named(_) | ValueType::Default => has_types && !is_c_type(value_type),
        ValueType::UnionDirective => {
            !is_c_type(value_type) && in_unions.contains(value_type.as_str())
        }
    };
    for token in table.iter() {
        let id = symbols.mention(&name(token), token.span, reporter);
        let owned_alias = alias(token)
            .filter(|alias| symbols.synonyms.get(&string_name(alias)) == Some(&name(token)));
        if symbols.classify(id, Kind::Token, token.span, reporter) {
            let entry = &mut symbols.entries[id];
            entry.declared.get_or_insert(token.span);
            let symbol = &mut entry.symbol;
            symbol.alias = symbol.alias.take().or(owned_alias);
            symbol.value_type =
                symbol.value_type.take().or(token.value_type.as_ref().filter(has_use_for).cloned());
        }
    }
}

/// Settles the numbers between the two sides, and gives the scanner's tokens theirs.
pub(super) fn reconcile(
    table: &TokenTable,
    symbols: &mut Symbols,
    reporter: &mut Reporter,
) -> TokenTable {
    let claims = symbols.entries.entries().filter_map(|(id, entry)| {
        // `%token END 0` says which token ends the input; the scanner may number it otherwise.
        let yields = id == SymbolId::END && table.end().is_some();
        let (span, number) = entry.numbered.zip(entry.symbol.token_number).filter(|_| !yields)?;
        Some(Claim { name: entry.symbol.name.clone(), number: number as i32, span })
    });
    let mut clashes = Diagnostics::new();
    let table = table.reconcile(&claims.collect::<Vec<_>>(), &mut clashes);
    clashes.into_iter().for_each(|clash| reporter.push(clash));
    for token in table.iter() {
        let Some(id) = symbols.find(&name(token)) else { continue };
        let entry = &mut symbols.entries[id];
        match u32::try_from(token.number) {
            Ok(number) => {
                (entry.symbol.token_number, entry.numbered) = (Some(number), Some(token.span))
            }
            Err(_) => reporter.error(token.span, "a parser cannot take a negative token number"),
        }
    }
    table
}

fn name(token: &Token) -> SymbolName {
    SymbolName::Identifier(token.name.clone())
}

fn alias(token: &Token) -> Option<Alias> {
    let text = token.spelling.as_ref()?;
    let escaped =
        text.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n").replace('\t', r"\t");
    Some(Alias {
        literal: format!("\"{escaped}\"").into_bytes(),
        text: text.clone().into_bytes(),
        is_translatable: false,
    })
}

/// Whether a `<type>` is plainly a type, and so cannot name a member.
fn is_c_type(value_type: &str) -> bool {
    let keywords =
        ["char", "short", "int", "long", "float", "double", "unsigned", "signed", "bool"];
    keywords.contains(&value_type) || !value_type.split('.').all(code::is_identifier)
}
