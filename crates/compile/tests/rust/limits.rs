//! A build script can move each limit, and a refusal says how.

use rcc_compile::Build;

use crate::workshop::Workshop;

#[test]
fn a_refusal_names_the_method_that_lifts_it() {
    let workshop = Workshop::new();
    workshop.write("a.l", "%token A\n%%\n(((a{20}))) return A;\n");
    let build = || Build::new().scanner(workshop.path("a.l")).output(workshop.path("a.rs"));
    for (method, tight, loose) in [
        ("max_file_size", build().max_file_size(9), build().max_file_size(99)),
        ("max_nesting", build().max_nesting(2), build().max_nesting(9)),
        ("max_repeat", build().max_repeat(19), build().max_repeat(20)),
        ("max_states", build().max_states(9), build().max_states(999)),
    ] {
        let refusal = tight.try_generate().unwrap_err().to_string();
        assert!(refusal.contains(&format!("`Build::{method}` raises it")), "{refusal}");
        loose.try_generate().unwrap();
    }
}

#[test]
fn deep_nesting_needs_no_stack_from_the_caller() {
    let workshop = Workshop::new();
    let pattern = "(".repeat(20_000) + "a" + &")".repeat(20_000);
    workshop.write("a.l", format!("%token A\n%%\n{pattern} return A;\n"));
    let build = Build::new().scanner(workshop.path("a.l")).output(workshop.path("a.rs"));
    assert!(build.max_nesting(u16::MAX).try_generate().unwrap().exists());
}
