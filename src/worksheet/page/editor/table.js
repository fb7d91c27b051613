// A drawing as two tables, of states and of arrows. All that the canvas can change can be changed here too.

import { button, element } from "regrade/dom.js";
import { connect, remove } from "regrade/editor/drawing.js";
import { labelField, stateFields } from "regrade/editor/fields.js";

/** @import { Editor } from "regrade/editor/editor.js" */

/**
 * @param {string} caption
 * @param {string[]} headings
 * @param {Node[][]} rows
 */
function table(caption, headings, rows) {
  const head = element("tr", {}, ...headings.map((heading) => element("th", { scope: "col" }, heading)));
  const body = rows.map((cells) => element("tr", {}, ...cells.map((cell) => element("td", {}, cell))));
  return element(
    "table",
    {},
    element("caption", {}, caption),
    element("thead", {}, head),
    element("tbody", {}, ...body),
  );
}

/** @param {Editor} editor */
export function tables(editor) {
  const { drawing, separator } = editor;
  /** @type {(name: string, chosen: number, onchange?: (state: number) => void) => HTMLSelectElement} */
  const stateList = (name, chosen, onchange) => {
    const options = drawing.states.map((state, at) => element("option", { selected: at === chosen }, state.name));
    const list = element(
      "select",
      { name, ariaLabel: name, onchange: () => onchange?.(list.selectedIndex) },
      ...options,
    );
    return list;
  };
  const stateRows = drawing.states.map((state, from) => [
    ...stateFields(editor, from).map(([, input]) => input),
    button("Delete", () => editor.remove({ from }), { ariaLabel: `Delete ${state.name}` }),
  ]);
  const arrowRows = drawing.arrows.map((arrow, at) => {
    const turn = (/** @type {{ from: number } | { to: number }} */ end) =>
      editor.edit((own) => {
        const moved = { ...own.arrows[at], ...end };
        if (own.arrows.some((other) => other.from === moved.from && other.to === moved.to)) {
          remove(own, own.arrows[at]);
          connect(own, moved, separator);
        } else own.arrows[at] = moved;
      });
    return [
      stateList(`Start of arrow ${at + 1}`, arrow.from, (from) => turn({ from })),
      labelField(editor, { from: arrow.from, to: arrow.to }),
      stateList(`End of arrow ${at + 1}`, arrow.to, (to) => turn({ to })),
      button("Delete", () => editor.remove(arrow), { ariaLabel: `Delete arrow ${at + 1}` }),
    ];
  });
  const [source, target] = [stateList("Start of a new arrow", 0), stateList("End of a new arrow", 0)];
  const add = () => editor.drawArrow(source.selectedIndex, target.selectedIndex);
  const adder = element(
    "div",
    { className: "row" },
    "From",
    source,
    "to",
    target,
    button("Add arrow", add, { name: "Add arrow" }),
  );
  const marks = ["Name", "Start", editor.hasOutputs ? "Output" : "Accepting", ""];
  return drawing.states.length
    ? [table("States", marks, stateRows), table("Arrows", ["From", "Label", "To", ""], arrowRows), adder]
    : [];
}
