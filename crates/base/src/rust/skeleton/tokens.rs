//@ Generated modules see the user's items through `use super::*`, so they spell out the paths of
//@ whatever a user might also have named, and begin their variables with `yy`, since a static
//@ would clash with a variable of its name.
#[allow(unreachable_pub, unused_imports)]
pub use self::{yy_kinds::{Position, ScanError, ScanErrorKind, TokenKind}, yy_tokens::Token};

@{lints}
mod yy_tokens {
    extern crate alloc;
    use super::*;

    /// A token, with its value.
    //@ if derives
    #[derive(Clone, @{copy}Debug, PartialEq)]
    //@ end
    pub enum Token@{generics} {
        @{variants}
        //@ if characters
        /// A character that stands for itself.
        Char(char),
        //@ end
    }

    impl@{generics} Token@{generics} {
        /// Which token this is.
        #[inline]
        pub fn kind(&self) -> TokenKind {
            match *self {
                @{kind_arms}
                //@ if characters
                Self::Char(yy_character) => TokenKind::Char(yy_character),
                //@ end
            }
        }
    }
    //@ unless derives

    impl@{generics} Clone for Token@{generics}
    where
        @{clone_bounds}
    {
        fn clone(&self) -> Self {
            match *self {
                @{clone_arms}
                //@ if characters
                Self::Char(yy_character) => Self::Char(yy_character),
                //@ end
            }
        }
    }

    impl@{generics} core::fmt::Debug for Token@{generics}
    where
        @{debug_bounds}
    {
        fn fmt(&self, yy_f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            match *self {
                @{debug_arms}
                //@ if characters
                Self::Char(yy_character) => yy_f.debug_tuple("Char").field(&yy_character).finish(),
                //@ end
            }
        }
    }

    impl@{generics} PartialEq for Token@{generics}
    where
        @{equality_bounds}
    {
        #[allow(unreachable_patterns)]
        fn eq(&self, yy_other: &Self) -> bool {
            match (self, yy_other) {
                @{equality_arms}
                //@ if characters
                (Self::Char(yy_one), Self::Char(yy_other)) => yy_one == yy_other,
                //@ end
                _ => false,
            }
        }
    }
    //@ end
}

@{lints}
mod yy_kinds {
    extern crate alloc;

    /// A token without its value. It displays as an error message would name it.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub enum TokenKind {
        @{kinds}
        //@ if characters
        /// A character that stands for itself.
        Char(char),
        //@ end
        /// What follows the last token.
        EndOfInput,
    }

    impl TokenKind {
        /// The number that a C scanner returns for this token.
        #[inline]
        pub fn number(self) -> i32 {
            match self {
                @{number_arms}
                //@ if characters
                Self::Char(character) => character as i32,
                //@ end
                Self::EndOfInput => @{end_number},
            }
        }

        /// The string that the token was declared with, unless it has a value.
        pub fn spelling(self) -> core::option::Option<&'static str> {
            match self {
                @{spelling_arms}
                //@ if characters
                Self::Char(_) => None,
                //@ end
                Self::EndOfInput => None,
            }
        }
    }

    impl core::fmt::Display for TokenKind {
        fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            match *self {
                @{display_arms}
                //@ if characters
                Self::Char('\n') => f.write_str("end of line"),
                Self::Char(mark @ '!'..='~') => write!(f, "`{}`", mark),
                Self::Char(other) => write!(f, "`{}`", other.escape_debug()),
                //@ end
                Self::EndOfInput => f.write_str("end of input"),
            }
        }
    }

    /// Why some text is no token.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub enum ScanErrorKind {
        @{error_kinds}
        /// No rule matches.
        NoMatch,
        /// The text is not UTF-8, or is no value of its token's type.
        BadValue,
        /// The input could not be read.
        Read,
        /// An action failed, or [`ScanError::new`] made the error.
        Other,
    }

    /// A lexical error. Scanning can go on after it.
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub struct ScanError {
        /// What went wrong, for a program to match on.
        pub kind: ScanErrorKind,
        /// The bytes of the input that are at fault.
        pub span: core::ops::Range<usize>,
        /// What the error displays as.
        pub message: alloc::string::String,
    }

    impl ScanError {
        /// An error of a hand-written scanner.
        pub fn new(span: core::ops::Range<usize>, message: impl core::fmt::Display) -> Self {
            Self { kind: ScanErrorKind::Other, span, message: alloc::format!("{}", message) }
        }
    }

    impl core::fmt::Display for ScanError {
        fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            f.write_str(&self.message)
        }
    }

    impl core::error::Error for ScanError {}

    /// A place in a text. It displays as `line:column`.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub struct Position {
        /// Counted from 1.
        pub line: usize,
        /// Counted from 1, in UTF-8 characters.
        pub column: usize,
    }

    impl Position {
        /// Where the byte at `offset` stands in `input`. This reads all the text before it.
        pub fn of(input: impl AsRef<[u8]>, offset: usize) -> Self {
            let input = input.as_ref();
            Self { line: 1, column: 1 }.after(input.get(..offset).unwrap_or(input))
        }

        /// The place that `text` leads to from here.
        pub fn after(mut self, text: impl AsRef<[u8]>) -> Self {
            let mut text = text.as_ref();
            if let Some(last) = text.iter().rposition(|&byte| byte == b'\n') {
                // A count that fits in a byte lets the compiler take many bytes at once.
                let count = |run: &[u8]| run.iter().map(|&byte| u8::from(byte == b'\n')).sum::<u8>();
                self.line += text.chunks(128).map(|run| usize::from(count(run))).sum::<usize>();
                self.column = 1;
                text = &text[last + 1..];
            }
            self.column += text.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
            self
        }
    }

    impl core::fmt::Display for Position {
        fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            write!(f, "{}:{}", self.line, self.column)
        }
    }
}
