// Runs the scan and the parse, and records every step. Stacks are linked lists that share their
// tails, so a step costs the same however deep the stack is.

const MOST_STEPS = 200000;

class Run {
  constructor(text, usesScanner) {
    this.bytes = encode(text);
    this.matches = usesScanner ? scanned(this.bytes) : split(this.bytes);
    this.steps = [];
    this.tokens = [];
    /** The top of the stack: `{node, state, under}`. */
    this.stack = null;
    /** The match that the parser is looking at, and how far the input has been scanned. */
    this.ahead = null;
    this.scannedTo = 0;
    this.isOver = false;
  }

  record(kind, text, details) {
    const { stack, ahead, scannedTo } = this;
    this.steps.push({ kind, text, stack, ahead, scannedTo, tokenCount: this.tokens.length, ...details });
    this.isOver ||= ["accept", "error", "stop"].includes(kind);
    if (!this.isOver && this.steps.length >= MOST_STEPS)
      this.record("stop", `Stopped after ${counted(MOST_STEPS, "step")}`);
  }

  /** The next token's symbol, after a step for each match on the way to it. */
  peek() {
    while (!this.ahead && !this.isOver) {
      const { value: match, done } = this.matches.next();
      if (done) {
        this.ahead = { from: this.bytes.length, to: this.bytes.length, token: { symbol: END, text: "" } };
        break;
      }
      this.scannedTo = match.to;
      if (match.token) this.tokens.push((this.ahead = match).token);
      if (match.rule !== undefined)
        this.record(match.stop ? "stop" : "scan", this.matchText(match), { match });
    }
    return this.ahead?.token.symbol;
  }

  matchText({ from, to, rule, token, fault, stop }) {
    const text = `“${visible(decode(this.bytes.subarray(from, to)))}”`;
    if (rule === scanner.rules.length - 1)
      return `Scan ${text}: no rule matches${scanner.echoes ? ", so it is echoed" : ""}`;
    return `Scan ${text} by rule ${rule + 1}: ${stop ?? fault ?? token?.name ?? "no token"}`;
  }

  take() {
    const { token } = this.ahead;
    this.ahead = null;
    return token;
  }

  fail(accepts) {
    const { symbol, text } = this.ahead.token;
    const expected = grammar.columns.filter((token) => token !== 1 && accepts(token));
    this.record(
      "error",
      `Syntax error at ${symbol === END ? "the end of the input" : `“${visible(text)}”`}`,
      { expected },
    );
  }

  scanOnly() {
    this.record("start", "Start");
    while (this.peek() !== END && !this.isOver) this.take();
    if (!this.isOver) this.record("accept", `End of input: ${counted(this.tokens.length, "token")}`);
    return this;
  }

  bottomUp(method) {
    const push = (node, state) => (this.stack = { node, state, under: this.stack });
    push(null, 0);
    // With several start symbols, a token of its own selects the first.
    const [selector, , isSelected] = grammar.rules[0].rhs;
    if (isSelected !== undefined) push({ symbol: selector }, entries(method, 0, selector)[0].to);
    this.record("start", "Start in state 0");
    for (let token = this.peek(); !this.isOver; token = this.peek()) {
      const [entry, rival] = entries(method, this.stack.state, token);
      const remark = rival ? " (a conflict: this is the first choice)" : "";
      if (!entry) {
        this.fail((other) => entries(method, this.stack.state, other).length);
      } else if (entry.kind === "accept") {
        this.record("accept", "Accept");
      } else if (entry.kind === "shift") {
        push({ symbol: token, text: this.take().text }, entry.to);
        this.record("shift", `Shift ${nameOf(token)}, and go to state ${entry.to}${remark}`, {
          lit: this.stack.node,
        });
      } else {
        const { lhs, rhs } = grammar.rules[entry.rule];
        const pop = () => [this.stack.node, (this.stack = this.stack.under)][0];
        const children = rhs.map(pop).reverse();
        push({ symbol: lhs, children }, entries(method, this.stack.state, lhs)[0].to);
        this.record("reduce", `Reduce by ${plainRule(entry.rule)}${remark}`, { lit: this.stack.node });
      }
    }
    return this;
  }

  /** The tree is built once. Each node knows the step at which it was expanded or matched. */
  topDown() {
    const push = (node) => (this.stack = { node, under: this.stack });
    const startsWith = (symbol, token) =>
      isTerminal(symbol) ? symbol === token : setAt(grammar.symbols[symbol].first).has(token);
    const leadsWith = (rule, token) => {
      const { rhs } = grammar.rules[rule];
      const solid = rhs.findIndex((symbol) => !grammar.symbols[symbol].nullable);
      return rhs.slice(0, solid < 0 ? rhs.length : solid + 1).some((symbol) => startsWith(symbol, token));
    };
    this.root = { symbol: grammar.rules[0].rhs.at(-2), doneAt: Infinity };
    [{ symbol: END }, this.root].forEach(push);
    this.record("start", `Start with ${nameOf(this.root.symbol)}`);
    for (let token = this.peek(); !this.isOver; token = this.peek()) {
      const { node, under } = this.stack;
      const choices = predictions(node.symbol, token);
      const rule = choices.find((one) => leadsWith(one, token)) ?? choices[0];
      if (rule === undefined && node.symbol !== token) {
        this.fail((other) => other === node.symbol || predictions(node.symbol, other).length);
      } else if (!under) {
        this.record("accept", "Accept");
      } else {
        [node.doneAt, this.stack] = [this.steps.length, under];
        if (rule === undefined) node.text = this.take().text;
        else node.children = grammar.rules[rule].rhs.map((symbol) => ({ symbol, doneAt: Infinity }));
        node.children?.toReversed().forEach(push);
        this.record(
          "expand",
          rule === undefined ? `Match ${nameOf(token)}` : `Expand by ${plainRule(rule)}`,
          { lit: node },
        );
      }
    }
    return this;
  }
}

/** The top `most` cells of a stack, bottom first. */
function cellsOf(stack, most) {
  const cells = [];
  for (let cell = stack; cell && cells.length < most; cell = cell.under) cells.push(cell);
  return cells.reverse();
}
