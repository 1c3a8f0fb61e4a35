/// After an error, so many tokens must be shifted before another syntax error is reported.
const YY_QUIET_TOKENS: u8 = 3;

impl@{lifetimes} YyMachine@{lifetimes} {
    fn expected(&self) -> YyVec<TokenKind> {
        let YyTop { state, height } = self.waiting;
        let mut expected = YyVec::new();
        for &(symbol, kind) in YY_KINDS {
            if yy_is_shifted(&self.states[..height], state, symbol) {
                expected.push(kind);
            }
        }
        expected
    }

    fn explain(&mut self, fault: YyFault) -> ParseError {
        if let Some((span, error)) = fault.failure {
            return ParseError::Action { span, error };
        }
        //@ if empty_rules
        for (height, state) in self.undo.iter_mut().rev() {
            core::mem::swap(&mut self.states[*height], state);
        }
        let expected = self.expected();
        for (height, state) in &mut self.undo {
            core::mem::swap(&mut self.states[*height], state);
        }
        //@ else
        let expected = self.expected();
        //@ end
        let found = self.next.token.as_ref().map_or(TokenKind::EndOfInput, Token::kind);
        ParseError::Syntax {
            span: self.next.span.0..self.next.span.1,
            found,
            expected,
            //@ if repairs
            repair: YyVec::new(),
            //@ end
        }
    }

    #[cold]
    fn give_up(&mut self, fault: YyFault) -> ParseError {
        let (at, error) = (fault.at, self.explain(fault));
        self.drop_token();
        self.wait(at);
        error
    }

    fn drop_token(&mut self) {
        self.next = YyLookahead::without_token(YY_NONE, self.end);
    }

    /// A syntax error right after a lexical one is its echo.
    #[cold]
    fn skip_bad_token(&mut self, error: ScanError, report: &mut dyn FnMut(ParseError)) {
        self.values.quiet = Ord::max(self.values.quiet, 1);
        //@ if repairs
        if let Some(inquiry) = &mut self.inquiry {
            return inquiry.later_errors.push(error);
        }
        //@ end
        report(ParseError::Scan(error));
    }

    //@ unless repairs
    /// Only the tables count the tokens that follow an error.
    #[cold]
    fn feed_after_error@{own_lifetimes}(
        &mut self,
        next: YyLookahead@{token_lifetime},
        report: &mut dyn FnMut(ParseError)@{parameters},
    ) -> bool {
        if self.has_stopped {
            return false;
        }
        (self.end, self.next) = (next.span.1, next);
        match self.interpret(self.waiting@{arguments}) {
            Ok(()) => true,
            Err(fault) => self.recover(fault, report@{arguments}),
        }
    }

    fn end_recovering@{own_lifetimes}(&mut self, report: &mut dyn FnMut(ParseError)@{parameters}) -> bool {
        for _ in 0..=YY_BASES.len() {
            if self.has_stopped {
                break;
            }
            let Err(fault) = self.end_input(@{only_arguments}) else { return true };
            self.recover(fault, report@{arguments});
        }
        false
    }

    //@ end
    /// Recovers by the `error` rules, as yacc does, and says whether that worked. Each further
    /// round drops the token or uses a rule further down the stack, so it always ends.
    #[cold]
    //@ if repairs
    fn use_error_rules@{own_lifetimes}(&mut self, mut fault: YyFault, report: &mut dyn FnMut(ParseError)@{parameters}) -> bool {
    //@ else
    fn recover@{own_lifetimes}(&mut self, mut fault: YyFault, report: &mut dyn FnMut(ParseError)@{parameters}) -> bool {
    //@ end
        // The symbol and the height at which `error` was last shifted.
        let mut tried: core::option::Option<(usize, usize)> = None;
        loop {
            let (at, symbol, is_syntax) = (fault.at, self.next.symbol, fault.failure.is_none());
            let is_stuck = is_syntax && (tried.is_some() || self.values.quiet == YY_QUIET_TOKENS);
            let span = fault.failure.as_ref().map_or(self.next.span, |(span, _)| (span.start, span.end));
            if !is_syntax || self.values.quiet == 0 && !is_stuck {
                report(self.explain(fault));
            }
            self.values.quiet = YY_QUIET_TOKENS;
            let ceiling = match tried {
                Some((before, height)) if !is_syntax && before == symbol => height,
                _ => usize::MAX,
            };
            let found = self.find_handler(at, ceiling).filter(|_| !(is_stuck && symbol == YY_END));
            if is_stuck || found.is_none() {
                self.drop_token();
            }
            let Some((handler, target)) = found else {
                self.has_stopped = true;
                self.wait(at);
                return false;
            };
            tried = Some((self.next.symbol, handler.height));
            self.shift_error(at, handler, span);
            self.wait(YyTop { state: target, height: handler.height + 1 });
            match self.interpret(self.waiting@{arguments}) {
                Ok(()) => return true,
                Err(another) => fault = another,
            }
        }
    }

    /// The highest state below `ceiling` that shifts `error`, and where to.
    fn find_handler(&self, top: YyTop, ceiling: usize) -> core::option::Option<(YyTop, usize)> {
        (0..Ord::min(top.height + 1, ceiling)).rev().find_map(|height| {
            let state = if height == top.height { top.state } else { self.states[height] as usize };
            match yy_action(state, YY_ERROR) {
                YyAction::Shift(target) => Some((YyTop { state, height }, target)),
                _ => None,
            }
        })
    }

    /// Drops all that lies above `handler`. The `error` token spans that and the fault.
    fn shift_error(&mut self, top: YyTop, handler: YyTop, (mut start, end): (usize, usize)) {
        self.store(top.height, top.state);
        for &state in self.states[handler.height + 1..=top.height].iter().rev() {
            self.values.discard(state as usize);
            start = self.values.pop_span().start;
        }
        self.values.push_span((start, end));
    }
}

/// Whether `symbol` would be shifted, after any reductions, by `state` over the states `below`.
#[inline(never)]
fn yy_is_shifted(mut below: &[YyState], mut state: usize, symbol: usize) -> bool {
    // In a cyclic grammar the reductions may go on without ever lowering the stack.
    const PATIENCE: usize = 1 << 16;
    let (mut pushed, mut patience) = (YyVec::new(), PATIENCE);
    while patience > 0 {
        let rule = match yy_action(state, symbol) {
            YyAction::Reduce(rule) => rule,
            other => return matches!(other, YyAction::Shift(_)),
        };
        patience -= 1;
        match (YY_LENGTHS[rule] as usize).checked_sub(1) {
            None => pushed.push(state as YyState),
            Some(count) if count <= pushed.len() => pushed.truncate(pushed.len() - count),
            Some(count) => {
                below = &below[..below.len() + pushed.len() - count];
                pushed.clear();
                patience = PATIENCE;
            }
        }
        state = yy_goto(pushed.last().or(below.last()).map_or(0, |&under| under as usize), rule);
    }
    false
}
