// A homework from the first state to the grade, with a mouse, with keys alone, with a finger and in the table.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { centre, check, download, folder, open, publish, regrade, write } from "./browser.js";

const SPEC = `title = "Sheet 1"
alphabet = "ab"
[[problem]]
id = "p1"
form = "dfa"
reference = '{w | count("a") is odd}'
[[problem]]
id = "p2"
prompt = '$L = \\{w \\mid w \\text{ is a word that ends in the second of the two letters}\\}$'
form = "regex"
reference = "(a+b)*b"
[[problem]]
id = "p3"
task = "choice"
choices = ["regular", "not regular"]
answer = "regular"
`;

const press = (within, name) => within.getByRole("button", { name, exact: true }).click();
const body = (card, name) => card.locator(".state", { hasText: name }).locator(".body");

/** Drags from the rim of a state, out into the open, and to a state; then types the label. */
async function connect(card, from, to, label) {
  const { mouse, keyboard } = card.page();
  const [start, end] = [await centre(body(card, from)), await centre(body(card, to))];
  await mouse.move(start.x, start.y + 33);
  await mouse.down();
  await mouse.move(start.x + 40, start.y + 90, { steps: 3 });
  await mouse.move(end.x, end.y, { steps: 3 });
  await mouse.up();
  await keyboard.type(`${label}\n`);
}

test("a DFA is drawn with the mouse, refuted, mended, saved and graded", async (t) => {
  const address = publish("hw", SPEC);
  const page = await open(t, address);
  const card = page.locator("#p0");
  for (const x of [200, 450]) await card.locator(".canvas").dblclick({ position: { x, y: 150 } });
  await body(card, "q1").dblclick();
  await connect(card, "q0", "q1", "a");
  await connect(card, "q0", "q0", "b");
  await connect(card, "q1", "q1", "a,b");
  assert.equal(await check(card), "✗ Incorrect");
  assert.match(await card.locator(".report").textContent(), /Your answer accepts aa, which is not in the language/);
  await card.locator(".canvas .arrow.lit").first().waitFor();
  assert.equal(await card.locator(".canvas .arrow.lit").count(), 2);

  await card.locator(".canvas .arrow text", { hasText: "a, b" }).click();
  await page.keyboard.type("b\n");
  await connect(card, "q1", "q0", "a");
  assert.equal(await check(card), "✓ Correct");
  await press(card, "Undo");
  assert.equal(await check(card), "✗ Incorrect");
  await press(card, "Redo");

  await page.locator("#p1 textarea").fill("(a*b");
  await page.locator("#p1 .reading mark", { hasText: "(" }).waitFor();
  await page.locator("#p1 textarea").fill("(a*b)(a*b)");
  await press(page.locator("#p1"), "*");
  await page.locator("#p2").getByLabel("(a) regular").check();
  assert.equal(await check(card), "✓ Correct");
  const places = (own) =>
    own.locator("#p0 .state").evaluateAll((all) => all.map((one) => one.getAttribute("transform")));
  const drawn = await places(page);

  await page.reload();
  const saved = await download(page, page.getByRole("button", { name: "Save my answers" }), "class/s01/hw (1).txt");
  regrade(["grade", "hw.toml", "class", "-o", "out"]);
  const { answers } = JSON.parse(readFileSync(join(folder, "out/results.json"), "utf8")).students[0];
  const outcomes = answers.map(({ verdict, review, diagnostics }) => [verdict, ...review, ...diagnostics]);
  assert.deepEqual(outcomes, [["correct"], ["correct"], ["correct"]]);

  const elsewhere = await open(t, address);
  await elsewhere.locator(".bar input[type=file]").setInputFiles(saved);
  await body(elsewhere.locator("#p0"), "q1").waitFor();
  assert.deepEqual(await places(elsewhere), drawn);
  assert.ok(await elsewhere.locator("#p2").getByLabel("(a) regular").isChecked());

  await page.goto(publish("other", SPEC.replace("Sheet 1", "Sheet 2")));
  assert.equal(await page.locator("#p1 textarea").inputValue(), "");
  await page.goto(publish("corrected", SPEC.replace("(a+b)*b", "Σ*b")));
  await press(page, "Use them here");
  assert.equal(await page.locator("#p1 textarea").inputValue(), "(a*b)(a*b)*");
});

test("a DFA is drawn with keys alone", async (t) => {
  const page = await open(t, publish("keys", SPEC));
  const card = page.locator("#p0");
  await card.locator(".canvas").focus();
  const loop = "a Enter b Enter";
  const keys = `n n f a Shift+Tab Enter a Enter Tab ${loop} Tab Tab ${loop} Tab a Tab Enter a Enter`;
  for (const key of keys.split(" ")) await page.keyboard.press(key);
  assert.equal(await check(card), "✓ Correct");
});

test("a DFA is drawn with a finger", async (t) => {
  const phone = { viewport: { width: 375, height: 700 }, hasTouch: true, isMobile: true };
  const page = await open(t, publish("touch", SPEC), phone);
  const card = page.locator("#p0");
  const tap = (name) => card.getByRole("button", { name, exact: true }).tap();
  await tap("Add state");
  await tap("Add state");
  await card.getByLabel("Accepting of q1").tap();
  for (const [from, to] of ["01", "00", "10", "11"]) {
    await body(card, `q${from}`).tap({ position: { x: 20, y: 8 } });
    await tap("Arrow to…");
    await body(card, `q${to}`).tap({ position: { x: 20, y: 8 } });
  }
  assert.equal(await check(card), "✓ Correct");

  const [touch, start] = [await page.context().newCDPSession(page), await centre(body(card, "q1"))];
  const before = await card.locator("textarea").inputValue();
  for (const [type, down] of [["touchStart", 0], ["touchMove", 30], ["touchMove", 60], ["touchEnd"]]) {
    const touchPoints = down === undefined ? [] : [{ x: start.x, y: start.y + down }];
    await touch.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  assert.equal(await check(card), "✓ Correct");
  assert.notEqual(await card.locator("textarea").inputValue(), before);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 375));
});

test("a Moore machine is made in the table, for the variant of the student", async (t) => {
  const variant = (output) => `[[problem.variant]]\nreference = "start: p\\noutput: p=${output}\\np a p"\n`;
  const spec = `alphabet = "a"\nvariant_column = "Group"\n[[problem]]\nid = "p1"\n${variant(0)}${variant(1)}`;
  const page = await open(t, publish("table", spec));
  await page.getByLabel("Your variant").selectOption("2");
  await press(page, "Show my problems");
  const card = page.locator("#p0");
  await press(card, "Table");
  await press(card, "Add state");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  await page.keyboard.type("1");
  await press(card, "Add arrow");
  assert.equal(await check(card), "✓ Correct");
});

test("a Mealy machine's labels are left alone while they are typed", async (t) => {
  const spec = 'alphabet = "ab"\n[[problem]]\nid = "p1"\nreference = "start: p\\np a/0 p\\np b/1 p"';
  const page = await open(t, publish("mealy", spec));
  const card = page.locator("#p0");
  await card.locator(".canvas").focus();
  for (const key of ["n", "a", "Enter"]) await page.keyboard.press(key);
  await page.keyboard.type("a/0, b/1\n", { delay: 100 });
  assert.equal(await check(card), "✓ Correct");
});

test("files come in and go out with the same language", async (t) => {
  const page = await open(t, publish("files", SPEC));
  const card = page.locator("#p0");
  const key = "b*a(b+ab*a)*";
  write("mine.jff", regrade(["convert", key, "--to=min-dfa", "--format=jflap"]));
  const pdf = { name: "mine.pdf", mimeType: "application/pdf", buffer: Buffer.from("%PDF-1.7") };
  await card.locator("input[type=file]").setInputFiles(pdf);
  await page.getByText("is a PDF, which only").waitFor();
  await card.locator("input[type=file]").setInputFiles(join(folder, "mine.jff"));
  await card.locator(".state").first().waitFor();
  await press(card, "Tidy");
  await card.getByLabel("Try a word").fill("abaa");
  await card.locator(".trace", { hasText: "Accepted" }).waitFor();
  await card.getByText("Files").click();
  for (const name of ["JFLAP", "TikZ"]) {
    const file = await download(page, card.getByRole("button", { name }), `exported-${name}`);
    assert.match(regrade(["equiv", file, key]), /^equivalent/);
  }
  const svg = await download(page, card.getByRole("button", { name: "SVG" }), "exported.svg");
  assert.match(readFileSync(svg, "utf8"), /^<svg .*2 states/);
});
