//! What every back end fills in alike for `%define parse.recover repair`.

use rcc_base::Filling;

use crate::interpret::{HORIZON, SEARCH_STEPS, SHIFTS_TO_SUCCEED};
use crate::parser::Parser;
use crate::spec::{Recovery, Spec};

/// Decides the sections and gives the search its bounds. Says whether the parser repairs at all.
pub(crate) fn fill_repair(filling: &mut Filling, spec: &Spec, parser: &Parser) -> bool {
    let repairs = spec.options.parse.recover == Recovery::Repair;
    // Where no repair is found, the grammar's `error` rules take over, or else panic mode does.
    let panics = repairs && parser.state_ids().all(|state| parser.error_shift(state).is_none());
    filling
        .section("repairs", repairs)
        .section("panics", panics)
        .text("shifts_to_succeed", SHIFTS_TO_SUCCEED.to_string())
        .text("horizon", HORIZON.to_string())
        .text("search_steps", SEARCH_STEPS.to_string());
    repairs
}
