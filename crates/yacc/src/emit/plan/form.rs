//! Chooses between direct code and tables, by what direct code would cost to compile.

use rcc_base::Form;

use super::{DirectCode, Shortcuts};
use crate::grammar::Grammar;
use crate::parser::Parser;

/// Above this many states, direct code is not even planned.
const MOST_STATES: usize = 1000;
/// Compilers take more than linear time in the number of jumps within one function.
const MOST_JUMPS: usize = 2500;

/// The direct code for a parser, or `None` if it should run on tables alone.
pub(crate) fn choose_form(
    wanted: Form,
    grammar: &Grammar,
    parser: &Parser,
    shortcuts: &Shortcuts,
) -> Option<DirectCode> {
    let plan = || DirectCode::new(grammar, parser, shortcuts);
    match wanted {
        Form::Direct => Some(plan()),
        Form::Auto if parser.states.len() <= MOST_STATES => {
            Some(plan()).filter(|code| code.steps().count() <= MOST_JUMPS)
        }
        Form::Auto | Form::Tables => None,
    }
}
