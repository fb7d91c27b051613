// Paints a drawing as SVG. Elements are updated in place, so that the focus and a finger's touch stay on them.

import { bounds, distance, radiusOf, route, towards } from "regrade/editor/geometry.js";

/**
 * @import { Part } from "regrade/editor/drawing.js"
 * @import { Point } from "regrade/editor/geometry.js"
 * @import { Drawing, Path } from "regrade/protocol.js"
 */

const LEAST_HEIGHT = 300;
/** A narrow screen shows at least so much of the plane. */
const LEAST_WIDTH = 420;

let canvases = 0;

/**
 * @template {Element} Target
 * @param {Target} target
 * @param {Record<string, string | number>} attributes
 */
function set(target, attributes) {
  for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, String(value));
  return target;
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number>} attributes
 * @param {...Element} children
 */
function shape(tag, attributes = {}, ...children) {
  const made = set(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes);
  made.append(...children);
  return made;
}

/**
 * Gives a group just so many children.
 * @param {Element} group
 * @param {number} count
 * @param {() => Element} make
 */
function resize(group, count, make) {
  while (group.children.length > count) group.lastElementChild?.remove();
  while (group.children.length < count) group.append(make());
  return [...group.children];
}

/** @param {Record<string, boolean | undefined>} classes */
function names(classes) {
  return Object.keys(classes)
    .filter((name) => classes[name])
    .join(" ");
}

export class Canvas {
  #head = `url(#head${++canvases})`;
  #states = shape("g");
  #arrows = shape("g");
  #band = shape("path", { class: "band", "marker-end": this.#head });
  #view = { left: 0, top: 0, width: 900, height: LEAST_HEIGHT };
  element = shape(
    "svg",
    { class: "canvas", tabindex: 0, role: "application", "aria-label": "Drawing. Press N to add a state." },
    shape(
      "marker",
      {
        id: `head${canvases}`,
        markerUnits: "userSpaceOnUse",
        markerWidth: 12,
        markerHeight: 10,
        refX: 11,
        refY: 5,
        orient: "auto",
      },
      shape("path", { class: "head", d: "M0 0l12 5-12 5z" }),
    ),
    this.#arrows,
    this.#states,
    this.#band,
  );

  /**
   * @param {Drawing} drawing
   * @param {Part | null} selected
   * @param {Path | null} path
   */
  paint(drawing, selected, path) {
    const { states, arrows } = drawing;
    resize(this.#states, states.length, () => this.#newState()).forEach((group, at) => {
      const state = states[at];
      const radius = radiusOf(state);
      const marks = names({ start: state.isStart, accepting: state.isAccepting });
      const isSelected = selected?.from === at && selected.to === undefined;
      const looks = names({
        selected: isSelected,
        lit: path?.states.includes(state.name),
        now: path?.ends.includes(state.name),
      });
      set(group, { class: `state ${marks} ${looks}`, transform: `translate(${state.x} ${state.y})`, "data-from": at });
      set(group, { "aria-label": `${marks} state ${state.name}`.trim() });
      const [rim, entry, body, ring, name, knob] = group.children;
      set(rim, { r: radius + 14 });
      set(entry, { d: `M${-radius - 30} 0h29` });
      set(body, { r: radius });
      set(ring, { r: radius - 5 });
      name.textContent = state.output ? `${state.name}/${state.output}` : state.name;
      const corner = towards({ x: 0, y: 0 }, Math.PI / 4, radius + 13);
      set(knob, { transform: `translate(${corner.x} ${corner.y})` });
    });
    resize(this.#arrows, arrows.length, () => this.#newArrow()).forEach((group, at) => {
      const { from, to, label } = arrows[at];
      const ends = [states[from].name, states[to].name];
      const isLit = path?.arrows.some(([first, second]) => first === ends[0] && second === ends[1]);
      const looks = names({ selected: selected?.from === from && selected.to === to, lit: isLit });
      set(group, {
        class: `arrow ${looks}`,
        "data-from": from,
        "data-to": to,
        "aria-label": `arrow from ${ends[0]} to ${ends[1]} on ${label}`,
      });
      const way = route(drawing, arrows[at]);
      const [reach, line, text] = group.children;
      set(reach, { d: way.path });
      set(line, { d: way.path });
      set(text, way.label).textContent = label || "ε";
    });
  }

  /**
   * Shows all of a drawing, and moves it as little as it can.
   * @param {Drawing} drawing
   * @param {boolean} centres
   */
  fit(drawing, centres) {
    const room = this.element.getBoundingClientRect().width;
    if (!room) return;
    const { left, right, top, bottom } = drawing.states.length
      ? bounds(drawing)
      : { left: 0, right: 0, top: 0, bottom: 0 };
    const width = Math.max(room, LEAST_WIDTH, right - left);
    const height = Math.max((LEAST_HEIGHT * width) / room, bottom - top);
    /** @type {(old: number, low: number, high: number, size: number) => number} */
    const placed = (old, low, high, size) =>
      centres ? (low + high - size) / 2 : Math.min(Math.max(old, high - size), low);
    const corner = drawing.states.length
      ? { left: placed(this.#view.left, left, right, width), top: placed(this.#view.top, top, bottom, height) }
      : { left, top };
    this.#view = { ...corner, width, height };
    set(this.element, { viewBox: `${corner.left} ${corner.top} ${width} ${height}` });
  }

  /**
   * A free place for a new state, in view if there is one.
   * @param {Drawing} drawing
   * @returns {Point}
   */
  freePlace({ states }) {
    const { left, top, width } = this.#view;
    const columns = Math.max(1, Math.floor(width / 140));
    for (let at = 0; ; at++) {
      const point = { x: left + 70 + 140 * (at % columns), y: top + 110 + 140 * Math.floor(at / columns) };
      if (states.every((state) => distance(state, point) > 100)) return point;
    }
  }

  /** @param {MouseEvent} event */
  pointOf({ clientX, clientY }) {
    return new DOMPoint(clientX, clientY).matrixTransform(this.element.getScreenCTM()?.inverse());
  }

  /**
   * @param {EventTarget | null} target
   * @returns {Part | null}
   */
  partOf(target) {
    const data =
      target instanceof Element ? /** @type {SVGElement | null} */ (target.closest("[data-from]"))?.dataset : undefined;
    return data ? { from: Number(data.from), to: data.to === undefined ? undefined : Number(data.to) } : null;
  }

  /**
   * Shows the arrow that is being dragged, or with no points takes it away.
   * @param {...Point} points
   */
  stretch(...points) {
    set(this.#band, { d: points.map(({ x, y }, at) => `${at ? "L" : "M"}${x} ${y}`).join("") });
  }

  focus() {
    /** @type {SVGElement} */ (this.element.querySelector(".selected") ?? this.element).focus({ preventScroll: true });
  }

  #newState() {
    const knob = shape(
      "g",
      { class: "knob" },
      shape("circle", { class: "reach", r: 20 }),
      shape("circle", { r: 11 }),
      shape("path", { d: "M-6 0H6M1-5l5 5-5 5" }),
    );
    const entry = shape("path", { class: "entry", "marker-end": this.#head });
    const circles = ["rim", "body", "ring"].map((name) => shape("circle", { class: name }));
    return shape("g", { tabindex: 0, role: "button" }, circles[0], entry, circles[1], circles[2], shape("text"), knob);
  }

  #newArrow() {
    const line = shape("path", { class: "line", "marker-end": this.#head });
    return shape("g", { tabindex: 0, role: "button" }, shape("path", { class: "reach" }), line, shape("text"));
  }
}
