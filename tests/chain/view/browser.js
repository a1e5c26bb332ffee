// Writes pages with the built program, and opens them in the Chromium on PATH, or in $CHROMIUM.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const ctchain = "build/bin/ctchain";

export function launchChromium() {
  const name = process.env.CHROMIUM ?? "chromium";
  return chromium.launch({
    executablePath: execFileSync("sh", ["-c", 'command -v "$0"', name], {
      encoding: "utf8",
    }).trim(),
    args: ["--disable-gpu", "--disable-quic"],
  });
}

export async function startBrowser() {
  const folder = mkdtempSync(join(tmpdir(), "ctchain-view-"));
  const browser = await launchChromium();
  let count = 0;

  /**
   * `problems` collects errors, and requests for anything but the page itself.
   * @param {string[]} words What follows `ctchain view`.
   * @param {import("playwright-core").BrowserContextOptions} options
   */
  async function view(words, options = {}) {
    const path = join(folder, `${++count}.html`);
    const { status, stderr } = spawnSync(ctchain, ["view", ...words, "-o", path], {
      encoding: "utf8",
    });
    if (status === 2) throw new Error(stderr);
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, ...options });
    const { href } = pathToFileURL(path);
    /** @type {string[]} */
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (message) => problems.push(message.text()));
    page.on("request", (request) => request.url() === href || problems.push(request.url()));
    await page.goto(href);
    return { page, path, status, problems };
  }

  async function stop() {
    await browser.close();
    rmSync(folder, { recursive: true });
  }

  return { folder, view, stop };
}

/**
 * @param {import("playwright-core").Page} page
 * @param {string[]} keys
 */
export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}
