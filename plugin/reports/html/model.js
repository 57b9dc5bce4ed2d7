// The findings, as html.cpp writes them. A "copy" is an occurrence.

const report = JSON.parse(byId("data").textContent);

for (const file of report.files) {
  file.label = file.source ? `${file.source}: ${file.path}` : file.path;
  file.excerpts = [];
}
for (const excerpt of report.excerpts) report.files[excerpt.file].excerpts.push(excerpt);
for (const family of report.families) family.files = family.files.map((id) => report.files[id]);
report.classes.forEach((clone, index) => (clone.rank = index + 1));

/** The classes and the bugs. A bug has two copies, its original and itself, and one warning. */
const findings = [...report.classes, ...(report.bugs ?? [])];
for (const { copies, warnings } of findings) {
  for (const warning of warnings) warning.claim = warning.claim.split("\t");  // words and code in turn
  for (const place of [...copies, ...warnings, ...warnings.map(({ original }) => original)]) {
    place.file = report.files[place.file];
  }
}

/** The folder that all files are in, with its slash. Lists leave it out. */
const commonFolder = report.files.reduce((folder, { label }) => {
  folder ??= label.slice(0, label.lastIndexOf("/") + 1);
  while (!label.startsWith(folder)) folder = folder.replace(/[^/]*\/$/, "");
  return folder;
}, null) ?? "";

const shortLabel = (file) => file.label.slice(commonFolder.length);

/** The notebook cell that holds a line, as [number, first line, last line]. */
const cellAt = (file, line) => file.cells?.find(([, first, last]) => first <= line && line <= last);

/** A line's number as a reader counts it: within its cell in a notebook, where it is null between cells. */
function lineNumber(file, line) {
  const cell = cellAt(file, line);
  return cell ? line - cell[1] + 1 : file.cells ? null : line;
}

function lineLabel({ file, line }) {
  const cell = cellAt(file, line);
  return cell ? `cell ${cell[0]}:${lineNumber(file, line)}` : `${line}`;
}

const shortPlace = (place) => `${shortLabel(place.file)}:${lineLabel(place)}`;
const lineCount = (copy) => copy.lastLine - copy.line + 1;
const holds = (outer, inner) => outer.file === inner.file && outer.begin <= inner.begin && inner.end <= outer.end;

/** The excerpt that holds all of a copy; null if the report does not carry its code. */
function excerptOf(copy) {
  const excerpt = copy.file.excerpts.findLast(({ begin }) => begin <= copy.begin);
  if (!excerpt) return null;
  excerpt.end ??= excerpt.begin + excerpt.runs.replace(/[^a-z]/g, "").length;
  excerpt.lines ??= excerpt.text.split("\n");
  return copy.end <= excerpt.end ? excerpt : null;
}

function linesOf(copy) {
  const excerpt = excerptOf(copy);
  return excerpt?.lines.slice(copy.line - excerpt.line, copy.lastLine - excerpt.line + 1) ?? [];
}

/** The first line that says something, to know a class by. */
function headline(clone) {
  const lines = linesOf(clone.copies[0]).map((line) => line.trim());
  return (lines.find((line) => /^[^@#/*].*\p{L}/u.test(line)) ?? lines[0] ?? "").slice(0, 200);
}

/** What a search looks at, in lower case. */
const searchText = (copy) =>
  (copy.searchText ??= `${copy.file.label}:${lineLabel(copy)}\n${linesOf(copy).join("\n")}`.toLowerCase());

/** Cuts an excerpt into `tokens`, and into `pieces`: for each line, its parts of tokens and of what lies
 *  between them. See excerpts.hpp for the runs. */
function cut(excerpt) {
  if (excerpt.tokens) return excerpt;
  const characters = Array.from(excerpt.text);
  const tokens = [];
  const pieces = [[]];
  const add = (text, token) => {
    text.split("\n").forEach((part, index) => {
      if (index > 0) pieces.push([]);
      if (part) pieces.at(-1).push({ text: part, token });
    });
  };
  let done = 0;
  for (const [, kind, length] of excerpt.runs.matchAll(/([a-z_])(\d*)/g)) {
    const text = characters.slice(done, (done += Number(length || 1))).join("");
    const line = excerpt.line + pieces.length - 1;
    const token = kind === "_" ? null : { kind, text, line, index: excerpt.begin + tokens.length };
    if (token) tokens.push(token);
    add(text, token);
  }
  add(characters.slice(done).join(""), null);
  return Object.assign(excerpt, { tokens, pieces });
}
