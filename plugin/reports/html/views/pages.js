// The views that are plain lists.

/** @param {string} title @param {Children} introduction @param {Children} content */
const page = (title, introduction, content) =>
  make("div", { class: "page" }, make("h2", {}, title), make("p", { class: "faint" }, introduction), content);

function familiesPage() {
  const LISTED_FILES = 6;
  const cards = new Batches(report.families, ({ files, tokens }, index) => {
    const folder = folderOf(files);
    /** @param {SourceFile} file */
    const member = (file) =>
      make("p", { class: "member" }, pathElement(file.label.slice(folder.length)), faint(percent(file)), meter(share(file)));
    return make("a", { class: "entry card", href: linkTo("classes", { family: `${index + 1}`, show: "all" }) },
      make("p", {},
        make("strong", {}, `${counted(files.length, "file")} share ${counted(tokens, "token")}`),
        folder !== commonFolder && faint(" in ", pathElement(shortened(folder)))),
      files.slice(0, LISTED_FILES).map(member),
      files.length > LISTED_FILES && faint(`and ${grouped(files.length - LISTED_FILES)} more`));
  });
  return page("Families",
    "Files that have much of their code in common, each with how much of it is duplicated. Open a family to list its classes.",
    cards.element);
}

function skippedPage() {
  const unread = report.unread.map(([extension, files]) =>
    [`*.${extension}`, `${counted(files, "file")} in a language that is not read`]);
  const entries = new Batches([...unread, ...report.skipped], ([path, reason]) =>
    make("p", { class: "skipped" }, pathElement(path), faint(reason)));
  return page("Not read", "These source files were not scanned, so any copies in them are not in this report.", entries.element);
}

/** For a link from another report, whose finding has since been merged or changed. @param {string} id */
const missingPage = (id) =>
  page("Not in this report",
    ["No class or bug here has the id ", make("code", {}, id), ". Its code may have changed since the link was made."],
    make("p", {}, make("a", { href: "#" }, "Go to the first page")));
