// All that the page shows follows from the end of its address, such as `#bugs`, `#classes?path=src/` or a
// finding's id. So every step is a link that can be passed on, and the back button undoes it.

/** @typedef {Record<string, string | undefined>} Details */
/** @typedef {{name: string, details: Details}} Address */

/** Empty details are left out. @param {string} name @param {Details} details */
function linkTo(name, details = {}) {
  const pairs = Object.entries(details).flatMap(([key, value]) => (value ? [[key, value]] : []));
  const query = new URLSearchParams(pairs).toString().replaceAll("%2F", "/");
  return query ? `#${name}?${query}` : `#${name}`;
}

/** @param {string} link @returns {Address} */
function addressOf(link) {
  const [name, query] = link.slice(1).split("?");
  return { name: name.toLowerCase(), details: Object.fromEntries(new URLSearchParams(query)) };
}

/** A bug, or a class at one of its forgotten renames. @param {Mistake} mistake */
const linkToMistake = ({ finding, warning }) =>
  linkTo(finding.key, isBug(finding) ? {} : { rename: `${finding.warnings.indexOf(warning) + 1}` });
