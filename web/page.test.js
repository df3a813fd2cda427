// Drives the built page in Chromium. CHROMIUM names the browser if it is not on the path, and SCREENSHOTS a folder for pictures.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

const server = spawn("../bin/serve", ["-port", "0", "-folder", "../site"], { stdio: ["ignore", "pipe", "inherit"] });
after(() => server.kill());
const address = String(await once(server.stdout, "data")).trim();

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-gpu", "--disable-quic"],
});
after(() => browser.close());
const context = await browser.newContext({
  viewport: { width: 900, height: 1100 },
  permissions: ["clipboard-read", "clipboard-write"],
});
context.setDefaultTimeout(90_000);
const page = await context.newPage();

/** @type {string[]} */
const mishaps = [];
context.on("request", (request) => request.url().startsWith(address) || mishaps.push(`a request for ${request.url()}`));
context.on("weberror", (error) => mishaps.push(error.error().message));
context.on("console", (message) => message.type() === "error" && mishaps.push(message.text()));

before(() => page.goto(address));

const results = page.locator("#results article");
const latest = results.first();

/** @param {string} q */
async function submit(q, others = {}) {
  for (const [field, text] of Object.entries({ variable: "", from: "", to: "", facts: "", ...others, q })) {
    await page.fill(`#${field}`, text);
  }
  await page.keyboard.press("Enter");
}

/** @param {string} q */
async function ask(q, others = {}) {
  const count = await results.count();
  await submit(q, others);
  await results.nth(count).waitFor();
}

/** The characters of a formula, without the invisible ones. */
async function signs(/** @type {import("playwright-core").Locator} */ locator) {
  return ((await locator.textContent()) ?? "").replace(/[\u2061\u2062]/g, "");
}

/** @param {string} name */
async function screenshot(name, of = page) {
  if (process.env.SCREENSHOTS) await of.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` });
}

test("the download is at most 6 MB", () => {
  const sizes = readdirSync("../site").map((name) => gzipSync(readFileSync(`../site/${name}`)).length);
  assert.ok(sizes.reduce((a, b) => a + b) <= 6e6, `${sizes}`);
});

test("an integral has its proviso, check, source, plot and copies", async () => {
  await page.keyboard.type("x^n");
  await page.locator("#preview math").waitFor();
  assert.equal(await signs(page.locator("#preview")), "∫xndx");
  await ask("x^n");
  assert.equal(await signs(latest.locator(".answer")), "xn+1n+1");
  assert.equal(await signs(latest.locator(".provided")), "provided n≠−1");
  assert.match(await latest.innerText(), /Checked · Source: \S/);
  assert.equal(await latest.locator("svg .curve").count(), 2);
  await latest.getByRole("button", { name: "Copy as SymPy" }).press("Enter");
  await latest.getByText("SymPy copied").waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), "Piecewise((x**(n + 1)/(n + 1), Ne(n, -1)))");
  await screenshot("proviso");
});

test("steps unfold", async () => {
  await ask("x^2*sin(x)");
  await latest.getByText("Worked steps").press("Enter");
  assert.match(await latest.locator(".solution").innerText(), /by parts/i);
  await screenshot("steps");
});

test("the field takes LaTeX", async () => {
  await ask(String.raw`\int_0^\infty e^{-x^2}\,dx`);
  assert.equal(await signs(latest.locator(".answer")), "π2");
  await ask(String.raw`2t\cos t^2`);
  assert.equal(await signs(latest.locator(".answer")), "sin(t2)");
  await screenshot("latex");
});

test("a syntax error stands beside its field", async () => {
  const count = await results.count();
  await submit("x", { from: "0", to: "2a" });
  assert.match(await page.locator("#fault p").innerText(), /column 2: an operator is missing/);
  assert.equal(await page.locator("#to").getAttribute("aria-invalid"), "true");
  assert.equal(await results.count(), count);
  await screenshot("error");
});

test("a long computation is stopped, and the definitions stay", async () => {
  await ask("f(x) := x^3$ k: 4");
  await submit("while true do 1");
  await page.getByRole("button", { name: "Stop" }).click();
  await page.getByText("Stopped.").waitFor();
  await ask("k*f(x)");
  assert.equal(await signs(latest.locator(".answer")), "x4");
});

test("endless recursion leaves the page usable", async () => {
  await submit("g(x) := g(x) + 1$ g(0)");
  assert.match(await page.locator("#fault p").innerText(), /recursion/);
  await ask("kill(g)$ k;");
  assert.equal(await signs(latest.locator(".answer")), "4");
});

test("a link reproduces the question with its definitions", async () => {
  await ask("f(t)*exp(-k*t)*sqrt(a^2)/a", { from: "0", to: "inf", facts: "a>0" });
  const other = await context.newPage();
  await other.goto(page.url());
  assert.equal(await other.locator(".number").innerText(), "≈ 0.0234375");
  assert.equal(await other.inputValue("#facts"), "a>0");
  await other.close();
});

test("text stays text", async () => {
  const markup = "<img src=x>";
  await ask(`print("${markup}"); error("${markup}")`);
  assert.equal(await signs(latest.locator(".answer")), markup);
  assert.equal(await latest.locator(".error").innerText(), markup);
  await ask("plot2d(if x > 0 then 1 else 2, [x, -1, 1])");
  assert.match((await latest.locator("svg title").textContent()) ?? "", /x > 0/);
  assert.equal(await page.locator("img").count(), 0);
});

test("the tables can be searched", async () => {
  await page.getByText("Search the tables").press("Enter");
  await page.fill("#words", "x*airy_ai(x)");
  await page.keyboard.press("Enter");
  assert.match(await page.locator("#entries article").first().innerText(), /DLMF 9\.10/);
  await screenshot("search");
  await page.getByText("Search the tables").press("Enter");
});

test("a window 360 pixels wide, in the dark, needs no sideways scrolling", async () => {
  await page.setViewportSize({ width: 360, height: 1300 });
  await page.emulateMedia({ colorScheme: "dark" });
  await ask("1/(x^5+1)");
  await page.getByRole("link", { name: "exp(-a*x^2)" }).click();
  await latest.getByText("Drawn for").waitFor();
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(20, 23, 26)");
  await screenshot("phone");
});

test("nothing went wrong, and nothing came from elsewhere", () => assert.deepEqual(mishaps, []));
