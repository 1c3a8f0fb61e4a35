//! Compares output with what a case expects.

/// Trailing blanks and blank lines at the end do not count, since editors drop them.
pub(crate) fn matches(expected: &str, actual: &str) -> bool {
    let lines = |text| str::trim_end(text).lines().map(str::trim_end).collect::<Vec<_>>();
    lines_match(&lines(expected), &lines(actual))
}

fn lines_match(expected: &[&str], actual: &[&str]) -> bool {
    let fixed = expected.iter().position(|&line| line == "...").unwrap_or(expected.len());
    if actual.len() < fixed
        || !expected[..fixed].iter().zip(actual).all(|(e, a)| line_matches(e, a))
    {
        return false;
    }
    match expected.get(fixed + 1..) {
        Some(rest) => (fixed..=actual.len()).any(|from| lines_match(rest, &actual[from..])),
        None => actual.len() == fixed,
    }
}

fn line_matches(expected: &str, actual: &str) -> bool {
    let Some((head, tail)) = expected.split_once("[..]") else { return expected == actual };
    actual.strip_prefix(head).is_some_and(|rest| {
        (0..=rest.len()).filter_map(|from| rest.get(from..)).any(|rest| line_matches(tail, rest))
    })
}
