//! The flags that every command takes.

use clap::{Args, Command, FromArgMatches};
use rcc_base::DiagnosticStyle;

use super::Console;

#[derive(clap::Args, Clone, Debug, Default)]
#[command(next_help_heading = "Diagnostics and limits")]
pub(crate) struct CommonFlags {
    /// How to show errors and warnings: human, short or json [default: human]
    #[arg(long, value_name = "STYLE", global = true)]
    pub(crate) diagnostics: Option<DiagnosticStyle>,
    /// Allow specs of up to N bytes [default: 67108864]
    #[arg(long, value_name = "N", global = true)]
    pub(crate) max_file_size: Option<u32>,
    /// Allow brackets nested N deep [default: 250]
    #[arg(long, value_name = "N", global = true)]
    pub(crate) max_nesting: Option<u16>,
    /// Allow repeat counts of up to N [default: 32767]
    #[arg(long, value_name = "N", global = true)]
    pub(crate) max_repeat: Option<u32>,
    /// Allow automata of up to N states [default: 1000000]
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

#[cfg(test)]
mod tests {
    use rcc_base::Limits;

    use super::*;

    #[test]
    fn the_help_states_the_true_defaults() {
        let help = CommonFlags::augment_args(Command::new("")).render_help().to_string();
        let Limits { file_size, nesting, repeat, states } = Limits::default();
        for (flag, limit) in
            [("file-size", file_size), ("nesting", nesting), ("repeat", repeat), ("states", states)]
        {
            let line = help.lines().find(|line| line.contains(&format!("--max-{flag}"))).unwrap();
            assert!(line.ends_with(&format!("[default: {}]", limit.most)), "{line}");
        }
    }
}
