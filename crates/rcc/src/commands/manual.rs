//! `rcc completions` and `rcc man`: what a package of the three commands installs beside them.

use std::path::PathBuf;

use clap::{Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;
use rcc_base::Output;

use crate::console::{Console, Outcome};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  source <(rcc completions bash)
  rcc completions zsh rlex > ~/.zfunc/_rlex")]
pub(super) struct CompletionsArguments {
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
    let mut pending = Vec::from(commands().map(|command| command.disable_help_subcommand(true)));
    pending.iter_mut().for_each(Command::build);
    let mut pages = Vec::new();
    while let Some(command) = pending.pop() {
        pending.extend(command.get_subcommands().cloned());
        let page = Man::new(command);
        let name = arguments.folder.join(page.get_filename()).to_string_lossy().into_owned();
        let mut text = Vec::new();
        // Writing to memory cannot fail.
        let _ = page.render(&mut text);
        pages.push(Output { name, text });
    }
    console.write_outputs_in_new_folders(&pages)
}
