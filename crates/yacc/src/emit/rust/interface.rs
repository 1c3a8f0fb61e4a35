//! What the user calls: the lifetimes, the parameters, and the functions for each start symbol.

use rcc_base::rust::{self, INPUT_LIFETIME, Tokens};
use rcc_base::{CodeWriter, Filling, Skeleton};

use super::stacks::Stacks;
use crate::lr::StateId;
use crate::parser::{Action, Parser};
use crate::spec::{Param, Spec, Start};

const ENTRY: Skeleton = Skeleton(include_str!("skeleton/entry.rs"));

pub(super) struct Interface<'a> {
    spec: &'a Spec,
    parser: &'a Parser,
    tokens: &'a Tokens,
    stacks: &'a Stacks,
    /// The lifetimes of the values, which the parser's types have.
    lifetimes: Vec<&'a str>,
    /// Those that only parameters name, which each function has.
    own_lifetimes: Vec<&'a str>,
}

impl<'a> Interface<'a> {
    pub(super) fn new(
        spec: &'a Spec,
        parser: &'a Parser,
        tokens: &'a Tokens,
        stacks: &'a Stacks,
    ) -> Self {
        let of_values = stacks.types.iter().flat_map(|(value, _)| rust::lifetimes(value.as_str()));
        let lifetimes = sorted(of_values.chain(tokens.borrows().then_some(INPUT_LIFETIME)));
        let params = spec.options.parse_params.iter();
        let of_params = params.flat_map(|param| rust::lifetimes(&param.declaration));
        let own_lifetimes = sorted(of_params.filter(|lifetime| !lifetimes.contains(lifetime)));
        Self { spec, parser, tokens, stacks, lifetimes, own_lifetimes }
    }

    /// What follows the name of a method that runs an action: its parameters have the user's names.
    pub(super) fn action_signature(&self) -> String {
        let declarations = self.each_param(|param| format!(", {}", param.declaration));
        format!("{}(&mut self{declarations})", generics(&self.own_lifetimes))
    }

    /// The parameters as a whole list of arguments.
    pub(super) fn arguments(&self) -> String {
        self.each_param(|param| format!("{}, ", passed(param))).trim_end_matches(", ").to_owned()
    }

    /// The parameters as the end of a list of arguments.
    pub(super) fn further_arguments(&self) -> String {
        self.each_param(|param| format!(", {}", passed(param)))
    }

    fn each_param(&self, text: impl Fn(&Param) -> String) -> String {
        self.spec.options.parse_params.iter().map(text).collect()
    }

    pub(super) fn fill(&'a self, filling: &mut Filling<'a>) {
        let starts = &self.spec.starts;
        let names = starts.iter().map(|start| self.names(start).0);
        let functions: Vec<_> = names.map(|name| format!("{name}, {name}_recovering")).collect();
        self.fill_signatures(filling);
        filling
            .text("functions", functions.join(", "))
            .text("first_output", starts.first().map_or("()", |start| self.output(start)))
            .code("entries", |out| starts.iter().for_each(|start| self.write_entry(out, start)));
    }

    fn fill_signatures(&self, filling: &mut Filling) {
        let each = |text: &str| self.lifetimes.iter().map(|name| text.replace('_', name)).collect();
        let (list, borrows): (String, String) = (each("_, "), each("&_ (),"));
        let declaration = |param: &Param| {
            let (_, declared_type) = param.declaration.split_once(':').unwrap_or_default();
            format!(", {}:{declared_type}", passed(param))
        };
        filling
            .text("token", self.tokens.type_name())
            .text("token_lifetime", self.tokens.generics())
            .text("token_lifetime_list", if self.tokens.borrows() { "'input, " } else { "" })
            .text("lifetimes", generics(&self.lifetimes))
            .text("lifetime_list", list)
            .text("own_lifetimes", generics(&self.own_lifetimes))
            .text("all_lifetimes", generics(&[&self.lifetimes[..], &self.own_lifetimes].concat()))
            .text("borrows", borrows)
            .text("parameters", self.each_param(declaration))
            .text("arguments", self.further_arguments())
            .text("leading_arguments", self.each_param(|param| format!("{}, ", passed(param))))
            .text("only_arguments", self.arguments());
    }

    /// The function that parses a start symbol, and the constructor of its push parser.
    fn names(&self, start: &Start) -> (String, String) {
        if start.switch_token.is_none() {
            return ("parse".to_owned(), "new".to_owned());
        }
        let name = snake_case(&self.spec.symbols[start.symbol].name);
        (format!("parse_{name}"), format!("for_{name}"))
    }

    fn output(&self, start: &Start) -> &'a str {
        self.stacks.type_of(start.symbol).map_or("()", |value| value.as_str())
    }

    fn write_entry(&self, out: &mut CodeWriter, start: &Start) {
        let state = match start.switch_token.map(|token| self.parser.action(StateId::START, token))
        {
            Some(Action::Shift(state)) => state,
            _ => StateId::START,
        };
        let take_output = match self.stacks.of_symbol[start.symbol] {
            Some(stack) => format!("|values| yy_pop(&mut values.stack_{stack})"),
            None => "|_| ()".to_owned(),
        };
        let (parse, new) = self.names(start);
        let mut filling = Filling::new();
        self.fill_signatures(&mut filling);
        filling
            .text("start", self.spec.symbols[start.symbol].name.as_str())
            .text("parse", parse)
            .text("new", new)
            .text("output", self.output(start))
            .text("start_state", state.to_string())
            .text("take_output", take_output);
        ENTRY.write(&filling, out);
    }
}

/// A parameter's name outside the actions, where it must not clash with the skeleton's variables.
fn passed(param: &Param) -> String {
    format!("{}_", param.name.trim_end_matches('_'))
}

fn sorted<'a>(lifetimes: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut lifetimes: Vec<_> = lifetimes.collect();
    lifetimes.sort_unstable();
    lifetimes.dedup();
    lifetimes
}

fn generics(lifetimes: &[&str]) -> String {
    if lifetimes.is_empty() { String::new() } else { format!("<{}>", lifetimes.join(", ")) }
}

fn snake_case(name: &str) -> String {
    let mut snake = String::new();
    let mut follows_lower_case = false;
    for letter in name.chars() {
        if follows_lower_case && letter.is_ascii_uppercase() {
            snake.push('_');
        }
        follows_lower_case = letter.is_ascii_lowercase();
        snake.push(if letter.is_ascii_alphanumeric() { letter.to_ascii_lowercase() } else { '_' });
    }
    snake
}
