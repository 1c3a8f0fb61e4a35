//! A grammar with several start symbols has a function for each, which returns the symbol's value.

use rcc_base::{CodeWriter, Filling};

use super::{names, signatures};
use crate::spec::{PushPull, Spec, ValueType};

/// One start symbol's function.
struct Entry {
    function: String,
    /// The number of the token that selects the symbol.
    token: u32,
    /// The type of the symbol's value, and its member of the value type.
    value: Option<(String, String)>,
}

pub(super) fn fill<'a>(filling: &mut Filling<'a>, spec: &'a Spec) {
    let first_token = entries(spec).next().map(|entry| entry.token);
    let has_functions = first_token.is_some() && spec.options.api.push_pull == PushPull::Pull;
    let start_token = first_token.filter(|_| !has_functions).map(|token| token.to_string());
    filling
        .section("several_starts", first_token.is_some())
        .section("returns_start_value", has_functions)
        .text("start_token", start_token.unwrap_or_else(|| "yyp_start".to_owned()));
    if has_functions {
        filling.code("start_declarations", |out| write_declarations(out, spec));
        filling.code("start_functions", |out| write_functions(out, spec));
    } else {
        filling.text("start_declarations", "").text("start_functions", "");
    }
}

fn entries(spec: &Spec) -> impl Iterator<Item = Entry> {
    spec.starts.iter().filter_map(|start| {
        let (api, symbol) = (&spec.options.api, &spec.symbols[start.symbol]);
        let name = symbol.identifier.clone().unwrap_or_else(|| names::underscored(&symbol.name));
        let value = symbol.value_type.as_ref().map(|written| match api.value_type {
            ValueType::Union => (written.clone(), names::union_member(spec, start.symbol)),
            _ => {
                let whole = format!("{}STYPE", names::macro_prefix(spec));
                (format!("__typeof__ ((({whole} *) 0)->{written})"), written.clone())
            }
        });
        let token = spec.symbols[start.switch_token?].token_number?;
        Some(Entry { function: format!("{}parse_{name}", api.name_prefix), token, value })
    })
}

fn write_declarations(out: &mut CodeWriter, spec: &Spec) {
    let formals = signatures::formals(signatures::declarations(&spec.options.parse_params));
    for Entry { function, value, .. } in entries(spec) {
        out.line("\ntypedef struct {");
        if let Some((value_type, _)) = value {
            writeln!(out, "    {value_type} yyvalue;");
        }
        writeln!(out, "    int yystatus;\n    int yynerrs;\n}} {function}_t;");
        writeln!(out, "{function}_t {function} ({formals});");
    }
}

fn write_functions(out: &mut CodeWriter, spec: &Spec) {
    let params = &spec.options.parse_params;
    let formals = signatures::formals(signatures::declarations(params));
    let args = signatures::after_commas(signatures::arguments(params));
    for (index, Entry { function, token, value }) in entries(spec).enumerate() {
        if index == 0 {
            writeln!(out, "\nint yyparse ({formals})\n{{");
            writeln!(out, "    return yyp_parse ({token}, YY_NULLPTR{args});\n}}");
        }
        writeln!(out, "\n{function}_t {function} ({formals})\n{{");
        out.indented(|out| {
            out.line("static yyp_outcome_t yynothing;\nyyp_outcome_t yyoutcome = yynothing;");
            writeln!(out, "{function}_t yyresult;");
            writeln!(out, "yyresult.yystatus = yyp_parse ({token}, &yyoutcome{args});");
            if let Some((_, member)) = value {
                writeln!(out, "yyresult.yyvalue = yyoutcome.yyvalue.{member};");
            }
            out.line("yyresult.yynerrs = yyoutcome.yyerrors;\nreturn yyresult;");
        });
        out.line("}");
    }
}
