// The playground's size and speed against their targets. A time is the best of several visits,
// each with nothing cached.
import { readFileSync, readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { launchChromium } from "../chain/view/browser.js";
import { onDisk, reported, visit } from "./site.js";

const visits = 5;
const browser = await launchChromium();

/**
 * Seconds from the start of loading until the verdict is on the page.
 * @param {string} address
 */
async function untilVerdict(address) {
  let best = Infinity;
  for (let round = 0; round < visits; ++round) {
    const { page } = await visit(browser, address);
    const shown = await page.waitForFunction(
      () => document.querySelector("#report .agree") && performance.now(),
    );
    best = Math.min(best, Number(await shown.jsonValue()) / 1000);
    await reported(page, "all 5 levels give (A B C D E F)");
    await page.close();
  }
  return best;
}

const pureAppend = `((DEFINE APPEND (X) = (IF (HEAD X) = 'NIL THEN (HEAD (TAIL X)) ELSE
  (CONS (HEAD (HEAD X)) (APPEND (CONS (TAIL (HEAD X)) (TAIL X)))))))`;
const interpreting = new URLSearchParams({
  name: "self-interpreter.lisp0",
  source: readFileSync("samples/self-interpreter.lisp0", "utf8"),
  inputs: `${pureAppend.replace("\n", "")}\n((A B C) (D E F))`,
});
const bytes = readdirSync("build/web")
  .map((name) => gzipSync(readFileSync(`build/web/${name}`)).length)
  .reduce((sum, size) => sum + size);

/** @type {[string, number, number, string][]} */
const figures = [
  ["the whole site, gzipped", bytes / 1e6, 3, "MB"],
  ["from loading to the first check", await untilVerdict(onDisk), 1, "s"],
  ["the same for the self-interpreter", await untilVerdict(`${onDisk}#${interpreting}`), 1, "s"],
];
await browser.close();
for (const [what, figure, most, unit] of figures) {
  const verdict = figure <= most ? "met" : "MISSED";
  console.log(`${what.padEnd(40)}${figure.toFixed(2)} ${unit}, at most ${most}: ${verdict}`);
  if (figure > most) process.exitCode = 1;
}
