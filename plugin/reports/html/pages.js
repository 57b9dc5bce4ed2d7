// The summary, and the views that are plain lists.

function drawPage(id, introduction, items, draw) {
  const page = fill(byId(id), make("p", { class: "faint" }, introduction));
  appendLazily(page, page, items, draw);
  const tab = document.querySelector(`[data-view="${id}"]`);
  tab.append(make("small", {}, grouped(items.length)));
  tab.hidden = items.length === 0;
}

function drawSummary() {
  const { summary, classes } = report;
  const figure = (value, name, style = null) =>
    make("div", { class: style }, make("dd", {}, value), make("dt", {}, name));
  fill(byId("summary"),
    report.search ? figure(grouped(classes[0]?.copies.length ?? 0), "matches", "lead") : [
      figure(percent(summary), summary.since ? `duplicated in changes since ${summary.since}` : "duplicated", "lead"),
      figure(grouped(summary.classes), summary.classes === 1 ? "clone class" : "clone classes"),
      summary.fresh !== undefined && figure(grouped(summary.fresh), "new", summary.fresh ? "alarm" : null),
      figure(grouped(summary.duplicated), `of ${counted(summary.lines, "line")}`),
    ].filter(Boolean),
    figure(grouped(summary.files), summary.files === 1 ? "file" : "files"));
  document.querySelector("h1").title = `Version ${report.version}`;
}

function drawForgottenRenames(onChoose) {
  const forgottenRenames = report.classes.flatMap((clone) => clone.forgottenRenames.map((forgotten) => [clone, forgotten]));
  drawPage("forgottenRenames", "Each of these copies gives a name a new spelling everywhere but here. That is often a bug.",
    forgottenRenames, ([clone, forgotten]) => {
      const copy = clone.copies.find((each) => holds(each, forgotten));
      const line = copy && linesOf(copy)[forgotten.line - copy.line];
      const button = forgottenButton(forgotten, () => onChoose(clone, forgotten));
      if (line) button.append(make("pre", {}, line.trim()));
      return button;
    });
}

function drawFamilies(onScope) {
  const LISTED_FILES = 12;
  drawPage("families", "Files that have much of their code in common. Click a family to list its clones.",
    report.families, ({ files, tokens }) => {
      const title = `${counted(files.length, "file")} share ${counted(tokens, "token")}`;
      const onclick = () => {
        const members = new Set(files);
        onScope({ name: `Family of ${shortLabel(files[0])}`, has: (file) => members.has(file) });
      };
      const member = (file) =>
        make("span", { class: "member" },
          make("i", { style: `--share: ${100 * share(file)}%` }),
          make("small", {}, percent(file)),
          pathElement(shortLabel(file)));
      return make("button", { class: "card", onclick },
        make("strong", {}, title),
        files.slice(0, LISTED_FILES).map(member),
        files.length > LISTED_FILES && make("span", { class: "faint" }, `and ${grouped(files.length - LISTED_FILES)} more`));
    });
}

function drawSkipped() {
  const unread = report.unread.map(([extension, files]) =>
    [`*.${extension}`, `${counted(files, "file")} in a language that is not read`]);
  drawPage("skipped", "Source files that were not scanned.", [...unread, ...report.skipped], ([path, reason]) =>
    make("p", { class: "entry" }, pathElement(path), make("span", { class: "faint" }, reason)));
}
