//! Reads a command line as `getopt_long` does, from clap's description of it.
//!
//! clap cannot take `-Wall` and `-W file` as the peers do, where an optional value must be
//! attached, and it does not keep different flags in order.

use std::ffi::OsString;

use clap::{Arg, Command};

/// One flag, by its long name.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Flag {
    pub(crate) name: String,
    pub(crate) value: Option<String>,
}

#[derive(Debug, Default)]
pub(crate) struct CommandLine {
    pub(crate) flags: Vec<Flag>,
    pub(crate) operands: Vec<OsString>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Takes {
    Nothing,
    Optional,
    Required,
}

/// Splits `arguments` into flags and operands. A long flag may be cut to any prefix that only it
/// has among those that are `abbreviable`.
pub(crate) fn parse(
    command: &Command,
    abbreviable: impl Fn(&Arg) -> bool,
    arguments: impl IntoIterator<Item = OsString>,
) -> Result<CommandLine, String> {
    let mut line = CommandLine::default();
    let mut arguments = arguments.into_iter();
    while let Some(argument) = arguments.next() {
        if argument == "--" {
            line.operands.extend(arguments.by_ref());
        } else if argument == "-" || !argument.as_encoded_bytes().starts_with(b"-") {
            line.operands.push(argument);
        } else if let Some(long) = unicode(argument.clone())?.strip_prefix("--") {
            let (name, value) =
                long.split_once('=').map_or((long, None), |(name, value)| (name, Some(value)));
            let flag = find_long(command, &abbreviable, name)?;
            line.flags.push(complete(flag, &format!("--{name}"), value, &mut arguments)?);
        } else {
            bundle(command, &unicode(argument)?[1..], &mut arguments, &mut line.flags)?;
        }
    }
    Ok(line)
}

/// Short flags written together. The first that takes a value takes the rest.
fn bundle(
    command: &Command,
    letters: &str,
    arguments: &mut impl Iterator<Item = OsString>,
    flags: &mut Vec<Flag>,
) -> Result<(), String> {
    for (at, letter) in letters.char_indices() {
        let found = command.get_arguments().find(|flag| flag.get_short() == Some(letter));
        let flag = found.ok_or(format!("there is no flag `-{letter}`"))?;
        let rest = Some(&letters[at + letter.len_utf8()..]).filter(|rest| !rest.is_empty());
        let takes_rest = takes(flag) != Takes::Nothing;
        flags.push(complete(flag, &format!("-{letter}"), rest.filter(|_| takes_rest), arguments)?);
        if takes_rest {
            break;
        }
    }
    Ok(())
}

fn find_long<'a>(
    command: &'a Command,
    abbreviable: impl Fn(&Arg) -> bool,
    name: &str,
) -> Result<&'a Arg, String> {
    let names = |flag: &'a Arg| {
        flag.get_long().into_iter().chain(flag.get_all_aliases().into_iter().flatten())
    };
    if let Some(exact) = command.get_arguments().find(|flag| names(flag).any(|long| long == name)) {
        return Ok(exact);
    }
    let starts_with_name =
        |flag: &&'a Arg| abbreviable(flag) && names(flag).any(|long| long.starts_with(name));
    match command.get_arguments().filter(starts_with_name).collect::<Vec<_>>()[..] {
        [only] => Ok(only),
        [] => Err(match rcc_base::closest(name, command.get_arguments().flat_map(names)) {
            Some(near) => format!("there is no flag `--{name}`; did you mean `--{near}`?"),
            None => format!("there is no flag `--{name}`"),
        }),
        ref several => {
            let several: Vec<_> = several.iter().filter_map(|flag| flag.get_long()).collect();
            Err(format!("`--{name}` could be --{}", several.join(" or --")))
        }
    }
}

/// Gives a flag its value: the attached one, or else the next argument if it must have one.
fn complete(
    flag: &Arg,
    written: &str,
    attached: Option<&str>,
    arguments: &mut impl Iterator<Item = OsString>,
) -> Result<Flag, String> {
    let value = match (takes(flag), attached) {
        (Takes::Nothing, Some(_)) => return Err(format!("`{written}` takes no value")),
        (Takes::Required, None) => {
            Some(unicode(arguments.next().ok_or(format!("`{written}` needs a value"))?)?)
        }
        _ => attached.map(str::to_owned),
    };
    Ok(Flag { name: flag.get_long().unwrap_or(flag.get_id().as_str()).to_owned(), value })
}

fn takes(flag: &Arg) -> Takes {
    match flag.get_num_args() {
        _ if !flag.get_action().takes_values() => Takes::Nothing,
        Some(range) if range.min_values() == 0 => Takes::Optional,
        _ => Takes::Required,
    }
}

fn unicode(argument: OsString) -> Result<String, String> {
    argument
        .into_string()
        .map_err(|argument| format!("`{}` is not valid Unicode", argument.display()))
}

#[cfg(test)]
mod tests {
    use clap::ArgAction;

    use super::*;

    fn read(arguments: &str) -> Result<String, String> {
        let command = Command::new("test").args([
            Arg::new("verbose").short('v').long("verbose").action(ArgAction::SetTrue),
            Arg::new("version").long("version").action(ArgAction::SetTrue),
            Arg::new("output").short('o').long("output"),
            Arg::new("graph").short('g').long("graph").num_args(0..=1),
        ]);
        let line = parse(&command, |_| true, arguments.split(' ').map(OsString::from))?;
        let flags = line
            .flags
            .iter()
            .map(|flag| format!("{}({})", flag.name, flag.value.as_deref().unwrap_or("")));
        let operands = line.operands.iter().map(|operand| operand.display().to_string());
        Ok(flags.chain(operands).collect::<Vec<_>>().join(" "))
    }

    #[test]
    fn values_follow_getopt() {
        assert_eq!(read("a -vofile -g b").unwrap(), "verbose() output(file) graph() a b");
        assert_eq!(
            read("-o -v -gv --o=x --gr y").unwrap(),
            "output(-v) graph(v) output(x) graph() y"
        );
        assert_eq!(read("- -- -v").unwrap(), "- -v");
    }

    #[test]
    fn mistakes_are_named() {
        assert_eq!(read("--ver").unwrap_err(), "`--ver` could be --verbose or --version");
        assert_eq!(read("-vq").unwrap_err(), "there is no flag `-q`");
        assert_eq!(read("-o").unwrap_err(), "`-o` needs a value");
        assert_eq!(read("--verbose=1").unwrap_err(), "`--verbose` takes no value");
    }
}
