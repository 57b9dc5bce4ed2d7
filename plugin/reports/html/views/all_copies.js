// A class of many copies: its code once, and a table of what each copy has at each place that differs. Those
// places would be the parameters of a function that replaced the copies.

class AllCopies {
  static MAX_CELLS = 5000;
  static LONGEST_CELL = 600;

  /** The index of the variation that was last pointed at. */
  current = -1;

  /** @param {CloneClass} clone */
  constructor(clone) {
    this.clone = clone;
    this.first = clone.copies[0];
    this.folder = folderOf(clone.copies.map((copy) => copy.file));
    /** @param {Copy} copy */
    const isKnown = (copy) => hasCode(copy) && !copy.file.madeUp;
    /** The copies that can be compared. */
    this.known = isKnown(this.first) ? clone.copies.filter(isKnown) : [];
    this.variations = this.known.length > 0 ? variationsOf(this.known) : [];
    /** By token of the first copy: the variation that it is part of, and those that are numbered after it. */
    this.owners = new Map(this.variations.flatMap(({ places }, number) =>
      places.flatMap((place) => range(...place).map((token) => [token, number]))));
    /** @type {Map<number, number[]>} */
    this.numbersAfter = new Map();
    this.variations.forEach(({ places }, number) => {
      for (const place of places) {
        const { index } = this.lastTokenOf(place);
        this.numbersAfter.set(index, [...(this.numbersAfter.get(index) ?? []), number]);
      }
    });
    /** @param {number} line */
    const draw = (line) => make("div", { class: "row" }, lineCells(this.first, line, (text, token) => this.token(text, token)));
    this.listing = new Batches(range(this.first.line, this.first.lastLine + 1), draw, codeBatches());
    this.element = make("div", { class: "copies" }, this.first.file.madeUp && madeUpNote(), this.code(), this.differences(), this.others());
  }

  /** The last visible token of a place, or the one before an empty place. @param {Place} place */
  lastTokenOf([, end]) {
    const { first } = this;
    let index = Math.max(first.begin, end - 1);
    while (index > first.begin && !textOf(first, index, index + 1).trim()) index--;
    return tokensOf(first, index, index + 1)[0];
  }

  showNextDifference() {
    if (this.variations.length > 0) this.showVariation((this.current + 1) % this.variations.length);
  }

  /** @param {number} number */
  showVariation(number) {
    this.current = number;
    pointAt(this.listing.reach(this.lastTokenOf(this.variations[number].places[0]).line - this.first.line));
    lightMarks(number);
  }

  code() {
    return make("div", { class: "listing once", style: "--sides: 1" },
      make("div", { class: "sides" }, make("div", {}, make("b", { class: "letter" }, "A"), captionOf(this.first))),
      hasCode(this.first) ? this.listing.element : noCode());
  }

  /** @param {string} text @param {Token} token */
  token(text, token) {
    const owner = this.owners.get(token.index);
    const numbers = token.text.trimEnd().endsWith(text.trim()) ? this.numbersAfter.get(token.index) ?? [] : [];
    return [
      make("span", owner === undefined ? { class: token.kind } : colorMark(owner, token.kind), text),
      ...numbers.map((number) => make("span", { ...colorMark(number, "number"), "data-number": number + 1 })),
    ];
  }

  differences() {
    const { known, variations } = this;
    if (variations.length === 0) {
      return known.length > 1 && make("p", { class: "note" }, "The copies differ at most in layout and comments.");
    }
    const listed = variations.slice(0, Math.ceil(AllCopies.MAX_CELLS / known.length));
    const isCut = listed.length < variations.length;
    return [
      make("h3", {}, "What differs ", faint("Apart from local names, these would be the parameters of one shared function.")),
      this.table(listed),
      isCut && make("p", { class: "note" }, `These are the first ${grouped(listed.length)}. clonewheel show lists all.`),
    ];
  }

  /** The longer of its two dimensions goes down the page. On a narrow screen each row becomes a list.
   *  @param {Variation[]} variations */
  table(variations) {
    const copies = this.known.map((copy) => this.clone.copies.indexOf(copy));
    const ofCopies = copies.map((index) => ({ label: lettersOf(index), heading: this.linkToCopy(index) }));
    const ofPlaces = variations.map((_, number) => ({ label: `${number + 1}`, heading: this.buttonToPlace(number) }));
    const copiesGoDown = copies.length >= variations.length;
    const [down, across] = copiesGoDown ? [ofCopies, ofPlaces] : [ofPlaces, ofCopies];
    /** @param {number} row @param {number} column */
    const cell = (row, column) => {
      const [copy, number] = copiesGoDown ? [row, column] : [column, row];
      const { texts } = variations[number];
      const text = texts[copy].replace(/\s+/g, " ").trim();
      const shown = text.length > AllCopies.LONGEST_CELL ? `${text.slice(0, AllCopies.LONGEST_CELL)}…` : text;
      const isSame = copy > 0 && texts[copy] === texts[0];
      return make("td", { "data-label": across[column].label, class: `color${number % MARK_COLORS} ${isSame ? "same" : ""}` },
        text ? make("code", { style: `--length: ${shown.length}ch` }, breakableCode(shown)) : faint("(nothing)"));
    };
    return make("div", { class: `table ${copiesGoDown ? "by-copy" : "by-place"}` }, make("table", {},
      make("thead", {}, make("tr", {}, make("td"), across.map(({ heading }) => make("th", { scope: "col" }, heading)))),
      make("tbody", {}, down.map(({ heading }, row) =>
        make("tr", {}, make("th", { scope: "row" }, heading), across.map((_, column) => cell(row, column)))))));
  }

  /** @param {number} number */
  buttonToPlace(number) {
    const onclick = () => this.showVariation(number);
    return make("button", { ...colorMark(number, "place"), title: "Show it in the code", onclick }, `${number + 1}`);
  }

  /** @param {number} index */
  linkToCopy(index) {
    const href = linkTo(this.clone.key, { pair: `A-${lettersOf(Math.max(index, 1))}` });
    return make("a", { class: "copy", href, title: `Compare with ${index > 0 ? "A" : "B"}` },
      make("b", { class: "letter" }, lettersOf(index)), captionOf(this.clone.copies[index], this.folder));
  }

  /** The copies that the table lacks. */
  others() {
    const inTable = new Set(this.variations.length > 0 ? this.known : []);
    const indices = [...this.clone.copies.keys()].filter((index) => !inTable.has(this.clone.copies[index]));
    return indices.length > 0 && [
      make("h3", {}, inTable.size > 0 ? "Further copies, whose code this report lacks" : "The copies"),
      make("div", { class: "others" }, new Batches(indices, (index) => this.linkToCopy(index)).element),
    ];
  }
}
