// How any two copies of a finding correspond: token by token, name by name, and line by line.

const CONTEXT_LINES = 2;

/** @typedef {{from: string, to: string, number: number}} Rename */
/** @typedef {{rename?: Rename, value?: boolean}} Difference  of two paired tokens; empty if they are the same */
/** @typedef {(number | null)[]} Row  a line of each copy; null is a blank */

/** For each token of the first copy, its partner in `copy`, or null. @param {Copy} first @param {Copy} copy */
function partnersIn(first, copy) {
  const tokens = tokensOf(copy);
  /** @type {(Token | null)[]} */
  const partners = [];
  let next = copy.begin;
  for (const [begin, end, , ownEnd] of [...(copy.gaps ?? []), [first.end, first.end, 0, 0]]) {
    while (first.begin + partners.length < begin) partners.push(tokens[next++ - copy.begin] ?? null);
    while (first.begin + partners.length < end) partners.push(null);
    next = ownEnd;
  }
  return partners;
}

/** The tokens that stand for each other, as [left, right]. They are found by way of the first copy.
 *  @param {Finding} finding @param {Copy[]} copies */
function pairTokens(finding, copies) {
  const [lefts, rights] = copies.map((copy) => partnersIn(finding.copies[0], copy));
  return lefts.flatMap((left, at) => (left && rights[at] ? [[left, rights[at]]] : []));
}

/** @param {Token} token */
const isName = (token) => token.kind === "n" || token.kind === "m";

/** @param {Token[][]} pairs @param {boolean} madeUp */
function findDifferences(pairs, madeUp) {
  /** @type {Map<string, Rename>} */
  const renames = new Map();
  /** @type {Difference[]} */
  const differences = pairs.map(([left, right]) => {
    if (madeUp || left.text === right.text) return {};
    if (!isName(left) || !isName(right)) return { value: true };
    const [from, to] = [left, right].map(({ kind, text }) => (kind === "m" ? "." : "") + text);
    const key = `${from}\n${to}`;
    if (!renames.has(key)) renames.set(key, { from, to, number: renames.size });
    return { rename: renames.get(key) };
  });
  const bySide = [0, 1].map((side) => new Map(pairs.map((pair, at) => [pair[side], differences[at]])));
  return { renames: [...renames.values()], differences: bySide };
}

/** Rows in which paired code stands level. @param {Token[][]} pairs @param {Copy[]} copies */
function alignLines(pairs, copies) {
  const next = copies.map((copy) => copy.line - CONTEXT_LINES);
  /** @type {Row[]} */
  const rows = [];
  /** @param {number[]} ends */
  const addRowsBefore = (ends) => {
    while (next[0] < ends[0] || next[1] < ends[1]) {
      const row = copies.map((copy, side) => {
        const line = next[side] < ends[side] ? next[side]++ : 0;
        return piecesAt(copy, line) ? line : null;
      });
      if (row.some(Boolean)) rows.push(row);
    }
  };
  addRowsBefore(copies.map((copy) => copy.line));
  let level = [0, 0];
  for (const [left, right] of pairs) {
    if (left.line <= level[0] || right.line <= level[1]) continue;
    level = [left.line, right.line];
    addRowsBefore(level);
  }
  addRowsBefore(copies.map((copy) => copy.lastLine + 1));
  addRowsBefore(copies.map((copy) => copy.lastLine + 1 + CONTEXT_LINES));
  return rows;
}

/** @param {Finding} finding @param {Copy[]} copies  two, whose code the report carries */
function compareCopies(finding, copies) {
  const pairs = pairTokens(finding, copies);
  const madeUp = copies.some((copy) => copy.file.madeUp);
  return { madeUp, rows: alignLines(pairs, copies), ...findDifferences(pairs, madeUp) };
}
