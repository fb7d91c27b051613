// `regrade review`, worked by keyboard as an instructor would.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { folder, open, regrade, review, write } from "./browser.js";

const SPEC = `title = "Quiz"
alphabet = "ab"
[[problem]]
id = "p1"
prompt = "The words that end in their only b."
reference = "a*b"
points = 2
[[problem]]
id = "p2"
task = "manual"
points = 4
rubric = [{ text = "Chooses a word", points = 1 }, { text = "Covers every split", points = 3 }]
`;

const PHOTO = Buffer.from("R0lGODlhAgABAIAAAAAAAP///yH5BAAAAAAALAAAAAACAAEAAAICRAoAOw==", "base64");

async function start(t, name, files) {
  write(`${name}/hw.toml`, SPEC);
  for (const [file, content] of Object.entries(files)) write(`${name}/class/${file}`, content);
  const args = ["hw.toml", "class", "--layout", "folders"];
  const page = await open(t, await review(t, [...args, "-o", "desk", "--name", "The tutor"], name));
  const read = (file) => readFileSync(join(folder, name, file), "utf8");
  /** Waits for an item, and presses some keys on it. */
  const settle = async (heading, ...keys) => {
    await page.locator("main:not([inert]) h2", { hasText: heading }).waitFor();
    for (const key of keys) await (key.startsWith("'") ? page.keyboard.type(key.slice(1)) : page.keyboard.press(key));
  };
  return { page, read, settle, grade: () => regrade(["grade", ...args, "-o", "plain"], name) };
}

test("a loose file, a photo, a choice of candidates and a proof are settled by keyboard", async (t) => {
  const { page, read, settle, grade } = await start(t, "keys", {
    "s1/p1.gif": PHOTO,
    "s1/p2.txt": "Take the word a^n b^n, and split it.",
    "s2/homework.md": "# Problem 1\n\na*b\n\nOr, shorter:\n\nab*\n\n# Problem 2\n\nIt is plain to see.\n",
    "s3/p2.txt": "<img src=x onerror=\"document.title='run'\"> is my proof.",
    "p1.txt": "b+aa*b",
  });
  await settle("Whose work", "1");
  await settle("p1: s1");
  await page.waitForFunction(() => document.querySelector(".photo img").naturalWidth === 2);
  await settle("p1: s1", "r", "t", "'a*", "Enter");
  await settle("p1: s2", "1");
  await settle("p2: s1", "1", "2", "Enter");
  await settle("p2: s2", "z");
  await settle("p2: s3", "u");
  await settle("p2: s2", "s", "'0.5", "Tab", "'Why is it plain?", "Enter");
  await settle("p2: s3");
  assert.match(await page.locator(".lines").textContent(), /<img src=x/);
  assert.equal(await page.locator("#comments option[value='Why is it plain?']").count(), 1);
  await settle("p2: s3", "c", "'Why is it plain?", "Enter");
  await settle("Nothing is left", "Enter");
  await settle("The reports are written");
  assert.equal(await page.title(), "Review: Quiz");

  assert.doesNotMatch(grade(), /to review|not graded|warning/);
  assert.equal(read("plain/gradebook.csv"), read("desk/gradebook.csv"));
  const totals = JSON.parse(read("plain/results.json")).students.map(({ score }) => score);
  assert.deepEqual(totals, [4, 2.5, 2.5]);
  assert.match(read("desk/students/s1.txt"), /The tutor read your work.*Covers every split/s);
});

test("lines are marked, an automaton is drawn, and undo outlives a reload", async (t) => {
  const { page, read, settle, grade } = await start(t, "entries", {
    "s1/p1.txt": "Some thoughts come first.\n\na*b\n\nNo, wait:\n\nb*\n",
    "s2/p1.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" onload="parent.document.title=1"/>',
  });
  await settle("p1: s1", "m");
  await page.locator(".lines > div", { hasText: "Some thoughts" }).click();
  await settle("p1: s1", "ArrowDown", "ArrowDown", "Enter");
  await page.locator(".entry .correct").waitFor();
  await settle("p1: s1", "Enter");
  await settle("p1: s2", "t", "'start: p", "Shift+Enter", "'p a p", "Shift+Enter", "'p b q", "Escape", "d");
  await page.locator(".editor .state", { hasText: "q" }).dblclick();
  await page.locator(".entry .correct").waitFor();
  await page.evaluate(() => document.activeElement.blur());
  await settle("p1: s2", "z", "Control+Enter");
  await settle("Nothing is left");
  assert.match(grade(), /2 correct/);
  assert.equal(await page.title(), "Review: Quiz");

  await page.reload();
  await settle("Nothing is left", "u");
  await settle("p1: s2", "u");
  await settle("p1: s1");
  assert.equal(read("hw.overrides.csv").trim().split("\n").length, 1);
});
