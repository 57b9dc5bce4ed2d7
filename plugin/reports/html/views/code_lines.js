// Lines of code with their numbers. Each view marks the tokens in its own way.

const MARK_COLORS = 8;
const TAB_WIDTH = 4;
/** A narrow screen gets half the indentation, and no more than this. */
const MAX_NARROW_INDENT = 16;

/** For marks that belong together: they share a colour, and pointing at one lights the others.
 *  @param {number} number */
const colorMark = (number, style = "") => ({ class: `${style} mark color${number % MARK_COLORS}`, "data-mark": number });

/** @param {string | number | undefined} number */
function lightMarks(number) {
  for (const mark of document.querySelectorAll(".lit")) mark.classList.remove("lit");
  for (const mark of document.querySelectorAll(`[data-mark="${number}"]`)) mark.classList.add("lit");
}

/** @param {string} line */
function indentOf(line) {
  const blanks = [...(line.match(/^[ \t]*/)?.[0] ?? "")];
  return blanks.reduce((width, blank) => (blank === " " ? width + 1 : width + TAB_WIDTH - (width % TAB_WIDTH)), 0);
}

/** The indentation that all of these lines have. @param {string[]} lines */
const marginIn = (lines) =>
  lines.filter((line) => line.trim()).reduce((least, line) => Math.min(least, indentOf(line)), Infinity);

const marginOf = remembered((/** @type {Fragment} */ place) => marginIn(linesOf(place)));

/** @param {Fragment} place @param {Token | null} token @returns {token is Token} */
const isTokenOf = (place, token) => token !== null && place.begin <= token.index && token.index < place.end;

/** The number and the code of a line in or near `place`, as two cells.
 *  @param {Fragment} place @param {number} line
 *  @param {(text: string, token: Token) => Children} drawToken  for the tokens of `place` */
function lineCells(place, line, drawToken, style = "") {
  const pieces = (piecesAt(place, line) ?? []).map((piece) => ({ ...piece }));
  let indent = 0;
  if (pieces.length > 0) {
    // A line that wraps goes on below its own indentation, which tabs would upset.
    indent = Math.max(0, indentOf(pieces[0].text) - marginOf(place));
    if (narrowScreen.matches) indent = Math.min(Math.ceil(indent / 2), MAX_NARROW_INDENT);
    pieces[0].text = pieces[0].text.replace(/^[ \t]*/, " ".repeat(indent));
  }
  if (line < place.line || line > place.lastLine) style = "context";
  return [
    make("i", { class: style, "data-line": lineNumber(place.file, line) }),
    make("code", { class: style, style: `--indent: ${indent}ch` },
      pieces.flatMap(({ text, token }, at) => [
        text === "." && make("wbr"),
        isTokenOf(place, token) ? drawToken(text, token) : text,
        text === "(" && pieces[at + 1]?.text !== ")" && make("wbr"),
      ].flat())),
  ];
}

/** Scrolls to a row, and frames it alone. @param {HTMLElement[]} rows  one, or that of each copy; the last is shown */
function pointAt(...rows) {
  for (const row of document.querySelectorAll(".current")) row.classList.remove("current");
  for (const row of rows) row.classList.add("current");
  const last = rows.at(-1);
  last?.scrollIntoView({ block: "center" });
}

/** On a narrow screen a long copy starts with few lines, so that what stands below it is in reach. */
const codeBatches = () => (narrowScreen.matches ? { size: 24, byScrolling: false } : {});

const noCode = () =>
  make("p", { class: "empty" }, "This report does not carry that code: it had no more room, or a file changed during the scan.");

const madeUpNote = () => make("p", { class: "note" }, "From a structure-only archive: names and values are made up.");
