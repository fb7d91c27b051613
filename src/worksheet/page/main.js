// The page as a whole: its heading, the student's variant, checking, saving and opening.

import { button, download, element, field, fileButton, messageOf, onDrop, prose } from "regrade/dom.js";
import { base64, Engine } from "regrade/engine.js";
import { ProblemCard } from "regrade/problem.js";
import { Store } from "regrade/storage.js";

/** @import { Identity, Outline } from "regrade/protocol.js" */

/** @type {{ name: string, spec: string, notice: string, worker: string, module: string }} */
const data = JSON.parse(document.getElementById("data")?.textContent ?? "");
const engine = new Engine(data.worker, data.module);
const store = new Store(data.spec);
const status = element("p", { className: "status", role: "status" });
/** @type {ProblemCard[]} */
let cards = [];

globalThis.regrade = {
  async check(/** @type {Record<string, BlobPart>} */ files) {
    /** @type {[string, string][]} */
    const packed = [];
    for (const [name, content] of Object.entries(files)) packed.push([name, await base64(content)]);
    return (await engine.ask("check", { files: packed })).result;
  },
};

/** @param {...(Node | string)} parts */
function say(...parts) {
  status.replaceChildren(
    ...parts,
    " ",
    button("Close", () => status.replaceChildren()),
  );
}

/** @param {() => Promise<unknown>} action */
function attempt(action) {
  return action().catch((failure) => say(...prose(messageOf(failure))));
}

async function answers() {
  return Promise.all(cards.map((card) => card.answer()));
}

/**
 * A problem may build on an earlier one, so all the answers are always sent.
 * @param {ProblemCard[]} shown
 */
async function check(shown) {
  const texts = await answers();
  const { result, reports } = await engine.ask("check-answers", { answers: texts });
  for (const card of shown) card.showReport(texts[card.place], result.answers[card.place], reports[card.place]);
  return result.answers;
}

async function checkAll() {
  const checked = (await check(cards)).filter((answer) => !answer.manual);
  say(`${checked.filter((answer) => answer.verdict === "correct").length} of ${checked.length} answers are correct.`);
}

async function save() {
  const texts = await answers();
  const name = `${data.name}-answers.txt`;
  download(name, await engine.ask("save", { answers: texts }));
  const open = cards.filter((card) => !texts[card.place].trim()).map((card) => card.id);
  const caveat = open.length ? ` There is no answer yet for ${open.join(", ")}.` : "";
  say(...prose(`Saved as \`${name}\`. Hand that file in: this page sends nothing.${caveat}`));
}

/**
 * @param {File} file
 * @param {ProblemCard} [card] Where it was dropped.
 */
async function open(file, card) {
  const found = await engine.ask("import", { problem: card?.place, file: await base64(file) });
  const changes = "answers" in found ? cards.map((own) => ({ own, text: found.answers[own.place] })) : [];
  if ("text" in found && card) changes.push({ own: card, text: found.text });
  const texts = await answers();
  const lost = changes.filter(({ own, text }) => ![text.trim(), ""].includes(texts[own.place].trim()));
  if (lost.length && !confirm(`Replace what you have for ${lost.map(({ own }) => own.id).join(", ")}?`)) return;
  for (const { own, text } of changes) own.load({ text });
  const notes = "notes" in found ? found.notes.map((note) => note.message) : [];
  if ("title" in found && found.title !== document.title) notes.push(`It was saved for \`${found.title}\`.`);
  say("Opened ", element("code", {}, file.name), ". ", ...prose(notes.join(" ")));
}

/**
 * @param {Outline} outline
 * @param {Identity} identity
 */
function variantForm({ variants, variantFollowsId }, identity) {
  const id = field("input", { value: identity.student ?? "", required: true });
  const options = ["", ...variants].map((name) => element("option", { selected: name === identity.variant }, name));
  const variant = element("select", { required: true }, ...options);
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    const chosen = variantFollowsId ? { student: id.value.trim() } : { variant: variant.value };
    store.update((stored) => Object.assign(stored, { identity: chosen }));
    attempt(() => show(chosen));
  };
  const label = variantFollowsId ? ["Your id, exactly as the course has it ", id] : ["Your variant ", variant];
  return element(
    "form",
    { className: "row", onsubmit },
    element("label", {}, ...label),
    element("button", {}, "Show my problems"),
  );
}

/** @param {Identity} identity */
async function show(identity) {
  const outline = await engine.ask("open", { name: data.name, spec: data.spec, ...identity });
  document.title = outline.title;
  store.lineage = JSON.stringify([outline.title, ...outline.problems.map((problem) => problem.id)]);
  const { works } = store.read();
  const isChosen = outline.problems.every((problem) => problem.question);
  cards = outline.problems.flatMap(({ question, ...problem }, place) => {
    if (!question || !isChosen) return [];
    /** @type {ProblemCard} */
    const card = new ProblemCard(place, problem, question, {
      engine,
      name: data.name,
      check: () => check([card]),
      open: (file) => attempt(() => open(file, card)),
      keep: (work) => store.update((stored) => Object.assign(stored.works, { [problem.id]: work })),
    });
    card.restore(Object.hasOwn(works, problem.id) ? works[problem.id] : { text: "" });
    return [card];
  });
  const actions = [
    button("Check all", () => attempt(checkAll)),
    fileButton("Open…", (file) => attempt(() => open(file))),
    button("Save my answers", () => attempt(save), { className: "main" }),
  ];
  document.body.replaceChildren(
    element("h1", {}, outline.title),
    element(
      "p",
      { className: "soft" },
      "Check each answer as often as you like. Then save your answers, and hand in the file.",
    ),
    outline.variants.length ? variantForm(outline, identity) : "",
    element("nav", { ariaLabel: "Problems" }, ...cards.map((card) => card.link)),
    element("main", {}, ...cards.map((card) => card.element)),
    element(
      "footer",
      {},
      element("details", {}, element("summary", {}, "Made with regrade. Licences"), element("pre", {}, data.notice)),
    ),
    element("div", { className: "bar" }, status, isChosen && element("div", { className: "row" }, ...actions)),
  );
  const earlier = isChosen && store.earlier();
  if (earlier) {
    const take = () => {
      for (const card of cards) card.load(earlier.works[card.id] ?? { text: "" });
      status.replaceChildren();
    };
    say("This browser has answers for another version of this page. ", button("Use them here", take));
  }
}

store.onFailure = () => say("This browser does not keep your work. Save your answers before you close the page.");
onDrop(document.documentElement, (file) => attempt(() => open(file)));
show(store.read().identity ?? {}).catch((failure) => document.body.replaceChildren(messageOf(failure)));
