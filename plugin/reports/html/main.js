// Joins the views, and handles the keyboard and the address, whose fragment is the id of the class or bug shown.

const tabs = [...document.querySelectorAll("[role=tab]")];
const codeView = new CodeView();
const classList = new ClassList(openClass, () => treemap.choose(treemap.root));
const treemap = new Treemap((scope) => classList.setScope(scope));

function showView(name) {
  for (const tab of tabs) {
    tab.setAttribute("aria-selected", tab.dataset.view === name);
    byId(tab.dataset.view).hidden = tab.dataset.view !== name;
  }
}

/** Takes a bug too. */
function openClass(clone, warning) {
  showView("code");
  classList.select(clone);
  codeView.open(clone, warning, (copy) => classList.wants(copy));
  try {
    history.replaceState(null, "", `#${clone.id}`);
  } catch {
    // A sandboxed frame has no address to change.
  }
}

function openAddress() {
  const clone = findings.find(({ id }) => `#${id}` === location.hash);
  if (clone) openClass(clone);
}

function switchTheme() {
  const { style } = document.documentElement;
  const dark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = dark ? "light" : "dark";
}

/** Goes to the next or the last bug if one is shown, and else does so among the classes. */
function step(by) {
  const at = byId("bugs").hidden ? report.bugs?.indexOf(codeView.clone) ?? -1 : -1;
  if (at < 0 && byId("bugs").hidden) return classList.step(by);
  const bug = report.bugs[Math.max(0, at + by)];
  if (bug) openClass(bug);
}

/** What a key does where the focus is; undefined to leave it to the browser. */
function actionOf({ key, target }) {
  const move = target.closest("aside") ? (by) => classList.step(by) : step;
  const arrows = { ArrowDown: () => move(1), ArrowUp: () => move(-1) };
  if (target.matches("input")) return { ...arrows, Enter: () => byId("list").focus() }[key];
  if (target.matches("select")) return undefined;
  const inCode = !byId("code").hidden && {
    "]": () => codeView.step(1),
    "[": () => codeView.step(-1),
    n: () => codeView.showNextDifference(),
  };
  return {
    ...(target.matches(".lines") ? {} : arrows),
    ...inCode,
    j: arrows.ArrowDown,
    k: arrows.ArrowUp,
    "/": () => byId("search").focus(),
    Escape: () => treemap.choose(treemap.folder.parent ?? treemap.root),
  }[key];
}

document.body.onkeydown = (event) => {
  const shortcut = event.metaKey || event.ctrlKey !== event.altKey;  // both together are AltGr
  const action = !shortcut && actionOf(event);
  if (!action) return;
  event.preventDefault();
  action();
};
for (const tab of tabs) {
  const { view } = tab.dataset;
  tab.onclick = () => (view === "code" && !codeView.clone ? openClass(classList.shown[0] ?? findings[0]) : showView(view));
  if (view === "code") tab.hidden = findings.length === 0;
}
byId("theme").onclick = switchTheme;
byId("widen").onclick = () => document.body.classList.toggle("wide");
window.onhashchange = openAddress;

drawSummary();
drawBugs(openClass);
drawForgottenRenames(openClass);
drawFamilies((scope) => classList.setScope(scope));
drawSkipped();
showView(openBugs?.length ? "bugs" : "map");
treemap.draw();
if (report.search && report.classes.length > 0) openClass(report.classes[0]);
openAddress();
