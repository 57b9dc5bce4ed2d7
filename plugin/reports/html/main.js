// Joins the views, and handles the keyboard and the address, whose fragment is the id of the class shown.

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

function openClass(clone, forgotten) {
  showView("code");
  classList.select(clone);
  codeView.open(clone, forgotten, (copy) => classList.wants(copy));
  try {
    history.replaceState(null, "", `#${clone.id}`);
  } catch {
    // A sandboxed frame has no address to change.
  }
}

function openAddress() {
  const clone = report.classes.find(({ id }) => `#${id}` === location.hash);
  if (clone) openClass(clone);
}

function switchTheme() {
  const { style } = document.documentElement;
  const dark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = dark ? "light" : "dark";
}

/** What a key does where the focus is; undefined to leave it to the browser. */
function actionOf({ key, target }) {
  const arrows = { ArrowDown: () => classList.step(1), ArrowUp: () => classList.step(-1) };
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
  tab.onclick = () => (view === "code" && !codeView.clone ? openClass(classList.shown[0] ?? report.classes[0]) : showView(view));
  if (view === "code") tab.hidden = report.classes.length === 0;
}
byId("theme").onclick = switchTheme;
byId("widen").onclick = () => document.body.classList.toggle("wide");
window.onhashchange = openAddress;

drawSummary();
drawForgottenRenames(openClass);
drawFamilies((scope) => classList.setScope(scope));
drawSkipped();
showView("map");
treemap.draw();
if (report.search && report.classes.length > 0) openClass(report.classes[0]);
openAddress();
