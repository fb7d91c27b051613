// The controls for one state or one arrow. The bar under the canvas and the table are both made of them.

import { button, element, field } from "regrade/dom.js";
import { arrowOf, itemsOf, rename } from "regrade/editor/drawing.js";

/**
 * @import { Part } from "regrade/editor/drawing.js"
 * @import { Editor } from "regrade/editor/editor.js"
 */

/**
 * Each control has a `name`, by which the focus finds it again once the controls are made anew.
 * @param {Editor} editor
 * @param {number} at
 * @returns {[string, HTMLInputElement][]} Each with its heading.
 */
export function stateFields(editor, at) {
  const state = editor.drawing.states[at];
  const name = field("input", { defaultValue: state.name, size: 6 });
  name.onchange = () => editor.edit((drawing) => editor.tell(rename(drawing, at, name.value)));
  const mark = (/** @type {"isStart" | "isAccepting"} */ key) =>
    element("input", { type: "checkbox", checked: state[key], onchange: () => editor.toggle(at, key) });
  const output = field("input", { defaultValue: state.output, size: 3 });
  output.onchange = () => editor.edit(({ states }) => void Object.assign(states[at], { output: output.value.trim() }));
  /** @type {[string, HTMLInputElement][]} */
  const all = [
    ["Name", name],
    ["Start", mark("isStart")],
    editor.hasOutputs ? ["Output", output] : ["Accepting", mark("isAccepting")],
  ];
  for (const [heading, input] of all)
    Object.assign(input, { name: `${heading} ${at}`, ariaLabel: `${heading} of ${state.name}` });
  return all;
}

/**
 * @param {Editor} editor
 * @param {Part} part
 */
export function labelField(editor, part) {
  const [from, to] = [part.from, part.to ?? part.from].map((at) => editor.drawing.states[at].name);
  const defaultValue = arrowOf(editor.drawing, part)?.label;
  const input = field("input", {
    defaultValue,
    size: 10,
    name: `Label ${part.from} ${part.to}`,
    ariaLabel: `Label from ${from} to ${to}`,
    placeholder: "ε",
  });
  input.onchange = () => editor.setLabel(part, input.value.trim() || "ε");
  return input;
}

/**
 * A button for each symbol, which puts it on an arrow or takes it off.
 * @param {Editor} editor
 * @param {Part} part
 */
export function symbolButtons(editor, part) {
  const items = () => itemsOf(arrowOf(editor.drawing, part)?.label ?? "", editor.separator);
  return [...editor.alphabet.slice(0, 12), "ε"].map((symbol) => {
    const toggle = () => {
      const others = items().filter((item) => item !== symbol);
      editor.setLabel(part, (items().includes(symbol) ? others : [...others, symbol]).join(editor.separator) || "ε");
    };
    return button(symbol, toggle, { className: "sign", ariaPressed: String(items().includes(symbol)) });
  });
}
