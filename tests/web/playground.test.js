import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { launchChromium } from "../chain/view/browser.js";
import { onDisk, reported, visit } from "./site.js";

/** @typedef {import("playwright-core").Page} Page */

const browser = await launchChromium();
after(() => browser.close());

/**
 * @param {string} name
 * @param {Record<string, string>} fields Those of the link that is opened.
 * @param {(page: Page) => Promise<void>} body
 */
function siteTest(name, fields, body, options = {}) {
  test(name, async () => {
    const address = `${onDisk}#${new URLSearchParams(fields)}`;
    const { page, problems } = await visit(browser, address, options);
    await body(page);
    assert.deepEqual(problems, []);
    await page.close();
  });
}

/**
 * @param {Page} page
 * @param {string} text
 */
async function retype(page, text, panel = "#first") {
  await page.locator(`${panel} .cm-content`).focus();
  await page.keyboard.press("Control+A");
  await page.keyboard.insertText(text);
}

const double = { name: "double.rm", source: "read x; return x + x", inputs: "21" };

siteTest("the first screen runs append at every level, and proves it", {}, async (page) => {
  await reported(page, "all 5 levels give (A B C D E F)");
  await page.frameLocator("#viewer").locator(".level.turing").waitFor();
  await page.locator("#drawing .present").waitFor();
  await page.click("#prove");
  await reported(page, "✓ proved: on every input");
});

test("it works from a server too", async () => {
  const server = spawn(process.execPath, ["web/serve.js", "build/web", "0"]);
  after(() => server.kill());
  const address = String((await once(server.stdout, "data"))[0]).trim();
  const { page, problems } = await visit(browser, address);
  await reported(page, "✓ agree");
  await page.locator("#drawing .present").waitFor();
  assert.deepEqual(problems, []);
});

siteTest("an error is marked at its place, and a reload loses nothing", double, async (page) => {
  await reported(page, "give 42");
  await retype(page, "read x;\nreturn x + oops ? 1");
  await reported(page, "double.rm:2:17: error");
  assert.equal(await page.textContent(".cm-lintRange-error"), "?");
  assert.ok(await page.isHidden("#viewer"));
  await retype(page, "read x; return x * x");
  await page.reload();
  await reported(page, "give 441");
});

siteTest("a second program is compared, and refuted", double, async (page) => {
  await reported(page, "give 42");
  await page.click("#compare");
  await retype(page, "read x; if x = 5000 then return 1; return 2 * x", "#second");
  await reported(page, "both give 42");
  await page.click("#prove");
  await reported(page, "✗ refuted: on 5000");
});

const endless = "read x; 1: x := x + 1; y := (y * y + x) MOD 1000003; if y < 2000000 goto 1";
siteTest("a long run shows progress, and stops", { ...double, source: endless }, async (page) => {
  await page.locator("#stop").waitFor();
  await page.click("#check");
  await page.locator("#progress", { hasText: "steps" }).waitFor();
  await page.keyboard.press("Escape");
  await reported(page, "unknown: stopped");
  await retype(page, double.source);
  await reported(page, "give 42");
});

const markup = "</script><img/src=x/onerror=alert(1)>";
const hostile = {
  name: "<img src=x onerror=alert(1)>.txt",
  source: `; ${markup}\n0 < > r ${markup}\n${markup} _ _ r halt\n`,
  inputs: "<",
};
siteTest("a program from a link stays text", hostile, async (page) => {
  await page.locator("#drawing text", { hasText: markup }).waitFor();
  assert.equal(await page.textContent("#first h2"), hostile.name);
  for (const frame of page.frames()) assert.equal(await frame.locator("img").count(), 0);
});

siteTest("a dropped file is read as it was saved, and its state is lit", {}, async (page) => {
  await reported(page, "✓ agree");
  const text = readFileSync("samples/other-tools/negate.yaml", "utf8").replaceAll("\n", "\r\n");
  const bytes = [...Buffer.from(`\ufeff${text}`, "utf16le")];
  const dataTransfer = await page.evaluateHandle((contents) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from(contents)], "negate.yaml"));
    return transfer;
  }, bytes);
  await page.dispatchEvent("header", "drop", { dataTransfer });
  await reported(page, "1010");
  await page.locator("#drawing .present", { hasText: "to end" }).waitFor();
  await page.frameLocator("#viewer").locator("#last").click();
  await page.locator("#drawing .present", { hasText: "done" }).waitFor();
});

siteTest("a level is downloaded, by keyboard", double, async (page) => {
  await reported(page, "give 42");
  await page.locator("#stop").waitFor({ state: "hidden" });
  await page.selectOption("#format", "jflap");
  await page.focus("#format");
  await page.keyboard.press("Tab");
  const [file] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  assert.equal(file.suggestedFilename(), "double.jff");
  assert.match(readFileSync(await file.path(), "utf8"), /<type>turing<\/type>/);
});

siteTest(
  "it fits a phone, in the dark",
  {},
  async (page) => {
    await page.locator("#drawing .present").waitFor();
    const width = await page.evaluate(() => document.documentElement.scrollWidth);
    assert.equal(width, 375);
    assert.equal(await page.getAttribute("html", "data-theme"), "dark");
  },
  { viewport: { width: 375, height: 700 }, colorScheme: "dark" },
);
