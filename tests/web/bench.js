// The playground's size and speed against their targets. A time is the best of several visits,
// each with nothing cached.
import { readFileSync, readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { launchChromium } from "../chain/view/browser.js";
import { reported, visit } from "./site.js";

const visits = 5;
const browser = await launchChromium();

const pureAppend = `((DEFINE APPEND (X) = (IF (HEAD X) = 'NIL THEN (HEAD (TAIL X)) ELSE
  (CONS (HEAD (HEAD X)) (APPEND (CONS (TAIL (HEAD X)) (TAIL X)))))))`;
const interpreting = new URLSearchParams({
  name: "self-interpreter.lisp0",
  source: readFileSync("samples/self-interpreter.lisp0", "utf8"),
  inputs: `${pureAppend.replace("\n", "")}\n((A B C) (D E F))`,
});

/**
 * Seconds from the start of loading until the verdict on this program is on the page.
 * @param {import("playwright-core").Page} page
 * @param {string} name
 */
async function verdictTime(page, name) {
  const shown = await page.waitForFunction(
    (title) =>
      document.querySelector("#first h2")?.textContent === title &&
      document.querySelector("#report:not(.stale) .agree") &&
      performance.now(),
    name,
  );
  await reported(page, "all 5 levels give (A B C D E F)");
  return Number(await shown.jsonValue()) / 1000;
}

let firstCheck = Infinity;
let interpreter = Infinity;
for (let round = 0; round < visits; ++round) {
  const { page } = await visit(browser);
  firstCheck = Math.min(firstCheck, await verdictTime(page, "append.lisp0"));
  await page.locator("#drawing .present").waitFor();
  const chosen = await page.evaluate((fields) => {
    location.hash = fields;
    return performance.now() / 1000;
  }, `${interpreting}`);
  interpreter = Math.min(interpreter, (await verdictTime(page, "self-interpreter.lisp0")) - chosen);
  await page.close();
}

const bytes = readdirSync("build/web")
  .map((name) => gzipSync(readFileSync(`build/web/${name}`)).length)
  .reduce((sum, size) => sum + size);

/** @type {[string, number, number, string][]} */
const figures = [
  ["the whole site, gzipped", bytes / 1e6, 3, "MB"],
  ["from loading to the first check", firstCheck, 1, "s"],
  ["then the self-interpreter at all levels", interpreter, 1, "s"],
];
await browser.close();
for (const [what, figure, most, unit] of figures) {
  const verdict = figure <= most ? "met" : "MISSED";
  console.log(`${what.padEnd(40)}${figure.toFixed(2)} ${unit}, at most ${most}: ${verdict}`);
  if (figure > most) process.exitCode = 1;
}
