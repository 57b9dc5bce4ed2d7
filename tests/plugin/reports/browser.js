// What test_html.py looks at the page with. These see only its elements, and none of its own scripts.

const all = (selector) => [...document.querySelectorAll(selector)];
const shown = (selector) => all(selector).filter((element) => element.checkVisibility());
const texts = (selector) => shown(selector).map((element) => element.textContent);
const background = (element) => getComputedStyle(element).backgroundColor;

/** Scrolls to the first visible element with that text, and gives a point near its top. */
function pointOn(selector, text) {
  const element = shown(selector).find((each) => each.textContent.includes(text));
  element.scrollIntoView({ block: "center" });
  const { x, y, width } = element.getClientRects()[0];
  return { x: x + width / 2, y: y + 5 };
}

/** Changes the address, and waits until the page has followed it. */
const navigate = (change) => new Promise((resolve) => {
  addEventListener("popstate", () => resolve(), { once: true });
  change();
});

function choose(selector, value) {
  const menu = document.querySelector(selector);
  menu.value = value;
  for (const event of ["input", "change"]) menu.dispatchEvent(new Event(event));
}

/** The line numbers in each row of code; 0 for a blank. */
const rowNumbers = () => all(".row").map((row) => [...row.querySelectorAll("i")].map((i) => Number(i.dataset.line ?? 0)));

/** The table of what differs, as a list of each copy's text for each place. */
function tableByPlace() {
  const rows = all("tbody tr").map((row) => [...row.querySelectorAll("td")].map((cell) => cell.textContent));
  return all(".by-place").length > 0 ? rows : rows[0].map((_, column) => rows.map((row) => row[column]));
}

/** The elements that reach past the screen's sides, or hold more than their width shows. */
function cutOff() {
  return shown("body *:not(select, option)").filter((element) => {
    const { left, right } = element.getBoundingClientRect();
    const hides = getComputedStyle(element).overflowX !== "visible" && element.scrollWidth > element.clientWidth;
    return left < 0 || right > innerWidth || hides;
  }).map((element) => element.outerHTML.slice(0, 120));
}
