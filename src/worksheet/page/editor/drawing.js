// The changes that can be made to a drawing, and their history. Nothing here knows of the screen.

/** @import { Arrow, Drawing } from "regrade/protocol.js" */

/**
 * A state, or with `to` the arrow from it to that one.
 * @typedef {{ from: number, to?: number }} Part
 */

const MOST_STEPS = 200;

export class History {
  /** @type {string[]} */
  past = [];
  /** @type {string[]} */
  future = [];

  /** @param {string} before */
  record(before) {
    this.past = [...this.past.slice(1 - MOST_STEPS), before];
    this.future = [];
  }

  /**
   * @param {Drawing} now
   * @param {boolean} isForward
   * @returns {Drawing}
   */
  step(now, isForward) {
    const [from, to] = isForward ? [this.future, this.past] : [this.past, this.future];
    const other = from.pop();
    if (!other) return now;
    to.push(JSON.stringify(now));
    return JSON.parse(other);
  }
}

/**
 * The first state is the start state. Gives the new state's place.
 * @param {Drawing} drawing
 * @param {{ x: number, y: number }} point
 */
export function addState({ states }, { x, y }) {
  let number = 0;
  while (states.some((state) => state.name === `q${number}`)) number++;
  const isStart = !states.some((state) => state.isStart);
  return states.push({ name: `q${number}`, x: snapped(x), y: snapped(y), isStart, isAccepting: false, output: "" }) - 1;
}

/** @param {number} coordinate */
export function snapped(coordinate) {
  return Math.round(coordinate / 10) * 10;
}

/**
 * Says why a name cannot be had, if it cannot.
 * @param {Drawing} drawing
 * @param {number} at
 * @param {string} typed
 */
export function rename({ states }, at, typed) {
  // These signs would end the name in the text.
  const name = typed
    .trim()
    .replace(/, +/g, ",")
    .replace(/[\s;=>"\\]/g, "_")
    .slice(0, 60);
  if (["", "-"].includes(name)) return "A state needs a name.";
  if (states.some((state, other) => other !== at && state.name === name)) return `There is a state ${name} already.`;
  states[at].name = name;
  return "";
}

/**
 * @param {Drawing} drawing
 * @param {Part} part
 */
export function arrowOf({ arrows }, { from, to }) {
  return arrows.find((arrow) => arrow.from === from && arrow.to === to);
}

/**
 * Two states have one arrow each way, so a second one joins the first.
 * @param {Drawing} drawing
 * @param {Arrow} arrow
 * @param {string} separator
 */
export function connect(drawing, arrow, separator) {
  const there = arrowOf(drawing, arrow);
  if (there) there.label += separator + arrow.label;
  else drawing.arrows.push(arrow);
}

/**
 * @param {Drawing} drawing
 * @param {Part} part
 */
export function remove(drawing, { from, to }) {
  if (to !== undefined) {
    drawing.arrows = drawing.arrows.filter((arrow) => arrow.from !== from || arrow.to !== to);
    return;
  }
  const moved = (/** @type {number} */ end) => end - Number(end > from);
  const kept = drawing.arrows.filter((arrow) => arrow.from !== from && arrow.to !== from);
  drawing.arrows = kept.map((arrow) => ({ ...arrow, from: moved(arrow.from), to: moved(arrow.to) }));
  drawing.states.splice(from, 1);
}

/**
 * @param {string} label
 * @param {string} separator
 */
export function itemsOf(label, separator) {
  return label
    .split(separator[0])
    .map((item) => item.trim())
    .filter(Boolean);
}

/**
 * The first symbol on which a state has no move yet.
 * @param {Drawing} drawing
 * @param {number} from
 * @param {string[]} alphabet
 * @param {string} separator
 */
export function unusedSymbol({ arrows }, from, alphabet, separator) {
  const used = arrows.flatMap((arrow) => (arrow.from === from ? itemsOf(arrow.label, separator) : []));
  return (
    alphabet.find((symbol) => !used.some((item) => item === symbol || item.startsWith(`${symbol}/`))) ??
    alphabet[0] ??
    "ε"
  );
}
