// A file that lies with no student.

import { keyed } from "desk/keys.js";
import { Work } from "desk/work.js";
import { element, field, prose } from "regrade/dom.js";

/** @import { Desk, Loose } from "desk/protocol.js" */

export class LooseView {
  /**
   * @param {Loose} item
   * @param {Desk} desk
   */
  constructor({ path, why, workHash, decision, files, likely, students }, desk) {
    this.work = new Work(files, []);
    const give = (/** @type {string} */ student) =>
      desk.save(
        [{ before: decision, after: { student, looseFile: path, workHash } }],
        `${path}: ${student || "nobody"}'s`,
      );
    const offered = element(
      "datalist",
      { id: "students" },
      ...students.map(({ title }) => element("option", { value: title })),
    );
    const box = field("input", { ariaLabel: "Student", placeholder: "A name or an id" });
    box.setAttribute("list", offered.id);
    box.onkeydown = ({ key }) => {
      if (key === "Escape") box.blur();
      if (key !== "Enter" || !box.value.trim()) return;
      const typed = box.value.trim().toLowerCase();
      const exact = students.filter(({ id, title }) => [id, title].some((own) => own.toLowerCase() === typed));
      const found = exact.length ? exact : students.filter(({ title }) => title.toLowerCase().includes(typed));
      if (found.length === 1) give(found[0].id);
      else desk.warn(found.length ? `${found.length} students match. Type more.` : "No student has this name or id.");
    };
    const choices = likely
      .slice(0, 9)
      .map(({ id, title }, at) => keyed(`${at + 1}`, [title], () => give(id), { className: "option" }));
    const takeBack = keyed("X", ["Take it back"], () =>
      desk.save([{ before: decision, after: null }], `${path}: decision taken back`),
    );
    this.element = element(
      "section",
      { className: "decide", ariaLabel: "Decision" },
      element("header", {}, element("h2", {}, "Whose work is this?")),
      why !== null && element("p", { className: "note aside why" }, ...prose(why)),
      decision &&
        element("div", { className: "row" }, `Decided earlier: it is ${decision.student || "nobody"}'s. `, takeBack),
      choices.length > 0 && element("h3", {}, "Students who are missing an answer, or whose name is in the file name"),
      ...choices,
      element(
        "div",
        { className: "row scoring" },
        keyed("S", ["Student"], () => box.select(), { tabIndex: -1 }),
        box,
        offered,
      ),
      element(
        "div",
        { className: "row" },
        keyed("N", ["It is nobody's work"], () => give("")),
      ),
    );
  }
}
