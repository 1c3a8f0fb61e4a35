//@ `parse.recover repair`: the search for the cheapest repair. It is the one that
//@ `interpret/repair.rs` describes, but it waits for tokens, and only for those that it needs.
/// A repair succeeds once this many tokens in a row parse.
const YY_ENOUGH: usize = @{shifts_to_succeed};
/// How many tokens past the error the search may look.
const YY_HORIZON: usize = @{horizon};
/// The bounds of one search: table look-ups, trials, and repairs that are compared.
const YY_SEARCH_STEPS: usize = @{search_steps};
const YY_MOST_TRIALS: usize = 1 << 15;
const YY_MOST_RIVALS: usize = 64;

#[derive(Clone, Copy, PartialEq)]
enum YyEdit {
    Insert(usize),
    Delete,
    Keep,
}

/// An imagined stack: the real one up to this height, or a cell.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum YyStack {
    Real(usize),
    Cell(usize),
}

/// All that decides how a trial can go on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct YyPlace {
    stack: YyStack,
    consumed: usize,
    kept: usize,
    just_deleted: bool,
}

#[derive(Clone, Copy)]
struct YyTrial {
    place: YyPlace,
    from: usize,
    edit: YyEdit,
    /// How many doubtful tokens it has inserted.
    doubts: usize,
}

/// The search must see another token first.
struct YyNeedsToken;

#[derive(Default)]
struct YySearch {
    /// The symbols of the tokens so far, from the one in error on.
    tokens: YyVec<usize>,
    /// A state, and the stack below it.
    cells: YyVec<(usize, YyStack)>,
    cell_numbers: alloc::collections::BTreeMap<(usize, YyStack), usize>,
    trials: YyVec<YyTrial>,
    trial_numbers: alloc::collections::BTreeMap<YyPlace, usize>,
    /// The first trial of the cost in hand, and the next to extend.
    level: usize,
    next: usize,
    steps: usize,
    /// The trials that succeeded, each with how far it has got since.
    rivals: YyVec<(usize, YyPlace)>,
}

impl YySearch {
    fn new(height: usize) -> Self {
        let place = YyPlace { stack: YyStack::Real(height), consumed: 0, kept: 0, just_deleted: false };
        let mut search = Self::default();
        search.trials.push(YyTrial { place, from: 0, edit: YyEdit::Keep, doubts: 0 });
        search
    }

    /// Goes on with the search. The result is the best repair, or no edits if there is none.
    fn run(&mut self, real: &[YyState]) -> YyResult<YyVec<YyEdit>, YyNeedsToken> {
        let mut edits = YyVec::new();
        loop {
            self.keep_tokens(real)?;
            if !self.rivals.is_empty() {
                break;
            }
            if self.steps >= YY_SEARCH_STEPS || self.level == self.next {
                return Ok(edits);
            }
            self.edit_tokens(real);
        }
        self.compare_rivals(real)?;
        let mut trial = self.rivals[0].0;
        while trial != 0 {
            let YyTrial { edit, from, .. } = self.trials[trial];
            edits.extend((edit != YyEdit::Keep || !edits.is_empty()).then_some(edit));
            trial = from;
        }
        edits.reverse();
        Ok(edits)
    }

    fn token(&self, index: usize) -> YyResult<usize, YyNeedsToken> {
        let end = self.tokens.last().filter(|&&last| last == YY_END);
        self.tokens.get(index).or(end).copied().ok_or(YyNeedsToken)
    }

    fn top(&self, real: &[YyState], stack: YyStack) -> usize {
        match stack {
            YyStack::Real(height) => real[height] as usize,
            YyStack::Cell(cell) => self.cells[cell].0,
        }
    }

    fn below(&self, stack: YyStack) -> YyStack {
        match stack {
            YyStack::Real(height) => YyStack::Real(height.saturating_sub(1)),
            YyStack::Cell(cell) => self.cells[cell].1,
        }
    }

    fn above(&mut self, real: &[YyState], stack: YyStack, state: usize) -> YyStack {
        match stack {
            YyStack::Real(height) if real.get(height + 1) == Some(&(state as YyState)) => YyStack::Real(height + 1),
            _ => {
                let cell = *self.cell_numbers.entry((state, stack)).or_insert(self.cells.len());
                self.cells.extend((cell == self.cells.len()).then_some((state, stack)));
                YyStack::Cell(cell)
            }
        }
    }

    fn has_accepted(&self, real: &[YyState], stack: YyStack) -> bool {
        matches!(yy_default_action(self.top(real, stack)), YyAction::Accept)
    }

    /// The stack once a token is shifted.
    fn feed(&mut self, real: &[YyState], mut stack: YyStack, symbol: usize) -> core::option::Option<YyStack> {
        while self.steps < YY_SEARCH_STEPS {
            self.steps += 1;
            match yy_action(self.top(real, stack), symbol) {
                YyAction::Shift(target) => return Some(self.above(real, stack, target)),
                YyAction::Reduce(rule) => {
                    let below = (0..YY_LENGTHS[rule]).fold(stack, |stack, _| self.below(stack));
                    stack = self.above(real, below, yy_goto(self.top(real, below), rule));
                }
                YyAction::Accept | YyAction::Error => break,
            }
        }
        None
    }

    /// Adds a trial. Of two equally cheap ways to one place, the less doubtful stands.
    fn add(&mut self, from: usize, edit: YyEdit, is_doubtful: bool, place: YyPlace) {
        let trial = YyTrial { place, from, edit, doubts: self.trials[from].doubts + usize::from(is_doubtful) };
        match self.trial_numbers.get(&place) {
            Some(&known) if known >= self.level && trial.doubts < self.trials[known].doubts => self.trials[known] = trial,
            None if self.trials.len() < YY_MOST_TRIALS && place.consumed <= YY_HORIZON => {
                self.trial_numbers.insert(place, self.trials.len());
                self.trials.push(trial);
            }
            _ => {}
        }
    }

    /// Extends the trials of the cost in hand by keeping tokens.
    fn keep_tokens(&mut self, real: &[YyState]) -> YyResult<(), YyNeedsToken> {
        while let Some(&YyTrial { place, .. }) = self.trials.get(self.next) {
            if place.kept == YY_ENOUGH || self.has_accepted(real, place.stack) {
                self.rivals.extend((self.rivals.len() < YY_MOST_RIVALS).then_some((self.next, place)));
            } else if let Some(stack) = self.feed(real, place.stack, self.token(place.consumed)?) {
                let place = YyPlace { stack, consumed: place.consumed + 1, kept: place.kept + 1, just_deleted: false };
                self.add(self.next, YyEdit::Keep, false, place);
            }
            self.next += 1;
        }
        Ok(())
    }

    /// Extends them by each insertion and by a deletion, which gives the trials of the next cost.
    fn edit_tokens(&mut self, real: &[YyState]) {
        for from in core::mem::replace(&mut self.level, self.next)..self.next {
            let place = YyPlace { kept: 0, ..self.trials[from].place };
            for &(symbol, is_doubtful) in YY_INSERTABLE.iter().filter(|_| !place.just_deleted) {
                let fed = self.feed(real, place.stack, symbol).filter(|_| yy_made_up_token(symbol).is_some());
                if let Some(stack) = fed {
                    self.add(from, YyEdit::Insert(symbol), is_doubtful, YyPlace { stack, ..place });
                }
            }
            if self.token(place.consumed).is_ok_and(|symbol| symbol != YY_END) {
                self.add(from, YyEdit::Delete, false, YyPlace { consumed: place.consumed + 1, just_deleted: true, ..place });
            }
        }
    }

    /// Feeds the rivals in step until one is left, and leaves the best first. Rivals that come to
    /// the same stack are as good as each other.
    fn compare_rivals(&mut self, real: &[YyState]) -> YyResult<(), YyNeedsToken> {
        let trials = &self.trials;
        self.rivals.sort_by_key(|&(trial, _)| trials[trial].doubts);
        while self.rivals.len() > 1 {
            let open = self.rivals.iter().filter(|(_, place)| !self.has_accepted(real, place.stack));
            let Some(at) = open.map(|(_, place)| place.consumed).min().filter(|&at| at < YY_HORIZON) else { break };
            let symbol = self.token(at)?;
            let mut left: YyVec<(usize, YyPlace)> = YyVec::new();
            for (trial, mut place) in self.rivals.clone() {
                if place.consumed == at && !self.has_accepted(real, place.stack) {
                    let Some(stack) = self.feed(real, place.stack, symbol) else { continue };
                    place = YyPlace { stack, consumed: at + 1, ..place };
                }
                left.extend(left.iter().all(|&(_, other)| other != place).then_some((trial, place)));
            }
            if left.is_empty() {
                break;
            }
            self.rivals = left;
        }
        Ok(())
    }
}
