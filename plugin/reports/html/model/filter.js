// Which classes the list holds, and in what order. A filter is read from the details of an address:
//   show      a category                     path     a file, or a folder with its slash
//   kind      one of KINDS                   flat     set to leave out that folder's subfolders
//   language  a language's name              family   the number of a family of files
//   order     one of ORDERS                  search   words that must all occur

/** @typedef {{title: string, has: (clone: CloneClass) => boolean | undefined}} Choice */

/** Accepted classes are in their own category alone. @type {Map<string, Choice>} */
const CATEGORIES = new Map();
CATEGORIES.set("new", { title: "New", has: (clone) => clone.isNew });
for (const { role, title } of report.summary.roles) {
  CATEGORIES.set(role, { title: title.replace(/ code$/, ""), has: (clone) => clone.role === role && !clone.isAccepted });
}
CATEGORIES.set("all", { title: "All", has: (clone) => !clone.isAccepted });
CATEGORIES.set("accepted", { title: "Accepted", has: (clone) => clone.isAccepted });

const KINDS = new Map(/** @type {[string, Choice][]} */ ([
  ["", { title: "All kinds", has: () => true }],
  ["exact", { title: "Exact", has: (clone) => clone.kind === "exact" }],
  ["renamed", { title: "Renamed", has: (clone) => clone.kind === "renamed" }],
  ["near-miss", { title: "Near misses", has: (clone) => clone.kind === "near-miss" }],
  ["suspect", { title: "With a bug", has: (clone) => clone.warnings.length > 0 }],
]));

/** @type {Map<string, {title: string, compare: (a: CloneClass, b: CloneClass) => number}>} */
const ORDERS = new Map([
  ["", { title: "By rank", compare: (a, b) => a.rank - b.rank }],
  ["saved", { title: "By lines saved", compare: (a, b) => b.savedLines - a.savedLines }],
  ["tokens", { title: "By length", compare: (a, b) => b.tokens - a.tokens }],
  ["copies", { title: "By copies", compare: (a, b) => b.copies.length - a.copies.length }],
  ["path", {
    title: "By path",
    compare: ({ copies: [a] }, { copies: [b] }) =>
      a.file === b.file ? a.line - b.line : a.file.label < b.file.label ? -1 : 1,
  }],
]);

/** The first category that has any of these classes. @param {CloneClass[]} classes */
function firstCategoryOf(classes) {
  if (report.search) return "all";
  return [...CATEGORIES].find(([, { has }]) => classes.some(has))?.[0] ?? "all";
}

const searchTextOf = remembered((/** @type {Copy} */ copy) =>
  [placeLabel(copy, ""), copy.functionName, ...linesOf(copy)].join("\n").toLowerCase());

/** The part of the files that a filter is narrowed to; null for all.
 *  @param {Details} details @returns {{name: string, has: (file: SourceFile) => boolean} | null} */
function scopeOf({ path = "", flat, family }) {
  const files = report.families[Number(family) - 1]?.files;
  if (files) {
    const members = new Set(files);
    return { name: `Family of ${shortened(files[0].label)}`, has: (file) => members.has(file) };
  }
  if (!path && !flat) return null;
  const isFolder = path === "" || path.endsWith("/");
  /** @param {string} name */
  const fits = (name) => (isFolder ? name.startsWith(path) && !(flat && name.includes("/", path.length)) : name === path);
  return { name: folderLabel(path, Boolean(flat)), has: (file) => fits(file.path) || fits(file.label) };
}

/** "src/net/", or "src/*" without its subfolders. @param {string} path @param {boolean} isFlat */
const folderLabel = (path, isFlat) => (shortened(path) || path || "./") + (isFlat ? "*" : "");

class Filter {
  /** @param {Details} details */
  constructor(details) {
    const { kind = "", language, order = "", search = "", show = "" } = details;
    this.details = details;
    this.scope = scopeOf(details);
    this.words = search.toLowerCase().split(/\s+/).filter(Boolean);
    /** @param {CloneClass} clone @param {string} word */
    const mentions = (clone, word) =>
      (word.length >= 8 && clone.id.startsWith(word)) || clone.copies.some((copy) => searchTextOf(copy).includes(word));
    /** The classes that pass, of any category. */
    this.passing = report.classes
      .filter((clone) => KINDS.get(kind)?.has(clone) ?? true)
      .filter((clone) => !language || clone.language === language)
      .filter((clone) => clone.copies.some((copy) => this.scope?.has(copy.file) ?? true))
      .filter((clone) => this.words.every((word) => mentions(clone, word)));
    this.category = CATEGORIES.has(show) ? show : firstCategoryOf(this.passing);
    this.classes = this.passing.filter((clone) => CATEGORIES.get(this.category)?.has(clone));
    const sorting = ORDERS.get(order);
    if (sorting) this.classes.sort(sorting.compare);
  }

  /** Whether the filter asks for this copy in particular. @param {Copy} copy */
  wants(copy) {
    return (this.scope?.has(copy.file) ?? true) && this.words.every((word) => searchTextOf(copy).includes(word));
  }

  /** A link to the list with this filter, but for `changes`. @param {Details} changes */
  link(changes = {}) {
    return linkTo("classes", { ...this.details, ...changes });
  }
}
