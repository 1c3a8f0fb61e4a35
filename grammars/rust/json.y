/* JSON, as a tree that borrows its strings from the input wherever they have no escape.
   The tokens come from specs/rust/json.l. The program prints its input without the blanks. */
%language "rust"

%type <Value<'input>> value
%type <(Cow<'input, str>, Value<'input>)> member

%%
value  : "null"                     { Value::Null }
       | "true"                     { Value::Bool(true) }
       | "false"                    { Value::Bool(false) }
       | Number                     { Value::Number(finite($1)?) }
       | Text                       { Value::Text($1) }
       | '[' value ** ',' ']'       { Value::Array($2) }
       | '{' member ** ',' '}'      { Value::Object($2) }
       ;

member : Text ':' value             { ($Text, $value) } ;

%%
use std::fmt::{self, Write};
use std::io::Read;
use std::process::ExitCode;

pub enum Value<'input> {
    Null,
    Bool(bool),
    Number(f64),
    Text(Cow<'input, str>),
    Array(Vec<Value<'input>>),
    Object(Vec<(Cow<'input, str>, Value<'input>)>),
}

fn finite(number: f64) -> Result<f64, &'static str> {
    if number.is_finite() { Ok(number) } else { Err("this number is too large") }
}

/// The parser takes any depth, so the tree is dropped and printed without recursion too.
impl Drop for Value<'_> {
    fn drop(&mut self) {
        let mut orphans = Vec::new();
        self.give_up_children(&mut orphans);
        while let Some(mut orphan) = orphans.pop() {
            orphan.give_up_children(&mut orphans);
        }
    }
}

impl Value<'_> {
    fn give_up_children(&mut self, orphans: &mut Vec<Self>) {
        match self {
            Value::Array(items) => orphans.append(items),
            Value::Object(members) => orphans.extend(members.drain(..).map(|(_, value)| value)),
            _ => {}
        }
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        // Each value that is being printed, and how many of its children are done.
        let mut open = vec![(self, 0)];
        while let Some((value, done)) = open.pop() {
            let (brackets, child) = match value {
                Value::Array(items) => (['[', ']'], items.get(done).map(|item| (None, item))),
                Value::Object(members) => (['{', '}'], members.get(done).map(|m| (Some(&m.0), &m.1))),
                scalar => {
                    write_scalar(scalar, f)?;
                    continue;
                }
            };
            if done == 0 || child.is_some() {
                f.write_char(if done == 0 { brackets[0] } else { ',' })?;
            }
            let Some((key, child)) = child else {
                f.write_char(brackets[1])?;
                continue;
            };
            if let Some(key) = key {
                write!(f, "{}:", Value::Text(Cow::Borrowed(key)))?;
            }
            open.extend([(value, done + 1), (child, 0)]);
        }
        Ok(())
    }
}

fn write_scalar(value: &Value, f: &mut fmt::Formatter) -> fmt::Result {
    match value {
        Value::Bool(truth) => write!(f, "{truth}"),
        Value::Number(number) => f.write_str(format!("{number:?}").trim_end_matches(".0")),
        Value::Text(text) => {
            f.write_char('"')?;
            text.chars().try_for_each(|character| match character {
                '"' | '\\' => write!(f, "\\{character}"),
                '\0'..' ' => write!(f, "\\u{:04x}", u32::from(character)),
                _ => f.write_char(character),
            })?;
            f.write_char('"')
        }
        _ => f.write_str("null"),
    }
}

fn main() -> std::io::Result<ExitCode> {
    let mut input = Vec::new();
    std::io::stdin().read_to_end(&mut input)?;
    match parse(Scanner::from_bytes(&input)) {
        Ok(value) => println!("{value}"),
        Err(error) => {
            eprintln!("{}: {error}", Position::of(&input, error.span().start));
            return Ok(ExitCode::FAILURE);
        }
    }
    Ok(ExitCode::SUCCESS)
}
