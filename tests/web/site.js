// Opens the built playground in Chromium.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

export const onDisk = pathToFileURL(resolve("build/web/index.html")).href;

/**
 * `problems` collects errors, and requests for anything but the site itself.
 * @param {import("playwright-core").Browser} browser
 * @param {string} address
 * @param {import("playwright-core").BrowserContextOptions} options
 */
export async function visit(browser, address = onDisk, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 900 }, ...options });
  page.setDefaultTimeout(120_000);
  const site = new URL(".", address).href;
  /** @type {string[]} */
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => problems.push(message.text()));
  page.on("request", (request) => {
    if (!request.url().startsWith(site) && !/^(blob|data):/.test(request.url()))
      problems.push(request.url());
  });
  await page.goto(address);
  return { page, problems };
}

/**
 * Waits for a fresh report that holds this.
 * @param {import("playwright-core").Page} page
 * @param {string | RegExp} text
 */
export async function reported(page, text) {
  await page.locator("#report:not(.stale)", { hasText: text }).waitFor();
}
