// node tests/web/screenshot.js: makes docs/playground.png from the built site.
import { launchChromium } from "../chain/view/browser.js";
import { visit } from "./site.js";

const browser = await launchChromium();
const { page } = await visit(browser);
await page.locator("#drawing .present").waitFor();
await page.screenshot({ path: "docs/playground.png", fullPage: true });
await browser.close();
