//! What the writers of all languages share.

use rcc_base::{CodeWriter, Filling, IdVec, Output, Skeleton, Sources};
use rcc_yacc::grammar::SymbolId;

use super::plan::{Program, Statement};

/// Writes one statement in some language.
type Spell = fn(&Writer, &Statement, &mut CodeWriter);

pub(super) struct Writer<'a> {
    pub(super) program: &'a Program<'a>,
    /// Each token's and each function's identifier.
    pub(super) names: IdVec<SymbolId, String>,
    spell: Spell,
}

impl<'a> Writer<'a> {
    /// `token` and `function` make identifiers of the grammar's names.
    pub(super) fn new(
        program: &'a Program,
        mut token: impl FnMut(&str) -> String,
        mut function: impl FnMut(&str) -> String,
        spell: Spell,
    ) -> Self {
        let Program { loaded, functions, tokens } = program;
        let mut names = IdVec::filled(String::new(), loaded.symbols.len());
        names[SymbolId::END] = token("end");
        names[SymbolId::UNDEFINED] = token("unknown");
        tokens.iter().for_each(|&id| names[id] = token(&loaded.symbols[id].spelling));
        functions
            .iter()
            .for_each(|one| names[one.symbol] = function(loaded.grammar.name(one.symbol)));
        Self { program, names, spell }
    }

    pub(super) fn block(&self, body: &[Statement], out: &mut CodeWriter) {
        out.indented(|out| body.iter().for_each(|statement| (self.spell)(self, statement, out)));
    }

    /// `head { body }`.
    pub(super) fn enclose(&self, head: &str, body: &[Statement], out: &mut CodeWriter) {
        writeln!(out, "{head} {{");
        self.block(body, out);
        out.line("}");
    }

    /// The whole program. `filling` has the holes of `frame` that differ by language.
    pub(super) fn source(&'a self, frame: Skeleton, mut filling: Filling<'a>) -> Output {
        let Self { program, names, .. } = self;
        filling.text("start", &names[program.loaded.start()]).code("tokens", move |out| {
            program.tokens.iter().for_each(|&token| writeln!(out, "{},", names[token]))
        });
        let sources = Sources::new();
        let mut out = CodeWriter::new(&sources, "", false);
        frame.write(&filling, &mut out);
        out.finish()
    }
}
