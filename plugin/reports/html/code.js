// Two copies side by side.

const RENAME_COLORS = 8;

const renameAttributes = ({ number }, kind = "") => ({
  class: `${kind} rename color${number % RENAME_COLORS}`,
  "data-rename": number,
});

const TAB_WIDTH = 4;

function indentOf(line) {
  const widen = (width, blank) => (blank === " " ? width + 1 : width + TAB_WIDTH - (width % TAB_WIDTH));
  return [...line.match(/^[ \t]*/)[0]].reduce(widen, 0);
}

/** The indentation that all lines of a copy have. */
function marginOf(copy) {
  const lines = linesOf(copy).filter((line) => line.trim());
  return lines.reduce((least, line) => Math.min(least, indentOf(line)), Infinity);
}

class CodeView {
  static MAX_CHOICES = 1000;
  static MAX_RENAMES = 300;

  constructor() {
    const view = byId("code");
    // Dragging selects the text of one side only.
    view.onpointerdown = ({ target }) => {
      view.dataset.selecting = target.closest("[data-side]")?.dataset.side ?? "";
    };
    view.onpointerover = ({ target }) => {
      for (const name of view.querySelectorAll(".lit")) name.classList.remove("lit");
      const number = target.closest("[data-rename]")?.dataset.rename;
      for (const name of view.querySelectorAll(`[data-rename="${number}"]`)) name.classList.add("lit");
    };
  }

  /** Opens a class or a bug. Beside the first copy stands the one that shows `warning`, or else one that `prefer`
   *  likes. A new class opens with an original on the left and a new copy on the right. */
  open(clone, warning = clone.warnings[0], prefer = () => false) {
    const { copies } = clone;
    const wanted = copies.findIndex((copy) => (warning ? holds(copy, warning) : prefer(copy) && excerptOf(copy)));
    const other = warning ? copies.findIndex((copy, at) => at > 0 && holds(copy, warning.original)) : -1;
    this.clone = clone;
    this.chosen = [0, [wanted, other].find((index) => index > 0) ?? Math.min(1, copies.length - 1)];
    const original = copies.findIndex((copy) => !copy.isNew);
    if (clone.isNew && !warning && original >= 0) this.chosen = [original, copies.findIndex((copy) => copy.isNew)];
    this.draw();
    const side = this.copies.findLastIndex((copy) => warning && holds(copy, warning));
    if (side >= 0) this.showRow(this.comparison?.rows.findIndex((row) => row[side] === warning.line));
  }

  /** Shows the next or the last copy on the right. */
  step(by) {
    const count = this.clone.copies.length;
    do this.chosen[1] = (this.chosen[1] + by + count) % count;
    while (count > 1 && this.chosen[1] === this.chosen[0]);
    this.draw();
  }

  showNextDifference() {
    const rows = this.comparison?.rows ?? [];
    const differs = (row) => row.some((line, side) => line && this.flagOf(side, line));
    const starts = [...rows.keys()].filter((at) => differs(rows[at]) && !(at > 0 && differs(rows[at - 1])));
    this.showRow(starts.find((at) => at > this.currentRow) ?? starts[0]);
  }

  showRow(index) {
    if (!(index >= 0)) return;
    this.currentRow = index;
    byId("code").querySelector(".current")?.classList.remove("current");
    this.reachRow(index).classList.add("current");
    this.reachRow(index).scrollIntoView({ block: "center" });
  }

  draw() {
    const { clone } = this;
    this.copies = this.chosen.map((index) => clone.copies[index]);
    this.comparison = this.copies.every(excerptOf) ? compareCopies(clone, this.copies) : null;
    this.margins = this.copies.map(marginOf);
    this.currentRow = -1;
    const lines = make("div", { class: "lines", tabindex: 0 });
    const title = clone.title ?? `${counted(clone.copies.length, "copy", "copies")} of ${counted(clone.tokens, "token")}`;
    fill(byId("code"),
      make("div", { class: "bar" },
        make("h2", {}, title), badges(clone),
        make("span", { class: "key" },
          make("span", { class: "rename color0" }, "renamed"),
          make("span", { class: "value" }, "other value"),
          this.copies.some(({ gaps }) => gaps?.length) && make("span", { class: "gap" }, "edited")),
        make("code", { class: "faint" }, `${clone.language} · ${clone.id}`)),
      make("div", { class: "warnings" }, clone.warnings.map((warning) => warningButton(warning, () => this.open(clone, warning)))),
      clone.reason && make("p", { class: "renames faint" }, `Accepted: ${clone.reason}`),
      clone.patch && patchElement(clone.patch),
      this.renaming(),
      make("div", { class: "sides" }, this.chooser(0), this.chooser(1)),
      lines);
    if (this.comparison) {
      const drawRow = (row) => make("div", { class: "row" }, row.flatMap((line, side) => this.cells(side, line)));
      this.reachRow = appendLazily(lines, lines, this.comparison.rows, drawRow);
    } else {
      fill(lines, make("p", { class: "empty" },
        "This report does not carry the code of both copies: it had no more room, or a file changed during the scan."));
    }
  }

  renaming() {
    if (this.comparison?.madeUp) {
      return make("p", { class: "renames faint" }, "From a structure-only archive: names and values are made up.");
    }
    const renames = this.comparison?.renames ?? [];
    const more = renames.length - CodeView.MAX_RENAMES;
    return renames.length > 0 && make("p", { class: "renames" },
      renames.slice(0, CodeView.MAX_RENAMES).map((each) => make("code", renameAttributes(each), `${each.from} → ${each.to}`)),
      more > 0 && `and ${grouped(more)} more`);
  }

  chooser(side) {
    const { copies } = this.clone;
    const from = Math.max(0, this.chosen[side] - CodeView.MAX_CHOICES / 2);
    const options = copies.slice(from, from + CodeView.MAX_CHOICES).map((copy, at) =>
      make("option", { value: from + at, selected: from + at === this.chosen[side] },
        `${shortPlace(copy)}–${lineNumber(copy.file, copy.lastLine)}`));
    const onchange = ({ target }) => {
      this.chosen[side] = Number(target.value);
      this.draw();
      byId("code").querySelectorAll("select")[side].focus();
    };
    const place = `${this.copies[side].file.path}:${lineLabel(this.copies[side])}`;
    const onclick = () => navigator.clipboard?.writeText(place);
    const which = this.clone.confidence
      ? ["original", "copy"][this.chosen[side]]
      : `${grouped(this.chosen[side] + 1)} of ${grouped(copies.length)}`;
    return make("div", {},
      make("select", { onchange, "aria-label": side ? "Right copy" : "Left copy" }, options),
      newBadge(this.copies[side]),
      make("span", { class: "faint" }, which),
      make("button", { class: "quiet", title: `Copy ${place}`, onclick }, "Copy path"));
  }

  piecesOf(side, line) {
    const excerpt = excerptOf(this.copies[side]);
    return excerpt.pieces[line - excerpt.line];
  }

  /** How a token of this copy differs from the other: by `forgotten`, `gap`, `value`, `rename`, or not at all.
   *  Null for what is no token of the copy. */
  markOf(side, token) {
    const { file, begin, end } = this.copies[side];
    if (!token || token.index < begin || token.index >= end) return null;
    const forgotten = this.clone.warnings.find((each) => holds(each, { file, begin: token.index, end: token.index + 1 }));
    return forgotten ? { forgotten } : this.comparison.marks[side].get(token) ?? { gap: true };
  }

  /** The gravest way in which a line differs, apart from renaming; or "". */
  flagOf(side, line) {
    const marks = this.piecesOf(side, line).map(({ token }) => this.markOf(side, token));
    return ["forgotten", "gap", "value"].find((flag) => marks.some((mark) => mark?.[flag])) ?? "";
  }

  cells(side, line) {
    if (!line) return [make("i", { class: "blank" }), make("code", { class: "blank" })];
    const copy = this.copies[side];
    const state = line < copy.line || line > copy.lastLine ? "context" : `has-${this.flagOf(side, line)}`;
    const pieces = this.piecesOf(side, line).map((piece) => ({ ...piece }));
    let indent = 0;
    if (pieces.length > 0) {
      // A line that wraps goes on below its own indentation, which tabs would upset.
      indent = Math.max(0, indentOf(pieces[0].text) - this.margins[side]);
      pieces[0].text = pieces[0].text.replace(/^[ \t]*/, " ".repeat(indent));
    }
    return [
      make("i", { class: state, "data-line": lineNumber(copy.file, line) }),
      make("code", { class: state, "data-side": side, style: `--indent: ${indent}ch` },
        pieces.map((piece) => this.piece(side, piece))),
    ];
  }

  piece(side, { text, token }) {
    const mark = this.markOf(side, token);
    if (!mark) return text;
    if (mark.rename) return make("span", renameAttributes(mark.rename, token.kind), text);
    if (mark.forgotten) return make("span", { class: "forgotten", title: mark.forgotten.claim.join("") }, text);
    return make("span", { class: `${token.kind} ${mark.gap ? "gap" : mark.value ? "value" : ""}` }, text);
  }
}

function patchElement(patch) {
  const onclick = () => navigator.clipboard?.writeText(patch);
  const changes = patch.slice(patch.indexOf("\n@@ ")).split(/\r?\n/).filter((line) => /^[-+]/.test(line));
  return make("div", { class: "patch" },
    make("div", {}, changes.map((line) => make("pre", { class: line[0] === "+" ? "added" : "removed" }, line))),
    make("button", { class: "quiet", title: "Copy the edit, for git apply", onclick }, "Copy patch"));
}

const claimOf = ({ claim }) => claim.map((part, at) => (at % 2 ? make("code", {}, part) : part));

function warningButton(warning, onclick) {
  return make("button", { class: "warning", onclick }, claimOf(warning), ` at ${shortPlace(warning)}`);
}
