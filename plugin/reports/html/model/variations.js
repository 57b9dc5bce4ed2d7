// The places at which the copies of a class differ, and what each has there. content/variations.cpp does this
// for `clonewheel show`, and a test holds the two together. The page works it out itself, since the answers for
// all classes would make it much larger, and a reader opens only a few.

/** @typedef {[begin: number, end: number]} Place  in the first copy; an empty one is where others have more */
/** @typedef {{places: Place[], texts: string[]}} Variation  with a text for each copy */

/** @param {Gap | Place} a @param {Gap | Place} b */
const byPlace = (a, b) => a[0] - b[0] || a[1] - b[1];

/** Where a copy is spelled otherwise than the first, in order. @param {Copy} first @param {Copy} copy */
function differencesFromFirst(first, copy) {
  const tokens = tokensOf(first);
  const spellings = partnersIn(first, copy).flatMap((partner, at) => {
    const { index, text, kind } = tokens[at];
    const differs = partner && partner.text !== text && "nmv".includes(kind);
    return differs ? [/** @type {Gap} */ ([index, index + 1, partner.index, partner.index + 1])] : [];
  });
  /** @param {Token[]} some */
  const joined = (some) => some.map(({ text }) => text).join("\n");
  const edits = (copy.gaps ?? []).filter(([begin, end, ownBegin, ownEnd]) =>
    joined(tokensOf(first, begin, end)) !== joined(tokensOf(copy, ownBegin, ownEnd)));
  return [...spellings, ...edits].sort(byPlace);
}

/** The places at which any copy differs. Those that overlap are one. @param {Gap[][]} byCopy */
function placesOf(byCopy) {
  /** @type {Place[]} */
  const places = [];
  for (const [begin, end] of byCopy.flat().sort(byPlace)) {
    const last = places.at(-1);
    if (!last || (last[1] <= begin && byPlace(last, [begin, end]) !== 0)) places.push([begin, end]);
    else last[1] = Math.max(last[1], end);
  }
  return places;
}

/** What a copy has at each place; null where it does not differ from the first.
 *  @param {Copy} copy @param {Gap[]} differences @param {Place[]} places */
function textsAt(copy, differences, places) {
  let next = 0;
  return places.map((place) => {
    const from = next;
    while (differences[next] && (differences[next][0] < place[1] || byPlace(differences[next], place) === 0)) next++;
    if (next === from) return null;
    const [begin, , ownBegin] = differences[from];
    const [, end, , ownEnd] = differences[next - 1];
    return textOf(copy, ownBegin - (begin - place[0]), ownEnd + (place[1] - end));
  });
}

/** In the order of their first places. Places at which each copy has the same text again are one variation.
 *  @param {Copy[]} copies  the first of a class and some others; the report must carry their code */
function variationsOf(copies) {
  const [first] = copies;
  const differences = copies.map((copy) => differencesFromFirst(first, copy));
  const places = placesOf(differences);
  const byCopy = copies.map((copy, at) => textsAt(copy, differences[at], places));
  /** @type {Map<string, Variation>} */
  const variations = new Map();
  places.forEach((place, at) => {
    const usual = textOf(first, ...place);
    const texts = byCopy.map((own) => own[at] ?? usual);
    if (texts.every((text) => text === usual)) return;
    const key = JSON.stringify(texts);
    const variation = variations.get(key) ?? { places: [], texts };
    variation.places.push(place);
    variations.set(key, variation);
  });
  return [...variations.values()];
}
