// Makes docs/viewer.png. Run it from the project's root.
import { press, startBrowser } from "./browser.js";

const { view, stop } = await startBrowser();
const { page } = await view(["samples/append.lisp0", "((A B C) (D E F))"], {
  viewport: { width: 1600, height: 940 },
});
await page.locator(".lisp0 .code span", { hasText: "CONS" }).click();
await press(page, "ArrowRight", "ArrowRight", "2", "ArrowRight", "5");
while ((await page.locator(".loop .raised").count()) < 2) await press(page, "ArrowRight");
await page.locator(".lisp0 .listing").blur();
await page.screenshot({ path: "docs/viewer.png" });
await stop();
