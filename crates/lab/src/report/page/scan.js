// Turns the input into matches, by the scanner's DFA or by the grammar's own terminals.
// A match has `from` and `to` in the input's bytes, and `token` if the parser is to get one.

const encode = (text) => new TextEncoder().encode(text);
const decode = (bytes) => new TextDecoder().decode(bytes);

function move(dfa, state, byte) {
  const runs = dfa.lists[dfa.rows[state]];
  for (let at = 0; at < runs.length; at += 3)
    if (runs[at] <= byte && byte <= runs[at + 1]) return runs[at + 2];
}

/** The states that `bytes` lead through, the start among them, until there is no move. */
function pathOf(dfa, start, bytes) {
  const path = [start];
  for (const byte of bytes) {
    const next = move(dfa, path.at(-1), byte);
    if (next === undefined) break;
    path.push(next);
  }
  return path;
}

/** How much of a match is not trailing context. */
function headLength(context, whole) {
  if (!context) return whole.length;
  if (!context.forwards) return context.head ?? whole.length - context.tail;
  const accepted = (dfa, bytes) =>
    pathOf(dfa, dfa.starts[0], bytes).map((state) => dfa.accepts[state] !== null);
  const [heads, tails] = [
    accepted(context.forwards, whole),
    accepted(context.backwards, whole.slice().reverse()),
  ];
  return heads.findLastIndex((isHead, length) => isHead && tails[whole.length - length]);
}

const terminals = grammar ? grammar.columns.filter((symbol) => symbol > UNDEFINED) : [];
const byNumber = new Map(terminals.map((symbol) => [grammar.symbols[symbol].number, symbol]));
const byText = new Map(
  ["identifier", "spelling"].flatMap((key) =>
    terminals.map((symbol) => [grammar.symbols[symbol][key], symbol]),
  ),
);
byText.delete(null);
// A keyword that the grammar names in capitals can be typed without them.
for (const [text, symbol] of [...byText])
  if (text.length > 1 && !byText.has(text.toLowerCase())) byText.set(text.toLowerCase(), symbol);

/** Any number or name stands for the terminal that is called like one. */
const STAND_INS = [
  [/^\d+(\.\d+)?/, /^(t|.*_)?(number|num|integer|iconst)$|^n$/i],
  [/^[\p{L}_][\p{L}\d_]*/u, /^(t|.*_)?(identifier|ident|id)$/i],
].map(([shape, called]) => [shape, [...byText].find(([text]) => called.test(text))?.[1]]);

function standIn(text) {
  const [shape, symbol] = STAND_INS.find(([shape, symbol]) => symbol !== undefined && shape.test(text)) ?? [];
  return shape && { symbol, text: text.match(shape)[0] };
}

/** The token that a rule's action returns for `text`. A .y file knows it by its number. */
function tokenOf(outcome, text) {
  const number = outcome.kind === "byte" ? encode(text)[0] : outcome.number;
  const name = outcome.name ?? `'${visible(String.fromCharCode(number))}'`;
  const byName = () =>
    byText.get(name) ?? byText.get(text) ?? byText.get(name.toLowerCase()) ?? standIn(text)?.symbol;
  return { name, text, symbol: (byNumber.has(null) ? byName() : byNumber.get(number)) ?? UNDEFINED };
}

function* scanned(bytes) {
  const { dfa, rules } = scanner;
  let [from, condition, stalls] = [0, 0, 0];
  while (from < bytes.length) {
    const path = pathOf(
      dfa,
      dfa.starts[2 * condition + (from === 0 || bytes[from - 1] === 10)],
      bytes.subarray(from),
    );
    const length = path.findLastIndex((state) => dfa.accepts[state] !== null);
    const rule = dfa.accepts[path[length]];
    const { outcome, context } = rules[rule];
    const to = from + headLength(context, bytes.subarray(from, from + length));
    const match = { from, to, rule, path, length, condition };
    stalls = to === from ? stalls + 1 : 0;
    if (rule === rules.length - 1) match.fault = scanner.echoes ? null : "no rule matches this";
    else if (!outcome) match.stop = "only the compiled scanner can tell what this action does";
    else if (stalls > scanner.conditions.length)
      match.stop = "the scanner would match the empty string here for ever";
    else if (outcome.kind === "error") match.fault = outcome.message;
    else if (["token", "byte"].includes(outcome.kind))
      match.token = tokenOf(outcome, decode(bytes.subarray(from, to)));
    yield match;
    if (match.stop || outcome?.kind === "end") return;
    [from, condition] = [to, outcome?.begins ?? condition];
  }
}

function* split(bytes) {
  const spellings = [...byText.keys()].sort((a, b) => b.length - a.length);
  for (let [rest, from] = [decode(bytes), 0]; rest;) {
    const [spelling, other] = [spellings.find((text) => rest.startsWith(text)), standIn(rest)];
    const isLonger =
      other && (!spelling || (other.text.length > spelling.length && nameOf(other.symbol).length > 1));
    const { symbol, text } = isLonger
      ? other
      : { symbol: byText.get(spelling) ?? UNDEFINED, text: spelling ?? rest.match(/^(\w+|.)/su)[0] };
    const to = from + encode(text).length;
    if (symbol !== UNDEFINED || text.trim()) yield { from, to, token: { symbol, text, name: text } };
    [rest, from] = [rest.slice(text.length), to];
  }
}

/** A shortest text for each rule that can match in the first condition, readable if possible. */
function shortestMatches() {
  const { dfa } = scanner;
  const bytes = [...encode("xabcdefghijklmnopqrstuvwyz1234567890"), ...range(33, 127), 32, 10];
  const [texts, byRule] = [new Map([[dfa.starts[0], ""]]), new Map()];
  for (const [state, text] of texts) {
    const rule = dfa.accepts[state];
    if (rule !== null && !byRule.has(rule)) byRule.set(rule, text);
    for (const byte of bytes) {
      const next = move(dfa, state, byte);
      if (next !== undefined && !texts.has(next)) texts.set(next, text + String.fromCharCode(byte));
    }
  }
  return [...byRule]
    .filter(([rule]) => scanner.rules[rule].outcome?.kind === "token")
    .map(([, text]) => text);
}

const spelt = (symbols) =>
  symbols.map((symbol) => grammar.symbols[symbol].spelling ?? nameOf(symbol)).join(" ");

/** A text that the scanner turns into `symbols`, if one can be made up. */
function scannable(symbols) {
  const tokensOf = (text) =>
    [...scanned(encode(text))].flatMap((match) => (match.stop ? [UNDEFINED] : (match.token?.symbol ?? [])));
  const candidates = shortestMatches();
  const words = symbols.map((symbol) =>
    [spelt([symbol]), ...candidates].find((text) => `${tokensOf(text)}` === `${symbol}`),
  );
  return [" ", ""]
    .map((gap) => words.join(gap).replaceAll("\n ", "\n"))
    .find((text) => `${tokensOf(text)}` === `${symbols}`);
}
