// What the mouse, a finger and the keys do on the canvas.

import { addState, snapped } from "regrade/editor/drawing.js";
import { distance, radiusOf } from "regrade/editor/geometry.js";

/** @import { Editor } from "regrade/editor/editor.js" */

/** A press that moves less than this is a click. */
const SLACK = 6;
const DOUBLE_CLICK_MS = 450;

/** @type {Record<string, [number, number]>} */
const STEPS = { ArrowLeft: [-10, 0], ArrowRight: [10, 0], ArrowUp: [0, -10], ArrowDown: [0, 10] };

/** @param {Editor} editor */
export function listen(editor) {
  const { canvas } = editor;
  const surface = canvas.element;
  let lastClick = { time: -Infinity, x: 0, y: 0 };

  // A finger on a state drags it. Anywhere else it scrolls the page.
  surface.addEventListener("touchstart", (event) => canvas.partOf(event.target) && event.preventDefault(), {
    passive: false,
  });
  // The browser would take the focus from the label's box, and select text.
  surface.addEventListener("mousedown", (event) => event.preventDefault());
  surface.addEventListener(
    "focusin",
    (event) => event.target !== surface && editor.select(canvas.partOf(event.target)),
  );
  surface.addEventListener("keydown", (event) => press(editor, event) && event.preventDefault());

  surface.addEventListener("pointerdown", (down) => {
    if (down.button !== 0 || !down.isPrimary) return;
    const part = canvas.partOf(down.target);
    const start = canvas.pointOf(down);
    const state = part && part.to === undefined ? part.from : undefined;
    editor.commit();
    if (editor.source !== undefined) {
      lastClick.time = -Infinity;
      return editor.finishArrow(state);
    }
    editor.select(part);
    canvas.focus();
    const origin = state === undefined ? start : { ...editor.drawing.states[state] };
    const draws = down.shiftKey || (down.target instanceof Element && down.target.closest(".rim,.knob") !== null);
    const before = JSON.stringify(editor.drawing);
    let hasMoved = false;
    surface.setPointerCapture(down.pointerId);

    surface.onpointermove = (move) => {
      const point = canvas.pointOf(move);
      hasMoved ||= distance(point, start) > SLACK;
      if (!hasMoved || state === undefined) return;
      if (draws) return canvas.stretch(origin, point);
      Object.assign(editor.drawing.states[state], {
        x: snapped(origin.x + point.x - start.x),
        y: snapped(origin.y + point.y - start.y),
      });
      editor.paint();
    };

    surface.onpointerup = surface.onpointercancel = (up) => {
      surface.onpointermove = surface.onpointerup = surface.onpointercancel = null;
      canvas.stretch();
      const point = canvas.pointOf(up);
      if (state !== undefined && hasMoved && !draws) return editor.changed(before);
      if (up.type === "pointercancel") return;
      if (state !== undefined && hasMoved) {
        const target = editor.drawing.states.findIndex((other) => distance(other, point) < radiusOf(other) + 26);
        return editor.drawArrow(state, target < 0 ? point : target);
      }
      if (state !== undefined && draws) return editor.startArrow(state);
      const isDouble = up.timeStamp - lastClick.time < DOUBLE_CLICK_MS && distance(lastClick, point) < 20;
      lastClick = { time: isDouble ? -Infinity : up.timeStamp, x: point.x, y: point.y };
      if (part?.to !== undefined && up.pointerType === "mouse") editor.focusField();
      else if (isDouble && state !== undefined) editor.toggle(state, "isAccepting");
      else if (isDouble && !part) editor.edit((drawing) => ({ from: addState(drawing, point) }));
    };
  });
}

/**
 * Says whether the key meant anything.
 * @param {Editor} editor
 * @param {KeyboardEvent} event
 */
function press(editor, { key, ctrlKey, metaKey, altKey, shiftKey }) {
  const { selected, source } = editor;
  const state = selected && selected.to === undefined ? selected.from : undefined;
  const letter = key.toLowerCase();
  if (ctrlKey || metaKey || altKey) {
    if (altKey || !["z", "y"].includes(letter)) return false;
    editor.travel(letter === "y" || shiftKey);
  } else if (key === "Escape") editor.finishArrow(undefined);
  else if (letter === "n") editor.addState();
  else if (!selected) return false;
  else if (key === "Enter" && source !== undefined) editor.finishArrow(state);
  else if (key === "Enter" || key === "F2") editor.focusField();
  else if (key === "Delete" || key === "Backspace") editor.remove(selected);
  else if (state === undefined) return false;
  else if (letter === "a") editor.startArrow(state);
  else if (letter === "s") editor.toggle(state, "isStart");
  else if (letter === "f") editor.toggle(state, "isAccepting");
  else if (key in STEPS) {
    editor.edit(({ states }) => {
      states[state].x += STEPS[key][0] * (shiftKey ? 5 : 1);
      states[state].y += STEPS[key][1] * (shiftKey ? 5 : 1);
    });
  } else return false;
  return true;
}
