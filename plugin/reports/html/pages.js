// The summary, and the views that are plain lists.

function drawPage(id, introduction, items, draw, count = items.length) {
  const page = fill(byId(id), make("p", { class: "faint" }, introduction));
  appendLazily(page, page, items, draw);
  const tab = document.querySelector(`[data-view="${id}"]`);
  tab.append(make("small", {}, grouped(count)));
  tab.hidden = items.length === 0;
}

const openBugs = report.bugs?.filter(({ isAccepted }) => !isAccepted);

function drawSummary() {
  const { summary, classes } = report;
  const figure = (value, name, style = null) =>
    make("div", { class: style }, make("dd", {}, value), make("dt", {}, name));
  fill(byId("summary"),
    report.search ? figure(grouped(classes[0]?.copies.length ?? 0), "matches", "lead") : [
      figure(percent(summary), summary.since ? `duplicated in changes since ${summary.since}` : "duplicated", "lead"),
      figure(grouped(summary.classes), summary.classes === 1 ? "clone class" : "clone classes"),
      openBugs && figure(grouped(openBugs.length), openBugs.length === 1 ? "bug" : "bugs", openBugs.length ? "alarm" : null),
      summary.fresh !== undefined && figure(grouped(summary.fresh), "new", summary.fresh ? "alarm" : null),
      figure(grouped(summary.duplicated), `of ${counted(summary.lines, "line")}`),
    ].filter(Boolean),
    figure(grouped(summary.files), summary.files === 1 ? "file" : "files"));
  document.querySelector("h1").title = `Version ${report.version}`;
}

/** The line on which `place` starts, with its tokens marked; null if the report does not carry it. */
function markedLine(place, mark) {
  const excerpt = excerptOf(place);
  if (!excerpt) return null;
  const pieces = cut(excerpt).pieces[place.line - excerpt.line];
  return make("pre", {}, pieces.map(({ text, token }, at) =>
    token && place.begin <= token.index && token.index < place.end
      ? make("span", { class: mark }, text)
      : at === 0 ? text.trimStart() : text));
}

function drawBugs(onChoose) {
  const accepted = (report.bugs?.length ?? 0) - (openBugs?.length ?? 0);
  const note = accepted > 0 ? ` The baseline accepts ${grouped(accepted)} more, listed last.` : "";
  const side = (place, mark) => [pathElement(shortPlace(place)), markedLine(place, mark) ?? make("pre")];
  const draw = (bug) => {
    const [warning] = bug.warnings;
    return make("button", { class: `card bug ${bug.isAccepted ? "faint" : ""}`, onclick: () => onChoose(bug) },
      make("span", { class: "entry" }, make("strong", {}, claimOf(warning)), badges(bug)),
      make("span", { class: "pair" }, side(warning.original, "counterpart"), side(warning, "forgotten")));
  };
  drawPage("bugs", `Mistakes that copying may have left, the surest first, each below its original.${note}`,
    report.bugs ?? [], draw, openBugs?.length ?? 0);
}

function drawForgottenRenames(onChoose) {
  const renames = report.classes.flatMap((clone) => clone.warnings.filter(({ isBug }) => !isBug).map((each) => [clone, each]));
  drawPage("forgottenRenames", "Each of these copies gives a name a new spelling everywhere but here. That is often a bug.",
    renames, ([clone, warning]) => {
      const button = warningButton(warning, () => onChoose(clone, warning));
      button.append(markedLine(warning, "") ?? "");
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
