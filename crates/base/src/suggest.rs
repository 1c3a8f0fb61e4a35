//! Finds the name that a misspelt one was meant to be.

/// The candidate nearest to `name`, if one is near enough to suggest. Case is ignored.
pub fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = (name.chars().count() / 3).min(3);
    let wanted = name.to_lowercase();
    candidates
        .into_iter()
        .filter(|candidate| *candidate != name && candidate.len().abs_diff(name.len()) <= allowed)
        .map(|candidate| (strsim::osa_distance(&wanted, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn suggests_only_near_names() {
        let names = ["NUMBER", "NAME", "IF"];
        assert_eq!(closest("NUMBRE", names), Some("NUMBER"));
        assert_eq!(closest("name", names), Some("NAME"));
        assert_eq!(closest("OF", names), None);
        assert_eq!(closest("名词", ["문장"]), None);
    }
}
