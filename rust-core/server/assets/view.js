// What is shown and what is chosen. It draws nothing and sends nothing.

const LENGTHS_S = [30, 60, 120, 300, 600];
/** A chosen event has at least this much beside it. */
const MARGIN_S = 20;

/** @param {Mark} mark */
export const isOpen = (mark) => !mark.is_left_out && (mark.standing === "counted" || mark.standing === "uncounted");
/** @param {Mark} mark */
const certainty = (mark) => Math.abs((mark.probability ?? 1) - 0.5);
/** @param {number} value @param {number} least @param {number} most */
const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

export class View {
  /** @param {Night} night @param {ReviewSheet} sheet */
  constructor(night, sheet) {
    this.night = night;
    this.sheet = sheet;
    this.start_s = 0;
    this.length_s = LENGTHS_S[2];
    this.cursor_s = 0;
    /** The other end of the selected stretch, if there is one. @type {number | null} */
    this.anchor_s = null;
    /** The start of the chosen event, if there is one. @type {number | null} */
    this.chosen_s = null;
    /** @type {number | null} */
    this.playing_s = null;
    this.isByCertainty = true;
  }

  get end_s() {
    return this.start_s + this.length_s;
  }

  get chosen() {
    return this.sheet.marks.find((mark) => mark.start_s === this.chosen_s);
  }

  get selection() {
    if (this.anchor_s === null || this.anchor_s === this.cursor_s) return null;
    return { start_s: Math.min(this.anchor_s, this.cursor_s), end_s: Math.max(this.anchor_s, this.cursor_s) };
  }

  /** @param {number} start_s */
  moveTo(start_s) {
    this.start_s = clamp(start_s, 0, this.night.length_s - this.length_s);
  }

  /** @param {number} at_s */
  centreOn(at_s) {
    this.moveTo(at_s - this.length_s / 2);
  }

  /** Puts the cursor there, and chooses the event under it. @param {number} at_s @param {boolean} isSelecting */
  point(at_s, isSelecting) {
    this.anchor_s = isSelecting ? (this.anchor_s ?? this.cursor_s) : null;
    this.cursor_s = clamp(Math.round(10 * at_s) / 10, 0, this.night.length_s);
    const under = this.sheet.marks.find((mark) => mark.start_s <= at_s && at_s <= mark.end_s);
    this.chosen_s = under && !isSelecting ? under.start_s : null;
    if (this.cursor_s < this.start_s || this.cursor_s > this.end_s) this.centreOn(this.cursor_s);
  }

  /** @param {number} direction 1 for a longer window, or -1 */
  zoom(direction) {
    this.length_s = LENGTHS_S[clamp(LENGTHS_S.indexOf(this.length_s) + direction, 0, LENGTHS_S.length - 1)];
    this.centreOn(this.cursor_s);
  }

  /** @param {Mark} mark */
  choose(mark) {
    const needed_s = Math.max(this.length_s, mark.end_s - mark.start_s + MARGIN_S);
    this.length_s = LENGTHS_S.find((length_s) => length_s >= needed_s) ?? Math.max(...LENGTHS_S);
    this.chosen_s = mark.start_s;
    this.anchor_s = null;
    this.cursor_s = (mark.start_s + mark.end_s) / 2;
    this.centreOn(this.cursor_s);
  }

  /** In the order in which they are offered. */
  get queue() {
    const marks = this.sheet.marks.filter((mark) => !mark.is_left_out);
    return this.isByCertainty ? marks.sort((a, b) => certainty(a) - certainty(b)) : marks;
  }

  /** To the next that is still open, or else simply the next. */
  next() {
    const { queue, chosen } = this;
    let from = queue.findIndex((mark) => mark === chosen) + 1;
    if (from === 0 && !this.isByCertainty) from = queue.filter((mark) => mark.start_s < this.cursor_s).length;
    const onward = [...queue.slice(from), ...queue.slice(0, from)];
    if (onward.length) this.choose(onward.find(isOpen) ?? onward[0]);
  }

  /** Settled or not, so that a slip can be looked at again. */
  previous() {
    const { queue, chosen } = this;
    const from = queue.findIndex((mark) => mark === chosen);
    const before = queue.at(Math.max(from, 0) - 1);
    if (before) this.choose(before);
  }
}
