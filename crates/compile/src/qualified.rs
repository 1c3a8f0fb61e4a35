//! Reads the tokens that a scanner returns by way of a C++ parser's class, as in
//! `return parser::token::PLUS;` and `return parser::make_WORD(yytext);`. Only the grammar can
//! tell what those mean, so the scanner's own reader leaves them unknown.

use rcc_base::code::{self, Lexeme};
use rcc_base::{Language, Span, TokenTable};
use rcc_lex::spec::{Action, Returned};
use rcc_yacc::spec::Spec as Grammar;

/// Adds those returns to what is known of each action.
pub(crate) fn read_returns(scanner: &mut rcc_lex::Spec, grammar: &Grammar, tokens: &TokenTable) {
    let prefix = &grammar.options.api.token_prefix;
    // The scanner's own tokens are listed without the prefix, and the grammar's with it.
    let resolve = |bare: &str| {
        let names = [format!("{prefix}{bare}"), bare.to_owned()];
        let name = names.into_iter().find(|name| tokens.get(name).is_some());
        name.map(Returned::Name).or((bare == "YYEOF").then_some(Returned::EndOfInput))
    };
    for action in scanner.actions.iter_mut().filter(|action| action.behaviour.returns_unknown) {
        let Action { code, behaviour, .. } = action;
        let lexemes: Vec<Lexeme> = code::significant(&code.text, Language::Cpp).collect();
        let statements = lexemes.split(|lexeme| lexeme.is("return")).skip(1);
        let span_of = |lexeme: &Lexeme| {
            let start = code.span.start() + lexeme.start;
            Span::new(code.span.file, start..start + lexeme.text.len())
        };
        behaviour.returns_unknown = false;
        for rest in statements {
            let value = rest.split(|lexeme| lexeme.is(";")).next().unwrap_or_default();
            let is_known = |only| behaviour.returns.iter().any(|(_, at)| *at == span_of(only));
            match returned_name(rest, prefix).and_then(|(name, at)| Some((resolve(name)?, at))) {
                Some((returned, at)) => behaviour.returns.push((returned, span_of(at))),
                None => behaviour.returns_unknown |= !matches!(value, [only] if is_known(only)),
            }
        }
    }
}

/// The token's name without `prefix`, if `value` starts with one of the two forms.
fn returned_name<'a, 'v>(
    value: &'v [Lexeme<'a>],
    prefix: &str,
) -> Option<(&'a str, &'v Lexeme<'a>)> {
    let length = value.iter().position(|lexeme| lexeme.name().is_none() && !lexeme.is(":"))?;
    let ([.., scope, _, colon, last], next) = (&value[..length], &value[length]) else {
        return None;
    };
    let name = match last.name().filter(|_| colon.is(":"))? {
        name if scope.is("token") && next.is(";") => name.strip_prefix(prefix),
        name if next.is("(") => name.strip_prefix("make_"),
        _ => None,
    };
    Some((name?, last))
}
