// The desk: which item is shown, saving and undoing, and the end.

import { AnswerView } from "desk/answer.js";
import { keyed, press } from "desk/keys.js";
import { LooseView } from "desk/loose.js";
import { ask } from "desk/server.js";
import { element, messageOf, prose } from "regrade/dom.js";

/** @import { Change, Desk, Entry, List } from "desk/protocol.js" */

/** @typedef {{ changes: Change[], told: string, entry: Entry }} Step */

/** The steps of this tab outlive a reload. Each run of the desk has its own address. */
const STEPS = `regrade ${location.pathname}`;

/** @type {Step[]} */
const steps = JSON.parse(sessionStorage.getItem(STEPS) ?? "[]");
/** @type {List} */
let list = { title: "", name: null, problems: [], comments: [], warnings: [], items: [], makesUploads: false };
/** @type {Entry | undefined} */
let current;
/** Keys are not taken while the page changes, since they would act on an item that nobody has seen. */
let isBusy = false;
/** The next item, asked for while this one is looked at. @type {{ entry: Entry, view: ReturnType<typeof viewOf> } | undefined} */
let ahead;

const title = element("h1");
const left = element("b", { role: "status" });
const problems = element("nav", { ariaLabel: "Problems" });
const notice = element("p", { className: "notice", role: "status" });
const main = element("main", { tabIndex: -1 });
const undoButton = keyed("U", ["Undo"], () => attempt(undo));
const settledButton = keyed("H", ["Show settled"], () => attempt(toggleSettled), { ariaPressed: "false" });

/** @type {Desk} */
const desk = {
  get name() {
    return list.name;
  },
  save: (changes, told) => attempt(() => save(changes, told)),
  warn: (failure) => tell(messageOf(failure), true),
};

/** @param {string} text */
function tell(text, isFailure = false) {
  notice.replaceChildren(...prose(text));
  notice.classList.toggle("failure", isFailure);
}

/** @param {() => Promise<unknown>} action */
async function attempt(action) {
  if (isBusy) return;
  isBusy = main.inert = true;
  await action().catch(desk.warn);
  isBusy = main.inert = false;
  // Otherwise Enter would press the button that was last clicked.
  main.focus({ preventScroll: true });
}

/**
 * The order of the list: loose files, and then each problem's students.
 * @param {Entry} first
 * @param {Entry} second
 */
function compare(first, second) {
  const [a, b] = [first, second].map((entry) =>
    "loose" in entry ? [-1, entry.loose] : [entry.problem, entry.student],
  );
  return a[0] - b[0] || a[1] - b[1];
}

function visible() {
  return list.items.filter(({ isSettled }) => !isSettled || settledButton.ariaPressed === "true");
}

/** @param {Entry | undefined} entry */
function following(entry, among = list.items.filter(({ isSettled }) => !isSettled)) {
  return among.find((other) => !entry || compare(other, entry) > 0) ?? among.at(0);
}

/** @param {List} fresh */
function take(fresh) {
  list = fresh;
  document.title = title.textContent = `Review: ${list.title}`;
  const open = list.items.filter(({ isSettled }) => !isSettled);
  left.textContent = `${open.length} left`;
  const links = ["loose files", ...list.problems].flatMap((name, at) => {
    const own = open.filter((entry) => ("loose" in entry ? 0 : entry.problem + 1) === at);
    const onclick = () => attempt(() => show(own[0]));
    return own.length
      ? [element("button", { type: "button", onclick }, `${name} `, element("b", {}, `${own.length}`))]
      : [];
  });
  problems.replaceChildren(...links);
  undoButton.disabled = !steps.length;
}

/** @param {Entry} entry */
async function viewOf(entry) {
  if ("loose" in entry) return new LooseView(await ask("loose", { loose: entry.loose }), desk);
  const place = { student: entry.student, problem: entry.problem };
  return new AnswerView(place, await ask("answer", place), desk);
}

/** @param {Entry | undefined} entry */
async function show(entry) {
  const ready = entry && ahead && JSON.stringify(ahead.entry) === JSON.stringify(entry) ? ahead.view : undefined;
  ahead = undefined;
  const view = entry && (await (ready ?? viewOf(entry)));
  current = entry;
  main.replaceChildren(...(view ? [view.work.element, view.element] : [ending()]));
  view?.work.reveal();
  if (view instanceof AnswerView && entry && "problem" in entry) view.offer(list.comments[entry.problem]);
  const next = following(entry);
  if (entry && next && compare(next, entry) !== 0) {
    ahead = { entry: next, view: viewOf(next) };
    // A failure is told if the item comes to be shown.
    ahead.view.catch(() => {});
  }
}

/** @param {string} [summary] What the last run has said. */
function ending(summary) {
  const count = list.items.filter(({ isSettled }) => !isSettled).length;
  const heading = summary ? "The reports are written" : "Nothing is left to review";
  const hint = "To get a file that you can upload to your platform, start the desk with `--gradebook FILE`.";
  return element(
    "section",
    { className: "ending" },
    element("h2", {}, heading),
    ...list.warnings
      .filter(() => !summary)
      .map((warning) => element("p", { className: "note aside" }, ...prose(warning))),
    summary
      ? element("pre", {}, summary)
      : keyed("Enter", ["Grade again, and write the reports"], () => attempt(finish), { className: "main" }),
    Boolean(summary && !list.makesUploads) && element("p", {}, ...prose(hint)),
    count > 0 && keyed("Enter", ["Go on with what is left"], () => attempt(() => show(following(undefined)))),
  );
}

class Overtaken extends Error {
  message = "This was decided elsewhere in the meantime, so nothing was saved. Look at it again.";
}

/**
 * After a refusal all that was typed stays, unless the item has been decided elsewhere.
 * @param {Change[]} changes
 */
async function change(changes) {
  const [outcome, fresh] = await ask("change", { changes });
  if (outcome === "saved") return fresh;
  ahead = undefined;
  take(fresh);
  await show(current);
  throw new Overtaken();
}

function remember() {
  try {
    sessionStorage.setItem(STEPS, JSON.stringify(steps));
  } catch {
    // With no room left, the steps last as long as the page does.
  }
}

/**
 * @param {Change[]} changes
 * @param {string} told
 */
async function save(changes, told) {
  const [entry, known] = [current, list.warnings];
  const fresh = await change(changes);
  if (entry) steps.push({ changes, told, entry });
  remember();
  take(fresh);
  tell([`Saved. ${told}`, ...list.warnings.filter((warning) => !known.includes(warning))].join(". "));
  // A decision may bear on the same student's next answer, and a loose file on anyone's.
  const next = await ahead?.view.catch(() => undefined);
  const reaches = (/** @type {Change} */ { after }) =>
    !after || after.looseFile || !(next instanceof AnswerView) || next.students.includes(after.student);
  if (changes.some(reaches)) ahead = undefined;
  const again = list.items.find((other) => entry && !other.isSettled && compare(other, entry) === 0);
  await show(again ?? following(entry));
}

async function undo() {
  const step = steps.at(-1);
  if (!step) return;
  const opposite = step.changes.map(({ before, after }) => ({ before: after, after: before }));
  const fresh = await change(opposite).catch((failure) => {
    // A step that another has overtaken must not block the ones before it.
    if (failure instanceof Overtaken) steps.pop();
    throw failure;
  });
  steps.pop();
  remember();
  ahead = undefined;
  take(fresh);
  tell(`Undone. ${step.told}`);
  await show(step.entry);
}

/** @param {boolean} isForward */
async function move(isForward) {
  const among = visible();
  const before = among.findLast((other) => !current || compare(other, current) < 0) ?? among.at(-1);
  await show(isForward ? following(current, among) : before);
}

async function toggleSettled() {
  settledButton.ariaPressed = String(settledButton.ariaPressed !== "true");
  settledButton.blur();
  if (!current) await show(visible().at(0));
}

async function finish() {
  tell("Grading…");
  const [summary, fresh] = await ask("finish", {});
  current = ahead = undefined;
  take(fresh);
  tell("");
  main.replaceChildren(ending(summary));
}

const tools = [
  keyed("ArrowLeft", ["Back"], () => attempt(() => move(false))),
  keyed("ArrowRight", ["Skip"], () => attempt(() => move(true))),
  undoButton,
  settledButton,
  keyed("E", ["Done"], () => attempt(finish), { title: "Grade again, and write the reports" }),
];
document.body.append(
  element(
    "header",
    {},
    element("div", { className: "row" }, title, left, problems, element("span", { className: "row" }, ...tools)),
    notice,
  ),
  main,
);
document.addEventListener("keydown", (event) => isBusy || press(event));
attempt(async () => {
  take(await ask("list", {}));
  tell(list.warnings.join(" "), true);
  await show(following(undefined));
});
