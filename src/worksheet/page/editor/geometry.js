// Where arrows and labels go, so that loops and opposite arrows stay legible.

/** @import { Arrow, Drawing, State } from "regrade/protocol.js" */

/**
 * @typedef {{ x: number, y: number }} Point
 * @typedef {{ path: string, label: Point }} Route
 */

/** @param {State} state */
export function radiusOf({ name, output }) {
  return Math.min(Math.max(26, 12 + 4.8 * (name.length + (output ? output.length + 1 : 0))), 60);
}

/**
 * @param {Point} a
 * @param {Point} b
 */
export function distance(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/**
 * @param {Point} from
 * @param {Point} to
 */
function direction(from, to) {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

/**
 * @param {Point} from
 * @param {number} angle
 * @param {number} length
 */
export function towards({ x, y }, angle, length) {
  return { x: x + length * Math.cos(angle), y: y + length * Math.sin(angle) };
}

/** @param {...Point} points */
function written(...points) {
  return points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(" ");
}

/**
 * A label's centre, clear of a point in some direction. It is wider than it is high.
 * @param {Point} point
 * @param {number} angle
 * @param {string} label
 */
function beside(point, angle, label) {
  return towards(point, angle, 13 + Math.abs(Math.cos(angle)) * 4.6 * (label.length - 1));
}

/**
 * @param {Drawing} drawing
 * @param {Arrow} arrow
 * @returns {Route}
 */
export function route(drawing, arrow) {
  if (arrow.from === arrow.to) return loop(drawing, arrow);
  const [from, to] = [drawing.states[arrow.from], drawing.states[arrow.to]];
  const hasOpposite = drawing.arrows.some((other) => other.from === arrow.to && other.to === arrow.from);
  const left = direction(from, to) - Math.PI / 2;
  const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
  const isClear = (/** @type {number} */ bend) => {
    const control = towards(middle, left, 2 * bend);
    const points = [0.15, 0.25, 0.33, 0.42, 0.5, 0.58, 0.67, 0.75, 0.85].map((t) => ({
      x: (1 - t) ** 2 * from.x + 2 * t * (1 - t) * control.x + t ** 2 * to.x,
      y: (1 - t) ** 2 * from.y + 2 * t * (1 - t) * control.y + t ** 2 * to.y,
    }));
    const others = drawing.states.filter((state) => state !== from && state !== to);
    return others.every((state) => points.every((point) => distance(point, state) > radiusOf(state) + 18));
  };
  // Opposite arrows each keep to their own left. Any other passes what is in its way on the side with fewer states, or
  // else below, where loops seldom are.
  const down = Math.sin(left) > 0 ? 1 : -1;
  const sideOf = (/** @type {Point} */ point) =>
    Math.sign(Math.trunc((distance(middle, point) * Math.cos(direction(middle, point) - left)) / 50));
  const open = -Math.sign(drawing.states.reduce((sum, state) => sum + sideOf(state), 0)) || down;
  const bends = hasOpposite ? [20, 70, 95, 120] : [0, 70, -70, 95, -95, 120].map((bend) => bend * open);
  const bend = bends.find(isClear) ?? bends[0];
  const control = towards(middle, left, 2 * bend);
  const start = towards(from, direction(from, control), radiusOf(from));
  const end = towards(to, direction(to, control), radiusOf(to) + 1);
  const top = { x: (start.x + 2 * control.x + end.x) / 4, y: (start.y + 2 * control.y + end.y) / 4 };
  const side = (bend === 0 ? down > 0 : bend < 0) ? left + Math.PI : left;
  return { path: `M${written(start)}Q${written(control, end)}`, label: beside(top, side, arrow.label) };
}

/**
 * A loop stands on top, unless other arrows leave more room elsewhere.
 * @param {Drawing} drawing
 * @param {Arrow} arrow
 * @returns {Route}
 */
function loop({ states, arrows }, { from, label }) {
  const state = states[from];
  const neighbours = arrows.filter((other) => (other.from === from) !== (other.to === from));
  const taken = neighbours.map((other) => direction(state, states[other.from + other.to - from]));
  if (state.isStart) taken.push(Math.PI);
  const room = (/** @type {number} */ angle) =>
    Math.min(1.2, ...taken.map((other) => Math.acos(Math.cos(angle - other))));
  const angles = [-2, 2, 0, 4, -1, -3, 1, 3].map((eighths) => (eighths * Math.PI) / 4);
  const angle = angles.reduce((best, next) => (room(next) > room(best) + 0.01 ? next : best));
  const radius = radiusOf(state);
  const spread = 11 / radius;
  const points = [
    towards(state, angle - 0.45, radius + 50),
    towards(state, angle + 0.45, radius + 50),
    towards(state, angle + spread, radius + 1),
  ];
  const path = `M${written(towards(state, angle - spread, radius))}C${written(...points)}`;
  return { path, label: beside(towards(state, angle, radius + 31), angle, label) };
}

/**
 * The corners of a rectangle that holds everything, with room to spare.
 * @param {Drawing} drawing
 */
export function bounds(drawing) {
  const boxes = [
    ...drawing.states.map((state) => ({ ...state, width: radiusOf(state) + 34, height: radiusOf(state) + 24 })),
    ...drawing.arrows.map((arrow) => ({
      ...route(drawing, arrow).label,
      width: 5 * arrow.label.length + 14,
      height: 22,
    })),
  ];
  return {
    left: Math.min(...boxes.map((box) => box.x - box.width)),
    right: Math.max(...boxes.map((box) => box.x + box.width)),
    top: Math.min(...boxes.map((box) => box.y - box.height)),
    bottom: Math.max(...boxes.map((box) => box.y + box.height)),
  };
}
