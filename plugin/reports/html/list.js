// The list of classes, with its filters. Only the rows in view exist.

const KINDS = {
  all: ["All kinds", () => true],
  new: ["New", (clone) => clone.isNew],
  forgottenRenames: ["Forgotten renames", (clone) => clone.warnings.length > 0],
  exact: ["Exact", (clone) => clone.kind === "exact"],
  renamed: ["Renamed", (clone) => clone.kind === "renamed"],
  "near-miss": ["Near misses", (clone) => clone.kind === "near-miss"],
};

const ORDERS = {
  rank: (a, b) => a.rank - b.rank,
  saved: (a, b) => b.savedLines - a.savedLines,
  tokens: (a, b) => b.tokens - a.tokens,
  copies: (a, b) => b.copies.length - a.copies.length,
  path: ({ copies: [a] }, { copies: [b] }) =>
    a.file === b.file ? a.line - b.line : a.file.label < b.file.label ? -1 : 1,
};

/** For a class or a copy. */
const newBadge = ({ isNew }) => isNew && make("b", { class: "badge new" }, "new");

/** For a class or a bug. */
function badges(finding) {
  const role = finding.role !== "product" && make("b", { class: "badge" }, finding.role);
  if (finding.confidence) {
    const verdict = finding.isAccepted ? "accepted" : finding.confidence;
    return [role, make("b", { class: `badge ${verdict}` }, verdict)];
  }
  return [
    finding.warnings.length > 0 && make("b", { class: "badge forgotten", title: "A forgotten rename" }, "bug?"),
    role,
    newBadge(finding),
    make("b", { class: `badge ${finding.kind}` }, finding.likeness),
  ];
}

/** A path that gives way at its start, since its end says more. */
const pathElement = (text) => make("span", { class: "path" }, make("bdi", {}, text));

class ClassList {
  static ROW_HEIGHT = 88;

  shown = [];
  selected = null;
  /** The part of the corpus that the list is narrowed to, as {name, has(file)}; or null. */
  scope = null;

  constructor(onChoose, onClearScope) {
    this.onChoose = onChoose;
    const option = (value, title) => make("option", { value }, title);
    const kinds = Object.entries(KINDS).filter(([name, [, test]]) => name === "all" || report.classes.some(test));
    const languages = [...new Set(report.classes.map((clone) => clone.language))].sort();
    fill(byId("kind"), kinds.map(([name, [title]]) => option(name, title)));
    fill(byId("language"), option("", "All languages"), languages.map((name) => option(name, name)));
    byId("language").hidden = languages.length < 2;
    const roles = [...new Set(report.classes.map((clone) => clone.role))];
    fill(byId("role"), option("", "All roles"), roles.map((name) => option(name, name)));
    byId("role").hidden = roles.length < 2;
    for (const id of ["search", "kind", "role", "language", "order"]) byId(id).oninput = () => this.filter();
    byId("scope").onclick = onClearScope;
    byId("list").onscroll = () => this.draw();
    new ResizeObserver(() => this.draw()).observe(byId("list"));
    this.filter();
  }

  setScope(scope) {
    this.scope = scope;
    fill(byId("scope"), scope && [pathElement(scope.name), "✕"]).hidden = !scope;
    this.filter();
  }

  filter() {
    this.words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
    const mentions = (clone, word) => clone.id === word || clone.copies.some((copy) => searchText(copy).includes(word));
    const language = byId("language").value;
    this.shown = report.classes
      .filter(KINDS[byId("kind").value][1])
      .filter((clone) => !language || clone.language === language)
      .filter((clone) => ["", clone.role].includes(byId("role").value))
      .filter((clone) => !this.scope || clone.copies.some((copy) => this.scope.has(copy.file)))
      .filter((clone) => this.words.every((word) => mentions(clone, word)))
      .sort(ORDERS[byId("order").value]);
    const all = counted(report.classes.length, "class", "classes");
    fill(byId("count"), this.shown.length < report.classes.length ? `${grouped(this.shown.length)} of ${all}` : all);
    byId("rows").style.height = `${this.shown.length * ClassList.ROW_HEIGHT}px`;
    byId("list").scrollTop = 0;
    this.draw();
  }

  /** Whether a copy is one that the filters ask for. */
  wants(copy) {
    return (this.scope?.has(copy.file) ?? true) && this.words.every((word) => searchText(copy).includes(word));
  }

  select(clone) {
    this.selected = clone;
    const list = byId("list");
    const top = this.shown.indexOf(clone) * ClassList.ROW_HEIGHT;
    const least = top + ClassList.ROW_HEIGHT - list.clientHeight;
    if (top >= 0) list.scrollTop = Math.min(top, Math.max(least, list.scrollTop));
    list.setAttribute("aria-activedescendant", top >= 0 ? `class-${clone.rank}` : "");
    this.draw();
  }

  step(by) {
    const clone = this.shown[Math.max(0, this.shown.indexOf(this.selected) + by)];
    if (clone) this.onChoose(clone);
  }

  draw() {
    const { scrollTop, clientHeight } = byId("list");
    const first = Math.floor(scrollTop / ClassList.ROW_HEIGHT);
    const inView = this.shown.slice(first, first + Math.ceil(clientHeight / ClassList.ROW_HEIGHT) + 1);
    const nothing = make("p", { class: "empty" }, report.classes.length ? "No class fits these filters." : "None found.");
    fill(byId("rows"), inView.length ? inView.map((clone, at) => this.row(clone, first + at)) : nothing);
  }

  row(clone, index) {
    const [first, second] = clone.isNew ? [...clone.copies].sort((a, b) => !a.isNew - !b.isNew) : clone.copies;
    const more = clone.copies.length - 2;
    const attributes = {
      id: `class-${clone.rank}`,
      role: "option",
      "aria-selected": String(clone === this.selected),
      style: `top: ${index * ClassList.ROW_HEIGHT}px; height: ${ClassList.ROW_HEIGHT}px`,
      onclick: () => this.onChoose(clone),
    };
    return make("div", attributes,
      make("p", {},
        make("span", { class: "rank" }, `${clone.rank}.`),
        make("strong", {}, `${counted(clone.copies.length, "copy", "copies")}, ${counted(lineCount(first), "line")}`),
        badges(clone)),
      make("code", {}, headline(clone)),
      make("p", { class: "faint" }, pathElement(shortPlace(first)), newBadge(first)),
      second && make("p", { class: "faint" },
        pathElement(shortPlace(second)), newBadge(second), more > 0 && make("span", {}, `+${grouped(more)}`)));
  }
}
