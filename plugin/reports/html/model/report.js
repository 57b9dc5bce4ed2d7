// Reads the findings that the page carries, and answers the questions that several views have about them.

/** @type {ScanReport} */
const report = JSON.parse(document.getElementById("data")?.textContent ?? "");

/** @type {Map<string, Finding>} */
const findingsByKey = new Map();

{
  /** @param {unknown} number */
  const fileOf = (number) => report.files[Number(number)];
  for (const file of report.files) {
    file.label = file.source ? `${file.source}: ${file.path}` : file.path;
    file.excerpts = [];
  }
  for (const excerpt of report.excerpts) (excerpt.file = fileOf(excerpt.file)).excerpts.push(excerpt);
  for (const family of report.families) family.files = family.files.map(fileOf);
  report.classes.forEach((clone, index) => (clone.rank = index + 1));
  /** @type {Map<string, number>} */
  const uses = new Map();
  for (const finding of [...report.classes, ...(report.bugs ?? [])]) {
    const { id, copies, warnings } = finding;
    const originals = warnings.map(({ original }) => original);
    for (const place of [...copies, ...warnings, ...originals]) place.file = fileOf(place.file);
    const use = (uses.get(id) ?? 0) + 1;
    uses.set(id, use);
    finding.key = use === 1 ? id : `${id}-${use}`;
    findingsByKey.set(finding.key, finding);
  }
}

/** @param {Finding} finding @returns {finding is Bug} */
const isBug = (finding) => "confidence" in finding;

/** The finding with this key, or with an id that starts so, as in the text report. @param {string} key */
const findingOf = (key) =>
  findingsByKey.get(key) ?? [...findingsByKey.values()].find(({ id }) => key.length >= 4 && id.startsWith(key));

/** @typedef {{finding: Finding, warning: Warning}} Mistake */

/** The bugs, then the near misses' other forgotten renames; accepted ones last. @type {Mistake[]} */
const mistakes = [...(report.bugs ?? []), ...report.classes]
  .flatMap((finding) => finding.warnings.map((warning) => ({ finding, warning })))
  .filter(({ warning }) => !warning.isBug)
  .sort((a, b) => Number(a.warning.isAccepted) - Number(b.warning.isAccepted));
const openMistakes = mistakes.filter(({ warning }) => !warning.isAccepted);

/** The deepest folder that holds all of these files, with its slash. @param {SourceFile[]} files */
function folderOf(files) {
  let folder = files[0]?.label.replace(/[^/]*$/, "") ?? "";
  for (const { label } of files) {
    while (!label.startsWith(folder)) folder = folder.replace(/[^/]*\/$/, "");
  }
  return folder;
}

/** Paths are shown without it. */
const commonFolder = folderOf(report.files);

/** @param {string} path */
const shortened = (path) => (path.startsWith(commonFolder) ? path.slice(commonFolder.length) : path);

/** The notebook cell that holds a line. @param {SourceFile} file @param {number} line */
const cellAt = (file, line) => file.cells?.find(([, first, last]) => first <= line && line <= last);

/** A line's number as a reader counts it: within its cell in a notebook, where it is null between cells.
 *  @param {SourceFile} file @param {number} line */
function lineNumber(file, line) {
  const cell = cellAt(file, line);
  return cell ? line - cell[1] + 1 : file.cells ? null : line;
}

/** "12", or "cell 3:2". @param {Fragment} place */
function lineLabel({ file, line }) {
  const cell = cellAt(file, line);
  return cell ? `cell ${cell[0]}:${lineNumber(file, line)}` : `${line}`;
}

/** "src/a.c:12", without `folder`. @param {Fragment} place */
const placeLabel = (place, folder = commonFolder) => `${place.file.label.slice(folder.length)}:${lineLabel(place)}`;

/** "src/a.c:12–30". @param {Fragment} place */
const extentLabel = (place, folder = commonFolder) =>
  placeLabel(place, folder) + (place.lastLine > place.line ? `–${lineNumber(place.file, place.lastLine)}` : "");

/** @param {Fragment} outer @param {Fragment} inner */
const holds = (outer, inner) => outer.file === inner.file && outer.begin <= inner.begin && inner.end <= outer.end;
