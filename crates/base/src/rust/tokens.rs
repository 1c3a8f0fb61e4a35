//! The `Token` enum and its companions, by which a Rust scanner and a Rust parser meet.

use super::{INPUT_LIFETIME, MODULE_LINTS, Type, identifier, lifetimes};
use crate::{CodeWriter, Diagnostics, Filling, Role, Skeleton, Token, TokenTable};

const SKELETON: Skeleton = Skeleton(include_str!("skeleton/tokens.rs"));

/// The variants that `ScanErrorKind` always has.
const ERROR_KINDS: [&str; 4] = ["NoMatch", "BadValue", "Read", "Other"];

/// A token table as Rust sees it.
#[derive(Clone, Debug)]
pub struct Tokens {
    pub table: TokenTable,
    /// There is a variant `Char(char)`, for the tokens that are written as characters.
    pub has_characters: bool,
}

/// A variant of `Token`.
struct Variant<'a> {
    token: &'a Token,
    name: String,
    value: Option<Type>,
}

impl Tokens {
    /// `Token`, with its lifetime if it has one.
    pub fn type_name(&self) -> String {
        format!("Token{}", self.generics())
    }

    /// Whether some token's value borrows from the input.
    pub fn borrows(&self) -> bool {
        let mut types = self.variants().filter_map(|variant| variant.value);
        types.any(|value| !lifetimes(value.as_str()).is_empty())
    }

    /// `<'input>` if the tokens borrow, and otherwise nothing.
    pub fn generics(&self) -> String {
        if self.borrows() { format!("<{INPUT_LIFETIME}>") } else { String::new() }
    }

    /// Reports the tokens that cannot be variants.
    pub fn check(&self, diagnostics: &mut Diagnostics) {
        for token @ Token { name, span, .. } in self.table.iter() {
            let is_taken = match token.role {
                Role::End => continue,
                Role::Error(_) => ERROR_KINDS.contains(&name.as_str()),
                Role::Ordinary => name == "EndOfInput" || name == "Char" && self.has_characters,
            };
            if is_taken {
                diagnostics.error(*span, format!("Rust output has its own `{name}`: rename this"));
            } else if identifier(name).is_none() {
                diagnostics.error(*span, format!("`{name}` cannot name a token in Rust"));
            }
            let value = token.value_type.as_deref().unwrap_or_default();
            if let Some(other) = lifetimes(value).iter().find(|&&found| found != INPUT_LIFETIME) {
                let message =
                    format!("a token can borrow for `{INPUT_LIFETIME}`, not for `{other}`");
                diagnostics.error(*span, message);
            }
        }
    }

    pub fn write(&self, out: &mut CodeWriter) {
        let variants: Vec<Variant> = self.variants().collect();
        let mut unknown_types: Vec<&Type> = Vec::new();
        for value in variants.iter().filter_map(|variant| variant.value.as_ref()) {
            if !value.is_plain() && !unknown_types.contains(&value) {
                unknown_types.push(value);
            }
        }
        let is_copy = variants.iter().flat_map(|variant| &variant.value).all(Type::is_copy);
        let each = |line: fn(&Variant) -> String| {
            let variants = &variants;
            move |out: &mut CodeWriter| variants.iter().for_each(|variant| out.line(&line(variant)))
        };
        // With `for<..>`, a bound that does not hold drops the impl and is no error.
        let bounds = |name: &str| {
            let bounds = unknown_types.iter().map(|value| format!("for<'yy> {value}: {name},"));
            bounds.collect::<Vec<_>>().join("\n")
        };
        let mut filling = Filling::new();
        filling
            .section("characters", self.has_characters)
            .section("derives", unknown_types.is_empty())
            .text("copy", if is_copy { "Copy, " } else { "" })
            .text("lints", MODULE_LINTS)
            .text("generics", self.generics())
            .text("end_number", self.table.end_number().to_string())
            .text("clone_bounds", bounds("Clone"))
            .text("debug_bounds", bounds("core::fmt::Debug"))
            .text("equality_bounds", bounds("PartialEq"))
            .code("variants", |out| variants.iter().for_each(|variant| variant.declare(out)))
            .code("kinds", each(|v| format!("#[doc = {:?}]\n{},", v.description(), v.name)))
            .code("kind_arms", each(|v| format!("{} => TokenKind::{},", v.with("_"), v.name)))
            .code("number_arms", each(|v| format!("Self::{} => {},", v.name, v.token.number)))
            .code("spelling_arms", each(|v| v.spelling_arm()))
            .code("display_arms", each(|v| v.display_arm()))
            .code("clone_arms", each(|v| v.clone_arm()))
            .code("debug_arms", each(|v| v.debug_arm()))
            .code("equality_arms", each(|v| v.equality_arm()))
            .code("error_kinds", |out| self.write_error_kinds(out));
        SKELETON.write(&filling, out);
    }

    fn variants(&self) -> impl Iterator<Item = Variant<'_>> {
        self.table.iter().filter(|token| token.role == Role::Ordinary).filter_map(|token| {
            let value = token.value_type.as_deref().map(Type::new);
            Some(Variant { token, name: identifier(&token.name)?, value })
        })
    }

    fn write_error_kinds(&self, out: &mut CodeWriter) {
        for token in self.table.iter() {
            if let (Role::Error(message), Some(name)) = (&token.role, identifier(&token.name)) {
                writeln!(out, "#[doc = {message:?}]\n{name},");
            }
        }
    }
}

impl Variant<'_> {
    fn declare(&self, out: &mut CodeWriter) {
        writeln!(out, "#[doc = {:?}]", self.description());
        match &self.value {
            Some(value) => {
                let declaration = format!("{}({value}),", self.name);
                super::write_user_code(out, self.token.span, declaration.as_bytes());
            }
            None => writeln!(out, "{},", self.name),
        }
    }

    /// The variant with `inside` for its value, if it has one.
    fn with(&self, inside: &str) -> String {
        let value = self.value.as_ref().map(|_| format!("({inside})"));
        format!("Self::{}{}", self.name, value.unwrap_or_default())
    }

    /// How a message names the token. The string of a token with a value says what kind it is.
    fn description(&self) -> String {
        match &self.token.spelling {
            Some(kind) if self.value.is_some() || kind.contains(' ') => kind.clone(),
            Some(text) if text.contains(char::is_control) => format!("`{}`", text.escape_debug()),
            Some(text) => format!("`{text}`"),
            None => self.token.name.clone(),
        }
    }

    fn spelling_arm(&self) -> String {
        let spelling = self.token.spelling.as_ref().filter(|_| self.value.is_none());
        format!("Self::{} => {spelling:?},", self.name)
    }

    fn display_arm(&self) -> String {
        format!("Self::{} => f.write_str({:?}),", self.name, self.description())
    }

    fn clone_arm(&self) -> String {
        format!("{} => {},", self.with("ref yy_value"), self.with("Clone::clone(yy_value)"))
    }

    fn debug_arm(&self) -> String {
        let field = if self.value.is_some() { ".field(yy_value)" } else { "" };
        let (pattern, name) = (self.with("ref yy_value"), &self.token.name);
        format!("{pattern} => yy_f.debug_tuple({name:?}){field}.finish(),")
    }

    fn equality_arm(&self) -> String {
        let test = if self.value.is_some() { "yy_one == yy_other" } else { "true" };
        format!("({}, {}) => {test},", self.with("yy_one"), self.with("yy_other"))
    }
}
