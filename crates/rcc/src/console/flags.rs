//! The flags that every command takes.

use clap::{Args, Command, FromArgMatches};
use rcc_base::DiagnosticStyle;

use super::Console;

#[derive(clap::Args, Clone, Debug, Default)]
#[command(next_help_heading = "Diagnostics and limits")]
pub(crate) struct CommonFlags {
    /// How to show errors and warnings: human, short or json
    #[arg(long, value_name = "STYLE", global = true)]
    pub(crate) diagnostics: Option<DiagnosticStyle>,
    /// Allow specs of up to N bytes
    #[arg(long, value_name = "N", global = true)]
    pub(crate) max_file_size: Option<u32>,
    /// Allow brackets nested N deep
    #[arg(long, value_name = "N", global = true)]
    pub(crate) max_nesting: Option<u16>,
    /// Allow repeat counts of up to N
    #[arg(long, value_name = "N", global = true)]
    pub(crate) max_repeat: Option<u32>,
    /// Allow automata of up to N states
    #[arg(long, value_name = "N", global = true)]
    pub(crate) max_states: Option<u32>,
}

impl CommonFlags {
    /// Reads these flags alone, each written `--name=value`.
    pub(crate) fn parse(flags: Vec<String>) -> Result<Self, String> {
        let command = Command::new("").no_binary_name(true).args_override_self(true);
        let found = Self::augment_args(command).try_get_matches_from(flags);
        found.and_then(|found| Self::from_arg_matches(&found)).map_err(|error| {
            let text = error.to_string();
            text.lines().next().unwrap_or_default().trim_start_matches("error: ").to_owned()
        })
    }

    pub(crate) fn apply(&self, console: &mut Console) {
        console.style = self.diagnostics.unwrap_or_default();
        let limits = &mut console.limits;
        for (limit, given) in [
            (&mut limits.file_size, self.max_file_size),
            (&mut limits.nesting, self.max_nesting.map(u32::from)),
            (&mut limits.repeat, self.max_repeat),
            (&mut limits.states, self.max_states),
        ] {
            limit.most = given.map_or(limit.most, |most| most as usize);
        }
    }
}
