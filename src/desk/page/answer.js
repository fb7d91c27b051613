// One answer: the work on one side, and on the other the question, regrade's reading and the ways to settle it.

import { badge, Entry } from "desk/entry.js";
import { keyed } from "desk/keys.js";
import { Work } from "desk/work.js";
import { element, prose } from "regrade/dom.js";

/** @import { Answer, Comment, Decision, Desk, Member, Outcome, Place } from "desk/protocol.js" */

/** @param {Member[]} members */
function named(members) {
  const more = members.length > 6 ? ` and ${members.length - 5} more` : "";
  return (
    members
      .slice(0, more ? 5 : 6)
      .map(({ title }) => title)
      .join(", ") + more
  );
}

export class AnswerView {
  #item;
  #desk;
  #score;
  #comment = element("input", { ariaLabel: "Comment", placeholder: "A comment for the student" });
  #offered = element("datalist", { id: "comments" });
  #takesAlike = false;

  /**
   * @param {Place} place
   * @param {Answer} item
   * @param {Desk} desk
   */
  constructor(place, item, desk) {
    this.#item = item;
    this.#desk = desk;
    const { question, points, members } = item;
    const decided = members[0].decision;
    this.#score = element("input", {
      type: "number",
      ariaLabel: "Score",
      min: "0",
      max: `${points}`,
      step: "any",
      required: true,
    });
    [this.#score.value, this.#comment.value] = [`${decided?.score ?? ""}`, decided?.comment ?? ""];
    const canEnter = question && question.kind !== "essay";
    const entry = canEnter
      ? new Entry(place, question, points, desk, (text, outcome) => this.#enter(text, outcome))
      : undefined;
    this.work = new Work(item.files, item.crops, entry && ((text) => entry.type(text)));
    // The library has escaped these two.
    const prompt = element("div", { className: "prompt", innerHTML: question?.prompt ?? "" });
    const report = element("div", { className: "report", innerHTML: canEnter ? item.report : "" });
    enliven(report);
    this.element = element(
      "section",
      { className: "decide", ariaLabel: "Decision" },
      element("header", {}, element("h2", {}, `${item.problem}: ${members[0].title}`), badge(item, points)),
      members.length > 1 &&
        element(
          "p",
          { className: "soft" },
          `These students have the same work, and get the same decision: ${named(members.slice(1))}`,
        ),
      prompt,
      ...(question?.given ?? []).map((text) => element("pre", {}, text)),
      ...item.reasons.map((reason) => element("p", { className: "note aside why" }, ...prose(reason))),
      decided && this.#decided(decided),
      element("div", { className: "row" }, ...this.#actions(entry)),
      entry?.element ?? null,
      ...this.#rubric(),
      this.#scoring(),
      ...this.#options(),
      Boolean(canEnter) && element("h3", {}, "What the student's report says"),
      report,
    );
  }

  /** @param {Decision} decision */
  #decided({ score, answer }) {
    const what = [answer && "an answer was entered", typeof score === "number" && `the score is ${score}`];
    const takeBack = () => {
      const changes = this.#item.members.map(({ decision }) => ({ before: decision, after: null }));
      this.#desk.save(changes, `${this.#subject(changes.length)}: decision taken back`);
    };
    const said = `Decided earlier: ${what.filter(Boolean).join(", and ") || "a comment"}. `;
    const keep = keyed("K", ["Keep it for this work"], () => this.#save({}, "decision kept"));
    return element(
      "div",
      { className: "row" },
      said,
      this.#item.isStale && keep,
      keyed("X", ["Take it back"], takeBack),
    );
  }

  #options() {
    const { options, points } = this.#item;
    const choices = options.map((option, at) => {
      const label = [
        element(
          "span",
          {},
          element("small", {}, ...prose(option.label)),
          element("code", {}, option.text.replaceAll("\n", "; ")),
        ),
        badge(option, points),
      ];
      // To take it is also to accept whatever had to be guessed in it.
      return keyed(`${at + 1}`, label, () => this.#enter(option.text, option, option.hasDoubts ? option.score : null), {
        className: "option",
      });
    });
    return choices.length ? [element("h3", {}, "Grade one of these"), ...choices] : [];
  }

  #rubric() {
    const { rubric, points } = this.#item;
    const ticked = new Set();
    // A rubric of deductions starts from full points.
    const start = rubric.every((part) => part.points <= 0) ? points : 0;
    const add = () => {
      const chosen = rubric.filter((part) => ticked.has(part));
      const sum = chosen.reduce((total, part) => total + part.points, start);
      this.#score.value = `${Math.round(Math.max(0, Math.min(sum, points)) * 1e4) / 1e4}`;
      this.#comment.value = chosen.map(({ text, points }) => `${text} (${points > 0 ? "+" : ""}${points})`).join("; ");
    };
    const parts = rubric.map((part, at) => {
      const toggle = () => {
        made.ariaPressed = String(!ticked.delete(part) && Boolean(ticked.add(part)));
        made.blur();
        add();
      };
      const label = [element("span", {}, part.text), element("b", {}, `${part.points}`)];
      const made = keyed(at < 9 ? `${at + 1}` : "", label, toggle, { className: "option", ariaPressed: "false" });
      return made;
    });
    return parts.length ? [element("h3", {}, "Rubric"), ...parts] : [];
  }

  /**
   * A view is made ahead of time, so it gets the earlier comments only when it is shown.
   * @param {Comment[]} comments
   */
  offer(comments) {
    this.#offered.replaceChildren(...comments.map(({ text }) => element("option", { value: text })));
    this.#comment.oninput = () => {
      this.#score.value ||= `${comments.find(({ text }) => text === this.#comment.value)?.score ?? ""}`;
    };
  }

  /** The students whom a decision here may reach. */
  get students() {
    return [...this.#item.members, ...this.#item.alike].map(({ student }) => student);
  }

  #scoring() {
    const { points } = this.#item;
    this.#comment.setAttribute("list", this.#offered.id);
    const save = () => this.#score.reportValidity() && this.#give(this.#score.valueAsNumber);
    const onkeydown = (/** @type {KeyboardEvent} */ { key, target, isComposing }) => {
      if (!(target instanceof HTMLInputElement) || isComposing) return;
      if (key === "Enter") save();
      if (key === "Escape") target.blur();
    };
    return element(
      "div",
      { className: "row scoring", onkeydown },
      keyed("S", ["Score"], () => this.#score.select(), { tabIndex: -1 }),
      this.#score,
      `/ ${points}`,
      keyed("C", ["Comment"], () => this.#comment.select(), { tabIndex: -1 }),
      this.#comment,
      this.#offered,
      keyed("Enter", ["Save"], save, { className: "main" }),
    );
  }

  /** @param {Entry | undefined} entry */
  #actions(entry) {
    const { score, points, alike, members } = this.#item;
    const group = keyed("G", [`Also the ${alike.length} with the same language`], () => {
      this.#takesAlike = !this.#takesAlike;
      group.ariaPressed = String(this.#takesAlike);
      group.blur();
    });
    Object.assign(group, { ariaPressed: "false", title: `A score will count for ${named(alike)} too` });
    return [
      score !== null && keyed("A", [`Agree with ${score} / ${points}`], () => this.#give(score)),
      keyed("F", ["Full points"], () => this.#give(points)),
      keyed("Z", ["Zero"], () => this.#give(0)),
      entry && keyed("T", ["Type the answer"], () => entry.type(members[0].decision?.answer ?? undefined)),
      entry?.canDraw && keyed("D", ["Draw it"], () => entry.draw()),
      entry && this.work.hasLines && keyed("M", ["Mark its lines"], () => this.work.mark()),
      alike.length > 0 && group,
    ].filter((action) => action instanceof Node);
  }

  /** @param {number} score */
  #give(score) {
    this.#save({ score }, `${score} / ${this.#item.points}`, this.#takesAlike ? this.#item.alike : []);
  }

  /**
   * @param {string} answer
   * @param {Outcome} outcome
   * @param {number | null} score
   */
  #enter(answer, outcome, score = null) {
    const told = `answer entered, and it is ${badge(outcome, this.#item.points).textContent}`;
    this.#save({ answer, enteredBy: this.#desk.name, score }, told);
  }

  /**
   * @param {Partial<Decision>} fields
   * @param {string} told
   * @param {Member[]} others
   */
  #save(fields, told, others = []) {
    const { problem, members } = this.#item;
    const changes = [...members, ...others].map(({ student, workHash, decision }) => ({
      before: decision,
      after: { ...decision, student, problem, workHash, comment: this.#comment.value, ...fields },
    }));
    this.#desk.save(changes, `${this.#subject(changes.length)}: ${told}`);
  }

  /** @param {number} count */
  #subject(count) {
    return `${this.#item.problem}, ${this.#item.members[0].title}${count > 1 ? ` and ${count - 1} more` : ""}`;
  }
}
