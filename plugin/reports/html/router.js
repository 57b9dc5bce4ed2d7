// Shows what an address names, and keeps the browser's history, the focus and the scroll positions in step.

/** The views in the page's header. Those that would be empty are not offered. */
const TABS = [
  { name: "overview", title: "Overview", isOffered: !report.search },
  { name: "classes", title: report.search ? "Matches" : "Classes", isOffered: true, count: report.search ? 0 : report.classes.length },
  { name: "bugs", title: "Bugs", isOffered: Boolean(report.bugs) || mistakes.length > 0, count: openMistakes.length },
  { name: "map", title: "Map", isOffered: true },
  { name: "families", title: "Families", isOffered: report.families.length > 0 },
  { name: "skipped", title: "Not read", isOffered: report.skipped.length + report.unread.length > 0 },
];

const PAGES = new Map([["overview", overviewPage], ["bugs", bugsPage], ["families", familiesPage], ["skipped", skippedPage]]);

/** @param {string[]} links  of a list's findings @param {number} at @param {string} all @param {string} title
 *  @returns {Neighbours} */
const neighboursAmong = (links, at, all, title) =>
  ({ all, title, previous: links[at - 1], next: links[at + 1], position: `${grouped(at + 1)} of ${grouped(links.length)}` });

class Router {
  /** What is shown. A sandboxed frame may not change its own address, so that is not asked. */
  link = "";
  /** @type {FindingView | Treemap | null} */
  view = null;
  /** Each page is drawn once, and is as it was left when the reader comes back.
   *  @type {Map<string, {element: HTMLElement, scrollTop: number}>} */
  pages = new Map();
  classList = new ClassList((link) => this.go(link, this.name === "classes"));

  get name() {
    return addressOf(this.link).name || TABS.find((tab) => tab.isOffered)?.name || "";
  }

  /** @param {string} link @param {boolean} replaces  whether the back button passes over what is shown now */
  go(link, replaces = false) {
    try {
      history[replaces || link === this.link ? "replaceState" : "pushState"](null, "", link);
    } catch {
      // The page works without a history.
    }
    this.show(link);
  }

  /** @param {string} link */
  show(link) {
    const focused = document.activeElement;
    const left = this.pages.get(this.name);
    if (left) left.scrollTop = part("main").scrollTop;
    this.link = link;
    this.view = null;
    const { name } = this;
    const { details } = addressOf(link);
    const finding = TABS.some((tab) => tab.name === name) ? undefined : findingOf(name);
    if (finding) this.showFinding(finding, details);
    else if (name === "classes") this.showList(details);
    else this.showPage(name, details);
    this.keepFocus(focused);
  }

  /** @param {string} tab @param {{list: boolean, main: boolean}} shown */
  arrange(tab, shown) {
    part("aside").hidden = !shown.list;
    part("main").hidden = !shown.main;
    document.body.dataset.tab = tab;
    for (const each of part("nav").children) each.ariaCurrent = each.id === `tab-${tab}` ? "page" : null;
  }

  /** @param {string} name @param {Details} details */
  showPage(name, details) {
    this.arrange(name, { list: false, main: true });
    if (name === "map") {
      this.view = new Treemap(details.path ?? "");
      fill(part("main"), this.view.element);
      return this.view.draw();
    }
    const shown = this.pages.get(name) ?? { element: PAGES.get(name)?.() ?? missingPage(name), scrollTop: 0 };
    this.pages.set(name, shown);
    fill(part("main"), shown.element).scrollTop = shown.scrollTop;
  }

  /** A wide screen has room for the first class beside the list. @param {Details} details */
  showList(details) {
    const { classList } = this;
    classList.setFilter(details);
    this.arrange("classes", { list: true, main: !narrowScreen.matches });
    const [first] = classList.filter.classes;
    fill(part("main"));
    if (first && !narrowScreen.matches) this.showFinding(first, {});
    else if (classList.selected) classList.reveal();
    else if (first) classList.select(first);
  }

  /** @param {Finding} finding @param {Details} details */
  showFinding(finding, details) {
    const { classList } = this;
    const warning = finding.warnings[isBug(finding) ? 0 : Number(details.rename) - 1];
    const amongBugs = mistakes.findIndex((mistake) => mistake.warning === warning);
    let neighbours;
    if (isBug(finding) || amongBugs >= 0) {
      this.arrange("bugs", { list: false, main: true });
      neighbours = neighboursAmong(mistakes.map(linkToMistake), amongBugs, "#bugs", "Bugs");
    } else {
      this.arrange("classes", { list: !narrowScreen.matches, main: true });
      classList.select(finding);
      const { classes } = classList.filter;
      neighbours = neighboursAmong(classes.map(({ key }) => `#${key}`), classes.indexOf(finding), classList.filter.link(), "List");
    }
    this.view = new FindingView(finding, details, classList.filter, neighbours, (link) => this.go(link, this.name !== "classes"));
    fill(part("main"), this.view.element).scrollTop = 0;
  }

  /** Where the element that had the focus is gone, its successor gets it, or else the view.
   *  @param {Element | null} focused */
  keepFocus(focused) {
    const { selected } = this.classList;
    const candidates = focused?.matches("#list *, body") ? [] : [focused, focused?.id ? document.getElementById(focused.id) : null];
    if (focused?.matches("#list *") || part("main").hidden) candidates.push(selected);
    for (const candidate of [...candidates, part("main"), part("#list")]) {
      if (!(candidate instanceof HTMLElement) || !candidate.checkVisibility()) continue;
      candidate.focus({ preventScroll: true });
      if (document.activeElement === candidate) return;
    }
  }
}
