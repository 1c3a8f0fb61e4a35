//! An error in the program being compiled.

use std::fmt;
use std::ops::Range;

pub(crate) struct Fault {
    pub(crate) span: Range<usize>,
    pub(crate) message: String,
    /// An earlier declaration that it clashes with.
    pub(crate) earlier: Option<Range<usize>>,
}

impl Fault {
    pub(crate) fn new(span: &Range<usize>, message: impl fmt::Display) -> Self {
        Self { span: span.clone(), message: message.to_string(), earlier: None }
    }
}
