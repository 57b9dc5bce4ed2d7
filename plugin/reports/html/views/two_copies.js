// Two copies of a finding: side by side with paired code level, or one above the other on a narrow screen.

class TwoCopies {
  static MAX_CHOICES = 1000;
  static MAX_RENAMES = 300;
  static FEW_RENAMES = 6;

  /** The index of the row that was last pointed at. */
  currentRow = -1;
  /** One for both copies, or one for each. @type {Batches<Row>[]} */
  listings = [];

  /** @param {Finding} finding @param {number[]} chosen  the indices of the two copies
   *  @param {(chosen: number[]) => void} onChoose */
  constructor(finding, chosen, onChoose) {
    this.finding = finding;
    this.chosen = chosen;
    this.onChoose = onChoose;
    this.copies = chosen.map((index) => finding.copies[index]);
    this.comparison = this.copies.every(hasCode) ? compareCopies(finding, this.copies) : null;
    this.rows = this.comparison?.rows ?? [];
    const sides = chosen[0] === chosen[1] && finding.copies.length === 1 ? [0] : [0, 1];
    const blocks = narrowScreen.matches ? sides.map((side) => [side]) : [sides];
    this.isStacked = blocks.length > 1;
    this.blocks = blocks.map((each) => this.block(each));
    this.element = make("div", { class: "copies" }, this.renaming(), this.key(), this.blocks);
  }

  /** Shows the next or the previous copy in the second place. @param {number} by */
  step(by) {
    const count = this.finding.copies.length;
    let [first, second] = this.chosen;
    do second = (second + by + count) % count;
    while (count > 1 && second === first);
    this.onChoose([first, second]);
  }

  showNextDifference() {
    /** @param {Row | undefined} row */
    const differs = (row) => row?.some((line, side) => line && this.flagOf(side, line));
    const starts = [...this.rows.keys()].filter((at) => differs(this.rows[at]) && !differs(this.rows[at - 1]));
    const row = starts.find((at) => at > this.currentRow) ?? starts[0];
    if (row !== undefined) pointAt(...this.reachRow(row));
  }

  /** Frames the line of a warning, and scrolls there if asked. @param {Warning} warning @param {boolean} scrolls */
  showWarning(warning, scrolls) {
    const side = this.copies.findLastIndex((copy) => holds(copy, warning));
    const row = this.rows.findIndex((each) => each[side] === warning.line);
    if (row < 0) return;
    if (scrolls) pointAt(...this.reachRow(row));
    else for (const element of this.reachRow(row)) element.classList.add("current");
  }

  /** Makes a row the current one, and gives its element in each listing that has it. @param {number} index */
  reachRow(index) {
    this.currentRow = index;
    return this.listings.flatMap((listing) => {
      const at = listing.items.indexOf(this.rows[index]);
      return at < 0 ? [] : [listing.reach(at)];
    });
  }

  renaming() {
    if (this.comparison?.madeUp) return madeUpNote();
    const renames = this.comparison?.renames ?? [];
    const more = renames.length - TwoCopies.MAX_RENAMES;
    const list = make("p", { class: "renames" },
      renames.slice(0, TwoCopies.MAX_RENAMES).map(({ from, to, number }) => make("code", colorMark(number), `${from} → ${to}`)),
      more > 0 && `and ${grouped(more)} more`);
    if (renames.length <= TwoCopies.FEW_RENAMES) return renames.length > 0 && list;
    return make("details", {}, make("summary", {}, `${grouped(renames.length)} names differ`), list);
  }

  key() {
    const hasGaps = this.copies.some(({ gaps }) => gaps?.length);
    const hasValues = [...(this.comparison?.differences[0].values() ?? [])].some(({ value }) => value);
    const hasRenames = Boolean(this.comparison?.renames.length);
    return (hasGaps || hasValues) && make("p", { class: "key" },
      hasRenames && make("span", { class: "mark color0" }, "renamed"),
      hasValues && make("span", { class: "value" }, "other value"),
      hasGaps && make("span", { class: "gap" }, "edited"),
      make("button", { class: "quiet", onclick: () => this.showNextDifference() }, "Next difference"));
  }

  /** The headings and the lines of one side, or of both. @param {number[]} sides */
  block(sides) {
    const rows = this.rows.filter((row) => sides.some((side) => row[side]));
    /** @param {Row} row */
    const draw = (row) => make("div", { class: "row" }, sides.flatMap((side) => this.cells(side, row[side])));
    const listing = new Batches(rows, draw, codeBatches());
    this.listings.push(listing);
    return make("div", { class: "listing", style: `--sides: ${sides.length}` },
      make("div", { class: "sides" }, sides.map((side) => this.heading(side))),
      this.comparison ? listing.element : noCode());
  }

  /** @param {number} side */
  nameOf(side) {
    return isBug(this.finding) ? ["Original", "Copy"][this.chosen[side]] : lettersOf(this.chosen[side]);
  }

  /** Says that the other copy stands above or below, and goes there. @param {number} side  that of the other copy
   *  @returns {HTMLElement} */
  linkToSide(side) {
    return make("button", { class: "quiet", onclick: () => this.blocks[side].scrollIntoView() },
      `${this.nameOf(side)} ${side ? "is below ↓" : "is above ↑"}`);
  }

  /** @param {number} side */
  heading(side) {
    const copy = this.copies[side];
    const name = this.nameOf(side);
    return make("div", {},
      this.finding.copies.length > 2 ? this.chooser(side, name) : make("b", { class: "letter" }, name),
      captionOf(copy),
      this.isStacked && this.linkToSide(1 - side),
      !narrowScreen.matches && copyButton("Copy path", `${copy.file.path}:${lineLabel(copy)}`));
  }

  /** A menu of all copies. It lies unseen over a short label, since a path would not fit in it.
   *  @param {number} side @param {string} name */
  chooser(side, name) {
    const { copies } = this.finding;
    const from = Math.max(0, this.chosen[side] - TwoCopies.MAX_CHOICES / 2);
    const options = copies.slice(from, from + TwoCopies.MAX_CHOICES).map((copy, at) =>
      make("option", { value: from + at, selected: from + at === this.chosen[side] }, `${lettersOf(from + at)}: ${extentLabel(copy)}`));
    const menu = make("select", { id: `side-${side}`, "aria-label": side ? "Second copy" : "First copy" }, options);
    menu.onchange = () => this.onChoose(this.chosen.with(side, Number(menu.value)));
    return make("b", { class: "letter chooser" }, `${name} ▾`, menu);
  }

  /** How a token differs from the other copy. @param {number} side @param {Token} token
   *  @returns {Difference & {forgotten?: Warning, gap?: boolean}} */
  markOf(side, token) {
    const place = { ...this.copies[side], begin: token.index, end: token.index + 1 };
    const forgotten = this.finding.warnings.find((warning) => !warning.patch && holds(warning, place));
    return forgotten ? { forgotten } : this.comparison?.differences[side].get(token) ?? { gap: true };
  }

  /** The gravest way in which a line differs, apart from renaming. @param {number} side @param {number} line */
  flagOf(side, line) {
    const copy = this.copies[side];
    const marks = (piecesAt(copy, line) ?? []).flatMap(({ token }) => (isTokenOf(copy, token) ? [this.markOf(side, token)] : []));
    return /** @type {const} */ (["forgotten", "gap", "value"]).find((flag) => marks.some((mark) => mark[flag]));
  }

  /** @param {number} side @param {number | null} line */
  cells(side, line) {
    if (!line) return [make("i", { class: "blank" }), make("code", { class: "blank" })];
    /** @param {string} text @param {Token} token */
    const drawToken = (text, token) => {
      const { rename, forgotten, gap, value } = this.markOf(side, token);
      if (rename) return make("span", colorMark(rename.number, token.kind), text);
      if (forgotten) return make("span", { class: "forgotten", title: forgotten.claim.replaceAll("\t", "") }, text);
      return make("span", { class: `${token.kind} ${gap ? "gap" : value ? "value" : ""}` }, text);
    };
    const cells = lineCells(this.copies[side], line, drawToken, `has-${this.flagOf(side, line) ?? "nothing"}`);
    cells[1].dataset.side = `${side}`;
    return cells;
  }
}
