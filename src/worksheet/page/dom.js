// Small helpers for building the page. Text always goes in as text.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string | false | null)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child) => child !== false && child !== null));
  return made;
}

/**
 * @param {string} label
 * @param {() => unknown} action
 * @param {Partial<HTMLButtonElement>} properties
 */
export function button(label, action, properties = {}) {
  return element("button", { type: "button", onclick: () => void action(), ...properties }, label);
}

/**
 * A box for notation, which a phone must neither capitalise nor correct.
 * @template {"input" | "textarea"} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 */
export function field(tag, properties) {
  const made = element(tag, properties);
  for (const name of ["autocapitalize", "autocomplete", "autocorrect"]) made.setAttribute(name, "off");
  made.spellcheck = false;
  return made;
}

/**
 * A sentence in which what stands between backticks is code.
 * @param {string} text
 */
export function prose(text) {
  return text.split("`").map((part, at) => (at % 2 ? element("code", {}, part) : part));
}

/**
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * A button that asks for a file.
 * @param {string} label
 * @param {(file: File) => unknown} take
 */
export function fileButton(label, take) {
  const input = element("input", { type: "file", hidden: true });
  input.onchange = () => {
    const file = input.files?.[0];
    if (file) take(file);
    input.value = "";
  };
  return element(
    "span",
    {},
    button(label, () => input.click()),
    input,
  );
}

/**
 * @param {HTMLElement} target
 * @param {(file: File) => unknown} take
 */
export function onDrop(target, take) {
  target.addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  target.addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    event.stopPropagation();
    take(file);
  });
}

/** @param {unknown} failure */
export function messageOf(failure) {
  return failure instanceof Error ? failure.message : String(failure);
}
