//! flex's flags. Most are `%option` names, so they come from that list, and take effect in order.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};
use rcc_base::{Diagnostic, Form, Language, code};
use rcc_lex::Options;

use crate::console::CommonFlags;

const EXAMPLES: &str = "\
Every %option is also a flag: --reentrant, --noyywrap, --nounput, and so on.

Examples:
  rlex scanner.l && cc lex.yy.c
  rlex -o scanner.c --header-file=scanner.h scanner.l
  rlex --token-file=tokens scanner.l && ryacc --token-file=tokens parser.y";

/// The switches that `--help` shows: long name, letter and meaning.
const SHOWN_SWITCHES: &[(&str, Option<char>, &str)] = &[
    ("stdout", Some('t'), "Write the scanner to standard output"),
    ("noline", Some('L'), "Write no #line directives"),
    ("case-insensitive", Some('i'), "Ignore case in patterns"),
    ("unicode", None, "Match UTF-8 characters, not bytes"),
    ("nodefault", Some('s'), "Make unmatched input a fatal error, instead of echoing it"),
    ("yylineno", None, "Count lines in yylineno"),
    ("reentrant", Some('R'), "Keep the scanner's state in a yyscan_t"),
    ("bison-bridge", None, "Take yylval as an argument, for a pure parser"),
    ("bison-locations", None, "Take yylloc as an argument too"),
    ("c++", Some('+'), "Make a C++ scanner class"),
    ("interactive", Some('I'), "Never read further than a match needs (the default)"),
    ("batch", Some('B'), "The opposite of --interactive"),
    ("lex-compat", Some('l'), "Follow AT&T lex"),
    ("posix-compat", Some('X'), "Follow POSIX lex"),
    ("full", Some('f'), "The same as -Cfr"),
    ("fast", Some('F'), "The same as -CFr"),
    ("7bit", Some('7'), "Accepted: every scanner takes 8-bit input"),
    ("8bit", Some('8'), "Accepted: every scanner takes 8-bit input"),
    ("debug", Some('d'), "Make the scanner trace its matches"),
    ("backup", Some('b'), "List the states that back up in lex.backup"),
    ("perf-report", Some('p'), "Report the features that cost time; twice for minor ones"),
    ("verbose", Some('v'), "Report the scanner's size"),
    ("trace", Some('T'), "Print the automata"),
    ("nowarn", Some('w'), "Give no warnings"),
];

/// The options that take a value: long name, letter, name of the value and meaning.
const SETTINGS: &[(&str, Option<char>, &str, &str)] = &[
    ("outfile", Some('o'), "FILE", "Write the scanner to FILE, not lex.yy.c"),
    ("header-file", None, "FILE", "Write a header too"),
    ("prefix", Some('P'), "PREFIX", "Begin external names with PREFIX, not yy"),
    ("yyclass", None, "NAME", "Make yylex a member of the C++ class NAME"),
    ("extra-type", None, "TYPE", "The type of yyextra"),
];

/// flex's flags that have no meaning here, and those that we refuse.
const IGNORED: &[(&str, Option<char>)] =
    &[("posix-c", Some('c')), ("posix-n", Some('n')), ("hex", None)];
const REFUSED: &[(&str, Option<char>)] = &[
    ("skel", Some('S')),
    ("tables-file", None),
    ("tables-verify", None),
    ("preproc", None),
    ("unsafe-no-m4-sect3-escape", None),
];

/// Stands for the letters of a lone `-C`, which would otherwise take the next argument.
const NO_LETTERS: &str = "-";

/// The flags that are not options of a spec.
#[derive(Args)]
pub(super) struct Flags {
    /// The spec, which may run through several files; standard input if there is none
    #[arg(value_name = "FILE")]
    pub(super) files: Vec<PathBuf>,
    /// Write the automaton as code or as tables: auto, direct or tables
    #[arg(long, value_name = "FORM")]
    pub(super) form: Option<Form>,
    /// Number the scanner's tokens, and write them to FILE for ryacc
    #[arg(long, value_name = "FILE")]
    pub(super) token_file: Option<String>,
    /// The language of the actions and the output: c, c++ or rust
    #[arg(long, value_name = "NAME")]
    language: Option<Language>,
    /// Write the report of --backup to FILE
    #[arg(long, value_name = "FILE")]
    pub(super) backup_file: Option<String>,
    /// Define a macro in the scanner
    #[arg(short = 'D', value_name = "MACRO[=VALUE]")]
    defines: Vec<String>,
    /// flex's table layouts, any of aefFmr: r reads with read(2), and f and F imply --batch
    #[arg(short = 'C', value_name = "LETTERS")]
    layouts: Vec<String>,
    /// Print the version
    #[arg(short = 'V', long)]
    pub(super) version: bool,
    #[command(flatten)]
    pub(super) common: CommonFlags,
}

pub(crate) fn command() -> Command {
    // Each use of such a flag is recorded, with its place among the arguments.
    let flag = |long: String, short: Option<char>| {
        Arg::new(long.clone()).long(long).short(short).action(ArgAction::Append)
    };
    let switch = |long, short| flag(long, short).num_args(0).default_missing_value("");
    let settings = SETTINGS
        .iter()
        .map(|&(long, short, value, help)| flag(long.into(), short).value_name(value).help(help));
    let shown =
        SHOWN_SWITCHES.iter().map(|&(long, short, help)| switch(long.into(), short).help(help));
    let hidden = Options::switch_names()
        .flat_map(|name| [name.to_owned(), format!("no{name}")])
        .filter(|name| SHOWN_SWITCHES.iter().all(|shown| shown.0 != name))
        .map(|name| switch(name, None).hide(true));
    let ignored = IGNORED.iter().map(|&(id, short)| match short {
        Some(letter) => Arg::new(id).short(letter).action(ArgAction::SetTrue).hide(true),
        None => Arg::new(id).long(id).action(ArgAction::SetTrue).hide(true),
    });
    let refused = REFUSED.iter().map(|&(long, short)| {
        flag(long.into(), short).num_args(0..=1).value_parser(value_parser!(OsString)).hide(true)
    });
    let help = Arg::new("help").short('h').short_alias('?').long("help").action(ArgAction::Help);
    let command = Command::new("rlex")
        .args(settings.chain(shown).chain(hidden).chain(ignored).chain(refused))
        .disable_help_flag(true)
        .arg(help.help("Print this help"));
    Flags::augment_args(command)
        .about("Makes a scanner from a lex or flex spec")
        .long_about(None)
        .after_help(EXAMPLES)
        .infer_long_args(true)
        .args_override_self(true)
}

/// A command line that has been parsed.
pub(super) struct Call {
    pub(super) flags: Flags,
    matches: ArgMatches,
}

impl Call {
    pub(super) fn parse(arguments: impl Iterator<Item = OsString>) -> Result<Self, clap::Error> {
        let matches = command().try_get_matches_from(arguments.map(with_layout_letters))?;
        Ok(Call { flags: Flags::from_arg_matches(&matches)?, matches })
    }

    /// Applies the flags to `options`, from left to right.
    pub(super) fn apply(&self, options: &mut Options) -> Result<(), Diagnostic> {
        if let Some((long, _)) = REFUSED.iter().find(|(long, _)| self.matches.contains_id(long)) {
            let note = "a scanner's tables and run time are always rlex's own, compiled into it";
            return Err(Diagnostic::error(format!("--{long} is not supported")).with_note(note));
        }
        for (name, value) in self.options_in_order() {
            options.set(name, value)?;
        }
        options.language = self.flags.language.unwrap_or(options.language);
        for letters in self.flags.layouts.iter().filter(|letters| *letters != NO_LETTERS) {
            if let Some(letter) = letters.chars().find(|&letter| !"aefFmr".contains(letter)) {
                return Err(Diagnostic::error(format!("unknown -C option `{letter}`")));
            }
            options.full_tables |= letters.contains(['f', 'F']);
            options.read |= letters.contains('r');
        }
        for define in &self.flags.defines {
            let (name, value) = define.split_once('=').unwrap_or((define, "1"));
            if !code::is_identifier(name.split('(').next().unwrap_or_default()) {
                return Err(Diagnostic::error(format!("`{name}` cannot be the name of a macro")));
            }
            options.defines.push((name.to_owned(), value.to_owned()));
        }
        Ok(())
    }

    fn options_in_order(&self) -> Vec<(&str, Option<&str>)> {
        let mut uses = Vec::new();
        for name in self.matches.ids().map(clap::Id::as_str) {
            let takes_value = SETTINGS.iter().any(|setting| setting.0 == name);
            let stem = name.strip_prefix("no").unwrap_or(name);
            if takes_value || Options::switch_names().any(|switch| switch == stem) {
                let places = self.matches.indices_of(name).into_iter().flatten();
                let values = self.matches.get_many::<String>(name).into_iter().flatten();
                uses.extend(
                    places.zip(values.map(|value| (name, takes_value.then_some(&value[..])))),
                );
            }
        }
        uses.sort_unstable();
        uses.into_iter().map(|(_, option)| option).collect()
    }
}

/// Completes a `-C` that ends a run of switches and has no letters.
fn with_layout_letters(mut argument: OsString) -> OsString {
    let is_switch = |letter| {
        let letters = SHOWN_SWITCHES.iter().map(|shown| shown.1).chain(IGNORED.iter().map(|i| i.1));
        letters.flatten().any(|known| known == letter)
    };
    let before = argument.to_str().and_then(|text| text.strip_prefix('-')?.strip_suffix('C'));
    if before.is_some_and(|before| before.chars().all(is_switch)) {
        argument.push(NO_LETTERS);
    }
    argument
}
