//! What rcc's generators share: sources, diagnostics, the token table and the code writer.
