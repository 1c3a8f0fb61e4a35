//! The parser generator behind ryacc.
