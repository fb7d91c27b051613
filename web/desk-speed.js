// Times the desk on synthetic classes of 2,000: from a key that saves a decision until the next item is painted.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { chromium } from "playwright-core";

const [STUDENTS, PROBLEMS, DECISIONS] = [2000, 10, 200];

/** How long the instructor looks at an item, in milliseconds. */
const GLANCE = 300;

// Each student has one proof, and one answer in ten has a symbol that is not in the alphabet.
const tasks = Array.from({ length: PROBLEMS }, (_, at) => (at === 1 ? 'task = "manual"' : 'reference = "(a+b)*ab"'));
const typed = {
  spec: `alphabet = "ab"\nfeedback = "hint"\n${tasks.map((task, at) => `[[problem]]\nid = "p${at}"\n${task}\n`).join("")}`,
  files(student) {
    const word = student.toString(2).replaceAll("0", "a").replaceAll("1", "b");
    const regex = (at) => ((student + at) % 10 ? "(a+b)*ab" : `(a+c)*${word}`);
    return tasks.map((_, at) => [
      `p${at}.txt`,
      at === 1 ? `Take the word ${word}, and split it.\n`.repeat(20) : regex(at),
    ]);
  },
};

// One of the ten pages has a picture. A comment at the end makes each file a different one.
const pdf = readFileSync("../tests/pdf/homework.pdf");
const printed = {
  spec: readFileSync("../tests/pdf/homework.toml"),
  files: (student) => [["homework.pdf", Buffer.concat([pdf, Buffer.from(`% ${student}\n`)])]],
};

const decide = () =>
  new Promise((done) => {
    const start = performance.now();
    const painted = () => requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
    new MutationObserver(painted).observe(document.querySelector("main"), { childList: true });
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "z", bubbles: true }));
  });

const program = resolve(process.env.REGRADE ?? "../target/release/regrade");
const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });

for (const [name, { spec, files }] of Object.entries({ "text files": typed, PDFs: printed })) {
  const folder = mkdtempSync(join(tmpdir(), "regrade-"));
  writeFileSync(join(folder, "hw.toml"), spec);
  for (let student = 0; student < STUDENTS; student++) {
    const own = join(folder, "class", `s${1000 + student}`);
    mkdirSync(own, { recursive: true });
    for (const [file, content] of files(student)) writeFileSync(join(own, file), content);
  }
  // Otherwise the first decisions wait for the whole class to reach the disk.
  execFileSync("sync");

  const desk = spawn(program, ["review", "hw.toml", "class", "--no-open"], { cwd: folder });
  const [greeting] = await once(desk.stdout, "data");
  const page = await browser.newPage();
  await page.goto(/http:\S+/.exec(greeting)[0]);
  await page.locator("main:not([inert]) h2").waitFor();
  const left = await page.locator("header b[role=status]").textContent();

  const times = [];
  while (times.length < DECISIONS) {
    await page.waitForTimeout(GLANCE);
    times.push(await page.evaluate(decide));
  }
  times.sort((a, b) => a - b);
  const at = (share) => `${times[Math.floor(share * (DECISIONS - 1))].toFixed(0)} ms`;
  console.log(`${name}, ${left}: median ${at(0.5)}, 95th percentile ${at(0.95)}, slowest ${at(1)}`);

  await page.close();
  desk.kill();
  rmSync(folder, { recursive: true });
}
await browser.close();
