// Mistakes that copying left behind: what is claimed, on what grounds, and the suggested mend as a diff.

/** @param {Warning} warning */
const claimOf = ({ claim }) => claim.split("\t").map((text, at) => (at % 2 ? make("code", {}, text) : text));

/** The line on which `place` starts, without its indentation. With `replacement`, that stands for its tokens.
 *  @param {Fragment} place @param {string} style  of its tokens @param {string} [replacement] */
function markedLine(place, style, replacement) {
  const pieces = piecesAt(place, place.line) ?? [];
  const begin = pieces.findIndex(({ token }) => isTokenOf(place, token));
  const end = pieces.findLastIndex(({ token }) => isTokenOf(place, token)) + 1;
  const [before, own, after] = [pieces.slice(0, Math.max(begin, 0)), pieces.slice(Math.max(begin, 0), end), pieces.slice(end)]
    .map((some) => some.map(({ text }) => text).join(""));
  return [...breakableCode(before.trimStart()), make("span", { class: style }, replacement ?? own), ...breakableCode(after)];
}

/** @param {string} style  which gives the line its sign @param {Children} code */
const diffLine = (style, code) => make("pre", { class: style }, code);

/** The hunks of a patch, without their common indentation. @param {string} patch */
function patchLines(patch) {
  const lines = patch.slice(patch.indexOf("\n@@ ")).split(/\r?\n/).filter((line) => /^[-+ @]/.test(line)).slice(1);
  const margin = marginIn(lines.filter((line) => line[0] !== "@").map((line) => line.slice(1)));
  return lines.map((line) => {
    const [sign, code] = [line[0], line.slice(1)];
    const indented = " ".repeat(Math.max(0, indentOf(code) - margin)) + code.trimStart();
    return diffLine(sign === "-" ? "removed" : sign === "+" ? "added" : "kept", sign === "@" ? "…" : breakableCode(indented));
  });
}

/** @param {Warning} warning */
function mendLines(warning) {
  if (warning.patch) return patchLines(warning.patch);
  if (!warning.mend || !hasCode(warning)) return [];
  return [diffLine("removed", markedLine(warning, "changed")), diffLine("added", markedLine(warning, "changed", warning.mend))];
}

/** The mend, or else the suspect line; and the original's line. @param {Warning} warning */
function evidenceOf(warning) {
  const { original, patch } = warning;
  const mend = mendLines(warning);
  // A near miss's original is a whole copy, of which one line says nothing.
  const quotesOriginal = !patch && original.line === original.lastLine && hasCode(original);
  return [
    make("p", { class: "faint" }, mend.length ? "Suggested mend at " : "At ", pathElement(placeLabel(warning))),
    make("div", { class: "diff" }, mend.length ? mend : hasCode(warning) && diffLine("kept", markedLine(warning, "forgotten"))),
    make("p", { class: "faint" }, `${warning.grounds} `, pathElement(placeLabel(original, folderOf([original.file, warning.file])))),
    quotesOriginal && make("div", { class: "diff" }, diffLine("kept", markedLine(original, "counterpart"))),
  ];
}

/** @param {Mistake} mistake */
function mistakeBadges({ finding, warning }) {
  if (isBug(finding)) return badgesOf(finding);
  return [warning.isAccepted ? badge("accepted") : badge("possible"), finding.role !== "product" && badge(finding.role)];
}

/** @param {Mistake} mistake */
const mistakeHeading = (mistake) =>
  make("p", { class: "tags" }, make("strong", { class: "claim" }, claimOf(mistake.warning)), mistakeBadges(mistake));

function bugsPage() {
  const accepted = mistakes.length - openMistakes.length;
  /** @param {Mistake} mistake */
  const card = (mistake) =>
    make("a", { class: "entry card", href: linkToMistake(mistake) }, mistakeHeading(mistake), evidenceOf(mistake.warning));
  return page("Bugs",
    "Mistakes that copying may have left, the surest first. Open one to see it with its original." +
      (accepted > 0 ? ` The baseline accepts ${grouped(accepted)}, listed last.` : ""),
    mistakes.length > 0 ? new Batches(mistakes, card).element : make("p", { class: "empty" }, "None found."));
}
