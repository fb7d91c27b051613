// An editor for finite automata. It knows nothing of problems or of grading: it takes drawings, and gives them back.

import { button, element, messageOf } from "regrade/dom.js";
import { Canvas } from "regrade/editor/canvas.js";
import { addState, arrowOf, History, remove, unusedSymbol } from "regrade/editor/drawing.js";
import { labelField, stateFields, symbolButtons } from "regrade/editor/fields.js";
import { listen } from "regrade/editor/gestures.js";
import { tables } from "regrade/editor/table.js";

/**
 * @import { Part } from "regrade/editor/drawing.js"
 * @import { Point } from "regrade/editor/geometry.js"
 * @import { Drawing, Path } from "regrade/protocol.js"
 */

/**
 * @typedef {object} Setting
 * @property {string[]} alphabet
 * @property {boolean} hasOutputs Whether it draws Moore and Mealy machines.
 * @property {(drawing: Drawing) => Promise<Drawing>} tidy
 * @property {(drawing: Drawing) => void} onChange
 */

const HELP = [
  "Add a state: double-click or double-tap an empty place, or press N.",
  "Draw an arrow: drag from the edge of a state, or from its round handle, to a state. Drag out and back for a loop. With the keyboard, press A, go to the other state with Tab, and press Enter.",
  "Label an arrow: type its symbols with commas between them, and press Enter. An empty label is ε.",
  "Move a state: drag it, or use the arrow keys. Press S for start, and F or a double-click for accepting.",
  "Enter renames, Delete deletes, Ctrl+Z undoes and Ctrl+Y redoes.",
];

export class Editor {
  /** @type {Drawing} */
  drawing = { states: [], arrows: [] };
  /** @type {Part | null} */
  selected = null;
  /** The state whose new arrow waits for its other end. @type {number | undefined} */
  source;
  canvas = new Canvas();
  #setting;
  #history = new History();
  /** @type {Path | null} */
  #path = null;
  #undo = button("Undo", () => this.travel(false));
  #redo = button("Redo", () => this.travel(true));
  #bar = element("div", { className: "row inspector" });
  #tables = element("div", { className: "scroll tables", hidden: true });
  #notice = element("span", { className: "notice", role: "status" });
  #isRebuilding = false;

  /** @param {Setting} setting */
  constructor(setting) {
    this.#setting = setting;
    this.alphabet = setting.alphabet;
    this.hasOutputs = setting.hasOutputs;
    this.separator = this.alphabet.some((symbol) => symbol.includes(",")) ? " " : ", ";
    const outputs = [
      "Outputs: write a/1 on the arrows for a Mealy machine, or give the states outputs for a Moore machine.",
    ];
    const help = [...HELP, ...(this.hasOutputs ? outputs : [])].map((line) => element("li", {}, line));
    const tools = [
      button("Add state", () => this.addState()),
      this.#undo,
      this.#redo,
      button("Tidy", () => this.#tidy()),
    ];
    this.picture = element("div", {}, this.canvas.element, this.#bar);
    this.element = element(
      "div",
      { className: "editor" },
      element("div", { className: "row" }, ...tools, this.#notice),
      this.picture,
      this.#tables,
      element("details", { className: "soft" }, element("summary", {}, "How to draw"), element("ul", {}, ...help)),
    );
    this.#bar.onkeydown = ({ key, target }) => {
      if (target instanceof HTMLInputElement && key === "Escape") target.value = target.defaultValue;
      if (target instanceof HTMLInputElement && ["Enter", "Escape"].includes(key)) this.canvas.focus();
    };
    listen(this);
    let width = 0;
    new ResizeObserver(([{ contentRect }]) => {
      if (contentRect.width !== width) requestAnimationFrame(() => this.canvas.fit(this.drawing, true));
      width = contentRect.width;
    }).observe(this.picture);
    this.#refresh();
  }

  /**
   * Shows another drawing. Undo leads back to the one before.
   * @param {Drawing} drawing
   */
  load(drawing) {
    const before = JSON.stringify(this.drawing);
    if (before === JSON.stringify(drawing)) return;
    if (this.drawing.states.length) this.#history.record(before);
    Object.assign(this, { drawing: structuredClone(drawing), selected: null, source: undefined });
    this.#refresh(true);
  }

  /**
   * Takes over the labels as the library has understood them, except the one that is being typed.
   * @param {Drawing} understood
   */
  relabel(understood) {
    const typed = document.activeElement?.getAttribute("name");
    const differing = this.drawing.arrows.filter(
      (arrow) =>
        typed !== `Label ${arrow.from} ${arrow.to}` && arrow.label !== (arrowOf(understood, arrow) ?? arrow).label,
    );
    for (const arrow of differing) Object.assign(arrow, arrowOf(understood, arrow));
    if (differing.length) this.#refresh();
  }

  /** @param {Path | null} path */
  light(path) {
    this.#path = path;
    this.paint();
  }

  /** @param {boolean} isShown */
  showTable(isShown) {
    if (this.#tables.hidden !== isShown) return;
    this.#tables.hidden = !isShown;
    this.picture.hidden = isShown;
    this.#refresh();
  }

  /** Takes in what is still being typed. */
  commit() {
    const input = document.activeElement;
    const isTyping = input instanceof HTMLInputElement && input.type === "text" && this.element.contains(input);
    if (isTyping && input.value !== input.defaultValue) input.dispatchEvent(new Event("change"));
  }

  /**
   * Makes one change that can be undone. The change may give the part to select afterwards.
   * @param {(drawing: Drawing) => Part | null | void} change
   */
  edit(change) {
    // A box that is taken off the page reports its change once more.
    if (this.#isRebuilding) return;
    const before = JSON.stringify(this.drawing);
    this.tell("");
    const part = change(this.drawing);
    if (part !== undefined) this.selected = part;
    this.changed(before);
  }

  /** @param {string} before */
  changed(before) {
    if (before !== JSON.stringify(this.drawing)) {
      this.#history.record(before);
      this.#setting.onChange(this.drawing);
    }
    this.#refresh();
  }

  /** @param {boolean} isForward */
  travel(isForward) {
    Object.assign(this, { drawing: this.#history.step(this.drawing, isForward), selected: null, source: undefined });
    this.#setting.onChange(this.drawing);
    this.#refresh();
  }

  /** @param {Part | null} part */
  select(part) {
    if (part?.from === this.selected?.from && part?.to === this.selected?.to) return;
    this.selected = part;
    this.paint();
    this.#rebuild();
  }

  addState() {
    this.edit((drawing) => ({ from: addState(drawing, this.canvas.freePlace(drawing)) }));
    if (this.#tables.hidden) this.canvas.focus();
    else this.#focus(`Name ${this.drawing.states.length - 1}`);
  }

  /**
   * @param {number} state
   * @param {"isStart" | "isAccepting"} mark
   */
  toggle(state, mark) {
    if (mark === "isAccepting" && this.hasOutputs) return;
    this.edit(({ states }) => void Object.assign(states[state], { [mark]: !states[state][mark] }));
  }

  /** @param {Part} part */
  remove(part) {
    this.edit((drawing) => remove(drawing, part) ?? null);
    (this.#tables.hidden ? this.canvas : this.#undo).focus();
  }

  /** @param {number} state */
  startArrow(state) {
    this.source = state;
    this.#rebuild();
    this.canvas.focus();
  }

  /** @param {number | undefined} target With none, there is no arrow after all. */
  finishArrow(target) {
    const from = this.source;
    this.source = undefined;
    if (from !== undefined && target !== undefined) this.drawArrow(from, target);
    else this.#rebuild();
  }

  /**
   * Draws an arrow to a state, or to a new state at a point, and asks for its label.
   * @param {number} from
   * @param {number | Point} target
   */
  drawArrow(from, target) {
    this.edit((drawing) => {
      const part = { from, to: typeof target === "number" ? target : addState(drawing, target) };
      const isMealy = this.hasOutputs && drawing.states.every((state) => !state.output);
      const label = unusedSymbol(drawing, from, this.alphabet, this.separator) + (isMealy ? "/" : "");
      if (!arrowOf(drawing, part)) drawing.arrows.push({ ...part, label });
      return part;
    });
    // On a phone the buttons for the symbols serve better than a keyboard that hides the drawing.
    if (matchMedia("(pointer: coarse)").matches && this.#tables.hidden && !this.hasOutputs) return this.canvas.focus();
    this.focusField();
  }

  /**
   * @param {Part} part
   * @param {string} label
   */
  setLabel(part, label) {
    this.edit((drawing) => void Object.assign(arrowOf(drawing, part) ?? {}, { label }));
  }

  focusField() {
    const { from, to } = this.selected ?? {};
    this.#focus(to === undefined ? `Name ${from}` : `Label ${from} ${to}`)?.select?.();
  }

  /** @param {string} message */
  tell(message) {
    this.#notice.textContent = message;
  }

  paint() {
    this.canvas.paint(this.drawing, this.selected, this.#path);
  }

  async #tidy() {
    try {
      const { states } = await this.#setting.tidy(this.drawing);
      this.edit((drawing) => {
        for (const [at, { x, y }] of states.entries()) Object.assign(drawing.states[at] ?? {}, { x, y });
      });
      this.canvas.fit(this.drawing, true);
    } catch (failure) {
      this.tell(messageOf(failure));
    }
  }

  #refresh(centres = false) {
    this.#undo.ariaDisabled = String(!this.#history.past.length);
    this.#redo.ariaDisabled = String(!this.#history.future.length);
    const hadFocus = this.canvas.element.contains(document.activeElement);
    this.paint();
    this.canvas.fit(this.drawing, centres);
    this.#rebuild();
    if (hadFocus) this.canvas.focus();
  }

  /** Brings the controls up to date. Those that are still there stay, with the focus and what is being typed. */
  #rebuild() {
    const [holder, controls] = this.#tables.hidden ? [this.#bar, this.#controls()] : [this.#tables, tables(this)];
    const fresh = element("div", {}, ...controls);
    const shape = (/** @type {Element} */ root) =>
      JSON.stringify([root.textContent, ...inputs(root).map((input) => input.name)]);
    if (shape(fresh) === shape(holder)) {
      const models = inputs(fresh);
      for (const [at, input] of inputs(holder).entries()) follow(input, models[at]);
      return;
    }
    const focused = holder.contains(document.activeElement) ? document.activeElement?.getAttribute("name") : undefined;
    this.#isRebuilding = true;
    this.#bar.replaceChildren();
    this.#tables.replaceChildren();
    holder.replaceChildren(...fresh.childNodes);
    this.#isRebuilding = false;
    if (focused) this.#focus(focused);
  }

  #controls() {
    const part = this.selected;
    const hint = (/** @type {string} */ text) => element("span", { className: "soft" }, text);
    if (this.source !== undefined) {
      const name = this.drawing.states[this.source].name;
      return [
        element("b", {}, `Now choose where the arrow from ${name} leads.`),
        button("Cancel", () => this.finishArrow(undefined)),
      ];
    }
    if (!part)
      return [
        hint(
          this.drawing.states.length
            ? "Choose a state or an arrow to change it."
            : "Double-click or double-tap to add a state.",
        ),
      ];
    const remover = button("Delete", () => this.remove(part), { name: `Delete ${part.from} ${part.to}` });
    if (part.to !== undefined) {
      const symbols = this.hasOutputs ? [] : symbolButtons(this, part);
      return [element("label", {}, "Label ", labelField(this, part)), ...symbols, remover];
    }
    const fields = stateFields(this, part.from).map(([heading, input]) => element("label", {}, `${heading} `, input));
    return [...fields, button("Arrow to…", () => this.startArrow(part.from)), remover];
  }

  /** @param {string} name */
  #focus(name) {
    const control = inputs(this.element).find((input) => input.name === name);
    control?.focus({ preventScroll: this.#tables.hidden });
    return control;
  }
}

/** @param {Element} root */
function inputs(root) {
  return /** @type {HTMLInputElement[]} */ ([...root.querySelectorAll("input,select,button")]);
}

/**
 * Makes a control show and do what a fresh one would.
 * @param {HTMLInputElement} control
 * @param {HTMLInputElement} fresh
 */
function follow(control, fresh) {
  const { ariaLabel, ariaPressed, checked } = fresh;
  Object.assign(control, { ariaLabel, ariaPressed, checked });
  const isTyping = control === document.activeElement && control.defaultValue === fresh.defaultValue;
  if (control.type === "text" && !isTyping) control.value = control.defaultValue = fresh.defaultValue;
  if (control.type === "select-one" && !control.name.includes("new")) control.value = fresh.value;
}
