// Every action is a button with a key. A key does what its button does, if that is on the page.

import { button, element } from "regrade/dom.js";

/** @type {Record<string, string>} */
const SHOWN = { ArrowLeft: "←", ArrowRight: "→" };

/**
 * @param {string} key
 * @param {(Node | string)[]} label
 * @param {() => unknown} action
 * @param {Partial<HTMLButtonElement>} properties
 */
export function keyed(key, label, action, properties = {}) {
  const made = button("", action, { ariaKeyShortcuts: key, ...properties });
  made.append(element("kbd", { ariaHidden: "true" }, SHOWN[key] ?? key), ...label);
  return made;
}

/** @param {KeyboardEvent} event */
export function press(event) {
  const { target, key } = event;
  const isTyping = target instanceof Element && target.closest("input, .marking") !== null;
  // The editor has keys of its own, and one that misses it must not give a score.
  if (document.querySelector(".entry:not([hidden])")) return;
  const isOwnKey = key === "Enter" && target instanceof Element && target.closest("button, a, summary") !== null;
  // A key that is held down must not settle one item after another.
  const isHeld = event.repeat && !key.startsWith("Arrow");
  if (isTyping || isOwnKey || isHeld || event.ctrlKey || event.metaKey || event.altKey) return;
  const wanted = CSS.escape(key.length === 1 ? key.toUpperCase() : key);
  const buttons = document.querySelectorAll(`button[aria-keyshortcuts="${wanted}"]:enabled`);
  const shown = [...buttons].find((found) => !found.closest("[hidden], [inert]"));
  if (!(shown instanceof HTMLElement)) return;
  event.preventDefault();
  shown.click();
}
