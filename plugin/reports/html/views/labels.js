// The small parts that several views show, so that a class or a path looks the same in all of them.

/** @param {string} text */
const badge = (text, style = text) => make("b", { class: `badge ${style}` }, text);

/** @param {Children[]} text */
const faint = (...text) => make("span", { class: "faint" }, ...text);

/** `text`, with the places at which it may best wrap. @param {string} text @param {RegExp} places */
const breakable = (text, places) => text.split(places).flatMap((piece, at) => (at > 0 ? [make("wbr"), piece] : [piece]));

/** @param {string} code */
const breakableCode = (code) => breakable(code, /(?<=[(<[])(?![)\]])|(?=\.\p{L})/u);

/** A path that breaks after its slashes where a line is too short. @param {string} path */
function pathElement(path) {
  const [name, lines] = path.split(/(?=:[\d–]+$)/);
  return make("bdi", { class: "path" }, breakable(name, /(?<=\/)|(?<=[^/]{24})(?=\.)/), lines && make("span", { class: "unbroken" }, lines));
}

/** @param {number} filled  from 0 to 1 */
const meter = (filled) => make("i", { class: "meter", style: `--filled: ${100 * filled}%` });

/** @param {Finding} finding */
function badgesOf(finding) {
  const role = finding.role !== "product" && badge(finding.role);
  if (isBug(finding)) return [badge(finding.isAccepted ? "accepted" : finding.confidence), role];
  return [
    badge(finding.likeness, finding.kind),
    role,
    finding.isNew && badge("new"),
    finding.isAccepted && badge("accepted"),
    finding.warnings.some((warning) => !warning.isAccepted) && badge("bug?", "likely"),
  ];
}

/** A copy's place, without `folder`, and what else is known of it. @param {Copy} copy */
const captionOf = (copy, folder = commonFolder) =>
  make("span", { class: "caption" },
    pathElement(extentLabel(copy, folder)),
    copy.functionName && faint(" in ", make("code", {}, copy.functionName)),
    copy.role && [" ", badge(copy.role)],
    copy.isNew && [" ", badge("new")]);

/** @param {CloneClass} clone */
const nameOf = ({ copies: [first] }) => first.functionName || firstWordsOf(first) || placeLabel(first, folderOf([first.file]));

/** "3 copies of 14 lines". @param {CloneClass} clone */
function sizeOf({ copies }) {
  const count = report.search ? counted(copies.length, "match", "matches") : counted(copies.length, "copy", "copies");
  return `${count} of ${counted(copies[0].lastLine - copies[0].line + 1, "line")}`;
}

/** A link to a class, which names it and its first two copies; new ones go first. @param {CloneClass} clone */
function classEntry(clone) {
  const named = [...clone.copies.filter((copy) => copy.isNew), ...clone.copies.filter((copy) => !copy.isNew)].slice(0, 2);
  const folder = folderOf(named.map((copy) => copy.file));
  const others = clone.copies.length - named.length;
  return make("a", { class: "entry class", href: linkTo(clone.key) },
    make("p", { class: "split" },
      make("code", { class: "name" }, breakableCode(nameOf(clone))),
      !report.search && make("span", { class: "figure" }, `saves ${counted(clone.savedLines, "line")}`)),
    make("p", { class: "tags" }, sizeOf(clone), badgesOf(clone)),
    make("p", { class: "places faint" },
      named.flatMap((copy, at) => [at > 0 && ", ", pathElement(placeLabel(copy, folder))]),
      folder !== commonFolder && [" in ", pathElement(shortened(folder))],
      others > 0 && `, and ${grouped(others)} more`));
}
