//! The package in `peers/`, which holds both sides of each Rust benchmark.

use anyhow::Result;

use crate::workshop::{Workshop, quote, root, target_folder};

pub(super) struct Peers {
    /// The package's folder, and the one that it is built in, as shell words.
    pub(super) package: String,
    target: String,
}

impl Peers {
    /// Generates our side, and builds every program into the workshop's `bin`.
    pub(super) fn build(workshop: &Workshop) -> Result<Self> {
        // The peers take minutes to compile, so their target folder is kept.
        let target = target_folder().join("peers");
        std::fs::create_dir_all(&target)?;
        let peers =
            Self { package: quote(&root().join("crates/xtask/peers"))?, target: quote(&target)? };
        let Self { package, target } = &peers;
        workshop.run(&format!(
            "ln -s {package}/grammars grammars && ln -s {target}/release bin \
             && for n in c json minic; do \
                    rlex --token-file=$n.tokens -o $n.scanner.rs grammars/$n.l || exit; done \
             && for n in json minic; do \
                    ryacc --token-file=$n.tokens -o $n.parser.rs grammars/$n.y \
                    && rcc compile grammars/$n.l grammars/$n.y || exit; done && {}",
            peers.cargo("build")
        ))?;
        Ok(peers)
    }

    pub(super) fn cargo(&self, command: &str) -> String {
        let Self { package, target } = self;
        format!(
            "GENERATED=\"$PWD\" cargo {command} --release --locked --quiet \
             --manifest-path {package}/Cargo.toml --target-dir {target}"
        )
    }
}
