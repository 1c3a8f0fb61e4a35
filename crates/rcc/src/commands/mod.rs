//! The `rcc` command: one module for each subcommand.

mod lab;

use clap::Parser;

use crate::console::{CommonFlags, Console, Outcome};

/// Ties a scanner spec to a grammar, builds them, and explains them
#[derive(Parser)]
#[command(name = "rcc", version)]
struct Rcc {
    #[command(flatten)]
    common: CommonFlags,
}

pub(crate) fn run(console: &mut Console) -> Outcome {
    let rcc = Rcc::parse();
    rcc.common.apply(console);
    Ok(())
}
