// The code that the report carries. An excerpt is cut into lines and tokens only when it is first needed, so
// that a large report opens at once.

/** @typedef {{kind: string, text: string, line: number, index: number, offset: number}} Token */
/** @typedef {{text: string, token: Token | null}} Piece  a line's part of a token, or of what lies between */

/** `work`, done only once for each object.
 *  @template {object} Key, Value @param {(key: Key) => Value} work @returns {(key: Key) => Value} */
function remembered(work) {
  const answers = new WeakMap();
  return (key) => {
    if (!answers.has(key)) answers.set(key, work(key));
    return answers.get(key);
  };
}

const linesIn = remembered((/** @type {Excerpt} */ { text }) => text.split("\n"));
const endOf = remembered((/** @type {Excerpt} */ { begin, runs }) => begin + runs.replace(/[^a-z]/g, "").length);

/** An excerpt's tokens, and the pieces of each line. content/excerpts.hpp explains the runs. */
const cut = remembered((/** @type {Excerpt} */ excerpt) => {
  const characters = Array.from(excerpt.text);
  /** @type {Token[]} */
  const tokens = [];
  /** @type {Piece[][]} */
  const pieces = [[]];
  /** @param {string} text @param {Token | null} token */
  const add = (text, token) => {
    text.split("\n").forEach((part, index) => {
      if (index > 0) pieces.push([]);
      if (part) pieces[pieces.length - 1].push({ text: part, token });
    });
  };
  let done = 0;
  let offset = 0;
  for (const [, kind, length] of excerpt.runs.matchAll(/([a-z_])(\d*)/g)) {
    const text = characters.slice(done, (done += Number(length || 1))).join("");
    const line = excerpt.line + pieces.length - 1;
    const token = kind === "_" ? null : { kind, text, line, offset, index: excerpt.begin + tokens.length };
    if (token) tokens.push(token);
    add(text, token);
    offset += text.length;
  }
  add(characters.slice(done).join(""), null);
  return { tokens, pieces };
});

/** The excerpt that holds all of a fragment; null if the report does not carry its code. @param {Fragment} place */
function findExcerpt(place) {
  const excerpt = place.file.excerpts.findLast(({ begin }) => begin <= place.begin);
  return excerpt && place.end <= endOf(excerpt) ? excerpt : null;
}

/** @param {Fragment} place */
const hasCode = (place) => findExcerpt(place) !== null;

/** @param {Fragment} place */
function linesOf(place) {
  const excerpt = findExcerpt(place);
  return excerpt ? linesIn(excerpt).slice(place.line - excerpt.line, place.lastLine - excerpt.line + 1) : [];
}

/** The pieces of a line in or near a fragment; undefined if the report lacks it.
 *  @param {Fragment} place @param {number} line @returns {Piece[] | undefined} */
function piecesAt(place, line) {
  const excerpt = findExcerpt(place);
  return excerpt ? cut(excerpt).pieces[line - excerpt.line] : undefined;
}

/** All tokens of a fragment, or some. @param {Fragment} place */
function tokensOf(place, begin = place.begin, end = place.end) {
  const excerpt = findExcerpt(place);
  return excerpt ? cut(excerpt).tokens.slice(begin - excerpt.begin, end - excerpt.begin) : [];
}

/** The text of some tokens of a fragment, with what lies between them.
 *  @param {Fragment} place @param {number} begin @param {number} end */
function textOf(place, begin, end) {
  const tokens = tokensOf(place, begin, end);
  const last = tokens.at(-1);
  return (last && findExcerpt(place)?.text.slice(tokens[0].offset, last.offset + last.text.length)) ?? "";
}

/** The first line that says something, to know a copy by. @param {Copy} copy */
function firstWordsOf(copy) {
  const LONGEST = 44;
  const lines = linesOf(copy).map((line) => line.trim());
  const line = lines.find((each) => /^[^@#/*].*\p{L}/u.test(each)) ?? lines[0] ?? "";
  return line.length > LONGEST ? `${line.slice(0, LONGEST)}…` : line;
}
