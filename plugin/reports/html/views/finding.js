// One class or bug, as its link opens it. The details of the address choose what it shows:
//   pair    two copies, such as "A-C"; or "all"          rename  the number of a class's forgotten rename

/** The two copies to start with: one that shows `warning`, or else a new one, or else one that `filter` asks for,
 *  and the one that it is best compared with.
 *  @param {Finding} finding @param {Warning | undefined} warning @param {Filter} filter */
function firstPairOf({ copies }, warning, filter) {
  const [original, fresh] = [false, true].map((isNew) => copies.findIndex((copy) => Boolean(copy.isNew) === isNew));
  if (!warning && original >= 0 && fresh >= 0) return [original, fresh];
  const wanted = warning
    ? [warning, warning.original].map((place) => copies.findIndex((copy) => holds(copy, place)))
    : [copies.findIndex((copy) => filter.wants(copy) && hasCode(copy))];
  return [0, wanted.find((index) => index > 0) ?? Math.min(1, copies.length - 1)];
}

/** The two copies that "A-C" names; null if it names none. @param {Finding} finding @param {string} text */
function pairNamed({ copies }, text) {
  const pair = text.split("-").map((letters) => copies.findIndex((_, index) => lettersOf(index) === letters));
  return pair.length === 2 && !pair.includes(-1) ? pair : null;
}

/** @typedef {{all: string, title: string, previous?: string, next?: string, position: string}} Neighbours
 *  links to the list that a finding is in, and to those beside it */

class FindingView {
  /** @param {Finding} finding @param {Details} details @param {Filter} filter @param {Neighbours} neighbours
   *  @param {(link: string) => void} onChange  for another look at the same finding */
  constructor(finding, details, filter, neighbours, onChange) {
    this.finding = finding;
    this.details = details;
    this.neighbours = neighbours;
    /** @type {Warning | undefined} */
    this.warning = finding.warnings[Number(details.rename) - 1] ?? finding.warnings[0];
    const named = pairNamed(finding, details.pair ?? "");
    const pair = named ?? firstPairOf(finding, this.warning, filter);
    const isPlain = !this.warning && !finding.copies.some((copy) => copy.isNew);
    const showsAll = details.pair === "all" || (!named && isPlain && finding.copies.length > 2);
    this.links = { all: linkTo(finding.key, { ...details, pair: "all" }), pair: this.linkToPair(pair) };
    this.body = showsAll && !isBug(finding)
      ? new AllCopies(finding)
      : new TwoCopies(finding, pair, (chosen) => onChange(this.linkToPair(chosen)));
    this.element = make("article", {},
      this.steps(),
      this.heading(),
      finding.reason && make("p", { class: "note" }, `Accepted: ${finding.reason}`),
      this.warning && this.mistake(this.warning),
      !isBug(finding) && finding.copies.length > 1 && this.switcher(),
      this.body.element);
    if (this.warning && this.body instanceof TwoCopies) this.body.showWarning(this.warning, false);
  }

  /** @param {number[]} pair */
  linkToPair(pair) {
    return linkTo(this.finding.key, { ...this.details, pair: pair.map(lettersOf).join("-") });
  }

  /** The link to the view that is not shown. */
  get linkToOtherView() {
    return this.body instanceof AllCopies ? this.links.pair : this.links.all;
  }

  steps() {
    const { all, title, previous, next, position } = this.neighbours;
    /** @param {string} id @param {string | undefined} href @param {string} text */
    const step = (id, href, text) => make("a", { id, class: "quiet", href, "data-replaces": true }, text);
    return make("div", { class: "steps" },
      make("a", { class: "quiet up", href: all }, `‹ ${title}`),
      faint(position),
      step("previous", previous, "Previous"),
      step("next", next, "Next"));
  }

  heading() {
    const { finding } = this;
    const link = location.href.split("#")[0] + linkTo(finding.key, this.details);
    const facts = isBug(finding)
      ? finding.warnings[0].title
      : sizeOf(finding) + (report.search ? "" : `; merging saves ${counted(finding.savedLines, "line")}`);
    return [
      make("div", { class: "split" },
        make("h2", {}, isBug(finding) ? claimOf(finding.warnings[0]) : make("code", {}, nameOf(finding))),
        copyButton("Copy link", link)),
      make("p", { class: "tags" }, facts, badgesOf(finding), make("code", { class: "faint id" }, `${finding.language} · ${finding.id}`)),
    ];
  }

  /** @param {Warning} warning */
  mistake(warning) {
    const { finding } = this;
    const others = finding.warnings.filter((other) => other !== warning);
    const onclick = () => this.body instanceof TwoCopies && this.body.showWarning(warning, true);
    return make("div", { class: "card mistake" },
      !isBug(finding) && mistakeHeading({ finding, warning }),
      evidenceOf(warning),
      make("p", { class: "actions" },
        this.body instanceof TwoCopies && make("button", { class: "quiet", onclick }, "Show it in the code"),
        warning.patch && copyButton("Copy the patch, for git apply", warning.patch)),
      others.map((other) =>
        make("a", { href: linkToMistake({ finding, warning: other }) }, "Also: ", claimOf(other), " at ", pathElement(placeLabel(other)))));
  }

  switcher() {
    const count = this.finding.copies.length;
    const showsAll = this.body instanceof AllCopies;
    /** @param {string} id @param {string} href @param {boolean} isCurrent @param {string} text */
    const choice = (id, href, isCurrent, text) =>
      make("a", { id, class: "chip", href, "aria-current": isCurrent && "true", "data-replaces": true }, text);
    return make("p", { class: "switcher" },
      choice("two-copies", this.links.pair, !showsAll, count > 2 ? "Compare two" : "Compare"),
      choice("all-copies", this.links.all, showsAll, count > 2 ? `All ${grouped(count)} copies` : "Table of differences"));
  }
}
