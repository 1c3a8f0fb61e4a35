//@ `parse.recover repair`: holds tokens back while a repair is searched for, and then makes it.
/// One step of a repair, from the token in error on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RepairEdit {
    /// A token was missing. If it has a value, it got its type's default.
    Insert(TokenKind),
    /// The next token was dropped.
    Delete(TokenKind),
    /// The next token was taken as it is, on the way to a later edit.
    Keep(TokenKind),
}

/// The tokens that a repair may insert, the likeliest first, and whether each is doubtful:
/// it has a value, or opens a bracket.
static YY_INSERTABLE: &[(usize, bool)] = &[
    @{insertable}
];

/// A token for a repair to insert. There is none if its value's type has no `Default`.
#[allow(clippy::match_single_binding, clippy::needless_borrow)]
fn yy_made_up_token@{token_lifetime}(symbol: usize) -> core::option::Option<@{token}> {
    // A method call tries a value before a reference to it, so `YyDefault` is chosen if it applies.
    struct YyProbe<YyValue, YyToken>(fn(YyValue) -> YyToken);
    trait YyDefault<YyToken> {
        fn make(&self) -> core::option::Option<YyToken>;
    }
    impl<YyValue: core::default::Default, YyToken> YyDefault<YyToken> for YyProbe<YyValue, YyToken> {
        fn make(&self) -> core::option::Option<YyToken> {
            Some(self.0(YyValue::default()))
        }
    }
    trait YyNoDefault<YyToken> {
        fn make(&self) -> core::option::Option<YyToken> {
            None
        }
    }
    impl<YyValue, YyToken> YyNoDefault<YyToken> for &YyProbe<YyValue, YyToken> {}

    match symbol {
        @{made_up_arms}
        _ => None,
    }
}

/// A search in progress, and what is to be reported when it ends.
struct YyInquiry {
    search: YySearch,
    /// `None` if the error is only the echo of an earlier one.
    error: core::option::Option<ParseError>,
    later_errors: YyVec<ScanError>,
}

impl@{lifetimes} YyMachine@{lifetimes} {
    /// Starts to recover from a fault, and says whether parsing can go on.
    #[cold]
    fn recover@{own_lifetimes}(&mut self, fault: YyFault, report: &mut dyn FnMut(ParseError)@{parameters}) -> bool {
        self.take_up(fault, report@{arguments});
        self.work_off(report@{arguments})
    }

    #[cold]
    fn feed_after_error@{own_lifetimes}(
        &mut self,
        next: YyLookahead@{token_lifetime},
        report: &mut dyn FnMut(ParseError)@{parameters},
    ) -> bool {
        self.end = next.span.1;
        self.ahead.push_back(next);
        self.work_off(report@{arguments})
    }

    fn end_recovering@{own_lifetimes}(&mut self, report: &mut dyn FnMut(ParseError)@{parameters}) -> bool {
        for _ in 0..=YY_BASES.len() {
            if !self.feed_after_error(YyLookahead::without_token(YY_END, self.end), report@{arguments}) {
                break;
            }
            if matches!(yy_default_action(self.waiting.state), YyAction::Accept) {
                return true;
            }
        }
        false
    }

    /// For a caller who stops recovering: the error whose repair is still being searched for.
    #[inline]
    fn abandon_inquiry(&mut self) -> YyResult<(), ParseError> {
        let Some(inquiry) = self.inquiry.take() else { return Ok(()) };
        self.ahead.clear();
        self.values.quiet = 0;
        inquiry.error.map_or(Ok(()), Err)
    }

    fn take_up@{own_lifetimes}(&mut self, fault: YyFault, report: &mut dyn FnMut(ParseError)@{parameters}) {
        if fault.failure.is_some() || self.values.quiet > 1 {
            return self.fall_back(fault, report@{arguments});
        }
        let at = fault.at;
        let error = (self.values.quiet == 0).then(|| self.explain(fault));
        self.store(at.height, at.state);
        self.wait(at);
        self.put_back();
        // This sends the coming tokens to `feed_after_error`.
        self.values.quiet = 1;
        let inquiry = YyInquiry { search: YySearch::new(at.height), error, later_errors: YyVec::new() };
        self.inquiry = Some(alloc::boxed::Box::new(inquiry));
    }

    fn put_back(&mut self) {
        let none = YyLookahead::without_token(YY_NONE, self.end);
        self.ahead.push_front(core::mem::replace(&mut self.next, none));
    }

    /// Takes the waiting tokens, until there are none or a search needs more.
    fn work_off@{own_lifetimes}(&mut self, report: &mut dyn FnMut(ParseError)@{parameters}) -> bool {
        while !self.has_stopped {
            if let Some(mut inquiry) = self.inquiry.take() {
                let unseen = self.ahead.iter().skip(inquiry.search.tokens.len());
                inquiry.search.tokens.extend(unseen.map(|next| next.symbol));
                let Ok(edits) = inquiry.search.run(&self.states[..=self.waiting.height]) else {
                    self.inquiry = Some(inquiry);
                    break;
                };
                self.conclude(*inquiry, &edits, report@{arguments});
                continue;
            }
            let Some(next) = self.ahead.pop_front() else { break };
            self.next = next;
            let taken = match self.next.symbol {
                YY_END => self.end_input(@{only_arguments}),
                _ => self.interpret(self.waiting@{arguments}),
            };
            if let Err(fault) = taken {
                self.take_up(fault, report@{arguments});
            }
        }
        !self.has_stopped
    }

    fn conclude@{own_lifetimes}(
        &mut self,
        mut inquiry: YyInquiry,
        edits: &[YyEdit],
        report: &mut dyn FnMut(ParseError)@{parameters},
    ) {
        let made = self.edit_tokens(edits);
        if let Some(ParseError::Syntax { repair, .. }) = &mut inquiry.error {
            *repair = made;
        }
        let later_errors = inquiry.later_errors.into_iter().map(ParseError::Scan);
        inquiry.error.into_iter().chain(later_errors).for_each(&mut *report);
        if !edits.is_empty() {
            self.values.quiet = 0;
        } else if let Some(next) = self.ahead.pop_front() {
            self.next = next;
            self.fall_back(YyFault { at: self.waiting, failure: None }, report@{arguments});
        }
    }

    fn edit_tokens(&mut self, edits: &[YyEdit]) -> YyVec<RepairEdit> {
        let kind = |token: &core::option::Option<@{token}>| token.as_ref().map_or(TokenKind::EndOfInput, Token::kind);
        let (mut made, mut index) = (YyVec::new(), 0);
        for &edit in edits {
            let Some(next) = self.ahead.get(index) else { break };
            match edit {
                YyEdit::Insert(symbol) => {
                    let (token, span) = (yy_made_up_token(symbol), (next.span.0, next.span.0));
                    made.push(RepairEdit::Insert(kind(&token)));
                    self.ahead.insert(index, YyLookahead { symbol, token, span });
                }
                YyEdit::Delete => {
                    made.push(RepairEdit::Delete(kind(&next.token)));
                    self.ahead.remove(index);
                }
                YyEdit::Keep => made.push(RepairEdit::Keep(kind(&next.token))),
            }
            index += usize::from(edit != YyEdit::Delete);
        }
        made
    }

    //@ if panics
    /// Goes back to the nearest state that can shift the token; if there is none, drops the token.
    fn fall_back@{own_lifetimes}(&mut self, fault: YyFault, report: &mut dyn FnMut(ParseError)@{parameters}) {
        let YyFault { at, failure: None } = fault else {
            self.use_error_rules(fault, report@{arguments});
            return;
        };
        self.store(at.height, at.state);
        self.values.quiet = YY_QUIET_TOKENS;
        let shifts = |&state: &YyState| matches!(yy_action(state as usize, self.next.symbol), YyAction::Shift(_));
        let Some(height) = self.states[..=at.height].iter().rposition(shifts) else {
            self.has_stopped = self.next.symbol == YY_END;
            self.drop_token();
            return self.wait(at);
        };
        for &state in self.states[height + 1..=at.height].iter().rev() {
            self.values.discard(state as usize);
            self.values.pop_span();
        }
        self.wait(YyTop { state: self.states[height] as usize, height });
        self.put_back();
    }
    //@ else
    fn fall_back@{own_lifetimes}(&mut self, fault: YyFault, report: &mut dyn FnMut(ParseError)@{parameters}) {
        self.use_error_rules(fault, report@{arguments});
    }
    //@ end
}

@{search}
