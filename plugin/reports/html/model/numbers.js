// Numbers in words, as the other formats have them.

const numberFormat = new Intl.NumberFormat("en");

/** @param {number} number */
const grouped = (number) => numberFormat.format(number);

/** @param {number} count @param {string} one */
const counted = (count, one, many = one + "s") => `${grouped(count)} ${count === 1 ? one : many}`;

/** @param {LineCounts} counts */
const share = ({ duplicated, lines }) => (lines ? duplicated / lines : 0);

/** @param {LineCounts} counts */
const percent = (counts) => (100 * share(counts)).toFixed(1) + "%";

/** The whole numbers from `begin` up to `end`. @param {number} begin @param {number} end */
const range = (begin, end) => Array.from({ length: end - begin }, (_, at) => begin + at);

/** "A" to "Z", then "AA": how `clonewheel show` names the copies. @param {number} index @returns {string} */
const lettersOf = (index) =>
  (index < 26 ? "" : lettersOf(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
