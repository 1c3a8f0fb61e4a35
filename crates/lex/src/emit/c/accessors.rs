//! The functions `yyget_NAME` and `yyset_NAME`.

use rcc_base::CodeWriter;

use super::interface::Access;
use crate::spec::Options;

/// A variable that `yyget_NAME` reads and `yyset_NAME` writes.
struct Property {
    name: &'static str,
    /// Ends in a blank or a star, so that a name can follow.
    c_type: &'static str,
    variable: &'static str,
    /// It belongs to the current buffer, and there may be none.
    in_buffer: bool,
}

fn properties(options: &Options) -> impl Iterator<Item = Property> {
    let reentrant = options.reentrant;
    [
        (true, "in", "FILE *", "yyin"),
        (true, "out", "FILE *", "yyout"),
        (true, "text", "char *", "yytext"),
        (true, "leng", "int ", "yyleng"),
        (true, "lineno", "int ", "yylineno"),
        (true, "debug", "int ", "yy_flex_debug"),
        (reentrant, "column", "int ", "yycolumn"),
        (reentrant, "extra", "YY_EXTRA_TYPE ", "yyextra"),
        (reentrant && options.bison_bridge, "lval", "YYSTYPE *", "yylval"),
        (reentrant && options.bison_locations, "lloc", "YYLTYPE *", "yylloc"),
    ]
    .into_iter()
    .filter(|&(exists, ..)| exists)
    .map(move |(_, name, c_type, variable)| {
        let in_buffer = reentrant && matches!(name, "lineno" | "column");
        Property { name, c_type, variable, in_buffer }
    })
}

impl Property {
    fn getter(&self, options: &Options, prefix: &str) -> Option<String> {
        let Self { name, c_type, .. } = self;
        let signature = format!("{c_type}{prefix}get_{name}({})", Access::of(options).only);
        options.provides(&format!("yyget_{name}")).then_some(signature)
    }

    fn setter(&self, options: &Options, prefix: &str) -> Option<String> {
        let Self { name, c_type, .. } = self;
        let last = Access::of(options).last;
        (!matches!(*name, "text" | "leng") && options.provides(&format!("yyset_{name}")))
            .then(|| format!("void {prefix}set_{name}({c_type}rlex_value{last})"))
    }
}

/// Every accessor's name, without its `yy`.
pub(super) fn names(options: &Options) -> impl Iterator<Item = String> {
    properties(options)
        .flat_map(|Property { name, .. }| [format!("get_{name}"), format!("set_{name}")])
}

pub(super) fn write_prototypes(out: &mut CodeWriter, options: &Options, prefix: &str) {
    for property in properties(options) {
        let signatures = [property.getter(options, prefix), property.setter(options, prefix)];
        signatures.iter().flatten().for_each(|signature| writeln!(out, "{signature};"));
    }
}

pub(super) fn write_definitions(out: &mut CodeWriter, options: &Options) {
    let mut function = |signature: Option<String>, body: String| {
        let Some(signature) = signature else { return };
        writeln!(out, "{signature}\n{{");
        out.indented(|out| {
            out.text(Access::of(options).guts);
            out.end_line();
            out.line(&body);
        });
        out.line("}\n");
    };
    for property in properties(options) {
        let Property { name, variable, .. } = property;
        let (value, check) = if property.in_buffer {
            let error = format!("YY_FATAL_ERROR(\"yyset_{name} called with no buffer\");");
            let check = format!("if (!YY_CURRENT_BUFFER)\n    {error}\n");
            (format!("YY_CURRENT_BUFFER ? {variable} : 0"), check)
        } else {
            (variable.to_owned(), String::new())
        };
        function(property.getter(options, "yy"), format!("return {value};"));
        function(property.setter(options, "yy"), format!("{check}{variable} = rlex_value;"));
    }
}
