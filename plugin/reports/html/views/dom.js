// The only way in which data becomes elements: as text nodes and attribute values, never as markup.

/** @typedef {Node | string | null | undefined | false} Child  those that are empty are left out */
/** @typedef {Child | Child[]} Children */

/** An element that page.html has. @param {string} selector */
const part = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

/** On a narrow screen one view shows at a time, and copies stand one above the other. The styles have it too. */
const narrowScreen = matchMedia("(max-width: 860px)");

/** Control characters and marks that reorder text, written out so that they can be seen. @param {string} text */
function visible(text) {
  const hidden = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;
  return text.replace(hidden, (mark) => `\\u{${mark.charCodeAt(0).toString(16)}}`);
}

/** Replaces an element's children.
 *  @template {HTMLElement} Parent @param {Parent} element @param {Children[]} children */
function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat()) {
    if (child) element.append(typeof child === "string" ? visible(child) : child);
  }
  return element;
}

/** An element. Functions among the attributes, such as `onclick`, are listeners; null and false are left out.
 *  @template {keyof HTMLElementTagNameMap} Tag @param {Tag} tag
 *  @param {Record<string, string | number | boolean | null | undefined | (() => void)>} attributes
 *  @param {Children[]} children */
function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice("on".length), value);
    else if (value !== null && value !== undefined && value !== false) element.setAttribute(name, `${value}`);
  }
  return fill(element, ...children);
}

/** A button that puts `text` on the clipboard, and says whether that worked.
 *  @param {string} title @param {string} text */
function copyButton(title, text) {
  const onclick = async () => {
    try {
      await navigator.clipboard.writeText(text);
      fill(button, "Copied");
      setTimeout(() => fill(button, title), 1500);
    } catch {
      prompt("Copy this:", text);  // a page that is served without TLS has no clipboard
    }
  };
  const button = make("button", { class: "quiet", "aria-live": "polite", onclick }, title);
  return button;
}
