//! Builds the libraries that `-ll`, `-lfl` and `-ly` name.

use std::process::Stdio;

use rcc_base::Output;

use super::Workplace;
use super::tool::{Compiler, words};
use crate::console::{Console, Outcome};

/// An object's name and source. Each function has its own object, so that a program can define
/// one and still link the other.
type Member = (&'static str, &'static str);

const LEX: [Member; 2] =
    [("lex_main", include_str!("lex_main.c")), ("yywrap", include_str!("yywrap.c"))];
const YACC: [Member; 2] =
    [("yacc_main", include_str!("yacc_main.c")), ("yyerror", include_str!("yyerror.c"))];

/// `libl.a`, `libfl.a` and `liby.a`.
pub(crate) fn build_libraries(console: &mut Console) -> Outcome<Vec<Output>> {
    let place = Workplace::new(console)?;
    let lex = archive(console, &place, "libl.a", &LEX)?;
    let flex = Output { name: "libfl.a".to_owned(), ..lex.clone() };
    Ok(vec![lex, flex, archive(console, &place, "liby.a", &YACC)?])
}

fn archive(
    console: &mut Console,
    place: &Workplace,
    name: &str,
    members: &[Member],
) -> Outcome<Output> {
    let compiler = Compiler::find(console, "CC", "cc")?;
    let archiver = Compiler::find(console, "AR", "ar")?;
    let mut archiving = archiver.command();
    archiving.arg("rcs").arg(place.path(name));
    for (member, source) in members {
        let source = Output { name: format!("{member}.c"), text: source.as_bytes().to_vec() };
        place.write(console, &source)?;
        let object = place.path(format!("{member}.o"));
        let mut command = compiler.command();
        // Position-independent, so that it can go into a shared library too.
        command
            .arg("-fPIC")
            .args(words(console, "CFLAGS")?)
            .arg("-c")
            .arg(place.path(&source.name));
        compiler.run(console, place, command.arg("-o").arg(&object).stdin(Stdio::null()))?;
        archiving.arg(object);
    }
    archiver.run(console, place, archiving.stdin(Stdio::null()))?;
    Ok(Output { name: name.to_owned(), text: place.read(console, name)? })
}
