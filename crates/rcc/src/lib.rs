//! lex and yacc for C, C++ and Rust: the commands rlex, ryacc and rcc.
