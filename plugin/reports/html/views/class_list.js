// The list of classes, below the controls of its filter. It stays in the page while classes are opened from it.

class ClassList {
  static FIELDS = ["search", "kind", "language", "order"];

  filter = new Filter({});
  /** @type {Batches<CloneClass>} */
  entries = new Batches(/** @type {CloneClass[]} */ ([]), classEntry);
  /** @type {HTMLElement | null} */
  selected = null;

  /** @param {(link: string) => void} onFilter */
  constructor(onFilter) {
    const languages = [...new Set(report.classes.map((clone) => clone.language))].sort();
    const kinds = [...KINDS].filter(([, { has }]) => report.classes.some(has));
    /** @param {string} id @param {[string, {title: string}][]} choices  the first is "all", or the usual one */
    const offer = (id, choices) => {
      const options = choices.map(([value, { title }]) => make("option", { value }, title));
      fill(part(`#${id}`), options).hidden = choices.length <= 2;
    };
    offer("kind", kinds);
    offer("language", ["", ...languages].map((name) => [name, { title: name || "All languages" }]));
    offer("order", [...ORDERS]);
    for (const name of ClassList.FIELDS) {
      this.field(name).oninput = () => onFilter(this.filter.link({ [name]: this.field(name).value }));
    }
    this.draw();
  }

  /** @param {string} name */
  field(name) {
    return /** @type {HTMLInputElement | HTMLSelectElement} */ (part(`#${name}`));
  }

  /** @param {Details} details */
  setFilter(details) {
    if (linkTo("classes", details) === this.filter.link()) return;
    this.filter = new Filter(details);
    this.draw();
  }

  /** Marks a class. If the filter hides it, as it may after a link, the filter gives way. @param {CloneClass} clone */
  select(clone) {
    if (!this.filter.classes.includes(clone)) this.setFilter({ show: firstCategoryOf([clone]) });
    this.selected?.removeAttribute("aria-current");
    this.selected?.setAttribute("tabindex", "-1");
    this.selected = this.entries.reach(this.filter.classes.indexOf(clone));
    this.selected.setAttribute("aria-current", "true");
    this.selected.setAttribute("tabindex", "0");
    this.reveal();
  }

  /** Scrolls to the selected class: a little if it is near, and else so that it is in the middle. */
  reveal() {
    const top = this.selected?.getBoundingClientRect().top ?? 0;
    this.selected?.scrollIntoView({ block: top < -innerHeight / 4 || top > 1.25 * innerHeight ? "center" : "nearest" });
  }

  draw() {
    const { filter } = this;
    for (const name of ClassList.FIELDS) {
      const value = filter.details[name] ?? "";
      if (this.field(name).value !== value) this.field(name).value = value;
    }
    fill(part("#categories"), this.categories());
    fill(part("#count"), counted(filter.classes.length, "class", "classes"));
    fill(part("#scope"), filter.scope && [pathElement(filter.scope.name), "✕"]).hidden = !filter.scope;
    part("#scope").setAttribute("href", filter.link({ path: "", flat: "", family: "" }));
    // The Tab key stops only at the selected class. The arrow keys reach the others.
    this.entries = new Batches(filter.classes, (clone) => Object.assign(classEntry(clone), { tabIndex: -1 }));
    this.selected = null;
    const nothing = report.classes.length > 0 ? "No class fits these filters." : "None found.";
    fill(part("#list"), filter.classes.length > 0 ? this.entries.element : make("p", { class: "empty" }, nothing));
    part("#list").scrollTop = part("aside").scrollTop = 0;
  }

  /** A link for each category that the report has, with how many of its classes pass the rest of the filter. */
  categories() {
    const { filter } = this;
    const offered = [...CATEGORIES].filter(([, { has }]) => report.classes.some(has));
    const isOneRole = offered.length === 2 && offered[1][0] === "all";
    return !isOneRole && offered.map(([show, { title, has }]) =>
      make("a", { id: `show-${show}`, class: "chip", href: filter.link({ show }), "aria-current": show === filter.category && "true" },
        title, make("small", {}, grouped(filter.passing.filter(has).length))));
  }
}
