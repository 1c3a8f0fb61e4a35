//! The table-driven predictive parser, with panic-mode recovery on FOLLOW sets.

use rcc_yacc::grammar::{RuleId, SymbolId};
use rcc_yacc::interpret::MOST_ERRORS;
use rcc_yacc::tree::{NodeId, Tree, TreeBuilder};

use super::Ll1;

/// One move. The stack starts as the end marker under the start symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Replaces the top of the stack by the rule's right side.
    Expand(RuleId),
    /// Pops the terminal that the input has next, and reads it.
    Match,
    Accept,
    Error,
    /// After an error, gives up the top of the stack.
    Pop,
    /// After an error, passes over a token.
    Skip,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// The index of the token that cannot come here; the input's length for its end.
    pub position: usize,
    /// Exactly the tokens that could.
    pub expected: Vec<SymbolId>,
}

#[derive(Clone, Debug, Default)]
pub struct Run {
    /// The tree, if the parser reached the end, with or without errors.
    pub tree: Option<Tree>,
    pub errors: Vec<SyntaxError>,
    pub steps: Vec<Step>,
}

impl Ll1<'_> {
    /// Parses `tokens`, which have no end marker. The grammar must have no errors among its
    /// [`obstacles`](Self::obstacles). Unless it `recovers`, the parser stops at the first error.
    pub fn parse(&self, tokens: &[SymbolId], recovers: bool) -> Run {
        let mut run = Run::default();
        let mut stack = vec![SymbolId::END, self.loaded.start()];
        let mut position = 0;
        // The stack as it was after the last match: `stack[..intact]`, and then these, top first.
        let (mut intact, mut popped) = (stack.len(), Vec::new());
        let mut is_recovering = false;
        while let Some(&top) = stack.last() {
            let token = tokens.get(position).copied().unwrap_or(SymbolId::END);
            let is_at_end = position == tokens.len();
            let mut step = match self.choice(top, token) {
                Some(rule) => Step::Expand(rule),
                None if stack.len() == 1 && is_at_end => Step::Accept,
                None if stack.len() > 1 && top == token => Step::Match,
                None => Step::Error,
            };
            if step == Step::Error {
                if !std::mem::replace(&mut is_recovering, true) {
                    let expected = self.expected(popped.iter().chain(stack[..intact].iter().rev()));
                    run.errors.push(SyntaxError { position, expected });
                    run.steps.push(step);
                }
                if !recovers || run.errors.len() >= MOST_ERRORS {
                    return run;
                }
                let gives_up =
                    self.grammar.is_terminal(top) || self.sets.follow(top).contains(token);
                step =
                    if is_at_end || (gives_up && stack.len() > 1) { Step::Pop } else { Step::Skip };
            }
            run.steps.push(step);
            if step != Step::Skip {
                stack.pop();
                popped.extend((stack.len() < intact).then_some(top));
                intact = intact.min(stack.len());
            }
            if let Step::Expand(rule) = step {
                stack.extend(self.grammar.rule(rule).rhs.iter().rev());
            }
            position += usize::from(matches!(step, Step::Match | Step::Skip) && !is_at_end);
            if step == Step::Match {
                (intact, is_recovering) = (stack.len(), false);
                popped.clear();
            }
        }
        run.tree = self.tree(&run.steps);
        run
    }

    /// The tokens that a stack, top first, can start with.
    fn expected<'s>(&self, stack: impl Iterator<Item = &'s SymbolId>) -> Vec<SymbolId> {
        let mut leading = Vec::new();
        for &symbol in stack {
            leading.push(symbol);
            if !self.sets.nullable.contains(symbol) {
                break;
            }
        }
        self.sets.first_of(&leading).iter().collect()
    }

    fn tree(&self, steps: &[Step]) -> Option<Tree> {
        let mut builder = TreeBuilder::default();
        // The rules that are being read, each with the children that it has so far.
        let mut open: Vec<(RuleId, Vec<NodeId>)> = Vec::new();
        let mut position = 0;
        for &step in steps {
            let top = open.last().map_or(self.loaded.start(), |(rule, children)| {
                self.grammar.rule(*rule).rhs[children.len()]
            });
            let mut done = match step {
                Step::Match => Some(builder.leaf(top, Some(position))),
                Step::Pop => Some(builder.leaf(top, None)),
                Step::Expand(rule) => {
                    open.push((rule, Vec::new()));
                    None
                }
                Step::Skip | Step::Error | Step::Accept => None,
            };
            position += usize::from(matches!(step, Step::Match | Step::Skip));
            while let Some((rule, children)) = open.last_mut() {
                children.extend(done.take());
                if children.len() < self.grammar.rule(*rule).rhs.len() {
                    break;
                }
                done = Some(builder.branch(self.grammar, *rule, children.drain(..)));
                open.pop();
            }
            if let Some(root) = done {
                return Some(builder.finish(root));
            }
        }
        None
    }
}
