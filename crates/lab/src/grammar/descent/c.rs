//! A recursive-descent parser in C.

use rcc_base::{CodeWriter, Filling, IdVec, Output, Skeleton, Sources, c_string, comment_text};
use rcc_yacc::grammar::SymbolId;

use super::plan::{Branch, Program, Statement};
use crate::grammar::identifiers::Identifiers;
use crate::show::joined;

pub(super) fn source(program: &Program, sources: &Sources) -> Output {
    let (mut tokens, mut functions) = (Identifiers::avoiding(&[]), Identifiers::avoiding(&[]));
    let names = program.identifiers(
        |name| format!("T_{}", tokens.constant(name)),
        |name| format!("parse_{}", functions.plain(name)),
    );
    let writer = Writer { program, names: &names };
    let spelling = |&token: &SymbolId| c_string(&program.loaded.symbols[token].spelling);
    let mut filling = Filling::new();
    filling
        .text("start", names[program.loaded.start()].as_str())
        .code("tokens", |out| {
            program.tokens.iter().for_each(|&token| writeln!(out, "{},", names[token]))
        })
        .code("spellings", |out| {
            program.tokens.iter().for_each(|token| writeln!(out, "{},", spelling(token)))
        })
        .code("declarations", |out| {
            program
                .functions
                .iter()
                .for_each(|one| writeln!(out, "static void {}(void);", names[one.symbol]));
        })
        .code("functions", |out| {
            for function in &program.functions {
                writeln!(out, "\n/* {} */", comment_text(&function.rules));
                writeln!(out, "static void {}(void)\n{{", names[function.symbol]);
                writer.block(&function.body, out);
                out.line("}");
            }
        });
    let mut out = CodeWriter::new(sources, "", false);
    Skeleton(include_str!("frame.c")).write(&filling, &mut out);
    out.finish()
}

struct Writer<'a> {
    program: &'a Program<'a>,
    names: &'a IdVec<SymbolId, String>,
}

impl Writer<'_> {
    fn block(&self, body: &[Statement], out: &mut CodeWriter) {
        out.indented(|out| body.iter().for_each(|statement| self.statement(statement, out)));
    }

    fn statement(&self, statement: &Statement, out: &mut CodeWriter) {
        let test = |branch: &Branch| {
            joined(
                branch.tokens.iter().map(|&token| format!("token == {}", self.names[token])),
                " || ",
            )
        };
        let mut enclose = |open: &str, branch: &Branch, close: &str| {
            out.line(open);
            self.block(&branch.body, out);
            out.line(close);
        };
        match statement {
            Statement::If(branch) => enclose(&format!("if ({}) {{", test(branch)), branch, "}"),
            Statement::While(branch) => {
                enclose(&format!("while ({}) {{", test(branch)), branch, "}")
            }
            Statement::Repeat(branch) => {
                enclose("do {", branch, &format!("}} while ({});", test(branch)))
            }
            Statement::Rule(rule) => writeln!(out, "rule({rule});"),
            Statement::Expect(token) => writeln!(out, "expect({});", self.names[*token]),
            Statement::Call(symbol) => writeln!(out, "{}();", self.names[*symbol]),
            Statement::Choose(branches) => self.switch(branches, out),
        }
    }

    fn switch(&self, branches: &[Branch], out: &mut CodeWriter) {
        out.line("switch (token) {");
        for branch in branches {
            branch.tokens.iter().for_each(|&token| writeln!(out, "case {}:", self.names[token]));
            self.block(&branch.body, out);
            out.indented(|out| out.line("break;"));
        }
        out.line("default:");
        out.indented(|out| {
            writeln!(out, "fail({});", c_string(self.program.expectation(branches)))
        });
        out.line("}");
    }
}
