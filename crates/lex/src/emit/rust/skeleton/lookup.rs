
/// The rule for a name, by a perfect hash of the keywords.
#[inline(always)]
fn yy_keywords_@{id}(bytes: &[u8], from: usize, length: usize) -> core::option::Option<usize> {
    @{arrays}
    let used = if length > @{most} { @{overlong} } else { length };
    let low = (yy_word(bytes, from)?@{fold}) & YY_MASKS[Ord::min(used, 8)];
    //@ if two_words
    let high = (yy_word(bytes, from + 8)?@{fold}) & YY_MASKS[used.saturating_sub(8)];
    let hash = low.wrapping_mul(@{low_multiplier}).wrapping_add(high.wrapping_mul(@{high_multiplier}));
    //@ else
    let hash = low.wrapping_mul(@{low_multiplier});
    //@ end
    //@ if displaced
    let displacement = DISPLACEMENTS[(hash >> @{bucket_shift}) as usize] as usize;
    let slot = ((hash >> @{shift}) as usize ^ displacement) % @{slots};
    //@ else
    let slot = (hash >> @{shift}) as usize;
    //@ end
    //@ if two_words
    let is_keyword = (KEYS[2 * slot] == low) & (KEYS[2 * slot + 1] == high);
    //@ else
    let is_keyword = KEYS[slot] == low;
    //@ end
    let rule = if is_keyword { RULES[slot] as usize } else { @{name} };
    //@ if prefixes
    // Only the tables can tell the keywords that are longer than a key.
    (rule != 0).then_some(rule)
    //@ else
    Some(rule)
    //@ end
}
