// The first page: how much is duplicated, and where to begin. Everything on it leads into a list.

const OVERVIEW_BUGS = 3;

/** @param {string} title @param {Children} more  a link to the whole list @param {Children[]} content */
const overviewCard = (title, more, ...content) =>
  make("section", { class: "card" }, make("div", { class: "split" }, make("h3", {}, title), more), ...content);

/** @param {string} href @param {string} text */
const moreLink = (href, text) => make("a", { class: "quiet", href }, `${text} ›`);

/** @param {string | false} href @param {Children} name @param {string} figure @param {number} filled @param {string} facts */
const shareEntry = (href, name, figure, filled, facts) =>
  make(href ? "a" : "div", { class: "entry share", href },
    make("p", { class: "split" }, name, make("span", { class: "figure" }, figure)),
    make("p", { class: "split faint" }, facts, meter(filled)));

function overviewLead() {
  const { summary, overview, classes } = report;
  const totals = summary.roles.find(({ role }) => role === overview.role) ?? summary;
  return make("div", { class: "lead" },
    make("h2", {}, overview.headline.split(/^([\d.]+%)/).map((text, at) => (at % 2 ? make("em", {}, text) : text))),
    make("p", {},
      totals.classes > 0 && [
        `${grouped(totals.duplicated)} of its ${counted(totals.lines, "line")} are in `,
        make("a", { href: linkTo("classes", { show: overview.role }) }, counted(totals.classes, "clone class", "clone classes")),
        ". A class is a piece of code with all its copies. ",
      ],
      `${counted(summary.files, "file was", "files were")} read`, commonFolder && [" in ", pathElement(commonFolder)], "."),
    summary.changesNote && make("p", {}, summary.changesNote),
    summary.fresh === 0 && make("p", {}, "No class is new."),
    Boolean(summary.fresh) && make("p", {},
      make("a", { class: "alarm", href: linkTo("classes", { show: "new" }) }, `${counted(summary.fresh ?? 0, "class is", "classes are")} new.`)),
    classes.length < summary.classes && make("p", {}, `This report lists only the first ${counted(classes.length, "class", "classes")}.`));
}

function bugsCard() {
  if (openMistakes.length === 0) {
    const words = report.bugs ? "None found." : ["Not looked for. To find what copying left behind, scan with ", make("code", {}, "--bugs likely"), "."];
    return overviewCard("Bugs", null, make("p", { class: "faint" }, words));
  }
  return overviewCard("Bugs to check", moreLink("#bugs", `All ${grouped(openMistakes.length)}`),
    openMistakes.slice(0, OVERVIEW_BUGS).map((mistake) =>
      make("a", { class: "entry", href: linkToMistake(mistake) },
        mistakeHeading(mistake), make("p", { class: "places faint" }, pathElement(placeLabel(mistake.warning))))));
}

function classesCard() {
  const { classes, role } = report.overview;
  return classes.length > 0 && overviewCard("Most worth merging", moreLink(linkTo("classes", { show: role }), "All"),
    classes.map((index) => classEntry(report.classes[index])));
}

function foldersCard() {
  const { folders, role } = report.overview;
  return folders.length > 0 && overviewCard("Folders with most duplicated lines", moreLink("#map", "Map"),
    folders.map((folder) => {
      const { path, withoutSubfolders, duplicated, classes } = folder;
      return shareEntry(linkTo("classes", { show: role, path, flat: withoutSubfolders ? "1" : "" }),
        pathElement(folderLabel(path, withoutSubfolders)), counted(duplicated, "line"), share(folder),
        `${counted(classes, "class", "classes")}, ${percent(folder)} of its code`);
    }));
}

function rolesCard() {
  const { roles } = report.summary;
  return roles.length > 1 && overviewCard("Kinds of code", null,
    roles.map((each) => shareEntry(each.classes > 0 && linkTo("classes", { show: each.role }), make("span", {}, each.title),
      counted(each.classes, "class", "classes"), share(each), `${percent(each)} of ${counted(each.lines, "line")}`)));
}

function notReadCard() {
  const { notRead } = report.overview;
  return notRead && overviewCard("Not read", moreLink("#skipped", "List"), make("p", { class: "faint" }, notRead));
}

function overviewPage() {
  // Bugs lead if there are any.
  const first = openMistakes.length > 0 ? [bugsCard(), classesCard()] : [classesCard(), bugsCard()];
  return make("div", { class: "page overview" },
    overviewLead(),
    make("div", { class: "columns" }, make("div", {}, first), make("div", {}, foldersCard(), rolesCard(), notReadCard())));
}
