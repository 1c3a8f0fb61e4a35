//@ if direct
/// The rule and the end of the longest match, with each state of the automaton as code. It gives
/// up near the end of the bytes, and wherever the tables know better. It may move `from` past a
/// blank that a rule drops.
#[inline(always)]
#[allow(unused_mut, unused_assignments, unused_variables, clippy::needless_return)]
#[allow(clippy::match_single_binding, clippy::manual_range_patterns, clippy::manual_is_ascii_check)]
#[allow(unused_parens, clippy::double_parens, clippy::nonminimal_bool, clippy::single_match)]
fn yy_direct(bytes: &[u8], from: &mut usize, mut yy_next: usize) -> core::option::Option<(usize, usize)> {
    let (mut at, mut mark) = (*from, *from);
    @{direct_code}
}

/// The place of the first byte from `at` on that `stops`. That is given eight bytes, and then the
/// same without their top bits, and answers in the top bit of each.
#[inline(always)]
fn yy_skip(bytes: &[u8], mut at: usize, stops: impl Fn(u64, u64) -> u64) -> core::option::Option<usize> {
    loop {
        let word = yy_word(bytes, at)?;
        let answers = stops(word, word & yy_each(0x7F)) & yy_each(0x80);
        if answers != 0 {
            return Some(at + answers.trailing_zeros() as usize / 8);
        }
        at += 8;
    }
}

#[inline(always)]
const fn yy_each(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// Tests on eight bytes of seven bits, so that no sum carries over.
#[inline(always)]
fn yy_is(low: u64, wanted: u8) -> u64 {
    !((low ^ yy_each(wanted)) + yy_each(0x7F))
}

#[inline(always)]
fn yy_is_in(low: u64, first: u8, last: u8) -> u64 {
    let from_first = if first == 0 { !0 } else { low + yy_each(0x80 - first) };
    from_first & !(low + yy_each(0x7F - last))
}

/// Eight bytes as a number, the first lowest.
#[inline(always)]
fn yy_word(bytes: &[u8], at: usize) -> core::option::Option<u64> {
    bytes.get(at..at.wrapping_add(8))?.first_chunk().map(|&word| u64::from_le_bytes(word))
}

/// What to keep of a word that holds so many bytes of a text.
static YY_MASKS: [u64; 9] = [0, !0 >> 56, !0 >> 48, !0 >> 40, !0 >> 32, !0 >> 24, !0 >> 16, !0 >> 8, !0];

@{direct_data}

//@ end
/// The rule and the end of the longest match.
//@ if direct
#[cold]
#[inline(never)]
//@ else
#[inline]
//@ end
fn yy_longest(bytes: &[u8], from: usize, start: usize) -> (usize, usize) {
    let mut search = YySearch::new(start);
    search.run(bytes.get(from..).unwrap_or(&[]));
    (search.rule, from + search.length)
}

/// A run of the tables, which can go on when more input has come.
struct YySearch {
    state: usize,
    seen: usize,
    /// The best match so far.
    rule: usize,
    length: usize,
}

impl YySearch {
    #[inline]
    fn new(start: usize) -> Self {
        Self { state: YY_STARTS[start] as usize, seen: 0, rule: 0, length: 0 }
    }

    /// Says whether the match is settled, whatever follows `bytes`.
    #[inline]
    fn run(&mut self, bytes: &[u8]) -> bool {
        while let Some(&byte) = bytes.get(self.seen) {
            let (state, column) = (self.state, YY_COLUMNS[usize::from(byte)] as usize);
            //@ if packed
            let next = if YY_CHECKS[state + column] as usize == column {
                YY_CELLS[state + column] as usize
            } else {
                YY_TEMPLATES[YY_CELLS[state + 1] as usize + column] as usize
            };
            //@ else
            let next = YY_CELLS[state + column] as usize;
            //@ end
            if next == 0 {
                return true;
            }
            (self.state, self.seen) = (next, self.seen + 1);
            if YY_CELLS[next] > 1 {
                (self.rule, self.length) = (YY_CELLS[next] as usize / 2, self.seen);
            }
        }
        YY_CELLS[self.state] & 1 == 1
    }
}
//@ if variable_context

/// The length of a match without its trailing context: the last place where the automaton of the
/// head, run forwards, and that of the tail, run backwards, both accept. Each is laid out as 256
/// columns, the start state, and rows that begin with whether they accept.
fn yy_head_length(whole: &[u8], head: usize, tail: usize) -> usize {
    let cell = |automaton: usize, index: usize| YY_CONTEXTS[automaton + index] as usize;
    let step = |automaton: usize, state: usize, byte: core::option::Option<&u8>| {
        byte.map_or(0, |&byte| cell(automaton, state + cell(automaton, usize::from(byte))))
    };
    let (mut is_head, mut state) = (alloc::vec::Vec::new(), cell(head, 256));
    while state != 0 {
        is_head.push(cell(head, state) != 0);
        state = step(head, state, whole.get(is_head.len() - 1));
    }
    let (mut split, mut state) = (whole.len(), cell(tail, 256));
    while state != 0 {
        if cell(tail, state) != 0 && is_head.get(split) == Some(&true) {
            return split;
        }
        split = split.wrapping_sub(1);
        state = step(tail, state, whole.get(split));
    }
    whole.len()
}
//@ end

// A state is the offset of its row in YY_CELLS, and 0 is none. A row begins with twice the rule
// that it accepts, plus 1 if no byte leads on.
@{arrays}
