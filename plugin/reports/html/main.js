// Starts the page, and hands it the events of the browser.

const router = new Router();

/** The nearest element around an event's target that fits. @param {Event} event @param {string} selector */
const around = ({ target }, selector) => (target instanceof Element ? target.closest(selector) : null);

/** Whether the browser has a meaning of its own for this click or key. @param {MouseEvent | KeyboardEvent} event */
const isShortcut = (event) => event.metaKey || event.ctrlKey !== event.altKey;  // both together are AltGr

document.addEventListener("click", (event) => {
  const link = around(event, "a[href]");
  if (!link || isShortcut(event) || event.shiftKey) return;
  event.preventDefault();
  router.go(link.getAttribute("href") ?? "", link.hasAttribute("data-replaces") && router.name !== "classes");
});

document.addEventListener("keydown", (event) => {
  const action = !isShortcut(event) && event.target instanceof Element && actionOf(router, event.key, event.target);
  if (!action) return;
  event.preventDefault();
  action();
});

// Dragging selects the text of one side only.
part("main").onpointerdown = (event) => {
  part("main").dataset.selecting = around(event, "[data-side]")?.getAttribute("data-side") ?? "";
};
part("main").onpointerover = (event) => lightMarks(around(event, "[data-mark]")?.getAttribute("data-mark") ?? undefined);

part("#theme").onclick = () => {
  const { style } = document.documentElement;
  const dark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = dark ? "light" : "dark";
};
part("#widen").onclick = () => document.body.classList.toggle("wide");
window.onpopstate = () => router.show(location.hash);
narrowScreen.onchange = () => router.show(router.link);

part("h1").title = `Version ${report.version}`;
fill(part("nav"), TABS.filter((tab) => tab.isOffered).map(({ name, title, count }) =>
  make("a", { id: `tab-${name}`, href: linkTo(name) }, title, count ? make("small", {}, grouped(count)) : null)));
router.show(location.hash);
