// A list may have thousands of classes, and a copy thousands of lines. So they are drawn a batch at a time, with
// a button for more at either end.

/** @template Item */
class Batches {
  static SIZE = 100;

  /** The drawn items, by index; they are those from `begin` up to `end`. @type {HTMLElement[]} */
  drawn = [];
  begin = 0;
  end = 0;

  /** @param {Item[]} items @param {(item: Item, index: number) => HTMLElement} draw
   *  @param {{size?: number, byScrolling?: boolean}} options  `size` is that of the first batch; with
   *  `byScrolling`, the next batch is drawn unasked as the end comes into view */
  constructor(items, draw, { size = Batches.SIZE, byScrolling = true } = {}) {
    this.items = items;
    this.draw = draw;
    this.size = items.length <= 1.25 * size ? items.length : size;  // a button for a few more is a nuisance
    this.earlier = make("button", { class: "more", onclick: () => this.extend(this.begin - Batches.SIZE, this.end) });
    this.later = make("button", { class: "more", onclick: () => this.extend(this.begin, this.end + Batches.SIZE) });
    this.element = make("div", { class: "batches" }, this.earlier, this.later);
    this.extend(0, this.size);
    if (!byScrolling) return;
    new IntersectionObserver((changes) => changes.some((change) => change.isIntersecting) && this.later.click())
      .observe(this.later);
  }

  /** The element of an item, which is drawn if need be. @param {number} index */
  reach(index) {
    if (this.drawn[index]) return this.drawn[index];
    const half = Math.ceil(this.size / 2);
    if (index < this.begin - Batches.SIZE || index > this.end + Batches.SIZE) {
      fill(this.element, this.earlier, this.later);
      [this.drawn, this.begin, this.end] = [[], index, index];
    }
    this.extend(Math.min(this.begin, index - half), Math.max(this.end, index + half));
    return this.drawn[index];
  }

  /** @param {number} begin @param {number} end */
  extend(begin, end) {
    const count = this.items.length;
    /** @param {number} index */
    const draw = (index) => (this.drawn[index] = this.draw(this.items[index], index));
    this.earlier.after(...range(Math.max(begin, 0), this.begin).map(draw));
    this.later.before(...range(this.end, Math.min(end, count)).map(draw));
    [this.begin, this.end] = [Math.max(begin, 0), Math.min(end, count)];
    fill(this.earlier, `Show earlier (${grouped(this.begin)} above)`).hidden = this.begin === 0;
    fill(this.later, `Show more (${grouped(count - this.end)} left)`).hidden = this.end === count;
  }
}
