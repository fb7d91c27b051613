// One problem: its question, the answer as a drawing or as text, and what the library says of it.

import { button, download, element, field, fileButton, messageOf, onDrop, prose } from "regrade/dom.js";
import { Editor } from "regrade/editor/editor.js";

/**
 * @import { Engine } from "regrade/engine.js"
 * @import { Answer, Drawing, Note, Problem, Question } from "regrade/protocol.js"
 * @import { Work } from "regrade/storage.js"
 */

/**
 * @typedef {object} Page
 * @property {Engine} engine
 * @property {string} name The start of the name of each file that is saved.
 * @property {() => Promise<unknown>} check
 * @property {(file: File) => unknown} open
 * @property {(work: Work) => void} keep
 */

/** @type {Record<string, string>} */
const VERDICTS = {
  correct: "✓ Correct",
  "wrong-form": "△ Wrong form",
  incorrect: "✗ Incorrect",
  invalid: "! Cannot be read",
  missing: "– No answer",
  undecided: "? Undecided",
};

const EXPORTS = /** @type {const} */ ([
  ["jflap", "JFLAP", "jff"],
  ["tikz", "TikZ", "tex"],
  ["svg", "SVG", "svg"],
]);

export class ProblemCard {
  #page;
  #question;
  #box;
  #editor;
  #word = field("input", { size: 12, placeholder: "ε", oninput: () => this.#tryWord() });
  #reading = element("div", { className: "reading", ariaLive: "polite" });
  #trace = element("div", { className: "trace", ariaLive: "polite" });
  #report = element("div", { className: "report" });
  #verdict = element("span", { className: "verdict", role: "status" });
  #undrawable = element("p", { className: "note", hidden: true });
  /** @type {HTMLInputElement[]} */
  #choices = [];
  /** @type {Map<string, HTMLButtonElement>} */
  #tabs = new Map();
  /** Counts the changes, so that a late reply about an older answer is dropped. */
  #version = 0;
  /** @type {Promise<unknown>} */
  #written = Promise.resolve();
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #pause;

  /**
   * @param {number} place
   * @param {Omit<Problem, "question">} problem
   * @param {Question} question
   * @param {Page} page
   */
  constructor(place, { id, points, isBonus }, question, page) {
    this.place = place;
    this.id = id;
    this.#page = page;
    this.#question = question;
    const { kind, alphabet, hasOutputs, example } = question;
    const placeholder = example && `For example:\n${example}`;
    this.#box = field("textarea", { ariaLabel: `Answer to ${id}`, placeholder, oninput: () => this.#typed() });
    const tidy = (/** @type {Drawing} */ drawing) => page.engine.ask("tidy", { problem: place, drawing });
    const onChange = (/** @type {Drawing} */ drawing) => this.#drawn(drawing);
    this.#editor = ["machine", "any"].includes(kind) ? new Editor({ alphabet, hasOutputs, tidy, onChange }) : undefined;
    this.link = element("a", { href: `#p${place}` }, id);
    const worth = `${points} ${isBonus ? "bonus " : ""}point${points === 1 ? "" : "s"}`;
    this.element = element(
      "section",
      { id: `p${place}`, ariaLabel: `Problem ${id}` },
      element(
        "header",
        {},
        element("h2", {}, id),
        question.variant && element("small", {}, `variant ${question.variant}`),
        element("small", {}, worth),
      ),
      // The library has escaped these.
      element("div", { className: "prompt", innerHTML: question.prompt ?? "" }),
      ...question.given.flatMap((text) => [element("h3", {}, "Given"), element("pre", {}, text)]),
      ...(kind === "choice" ? [this.#choiceList()] : this.#views()),
      this.#reading,
      this.#actions(),
      this.#trace,
      this.#report,
    );
    onDrop(this.element, page.open);
  }

  /** The text, once every change to the drawing is in it. */
  async answer() {
    this.#editor?.commit();
    await this.#written;
    return this.#box.value;
  }

  /** @param {Work} work */
  load(work) {
    this.restore(work);
    this.#changed(work);
  }

  /** @param {Work} work */
  restore({ text, drawing }) {
    this.#box.value = text;
    for (const input of this.#choices) input.checked = text.split("\n").includes(input.value);
    this.#editor?.load(drawing ?? { states: [], arrows: [] });
    this.#showView(drawing || this.#question.kind === "machine" ? "Drawing" : "Text");
    this.#preview(!drawing).then((isDrawn) => text && !drawing && this.#showView(isDrawn ? "Drawing" : "Text"));
  }

  /**
   * @param {string} text The answer that was checked.
   * @param {Answer} answer
   * @param {string} report HTML that the library has escaped.
   */
  showReport(text, answer, report) {
    if (text !== this.#box.value) return;
    const verdict = answer.manual && text.trim() ? "? Scored by a person" : VERDICTS[answer.verdict];
    this.#verdict.textContent = verdict;
    this.link.textContent = `${verdict[0]} ${this.id}`;
    this.element.className = this.link.className = answer.verdict;
    this.#report.innerHTML = answer.verdict === "correct" || answer.manual ? "" : report;
    this.#report.classList.remove("stale");
    enliven(this.#report);
    const wrong = [
      ...answer.wrongly_accepted,
      ...answer.wrongly_rejected,
      ...(answer.wrong_output ? [answer.wrong_output.input] : []),
    ];
    const shortest = wrong.sort((a, b) => a.length - b.length)[0];
    if (shortest !== undefined && this.#editor && !this.#editor.element.hidden) {
      this.#editor.select(null);
      this.#word.value = shortest || "ε";
      this.#tryWord();
    }
  }

  get #describesLanguage() {
    return ["machine", "any", "text"].includes(this.#question.kind);
  }

  #choiceList() {
    const { choices, takesSeveral } = this.#question;
    const onchange = () => {
      this.#box.value = this.#choices.flatMap((input) => (input.checked ? [input.value] : [])).join("\n");
      this.#typed();
    };
    const type = takesSeveral ? "checkbox" : "radio";
    const all = [...choices, ...(takesSeveral ? [{ text: "none", html: "<p>none of these</p>" }] : [])];
    this.#choices = all.map(({ text }) => element("input", { type, name: `c${this.place}`, value: text, onchange }));
    const none = takesSeveral ? this.#choices.at(-1) : undefined;
    for (const input of this.#choices) {
      input.oninput = () => {
        for (const other of this.#choices) other.checked &&= (other === none) === (input === none);
      };
    }
    const labels = all.map(({ html }, at) =>
      element("label", {}, this.#choices[at], element("div", { innerHTML: html })),
    );
    return element(
      "fieldset",
      { className: "choices" },
      element("legend", {}, takesSeveral ? "Choose all that apply" : "Choose one"),
      ...labels,
    );
  }

  #views() {
    const { kind, alphabet, example } = this.#question;
    const signs = kind === "essay" ? ["ε", "∅", "Σ", "∈", "≤", "≥"] : [...alphabet.slice(0, 16), "ε", "∅"];
    const operators = this.#describesLanguage && kind !== "machine" ? ["(", ")", "|", "*"] : [];
    if (kind === "any" || example.includes("->")) operators.push("→");
    const insert = (/** @type {string} */ sign) => {
      this.#box.setRangeText(sign, this.#box.selectionStart, this.#box.selectionEnd, "end");
      this.#box.focus();
      this.#typed();
    };
    const keys = [...new Set([...signs, ...operators])].map((sign) =>
      button(sign, () => insert(sign), { className: "sign" }),
    );
    const hasSigns = kind !== "short" || example.includes("ε");
    const typing = element(
      "div",
      { className: "typing" },
      this.#box,
      hasSigns && element("div", { className: "row" }, ...keys),
    );
    if (!this.#editor) return [typing];
    for (const name of ["Drawing", "Table", "Text"])
      this.#tabs.set(
        name,
        button(name, () => this.#showView(name)),
      );
    const startAgain = () =>
      confirm("Remove your text, and start a drawing?") && this.load({ text: "", drawing: { states: [], arrows: [] } });
    this.#undrawable.append(
      "Your text is not an automaton that can be drawn. ",
      button("Start a drawing instead", startAgain),
    );
    const tabs = element("div", { className: "tabs", role: "group", ariaLabel: "View" }, ...this.#tabs.values());
    return [tabs, this.#undrawable, this.#editor.element, typing];
  }

  /** @param {string} view */
  #showView(view) {
    if (!this.#editor) return;
    for (const [name, tab] of this.#tabs) tab.ariaPressed = String(name === view);
    const isDrawable = !this.#editor.element.inert;
    this.#editor.showTable(view === "Table");
    this.#editor.element.hidden = view === "Text" || !isDrawable;
    this.#undrawable.hidden = view === "Text" || isDrawable;
    this.#box.parentElement?.toggleAttribute("hidden", view !== "Text");
  }

  #actions() {
    const check = button(
      "Check",
      () =>
        this.#attempt(this.#report, async () => {
          this.#verdict.textContent = "Checking…";
          await this.#page.check();
        }),
      { className: "main" },
    );
    const exports = EXPORTS.filter(([format]) => this.#editor || format === "jflap").map(([format, name, ending]) =>
      button(name, () =>
        this.#attempt(this.#trace, async () => {
          const text = await this.#page.engine.ask("export", {
            problem: this.place,
            text: await this.answer(),
            format,
          });
          download(`${this.#page.name}-${this.id}.${ending}`, text);
        }),
      ),
    );
    const files = element(
      "div",
      { className: "row" },
      fileButton("Open a file…", this.#page.open),
      "Export as",
      ...exports,
    );
    if (this.#question.kind === "essay")
      return element("p", { className: "soft" }, "A person will score this problem.");
    const more = [
      element("label", { className: "try" }, "Try a word ", this.#word),
      element("details", { className: "files" }, element("summary", {}, "Files"), files),
    ];
    return element("div", { className: "row actions" }, check, this.#verdict, ...(this.#describesLanguage ? more : []));
  }

  /**
   * @param {HTMLElement} place Where a failure is told.
   * @param {() => Promise<unknown>} action
   */
  #attempt(place, action) {
    return action().catch((failure) => {
      this.#verdict.textContent = "";
      place.classList.remove("stale");
      place.replaceChildren(element("p", { className: "note aside" }, ...prose(messageOf(failure))));
    });
  }

  /** @param {Work} work */
  #changed(work) {
    this.#page.keep(work);
    this.#verdict.textContent = this.element.className = this.link.className = "";
    this.link.textContent = this.id;
    this.#report.classList.add("stale");
  }

  #typed() {
    this.#version++;
    this.#changed({ text: this.#box.value });
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => this.#preview(true), 120);
  }

  /** @param {Drawing} drawing */
  #drawn(drawing) {
    const version = ++this.#version;
    this.#written = this.#attempt(this.#reading, async () => {
      const written = await this.#page.engine.ask("write", { problem: this.place, drawing });
      if (version !== this.#version) return;
      this.#box.value = written.text;
      this.#editor?.relabel(written.drawing);
      this.#changed(written);
      this.#preview(false);
    });
  }

  /**
   * Shows how the text is read, and says whether it is an automaton.
   * @param {boolean} redraws Whether the text has changed, and the drawing has to follow.
   */
  async #preview(redraws) {
    const text = this.#box.value;
    this.#box.rows = Math.min(
      Math.max(
        text.split("\n").length + 1,
        this.#box.placeholder.split("\n").length,
        this.#question.kind === "essay" ? 6 : 2,
      ),
      20,
    );
    if (!this.#describesLanguage) return false;
    let isDrawn = false;
    await this.#attempt(this.#reading, async () => {
      const { summary, notes, drawing } = await this.#page.engine.ask("preview", { problem: this.place, text });
      if (text !== this.#box.value) return;
      isDrawn = drawing !== null;
      this.#reading.replaceChildren(element("p", { className: "soft" }, ...prose(summary ?? "")), ...notes.map(noteOf));
      if (this.#editor) {
        this.#editor.element.inert = redraws && !drawing && text.trim() !== "";
        if (redraws) this.#editor.load(drawing ?? { states: [], arrows: [] });
        this.#showView([...this.#tabs].find(([, tab]) => tab.ariaPressed === "true")?.[0] ?? "Text");
      }
      this.#tryWord();
    });
    return isDrawn;
  }

  #tryWord() {
    const word = this.#word.value;
    this.#editor?.light(null);
    if (!word) return this.#trace.replaceChildren();
    this.#attempt(this.#trace, async () => {
      const run = await this.#page.engine.ask("try-word", { problem: this.place, text: this.#box.value, word });
      if (word !== this.#word.value) return;
      const steps = run.steps.includes("`") ? prose(run.steps) : [element("code", {}, run.steps)];
      this.#trace.replaceChildren(
        element("p", {}, element("b", {}, ...prose(`${run.outcome}. `)), ...steps, " ", ...prose(run.ending)),
      );
      this.#editor?.light(run.path);
    });
  }
}

/** @param {Note} note */
function noteOf({ isError, message, help, excerpt }) {
  const marked = excerpt && element("pre", {}, excerpt[0], element("mark", {}, excerpt[1] || " "), excerpt[2]);
  const className = isError ? "note invalid" : "note aside";
  return element("div", { className }, element("p", {}, ...prose(`${message} ${help ?? ""}`)), marked);
}
