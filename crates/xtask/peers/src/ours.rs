//! The scanners of `grammars/*.l`, as rlex generates them.

macro_rules! scanner {
    ($name:ident) => {
        pub mod $name {
            include!(concat!(env!("GENERATED"), "/", stringify!($name), ".scanner.rs"));

            pub fn tokens(text: &[u8]) -> Vec<(Token, std::ops::Range<usize>)> {
                Scanner::from_bytes(text).map(Result::unwrap).collect()
            }
        }
    };
}

scanner!(c);
scanner!(json);
scanner!(minic);
