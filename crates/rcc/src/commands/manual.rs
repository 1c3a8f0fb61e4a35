//! `rcc completions` and `rcc man`: what a package of the three commands installs beside them.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};
use rcc_base::Output;

use crate::console::{Console, Outcome, io_failure};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  source <(rcc completions bash)
  rcc completions zsh rlex > ~/.zfunc/_rlex")]
pub(super) struct CompletionsArguments {
    /// The shell that will read the script
    shell: Shell,
    /// The commands to complete
    #[arg(value_parser = ["rcc", "rlex", "ryacc"], default_values = ["rcc", "rlex", "ryacc"])]
    commands: Vec<String>,
}

#[derive(clap::Args)]
#[command(after_help = "Example:\n  rcc man ~/.local/share/man/man1")]
pub(super) struct ManArguments {
    /// The folder for the pages, which is made if need be
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

fn commands() -> [Command; 3] {
    [super::Rcc::command(), crate::rlex::command(), crate::ryacc::command()]
}

pub(super) fn completions(console: &mut Console, arguments: CompletionsArguments) -> Outcome {
    let mut script = Vec::new();
    for mut command in commands() {
        let name = command.get_name().to_owned();
        if arguments.commands.contains(&name) {
            clap_complete::generate(arguments.shell, &mut command, name, &mut script);
        }
    }
    console.print(script)
}

pub(super) fn man(console: &mut Console, arguments: ManArguments) -> Outcome {
    let mut pages = Vec::new();
    for mut command in with_subcommands() {
        let man = Man::new(command.clone()).source(concat!("rcc ", env!("CARGO_PKG_VERSION")));
        let name = arguments.folder.join(man.get_filename()).to_string_lossy().into_owned();
        let mut text = Vec::new();
        write_page(&man, &mut command, &mut text)
            .map_err(|error| console.fail(io_failure("cannot make a man page", &error)))?;
        pages.push(Output { name, text });
    }
    console.write_outputs_in_new_folders(&pages)
}

fn with_subcommands() -> Vec<Command> {
    let mut pending = Vec::from(commands().map(|command| command.disable_help_subcommand(true)));
    pending.iter_mut().for_each(Command::build);
    let mut all = Vec::new();
    while let Some(command) = pending.pop() {
        pending.extend(command.get_subcommands().cloned());
        all.push(command);
    }
    all
}

/// `Man::render` would list every flag in the synopsis, and run our tables together as prose.
fn write_page(man: &Man, command: &mut Command, out: &mut impl Write) -> io::Result<()> {
    man.render_title(out)?;
    man.render_name_section(out)?;
    let usage = command.render_usage().to_string();
    let mut synopsis = Roff::new();
    synopsis.control("SH", ["SYNOPSIS"]).text([roman(usage.trim_start_matches("Usage: "))]);
    synopsis.to_writer(out)?;
    man.render_options_section(out)?;
    if command.has_subcommands() {
        man.render_subcommands_section(out)?;
    }
    closing_sections(&command.get_after_help().map(ToString::to_string).unwrap_or_default())
        .to_writer(out)
}

/// The paragraphs that end a help text, line for line: notes, and then examples.
fn closing_sections(text: &str) -> Roff {
    let mut roff = Roff::new();
    for paragraph in text.split("\n\n").filter(|paragraph| !paragraph.is_empty()) {
        let is_examples = paragraph.starts_with("Example");
        roff.control("SH", [if is_examples { "EXAMPLES" } else { "NOTES" }]).control("nf", []);
        for line in paragraph.lines().skip(usize::from(is_examples)) {
            roff.text([roman(if is_examples { line.trim_start() } else { line })]);
        }
        roff.control("fi", []);
    }
    roff
}

#[cfg(test)]
mod tests {
    use super::with_subcommands;

    #[test]
    fn every_command_has_an_example_and_every_argument_is_explained() {
        for command in with_subcommands() {
            let name = command.get_bin_name().unwrap_or(command.get_name());
            let closing = command.get_after_help().map(ToString::to_string).unwrap_or_default();
            assert!(closing.contains("Example") && closing.contains(&format!("{name} ")), "{name}");
            for argument in command.get_arguments().filter(|argument| !argument.is_hide_set()) {
                assert!(argument.get_help().is_some(), "{name}: {}", argument.get_id());
            }
        }
    }
}
