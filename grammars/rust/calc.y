/* An integer calculator: one expression a line. Its tokens come from specs/rust/calc.l. */
%language "rust"

%type <Option<i64>> line
%type <i64> expr

%left '+' '-'
%left '*' '/' '%'
%precedence NEGATE

%%
line : expr? ;

expr : Number
     | expr '+' expr            { $1.checked_add($3).ok_or(OVERFLOW)? }
     | expr '-' expr            { $1.checked_sub($3).ok_or(OVERFLOW)? }
     | expr '*' expr            { $1.checked_mul($3).ok_or(OVERFLOW)? }
     | expr '/' expr            { $1.checked_div(divisor($3)?).ok_or(OVERFLOW)? }
     | expr '%' expr            { $1.wrapping_rem(divisor($3)?) }
     | '-' expr %prec NEGATE    { $2.checked_neg().ok_or(OVERFLOW)? }
     | '(' expr ')'             { $2 }
     ;

%%
use std::process::ExitCode;

const OVERFLOW: &str = "overflow";

fn divisor(value: i64) -> Result<i64, &'static str> {
    if value == 0 { Err("division by zero") } else { Ok(value) }
}

fn main() -> std::io::Result<ExitCode> {
    let mut status = ExitCode::SUCCESS;
    for (line, text) in (1..).zip(std::io::stdin().lines()) {
        let text = text?;
        match parse(Scanner::new(&text)) {
            Ok(Some(value)) => println!("{value}"),
            Ok(None) => {}
            Err(error) => {
                let column = Position::of(&text, error.span().start).column;
                eprintln!("{line}:{column}: {error}");
                status = ExitCode::FAILURE;
            }
        }
    }
    Ok(status)
}
