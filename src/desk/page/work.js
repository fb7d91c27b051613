// What the student has handed in: lines of text, parts of pages, and photos.

import { keyed } from "desk/keys.js";
import { element } from "regrade/dom.js";

/** @import { Handed, Line } from "desk/protocol.js" */

/**
 * @param {string} src
 * @param {string} alt
 * @param {"eager" | "lazy"} loading
 */
function photo(src, alt, loading) {
  const image = element("img", { loading, src, alt });
  const frame = element("div", { className: "photo" }, image);
  image.onload = () => frame.style.setProperty("--shape", String(image.naturalWidth / image.naturalHeight));
  return frame;
}

export class Work {
  /** The lines that can be marked, through all the files. @type {{ row: HTMLElement, line: Line }[]} */
  #rows = [];
  /** The line at which marking began, and the one that it has reached. @type {[number, number] | undefined} */
  #marked;
  #zoom = 1;
  #turns = 0;

  /**
   * @param {Handed[]} files
   * @param {string[]} crops HTML that the library has escaped.
   * @param {(text: string) => unknown} [take] Gets the lines that are marked as the answer.
   */
  constructor(files, crops, take) {
    this.take = take;
    const parts = files.map((file, at) => this.#file(file, at === 0 && crops.length > 0));
    const shown = [...crops.map((innerHTML) => element("div", { innerHTML })), ...parts];
    this.scroller = element("div", { className: "scroller", tabIndex: -1 }, ...shown);
    if (!shown.length) this.scroller.append(element("p", { className: "soft" }, "No file was found for this problem."));
    this.scroller.onkeydown = (event) => this.#steer(event);
    const tools = [
      keyed("+", ["Larger"], () => this.#scale(1.4)),
      keyed("-", ["Smaller"], () => this.#scale(1 / 1.4)),
      keyed("R", ["Rotate"], () => this.#turn()),
    ];
    const hasPictures = this.scroller.querySelector("img") !== null;
    const bar = element("div", { className: "row" }, element("h3", {}, "Handed in"), ...(hasPictures ? tools : []));
    this.element = element("section", { className: "work", ariaLabel: "Handed in" }, bar, this.scroller);
  }

  get hasLines() {
    return this.#rows.length > 0;
  }

  /** Brings the place of the answer into sight, once the element is on the page. */
  reveal() {
    const start = this.#rows.length ? this.#rows[this.#start()] : undefined;
    if (start?.line.isOwn || start?.line.isMarked) start.row.scrollIntoView({ block: "center" });
  }

  mark(at = this.#start(), extend = false) {
    const last = Math.max(0, Math.min(at, this.#rows.length - 1));
    this.#marked = [extend && this.#marked ? this.#marked[0] : last, last];
    this.#paint();
    this.scroller.focus({ preventScroll: true });
    this.#rows[last].row.scrollIntoView({ block: "nearest" });
  }

  #start() {
    const doubted = this.#rows.findIndex(({ line }) => line.isMarked);
    return Math.max(0, doubted < 0 ? this.#rows.findIndex(({ line }) => line.isOwn) : doubted);
  }

  #chosen() {
    return this.#marked ? this.#rows.slice(Math.min(...this.#marked), Math.max(...this.#marked) + 1) : [];
  }

  #paint() {
    for (const row of this.scroller.querySelectorAll(".chosen")) row.classList.remove("chosen");
    for (const { row } of this.#chosen()) row.classList.add("chosen");
    this.scroller.classList.toggle("marking", this.#marked !== undefined);
  }

  /** @param {KeyboardEvent} event */
  #steer(event) {
    if (!this.#marked || !["ArrowUp", "ArrowDown", "Enter", "Escape"].includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.key.startsWith("Arrow"))
      return this.mark(this.#marked[1] + (event.key === "ArrowUp" ? -1 : 1), event.shiftKey);
    const text = this.#chosen()
      .map(({ line }) => line.text)
      .join("\n");
    this.#marked = undefined;
    this.#paint();
    if (event.key === "Enter") this.take?.(text);
  }

  /**
   * @param {Handed} file
   * @param {boolean} isCropped Whether the part of it that matters is shown already.
   */
  #file({ name, address, isPicture, pages, lines, fault }, isCropped) {
    const link = element("a", { href: address, download: name.split("/").at(-1), title: "Save this file" }, name);
    const content = [
      ...(isPicture ? [photo(address, name, "eager")] : []),
      ...Array.from({ length: pages ?? 0 }, (_, at) => photo(`${address}/${at + 1}`, `Page ${at + 1}`, "lazy")),
      ...(lines ? [element("div", { className: "lines" }, ...lines.map((line) => this.#line(line)))] : []),
      ...(fault
        ? [element("p", { className: "soft" }, `It cannot be shown here: ${fault}. Save it, and open it.`)]
        : []),
    ];
    const body =
      pages && isCropped ? [element("details", {}, element("summary", {}, "All pages"), ...content)] : content;
    return element("figure", {}, element("figcaption", {}, link), ...body);
  }

  /** @param {Line} line */
  #line(line) {
    const at = this.#rows.length;
    const row = element(
      "div",
      { className: `${line.isOwn ? "own" : ""} ${line.isMarked ? "doubted" : ""}` },
      element("i", {}, String(line.number)),
      element("span", {}, element("b", {}, line.label), line.text),
    );
    // A click that ends a selection of text is for copying.
    row.onclick = ({ shiftKey }) => this.take && (shiftKey || getSelection()?.isCollapsed) && this.mark(at, shiftKey);
    this.#rows.push({ row, line });
    return row;
  }

  /** @param {number} factor */
  #scale(factor) {
    this.#zoom = Math.max(0.25, Math.min(this.#zoom * factor, 8));
    this.scroller.style.setProperty("--zoom", String(this.#zoom));
  }

  #turn() {
    this.#turns = (this.#turns + 1) % 4;
    this.scroller.dataset.turns = String(this.#turns);
  }
}
