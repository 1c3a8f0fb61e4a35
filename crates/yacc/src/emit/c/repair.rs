//! `%define parse.recover repair`.

use rcc_base::{Filling, c_string, code};

use super::{names, skeleton};
use crate::emit::plan::fill_repair;
use crate::interpret::{insertable_tokens, opening_tokens};
use crate::parser::Parser;
use crate::spec::{ErrorMessages, Purity, Spec};

pub(super) fn fill<'a>(filling: &mut Filling<'a>, spec: &'a Spec, parser: &Parser) {
    if !fill_repair(filling, spec, parser) {
        return;
    }
    let insertable = insertable_tokens(&spec.grammar).into_iter();
    let numbers: Vec<u32> =
        insertable.filter_map(|token| spec.symbols[token].token_number).collect();
    let openers = opening_tokens(&spec.grammar);
    let is_doubtful = |token| spec.symbols[token].value_type.is_some() || openers.contains(token);
    let doubtful: Vec<bool> = spec.grammar.terminals().map(is_doubtful).collect();
    filling
        .skeleton("repair_search", skeleton!("repair/search.c"))
        .skeleton("repair_ahead", skeleton!("repair/ahead.c"))
        .skeleton("repair", skeleton!("repair/mend.c"))
        .skeleton("panic", skeleton!("repair/panic.c"))
        .section("keeps_line", reports_with_yylineno(spec))
        .text("insertable_count", numbers.len().to_string())
        .code("insertable_tokens", move |out| out.c_array("yyp_insertable", &numbers))
        .code("doubtful_tokens", move |out| out.c_array("yyp_doubtful", &doubtful))
        .code("token_names", |out| {
            for token in spec.grammar.terminals() {
                writeln!(out, "{},", c_string(names::plain_name(spec, token)));
            }
        });
}

/// Whether the grammar declares the scanner's `int yylineno`, which reading ahead would move on
/// before `yyerror` prints it.
fn reports_with_yylineno(spec: &Spec) -> bool {
    let (options, code) = (&spec.options, &spec.code);
    let blocks = [&code.top, &code.prologue, &code.requires, &code.after_union, &code.unqualified];
    let mut blocks = blocks.into_iter().flatten().chain(&code.epilogue);
    let declares = |text: &[u8]| {
        let names: Vec<&str> =
            std::iter::once("").chain(code::names(text, options.language)).collect();
        names.windows(3).any(|words| words[0] != "static" && words[1..] == ["int", "yylineno"])
    };
    options.api.purity == Purity::Impure
        && options.parse.error != ErrorMessages::Custom
        && blocks.any(|block| declares(&block.text))
}
