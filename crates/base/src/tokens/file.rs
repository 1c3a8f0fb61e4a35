//! The token file: one JSON object a line, so that a diagnostic can point at a token's line.
//!
//! ```text
//! {"format":"rcc-tokens","version":1}
//! {"name":"NUMBER","number":258,"fixed":true,"type":"int","origin":"calc.l:9"}
//! ```

use serde_json::{Map, Value, json};

use super::{Role, Token, TokenTable};
use crate::{Diagnostic, Diagnostics, SourceFile, Sources, Span};

const FORMAT: &str = "rcc-tokens";
const VERSION: u64 = 1;

impl TokenTable {
    /// The text of a token file.
    pub fn to_file(&self, sources: &Sources) -> String {
        let header = json!({ "format": FORMAT, "version": VERSION });
        let lines = std::iter::once(header).chain(self.iter().map(|t| write_token(t, sources)));
        lines.map(|line| format!("{line}\n")).collect()
    }

    /// Reads a token file.
    pub fn from_file(file: &SourceFile, diagnostics: &mut Diagnostics) -> Self {
        let mut lines = (1..=file.line(file.text().len()))
            .map(|line| file.line_range(line))
            .map(|range| (file.span(range.clone()), &file.text()[range]))
            .filter(|(_, text)| !text.trim_ascii().is_empty());
        let (span, header) = lines.next().unwrap_or((file.span(0..0), &[]));
        if let Err(diagnostic) = check_header(header) {
            diagnostics.push(diagnostic.at(span));
            return Self::default();
        }
        let mut tokens = Vec::new();
        for (span, text) in lines {
            match read_token(text, span) {
                Ok(token) => tokens.push(token),
                Err(problem) => diagnostics.error(span, format!("bad token entry: {problem}")),
            }
        }
        Self::new(tokens, diagnostics)
    }
}

fn write_token(token: &Token, sources: &Sources) -> Value {
    let place = |file: &SourceFile| format!("{}:{}", file.name(), file.line(token.span.start()));
    let origin = token.origin.clone().or_else(|| sources.get(token.span.file).map(place));
    let error = match &token.role {
        Role::Error(message) => Some(message),
        _ => None,
    };
    let mut entry = json!({
        "name": token.name, "number": token.number, "fixed": token.fixed,
        "type": token.value_type, "spelling": token.spelling,
        "eof": (token.role == Role::End).then_some(true), "error": error, "origin": origin,
    });
    entry.as_object_mut().into_iter().for_each(|keys| keys.retain(|_, value| !value.is_null()));
    entry
}

fn check_header(text: &[u8]) -> Result<(), Diagnostic> {
    let header: Value = serde_json::from_slice(text).unwrap_or_default();
    match header["version"].as_u64().filter(|_| header["format"] == FORMAT) {
        Some(VERSION) => Ok(()),
        Some(other) => Err(Diagnostic::error(format!("this token file has version {other}"))
            .with_note(format!(
                "this release reads version {VERSION}; a later one wrote the file"
            ))),
        None => Err(Diagnostic::error("this is not a token file")
            .with_note("`rlex --token-file=FILE` writes one")),
    }
}

fn read_token(text: &[u8], span: Span) -> Result<Token, String> {
    let entry: Map<String, Value> =
        serde_json::from_slice(text).map_err(|_| "it is not a JSON object")?;
    let string = |key| field(&entry, key, "a string", |value| value.as_str().map(str::to_owned));
    let flag = |key| field(&entry, key, "true or false", Value::as_bool);
    let natural = |value: &Value| i32::try_from(value.as_u64()?).ok();
    let name = string("name")?.filter(|name| crate::code::is_identifier(name));
    let role = match (flag("eof")?, string("error")?) {
        (Some(true), Some(_)) => return Err("it has both `eof` and `error`".to_owned()),
        (Some(true), None) => Role::End,
        (_, Some(message)) => Role::Error(message),
        (_, None) => Role::Ordinary,
    };
    Ok(Token {
        name: name.ok_or("`name` must be an identifier")?,
        number: field(&entry, "number", "from 0 to 2147483647", natural)?
            .ok_or("`number` is missing")?,
        fixed: flag("fixed")?.unwrap_or(true),
        role,
        value_type: string("type")?,
        spelling: string("spelling")?,
        span,
        origin: string("origin")?,
    })
}

/// An optional key, which must have the right type if it is there.
fn field<T>(
    entry: &Map<String, Value>,
    key: &str,
    wanted: &str,
    read: impl Fn(&Value) -> Option<T>,
) -> Result<Option<T>, String> {
    entry.get(key).map(|value| read(value).ok_or(format!("`{key}` must be {wanted}"))).transpose()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every later release must read this text.
    const VERSION_1: &str = r#"{"format":"rcc-tokens","version":1}
{"name":"NOT","number":0,"fixed":true,"spelling":"!","origin":"a.l:1"}
{"name":"NUMBER","number":258,"fixed":false,"type":"int","origin":"a.l:2"}
{"name":"END","number":29,"fixed":true,"eof":true,"origin":"a.l:3"}
{"name":"BAD","number":40,"fixed":true,"error":"stray byte","origin":"a.l:4"}
"#;

    fn read(text: &str) -> Result<String, Vec<String>> {
        let (mut sources, mut diagnostics) = (Sources::new(), Diagnostics::new());
        let file = sources.add("a.tokens", text);
        let table = TokenTable::from_file(&sources[file], &mut diagnostics);
        match diagnostics.has_errors() {
            true => Err(diagnostics.into_iter().map(|error| error.message).collect()),
            false => Ok(table.to_file(&sources)),
        }
    }

    #[test]
    fn version_1_reads_back_whole() {
        assert_eq!(read(VERSION_1).unwrap(), VERSION_1);
    }

    #[test]
    fn other_files_are_refused() {
        assert_eq!(read("").unwrap_err(), ["this is not a token file"]);
        let later = VERSION_1.replace(":1}", ":2}");
        assert_eq!(read(&later).unwrap_err(), ["this token file has version 2"]);
        assert_eq!(
            read(&VERSION_1.replace(":29", ":-1").replace("\"!\"", "1")).unwrap_err().len(),
            2
        );
    }
}
