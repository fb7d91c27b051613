// The page gives the results of the command line, and keeps to itself.

import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { check, folder, open, publish, regrade, write } from "./browser.js";

const KEYS = ["(a+b)*abb", '{w | count("a") mod 3 = 1 and not contains "bb"}', "(ab+ba)*", "a*b*a*", "b(aa+b)*"];
const SPEC = `alphabet = "ab"\nfeedback = "solution"\npartial = "best"\n${KEYS.map(
  (key, at) => `[[problem]]\nid = "p${at + 1}"\nreference = '${key}'\n`,
).join("")}`;

let seed = 14;
function below(count) {
  seed = (seed * 48271) % 2147483647;
  return seed % count;
}
const pick = (list) => list[below(list.length)];
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

function regex(depth) {
  if (!depth) return pick(["a", "b", "a", "b", "ε"]);
  return pick(["($+$)", "$$", "$$", "($)*"]).replace(/\$/g, () => regex(depth - 1));
}

function automaton() {
  const count = 2 + below(5);
  const labels = () => (below(4) ? ["a", "b"] : ["a", "a", "ε"]);
  const moves = times(count, (from) => labels().map((label) => `q${from} ${label} q${below(count)}\n`));
  return `start: q0\naccept: q${below(count)}\n${moves.flat().join("")}`;
}

function grammar() {
  const side = () => pick(["a", "b", "ab"]) + pick(["S", "A", "B", ""]);
  return ["S", "A", "B"].map((name) => `${name} -> ${side()} | ${pick([side(), "ε"])}\n`).join("");
}

/** The right answer in some format, perhaps with a slip. */
function nearly(key) {
  const format = pick(["text", "table", "jflap", "dot", "tikz"]);
  const text = regrade(["convert", "--alphabet=ab", "--to=min-dfa", `--format=${format}`, key]);
  return below(3) ? text.replace(/(?<=\W)a(?=\W)/, "b") : text;
}

function slipped(key) {
  const at = below(key.length);
  return key.slice(0, at) + pick(["", "a", "b", "*"]) + key.slice(at + below(2));
}

for (const [level, students] of [
  ["full", 60],
  ["sealed", 20],
]) {
  test(`${students * KEYS.length} answers get the same results at the level ${level}`, async (t) => {
    const page = await open(t, publish(level, SPEC, level));
    const seen = new Set();
    for (let student = 0; student < students; student++) {
      const answer = (key) => pick([() => regex(3), automaton, grammar, nearly, nearly, slipped])(key);
      const files = Object.fromEntries(KEYS.map((key, at) => [`p${at + 1}.txt`, answer(key)]));
      for (const [name, text] of Object.entries(files)) write(`own/${name}`, text);
      const expected = JSON.parse(regrade(["check", `../${level}-check.toml`, ...Object.keys(files), "--json"], "own"));
      assert.deepEqual(await page.evaluate((own) => regrade.check(own), files), expected);
      for (const { verdict, repair } of expected.answers) seen.add(repair ? "repaired" : verdict);
    }
    assert.ok(["correct", "incorrect", ...(level === "full" ? ["repaired"] : [])].every((kind) => seen.has(kind)));
  });
}

test("a file may be given as bytes", async (t) => {
  const page = await open(t, publish("bytes", SPEC));
  const bytes = [...Buffer.from("\ufeff(ab+ba)*", "utf16le")];
  const result = await page.evaluate((own) => regrade.check({ "p3.txt": new Uint8Array(own) }), bytes);
  assert.equal(result.answers[2].verdict, "correct");
});

test("the page is under 3 MB, holds no key, and may not use the network", async (t) => {
  const page = await open(t, publish("alone", SPEC));
  assert.ok(statSync(join(folder, "alone.html")).size < 3_000_000);
  assert.ok(!readFileSync(join(folder, "alone.html"), "utf8").includes("not contains"));
  await page.route("**/*", (route) => route.fulfill({ body: "" }));
  const refusal = await page.evaluate(() => {
    fetch("https://course.invalid/").catch(() => {});
    return new Promise((tell) => addEventListener("securitypolicyviolation", (event) => tell(event.violatedDirective)));
  });
  assert.equal(refusal, "connect-src");
});

test("everybody's text stays text", async (t) => {
  const trap = "</script><img src=x onerror=document.title=1>";
  const spec = `title = '${trap}'\nalphabet = "ab"\n[[problem]]\nid = "p1"\nprompt = '${trap}'\nreference = "a"\n`;
  const page = await open(t, publish("text", spec));
  const card = page.locator("#p0");
  for (const text of [`a${trap}`, `start: "<img>"\naccept: "<img>"\n"<img>" b "<img>" # ${trap}`]) {
    await card.locator("textarea").fill(text);
    await check(card);
    assert.equal(await page.locator("img").count(), 0);
  }
  assert.equal(await page.locator("h1").textContent(), trap);
});

test("the page goes on after an answer that is too deep for a browser", async (t) => {
  const page = await open(t, publish("deep", `${SPEC}[limits]\nnesting = 1000000`));
  const outcome = (text) =>
    page.evaluate((own) => regrade.check({ "p4.txt": own }).then(({ answers }) => answers[3].verdict, String), text);
  assert.match(await outcome(`${"(".repeat(200_000)}a${")*".repeat(200_000)}`), /too deeply nested/);
  assert.equal(await outcome("a*b*a*"), "correct");
});
