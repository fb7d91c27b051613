// A scratch folder, the built program, and Chromium with a published page or a desk open.

import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { after, before } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const program = resolve(process.env.REGRADE ?? "../target/debug/regrade");
export const folder = mkdtempSync(join(tmpdir(), "regrade-"));
let browser;

before(async () => {
  const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath });
});

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export function write(name, content) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), content);
}

/** Gives what the program prints. Its verdicts are no failures. */
export function regrade(args, within = ".") {
  const ran = spawnSync(program, args, { cwd: join(folder, within), encoding: "utf8" });
  assert.ok([0, 1, 3].includes(ran.status), ran.stderr);
  return ran.stdout;
}

/** Starts a desk that ends with the test, and gives its address. */
export async function review(test, args, within) {
  const options = { cwd: join(folder, within), stdio: ["ignore", "pipe", "inherit"] };
  const desk = spawn(program, ["review", "--no-open", ...args], options);
  test.after(() => desk.kill());
  const [printed] = await once(desk.stdout, "data");
  return /http:\S+/.exec(printed)[0];
}

/** Publishes NAME.html and NAME-check.toml, and gives the page's address. */
export function publish(name, spec, level = "sealed") {
  write(`${name}.toml`, spec);
  for (const copy of [`${name}.html`, `${name}-check.toml`]) {
    regrade(["publish", `${name}.toml`, "-o", copy, "--level", level]);
  }
  return pathToFileURL(join(folder, `${name}.html`)).href;
}

/** Opens a page in a browser profile of its own. An error in a script fails the test. */
export async function open(test, address, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1100, height: 900 }, ...options });
  const page = await context.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.stack));
  page.on("dialog", (dialog) => dialog.accept());
  test.after(async () => {
    await context.close();
    assert.deepEqual(errors, []);
  });
  page.setDefaultTimeout(20_000);
  await page.goto(address);
  await page.locator("h1").waitFor();
  return page;
}

/** Clicks a button that downloads a file, and keeps the file. */
export async function download(page, button, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), button.click()]);
  await file.saveAs(join(folder, name));
  return join(folder, name);
}

export async function check(card) {
  await card.getByRole("button", { name: "Check", exact: true }).click();
  return card.locator(".actions .verdict", { hasText: /^\W / }).textContent();
}

export async function centre(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}
