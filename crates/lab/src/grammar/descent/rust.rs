//! A recursive-descent parser in Rust.

use rcc_base::{CodeWriter, Filling, IdVec, Output, Skeleton, Sources, comment_text};
use rcc_yacc::grammar::SymbolId;

use super::plan::{Branch, Program, Statement};
use crate::grammar::identifiers::Identifiers;
use crate::show::joined;

pub(super) fn source(program: &Program, sources: &Sources) -> Output {
    let (mut tokens, mut functions) =
        (Identifiers::avoiding(&["Self"]), Identifiers::avoiding(&[]));
    let names = program.identifiers(
        |name| tokens.variant(name),
        |name| format!("parse_{}", functions.lower_case(name)),
    );
    let writer = Writer { program, names: &names };
    let mut filling = Filling::new();
    filling
        .text("start", names[program.loaded.start()].as_str())
        .code("tokens", |out| {
            program.tokens.iter().for_each(|&token| writeln!(out, "{},", names[token]))
        })
        .code("spellings", |out| {
            for &token in &program.tokens {
                writeln!(
                    out,
                    "({:?}, Token::{}),",
                    program.loaded.symbols[token].spelling, names[token]
                );
            }
        })
        .code("functions", |out| {
            for function in &program.functions {
                writeln!(out, "\n// {}", comment_text(&function.rules));
                writeln!(out, "fn {}(&mut self) -> Parsed {{", names[function.symbol]);
                writer.block(&function.body, out);
                out.indented(|out| out.line("Ok(())"));
                out.line("}");
            }
        });
    let mut out = CodeWriter::new(sources, "", false);
    Skeleton(include_str!("frame.rs.in")).write(&filling, &mut out);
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

    fn pattern(&self, branch: &Branch) -> String {
        joined(branch.tokens.iter().map(|&token| format!("Token::{}", self.names[token])), " | ")
    }

    fn enclose(&self, head: &str, branch: &Branch, out: &mut CodeWriter) {
        writeln!(out, "{head} {{");
        self.block(&branch.body, out);
        out.line("}");
    }

    fn statement(&self, statement: &Statement, out: &mut CodeWriter) {
        let test = |branch| format!("matches!(self.token, {})", self.pattern(branch));
        match statement {
            Statement::Rule(rule) => writeln!(out, "self.rules.push({rule});"),
            Statement::Expect(token) => {
                writeln!(out, "self.expect(Token::{})?;", self.names[*token])
            }
            Statement::Call(symbol) => writeln!(out, "self.{}()?;", self.names[*symbol]),
            Statement::If(branch) => self.enclose(&format!("if {}", test(branch)), branch, out),
            Statement::While(branch) => {
                self.enclose(&format!("while {}", test(branch)), branch, out)
            }
            Statement::Repeat(branch) => {
                out.line("loop {");
                self.block(&branch.body, out);
                out.indented(|out| writeln!(out, "if !{} {{\n    break;\n}}", test(branch)));
                out.line("}");
            }
            Statement::Choose(branches) => {
                out.line("match self.token {");
                out.indented(|out| {
                    branches.iter().for_each(|one| {
                        self.enclose(&format!("{} =>", self.pattern(one)), one, out)
                    });
                    writeln!(out, "_ => self.fail({:?})?,", self.program.expectation(branches));
                });
                out.line("}");
            }
        }
    }
}
