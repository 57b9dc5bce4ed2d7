// Folders and files as nested rectangles: the area is their lines of code, the colour how many are duplicated.

/** @typedef {LineCounts & {name: string, path: string, children: Map<string, TreeNode>}} TreeNode
 *  The name and the path of a folder end in a slash. */
/** @typedef {{x: number, y: number, width: number, height: number}} Box */

/** @param {string} path */
const namesIn = (path) => shortened(path).split(/(?<=\/)/);

const treeOf = remembered((/** @type {SourceFile[]} */ files) => {
  /** @param {string} name @param {string} path @returns {TreeNode} */
  const makeNode = (name, path) => ({ name, path, lines: 0, duplicated: 0, children: new Map() });
  const root = makeNode(commonFolder || "All files", commonFolder);
  for (const file of files.filter(({ lines }) => lines > 0)) {
    const lineage = [root];
    for (const name of namesIn(file.label)) {
      const { children, path } = lineage[lineage.length - 1];
      const node = children.get(name) ?? makeNode(name, path + name);
      children.set(name, node);
      lineage.push(node);
    }
    for (const node of lineage) {
      node.lines += file.lines;
      node.duplicated += file.duplicated;
    }
  }
  return root;
});

/** Divides `box` among `nodes` in rectangles that are nearly square (Bruls, Huizing and van Wijk, 2000).
 *  @param {TreeNode[]} nodes @param {Box} box */
function squarify(nodes, { x, y, width, height }) {
  nodes.sort((a, b) => b.lines - a.lines);
  const scale = (width * height) / nodes.reduce((sum, { lines }) => sum + lines, 0);
  const areas = nodes.map(({ lines }) => lines * scale);
  /** @type {[TreeNode, Box][]} */
  const placed = [];
  while (placed.length < nodes.length) {
    const first = placed.length;
    const upright = width > height;
    const length = upright ? height : width;
    /** @param {number} last @param {number} sum */
    const worstRatio = (last, sum) =>
      Math.max((length ** 2 * areas[first]) / sum ** 2, sum ** 2 / (length ** 2 * areas[last]));
    let end = first + 1;
    let sum = areas[first];
    while (end < nodes.length && worstRatio(end, sum + areas[end]) <= worstRatio(end - 1, sum)) sum += areas[end++];

    const depth = sum / length;
    for (let at = first, along = 0; at < end; along += areas[at++] / depth) {
      const size = areas[at] / depth;
      const box = upright ? { x, y: y + along, width: depth, height: size } : { x: x + along, y, width: size, height: depth };
      placed.push([nodes[at], box]);
    }
    if (upright) [x, width] = [x + depth, width - depth];
    else [y, height] = [y + depth, height - depth];
  }
  return placed;
}

/** A name in lines of at most `width` letters, broken between its words; null if a word is longer.
 *  @param {string} name @param {number} width */
function wrapped(name, width) {
  const lines = [""];
  for (const word of name.split(/(?<=[-_/])|(?<=\p{Ll})(?=\p{Lu})|(?=\.\p{L})/u)) {
    if (word.length > width) return null;
    if (lines[lines.length - 1].length + word.length > width) lines.push("");
    lines[lines.length - 1] += word;
  }
  return lines;
}

class Treemap {
  static TITLE_HEIGHT = 20;
  static PADDING = 3;
  static MIN_OPEN_SIDE = 90;  // a smaller folder is one tile
  static MIN_AREA = 12;
  static LETTER_WIDTH = 7;
  static LINE_HEIGHT = 16;
  static MIN_LETTERS = 6;  // fewer say nothing of a name

  /** @param {string} path  of the folder to show */
  constructor(path) {
    const lineage = [treeOf(report.files)];
    for (const name of namesIn(path)) {
      const child = lineage[lineage.length - 1].children.get(name);
      if (child?.children.size) lineage.push(child);
    }
    this.folder = lineage[lineage.length - 1];
    const [root] = lineage;
    /** @param {TreeNode} node */
    const pathOf = (node) => (node === root ? "" : node.path);
    this.up = lineage.length > 1 ? linkTo("map", { path: pathOf(lineage[lineage.length - 2]) }) : null;
    this.area = make("div", { class: "tiles" });
    this.element = make("div", { class: "map" },
      make("div", { class: "split" },
        make("p", { class: "trail" },
          lineage.map((node) => make("a", { href: linkTo("map", { path: pathOf(node) }) }, node.name)),
          faint(`${percent(this.folder)} duplicated`)),
        moreLink(linkTo("classes", { path: pathOf(this.folder), show: "all" }), "Its classes")),
      this.area,
      make("p", { class: "legend faint" },
        make("span", {}, "Open a folder to zoom in, or a file to list its classes."),
        make("span", {}, "Area: lines. Duplicated: 0%", make("i"), "100%")));
    new ResizeObserver(() => this.draw()).observe(this.area);
  }

  draw() {
    const { clientWidth: width, clientHeight: height } = this.area;
    if (this.area.dataset.size === `${width} ${height}`) return;
    this.area.dataset.size = `${width} ${height}`;
    fill(this.area, width > 0 && height > 0 && this.tiles(this.folder, { x: 0, y: 0, width, height }));
  }

  /** @param {TreeNode} folder @param {Box} box @returns {HTMLElement[]} */
  tiles(folder, box) {
    return squarify([...folder.children.values()], box)
      .filter(([, { width, height }]) => width * height >= Treemap.MIN_AREA)
      .flatMap(([node, inner]) => this.tile(node, inner));
  }

  /** @param {TreeNode} node @param {Box} box */
  tile(node, { x, y, width, height }) {
    const { TITLE_HEIGHT, PADDING, MIN_OPEN_SIDE, LETTER_WIDTH, LINE_HEIGHT, MIN_LETTERS } = Treemap;
    let name = node.name;
    while (node.children.size === 1) {
      [node] = node.children.values();
      name += node.name;
    }
    const isFolder = node.children.size > 0;
    const isOpen = isFolder && Math.min(width, height) >= MIN_OPEN_SIDE;
    const heat = Math.sqrt(share(node));  // most shares are small, and should still be told apart
    const facts = `${shortened(node.path)}: ${grouped(node.duplicated)} of ${counted(node.lines, "line")} duplicated (${percent(node)})`;
    const letters = Math.floor((width - 2 * PADDING) / LETTER_WIDTH);
    const lines = isOpen ? 1 : Math.floor((height - PADDING) / LINE_HEIGHT);
    const abridged = !narrowScreen.matches && letters >= MIN_LETTERS && `${node.name.slice(0, letters - 1)}…`;
    const label = [isOpen && `${name} ${percent(node)}`, name, node.name, abridged]
      .map((text) => (text ? wrapped(text, letters) : null))
      .find((text) => text && text.length <= lines)?.join("\n");
    const element = make("a", {
      class: isOpen ? "folder" : heat > 0.7 ? "tile hot" : "tile",
      style: `left: ${x}px; top: ${y}px; width: ${width}px; height: ${height}px; --heat: ${100 * heat}%`,
      href: isFolder ? linkTo("map", { path: node.path }) : linkTo("classes", { path: node.path, show: "all" }),
      tabindex: label || isOpen ? 0 : -1,
      title: facts,
    }, label);
    if (!isOpen) return [element];
    const inside = { x: x + PADDING, y: y + TITLE_HEIGHT, width: width - 2 * PADDING, height: height - TITLE_HEIGHT - PADDING };
    return [element, ...this.tiles(node, inside)];
  }
}
