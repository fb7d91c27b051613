// Times the desk on a synthetic class of 2,000: from a key that saves a decision until the next item is painted.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { chromium } from "playwright-core";

const [STUDENTS, PROBLEMS, DECISIONS] = [2000, 10, 200];
const folder = mkdtempSync(join(tmpdir(), "regrade-"));

// Each student has one proof, and one answer in ten has a symbol that is not in the alphabet.
const tasks = Array.from({ length: PROBLEMS }, (_, at) => (at === 1 ? 'task = "manual"' : 'reference = "(a+b)*ab"'));
const spec = tasks.map((task, at) => `[[problem]]\nid = "p${at}"\n${task}\n`).join("");
writeFileSync(join(folder, "hw.toml"), `alphabet = "ab"\nfeedback = "hint"\n${spec}`);
for (let student = 0; student < STUDENTS; student++) {
  const own = join(folder, "class", `s${1000 + student}`);
  mkdirSync(own, { recursive: true });
  const word = student.toString(2).replaceAll("0", "a").replaceAll("1", "b");
  for (let at = 0; at < PROBLEMS; at++) {
    const regex = (student + at) % 10 ? "(a+b)*ab" : `(a+c)*${word}`;
    writeFileSync(join(own, `p${at}.txt`), at === 1 ? `Take the word ${word}, and split it.\n`.repeat(20) : regex);
  }
}

const program = resolve(process.env.REGRADE ?? "../target/release/regrade");
const desk = spawn(program, ["review", "hw.toml", "class", "--no-open"], { cwd: folder });
const [printed] = await once(desk.stdout, "data");
const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });
const page = await browser.newPage();
await page.goto(/http:\S+/.exec(printed)[0]);
await page.locator("main:not([inert]) h2").waitFor();
console.log(await page.locator("header b[role=status]").textContent());

const decide = () =>
  new Promise((done) => {
    const start = performance.now();
    const painted = () => requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
    new MutationObserver(painted).observe(document.querySelector("main"), { childList: true });
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "z", bubbles: true }));
  });
const times = [];
while (times.length < DECISIONS) {
  await page.waitForTimeout(150);
  times.push(await page.evaluate(decide));
}
times.sort((a, b) => a - b);
const at = (share) => `${times[Math.floor(share * (DECISIONS - 1))].toFixed(0)} ms`;
console.log(`median ${at(0.5)}, 95th percentile ${at(0.95)}, slowest ${at(1)}`);

await browser.close();
desk.kill();
rmSync(folder, { recursive: true });
