//! Chooses between direct code and tables, by what direct code would cost to compile.

use std::cell::LazyCell;

use rcc_base::Form;

use super::planner::{Scope, plan};
use super::shorten::Shortener;
use super::{DirectCode, Shortcuts, Subject};

/// Above this many states, direct code for all of them is not even planned.
const MOST_STATES: usize = 1000;
/// Compilers take more than linear time in the number of jumps within one function.
const MOST_JUMPS: usize = 2500;
/// Each action makes the rest of a parser dearer, and so allows more direct code: much more up to this many,
/// and then less, as a compiler's time grows faster than a function does.
const FEW_ACTIONS: usize = 80;
/// More direct code than this no longer makes a large parser faster.
const MOST_BUDGET: usize = 1300;
/// How many sets of hot states are planned in search of the largest that fits.
const ATTEMPTS: usize = 5;

/// The direct code for a whole parser, or `None` if it should run on tables alone.
pub(crate) fn choose_form(
    wanted: Form,
    subject: &Subject,
    shortcuts: &Shortcuts,
) -> Option<DirectCode> {
    let whole = || plan(&Shortener::new(subject, shortcuts), Scope::All);
    match wanted {
        Form::Direct => Some(whole()),
        Form::Auto if subject.parser.states.len() <= MOST_STATES => {
            Some(whole()).filter(|code| code.steps().count() <= MOST_JUMPS)
        }
        Form::Auto | Form::Tables => None,
    }
}

/// Like [`choose_form`], but a grammar that is too large gets direct code for its hottest states.
/// The tables must run the other states, and the rules that the code leaves out.
///
/// Direct code of the size `least_budget` takes about twice as long to compile as a tiny parser.
pub(crate) fn choose_mix(
    wanted: Form,
    least_budget: usize,
    subject: &Subject,
    shortcuts: &Shortcuts,
) -> Option<DirectCode> {
    let effects = shortcuts.has_effect.iter().filter(|&&has_effect| has_effect).count();
    let budget = (least_budget + 2 * effects.min(FEW_ACTIONS) + effects / 2).min(MOST_BUDGET);
    match wanted {
        Form::Auto => hottest(subject, shortcuts, budget),
        Form::Direct | Form::Tables => choose_form(wanted, subject, shortcuts),
    }
}

/// Direct code for as many of the hottest states as fit in `budget`, a [`DirectCode::size`].
fn hottest(subject: &Subject, shortcuts: &Shortcuts, budget: usize) -> Option<DirectCode> {
    let shortener = LazyCell::new(|| Shortener::new(subject, shortcuts));
    if 2 * subject.parser.states.len() <= budget {
        let whole = plan(&shortener, Scope::All);
        if whole.size() <= budget {
            return Some(whole);
        }
    }
    let heat = subject.heat()?;
    let mut ranked = heat.states.as_slice().to_vec();
    ranked.sort_unstable_by(|one, other| other.cmp(one));
    // The size is far from proportional to the number of states, so this is a bisection.
    let (mut fitting, mut too_many, mut best) = (0, (budget / 2).min(ranked.len()), None);
    for _ in 0..ATTEMPTS {
        let count = (fitting + too_many) / 2;
        let code = plan(&shortener, Scope::Hot(heat, ranked[count] + 1));
        match code.size() <= budget {
            true => (fitting, best) = (count, Some(code)),
            false => too_many = count,
        }
    }
    best
}
