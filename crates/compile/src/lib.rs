//! Generates a matching scanner and parser.

mod c;
mod cross_check;
mod pair;
mod spellings;
mod surroundings;

/// What the `rcc` command uses. It is no part of the stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::c::{Extras, Program};
    pub use crate::pair::{Pair, Request};
    pub use crate::surroundings::Unit;
}
