// An answer that the instructor types or draws, with how it is read and what it would get.

import { ask } from "desk/server.js";
import { button, element, field, prose } from "regrade/dom.js";
import { Editor } from "regrade/editor/editor.js";

/**
 * @import { Desk, Outcome, Place } from "desk/protocol.js"
 * @import { Drawing, Question } from "regrade/protocol.js"
 */

/**
 * @param {Outcome} outcome
 * @param {number} points
 */
export function badge({ verdict, score }, points) {
  const words = `${verdict.replace("-", " ")}${score === null ? "" : `, ${score} / ${points}`}`;
  return element("span", { className: verdict }, element("span", { className: "verdict" }, words));
}

export class Entry {
  #place;
  #points;
  #desk;
  #box = field("textarea", { ariaLabel: "The answer", rows: 3, oninput: () => this.#preview() });
  #reading = element("div", { ariaLive: "polite" });
  #help = element("small");
  #editor;
  #finish;
  /** @type {Promise<unknown>} */
  #written = Promise.resolve();

  /**
   * @param {Place} place
   * @param {Question} question
   * @param {number} points
   * @param {Desk} desk
   * @param {(text: string, outcome: Outcome) => unknown} save
   */
  constructor(place, { kind, alphabet, hasOutputs, example }, points, desk, save) {
    this.#place = place;
    this.#points = points;
    this.#desk = desk;
    this.#box.placeholder = example;
    const tidy = (/** @type {Drawing} */ drawing) => ask("tidy", { ...place, drawing });
    const onChange = (/** @type {Drawing} */ drawing) => this.#drawn(drawing);
    this.#editor = ["machine", "any"].includes(kind) ? new Editor({ alphabet, hasOutputs, tidy, onChange }) : undefined;
    const finish = async () => {
      this.#editor?.commit();
      await this.#written;
      const outcome = await this.#preview();
      if (outcome && this.element.isConnected) save(this.#box.value, outcome);
    };
    const actions = [
      button("Grade this", finish, { className: "main" }),
      button("Cancel", () => this.#close()),
      this.#help,
    ];
    const parts = [
      this.#editor?.element ?? "",
      this.#box,
      this.#reading,
      element("div", { className: "row" }, ...actions),
    ];
    this.element = element("div", { className: "entry", hidden: true }, ...parts);
    this.#finish = finish;
  }

  /** It hears the whole page while the entry is open, since the focus may slip out of the editor. */
  #onKey = (/** @type {KeyboardEvent} */ event) => {
    if (!this.element.isConnected) return this.#close();
    const { key, target, ctrlKey, metaKey, shiftKey, isComposing } = event;
    if (key === "Escape" && !(target instanceof Element && target.closest(".editor"))) this.#close();
    if (key !== "Enter" || isComposing || !(ctrlKey || metaKey || (target === this.#box && !shiftKey))) return;
    event.preventDefault();
    event.stopPropagation();
    this.#finish();
  };

  get canDraw() {
    return this.#editor !== undefined;
  }

  /** @param {string} text */
  type(text = this.#box.value) {
    this.#show(false, "Enter grades it. Shift+Enter starts a new line. Escape cancels.");
    this.#box.value = text;
    this.#box.focus();
    this.#preview();
  }

  async draw() {
    this.#show(true, "Ctrl+Enter grades it.");
    this.#editor?.canvas.focus();
    const drawing = (await this.#preview())?.drawing;
    if (drawing) this.#editor?.load(drawing);
  }

  /**
   * @param {boolean} isDrawing
   * @param {string} help
   */
  #show(isDrawing, help) {
    [this.element.hidden, this.#box.hidden, this.#help.textContent] = [false, isDrawing, help];
    if (this.#editor) this.#editor.element.hidden = !isDrawing;
    document.addEventListener("keydown", this.#onKey, { capture: true });
    this.element.scrollIntoView({ block: "nearest" });
  }

  #close() {
    this.element.hidden = true;
    this.#box.blur();
    document.removeEventListener("keydown", this.#onKey, { capture: true });
  }

  /** @param {Drawing} drawing */
  #drawn(drawing) {
    const copy = structuredClone(drawing);
    const write = async () => {
      // If this drawing cannot be written, the one before it must not be graded in its place.
      this.#box.value = "";
      const written = await ask("write", { ...this.#place, drawing: copy });
      this.#box.value = written.text;
      this.#preview();
    };
    this.#written = this.#written.then(write).catch(this.#desk.warn);
  }

  async #preview() {
    const text = this.#box.value;
    this.#box.rows = Math.min(Math.max(text.split("\n").length + 1, 3), 14);
    if (!text.trim()) return void this.#reading.replaceChildren();
    const preview = await ask("preview", { ...this.#place, text }).catch(this.#desk.warn);
    if (!preview || text !== this.#box.value) return;
    this.#reading.replaceChildren(
      element("p", {}, badge(preview, this.#points), " ", ...prose(preview.summary ?? "")),
      ...preview.notes.map(({ message, help }) =>
        element("p", { className: "note aside" }, ...prose(`${message} ${help ?? ""}`)),
      ),
    );
    return preview;
  }
}
