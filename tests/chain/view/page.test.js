import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { ctchain, press, startBrowser } from "./browser.js";

/** @typedef {import("playwright-core").Page} Page */

const append = ["samples/append.lisp0", "((A B C) (D E F))"];
const { folder, view, stop } = await startBrowser();
after(stop);

/**
 * @param {string} name
 * @param {string[]} words
 * @param {(page: Page, written: {path: string, status: number | null}) => Promise<void>} body
 */
function pageTest(name, words, body) {
  test(name, async () => {
    const { page, problems, ...written } = await view(words);
    await body(page, written);
    assert.deepEqual(problems, []);
    await page.close();
  });
}

/**
 * @param {Page} page
 * @param {string} selector
 */
async function textOf(page, selector) {
  return (await page.locator(selector).allTextContents()).join("");
}

/**
 * @param {string} name
 * @param {string} text
 */
function saved(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

pageTest("the summary has the verdict and what check reports", append, async (page, { path }) => {
  assert.ok(statSync(path).size < 5e6);
  assert.equal(await textOf(page, "#verdict"), "✓ agree: all 5 levels give (A B C D E F)");
  const report = JSON.parse(
    execFileSync(ctchain, ["check", ...append, "--json"], { encoding: "utf8" }),
  );
  const expected = report.cases[0].levels.flatMap((/** @type {Record<string, string>} */ level) => [
    `${level.size}`,
    level.steps ?? level.steps_bound,
  ]);
  const shown = await page.locator("#summary .count").allTextContents();
  assert.deepEqual(
    shown.map((count) => count.replaceAll(",", "")),
    expected,
  );
  assert.equal(await page.locator(".bar.endless").count(), 2);
});

pageTest(
  "a nondeterministic machine shows every tape along an accepting branch",
  ["samples/composite.tm", "--tape", "1111", "--moves", "100000"],
  async (page) => {
    assert.equal(await textOf(page, "#verdict"), "✓ agree: all 3 levels give 1111 (accepted)");
    const tapes = () => page.locator(".turing .track dd").allTextContents();
    assert.deepEqual(await tapes(), ["1111", ""]);
    await press(page, "1", "ArrowRight", "ArrowRight");
    assert.deepEqual(await tapes(), ["1111", "11"]);
    assert.match(await textOf(page, ".turing .status"), /move 3 of 7/);
    assert.equal(await page.locator(".deterministic .track").count(), 6);
  },
);

pageTest("a choice lights what it became and where it came from", append, async (page) => {
  await page.locator(".lisp0 .code span", { hasText: "CONS" }).click();
  assert.equal(
    await textOf(page, ".lisp0 .lit"),
    "(CONS (HEAD front) (append [(TAIL front), back]))",
  );
  assert.match(await textOf(page, ".list .lit"), /VALUE := \(CONS/);
  assert.doesNotMatch(await textOf(page, ".list .lit"), /return/);
  assert.match(await textOf(page, ".register .lit"), /pair\(/);
  assert.ok((await page.locator(".simple .lit").count()) > 0);

  await page.locator(".turing .lit").nth(2).click();
  for (const level of ["turing", "simple", "register", "list"]) {
    assert.equal(await page.locator(`.${level} .lit`).count(), 1);
  }
  assert.match(await textOf(page, ".lisp0 .lit"), /^\(CONS/);
  await press(page, "Escape");
  assert.equal(await page.locator(".lit").count(), 0);
});

pageTest("the keyboard alone chooses, and goes to where the choice runs", append, async (page) => {
  await press(page, "Tab", "Tab", "ArrowDown", "ArrowDown");
  const chosen = await textOf(page, ".list .chosen");
  assert.match(chosen, /^2VALUE := /);
  await press(page, "Enter");
  assert.equal(await textOf(page, ".list .line.current"), chosen);
  assert.match(await textOf(page, ".lisp0 .new"), /^APPEND\(NIL \(D E F\)\)$/);
  await press(page, "?");
  assert.ok(await page.locator("#keys").isVisible());
});

pageTest("the levels move in step, both ways", append, async (page) => {
  const start = await textOf(page, ".run, #tape");
  await press(page, "ArrowRight", "ArrowRight");
  assert.equal(await textOf(page, ".lisp0 .new"), "APPEND((C) (D E F))");
  assert.equal(await page.locator(".list dd").first().textContent(), "((C) (D E F))");
  assert.equal(await page.locator(".register .decoded").first().textContent(), "((C) (D E F))");
  const code = execFileSync(ctchain, ["encode", "((C) (D E F))"], { encoding: "utf8" }).trim();
  for (const level of ["register", "simple"]) {
    assert.equal(await page.locator(`.${level} .binding`).first().getAttribute("title"), code);
  }
  assert.ok((await page.locator(".register sup sup sup").count()) > 0);

  await page.locator("#back").click();
  await press(page, "ArrowLeft");
  assert.equal(await textOf(page, ".run, #tape"), start);

  await press(page, "End");
  assert.equal(await page.locator(".answer").count(), 5);
  const answer = execFileSync(ctchain, ["encode", "(A B C D E F)"], { encoding: "utf8" }).trim();
  assert.equal(await page.locator("#tape .head + .block").getAttribute("title"), answer);

  await page.locator("#slider").fill("1");
  assert.equal(await textOf(page, ".lisp0 .new"), "APPEND((B C) (D E F))");
});

pageTest("it plays to either end", append, async (page) => {
  await page.locator("#speed").selectOption("60");
  await page.locator("#play").click();
  await page.locator(".turing .answer").waitFor();
  await page.locator("#rewind").click();
  await page.locator("#position", { hasText: /^1 \// }).waitFor();
});

pageTest("a solved loop is one move", ["samples/halve.srm", "2000000"], async (page) => {
  assert.match(await textOf(page, ".simple .loop"), /X -= 2.*1000000 turns/);
  await press(page, "ArrowRight");
  assert.equal(await textOf(page, ".simple .state"), "X0HALF1000000");
  assert.equal(await page.locator("#tape .block").count(), 1);
});

const gcd = saved(
  "gcd.rm",
  "read x, y; while x ≠ y do if x < y then y := y - x else x := x - y; return x",
);
pageTest(
  "a level waits while the one above is inside its loop",
  [gcd, "100", "7"],
  async (page) => {
    assert.equal(await page.locator(".waits").count(), 0);
    await press(page, "Shift+ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight");
    for (const level of ["simple", "turing"]) {
      assert.match(
        await textOf(page, `.${level} .waits`),
        /^Register machine is inside a solved loop/,
      );
    }
    const [taken, total] = (await textOf(page, ".simple .waits")).match(/\d+/g)?.map(Number) ?? [];
    assert.equal(taken, 31);
    for (let move = taken; move < total; move++) await press(page, "ArrowRight");
    assert.equal(await page.locator(".simple .waits").count(), 1);
    await press(page, "ArrowRight");
    assert.equal(await page.locator(".waiting").count(), 0);
    assert.match(await textOf(page, ".register .state"), /^X2Y7/);
    assert.match(await textOf(page, ".simple .state"), /^X2Y7/);
  },
);

pageTest("the tape's blocks have the names that the rules use", append, async (page) => {
  await press(page, "5");
  const effectsOf = async (/** @type {string} */ level) =>
    (await textOf(page, `.${level} .loop code`)).trim().split(", ").sort();
  let loops = 0;
  let alike = 0;
  for (let move = 0; move < 120; move++, await press(page, "ArrowRight")) {
    if ((await page.locator(".turing .loop").count()) === 0) continue;
    const effects = await effectsOf("turing");
    const labels = await page.locator("#tape .label").allTextContents();
    for (const effect of effects) assert.ok(labels.includes(effect.split(" ")[0]), effect);
    loops++;
    if (`${effects}` === `${await effectsOf("simple")}`) alike++;
  }
  // The two levels need not solve the same loops.
  assert.ok(loops > 10 && alike > 0.8 * loops, `${alike} of ${loops}`);
});

/**
 * @param {string[]} words
 */
function traceOf(words) {
  return execFileSync(ctchain, ["run", ...words, "--trace", "--json"], { encoding: "utf8" })
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

const factorial = ["samples/factorial.eq", "3"];
pageTest("equations and stack commands are replayed", factorial, async (page) => {
  await press(page, "ArrowRight", "ArrowRight");
  assert.equal(await textOf(page, ".equations .state"), "factorial(1)factorial(2)factorial(3)");
  assert.equal(
    await textOf(page, ".stack .state"),
    "values[2, 3]bindings[[1], [2], [3]]returns[18, 18, 4]",
  );
  await press(page, "End");
  assert.equal(await page.locator(".answer").count(), 5);
});

pageTest("a term is replayed as its trace has it", ["samples/arguments.lam"], async (page) => {
  for (const { term } of traceOf(["samples/arguments.lam"]).filter((line) => line.term)) {
    assert.equal(await textOf(page, ".term:not(.next)"), term);
    await press(page, "ArrowRight");
  }
  await press(page, "Home");
  assert.match(await textOf(page, ".term.next"), /^⇒β /);
});

pageTest("a function as the answer cuts nothing", [saved("f.lam", "(λx.x) λy.y")], async (page) => {
  await press(page, "End");
  assert.equal(await textOf(page, ".lambda .answer"), "halts with λy. y");
  assert.match(await textOf(page, "#verdict"), /gives λy\. y/);
  assert.doesNotMatch(await textOf(page, ".status"), /cut/);
});

pageTest("the slider can be dragged, also while it plays", append, async (page) => {
  const box = await page.locator("#slider").boundingBox();
  assert.ok(box);
  await page.locator("#play").click();
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width, box.y, { steps: 5 });
  await page.mouse.up();
  assert.equal(await textOf(page, "#position"), "8 / 8");
  assert.equal(await page.locator("#play").getAttribute("aria-pressed"), "false");
  await press(page, "ArrowLeft");
  assert.equal(await textOf(page, "#position"), "7 / 8");
});

test("a machine on its own gets no advice that view cannot take", () => {
  const words = ["view", "samples/double.tm", "4", "-o", join(folder, "alone.html")];
  assert.doesNotMatch(execFileSync(ctchain, words, { encoding: "utf8" }), /--/);
});

pageTest(
  "a machine that runs literally has a picture",
  [saved("bb.txt", "1RB1LB_1LA1RZ")],
  async (page) => {
    assert.equal(await textOf(page, "figcaption"), "4 cells across, 6 steps down");
    const lastRow = await page
      .locator("canvas")
      .evaluate((/** @type {HTMLCanvasElement} */ canvas) => [
        ...(canvas.getContext("2d")?.getImageData(0, canvas.height - 1, 4, 1).data ?? []),
      ]);
    assert.deepEqual(
      lastRow.filter((_, index) => index % 4 === 3),
      [255, 255, 255, 255],
    );
    // The middle of the fourth of eight rows.
    const height = (await page.locator("canvas").boundingBox())?.height ?? 0;
    await page.locator("canvas").click({ position: { x: 5, y: (height * 3.5) / 8 } });
    assert.match(await textOf(page, ".progress"), /3 steps/);
  },
);

pageTest("a cut is stated", [...append, "--moves", "30"], async (page) => {
  await press(page, "2", "End");
  assert.match(await textOf(page, ".list .notice"), /cut after \d+ moves/);
  assert.match(await textOf(page, ".register .notice"), /cut after 30 moves/);
  assert.equal(await textOf(page, "#tape"), "The tape is not recorded this far.");
});

pageTest(
  "an error is shown where it happens",
  ["samples/append.lisp0", "(A . B)", "(C)"],
  async (page) => {
    await press(page, "End");
    assert.equal(await textOf(page, ".list .notice"), "undefined: HEAD of the atom B");
    assert.match(await textOf(page, "#verdict"), /all 5 levels are undefined/);
  },
);

pageTest(
  "a run that is out of steps is inconclusive",
  [...append, "--steps", "50"],
  async (page, { status }) => {
    assert.equal(status, 4);
    assert.match(await textOf(page, "#verdict"), /^\? inconclusive/);
  },
);

const markup = saved(
  "<b>.lisp0",
  "{ 😀 </script><!--<script> } ((DEFINE f(x) = (CONS '</script> x)))",
);
pageTest("users' text stays text", [markup, "<img/src=x/onerror=alert&lt>"], async (page) => {
  assert.equal(await page.title(), "<b>.lisp0 – ctchain");
  assert.equal(await textOf(page, "#verdict code"), "(</SCRIPT> . <IMG/SRC=X/ONERROR=ALERT&LT>)");
  assert.equal(await page.locator("img").count(), 0);
  await page.locator(".lisp0 .code span", { hasText: "CONS" }).click();
  assert.equal(await textOf(page, ".lisp0 .lit"), "(CONS '</script> x)");
});

const pureAppend = execFileSync(ctchain, ["expand", append[0]], { encoding: "utf8" });
const interpreting = ["samples/self-interpreter.lisp0", pureAppend, append[1]];
pageTest("a large program makes no large document", interpreting, async (page) => {
  await press(page, "5", "End", "Tab", "ArrowDown", "1", "End");
  assert.match(await textOf(page, ".lisp0 .answer"), /\(A B C D E F\)/);
  assert.ok((await page.locator("*").count()) < 5000);
});

/**
 * The text of each word that reaches out of its listing or its block on the tape.
 * @param {Page} page
 */
function clippedText(page) {
  return page.locator(".listing, #tape").evaluateAll((frames) =>
    frames.flatMap((frame) => {
      const { top, right } = frame.getBoundingClientRect();
      const range = document.createRange();
      return [...frame.querySelectorAll(".code, sup")]
        .filter((part) => {
          range.selectNodeContents(part);
          // A space at the end of a row may hang over the edge.
          const box = range.getBoundingClientRect();
          return frame.id === "tape" ? box.top < top : box.right > right + 8;
        })
        .map((part) => part.textContent);
    }),
  );
}

test("no line is clipped, and the present one is in view", async () => {
  const tall = saved("tall.rm", "read x; while y < 14 do [x := pair(0, x); y := y + 1]; return x");
  for (const words of [append, ["samples/church.lam", "1", "1"], [tall, "1"]]) {
    const { page } = await view(words, { viewport: { width: 1024, height: 768 } });
    for (let move = 0; move < 8; await press(page, ++move < 7 ? "ArrowRight" : "End")) {
      assert.deepEqual(await clippedText(page), []);
      const hidden = await page.locator(".line.current").evaluateAll((lines) =>
        lines.filter((line) => {
          const frame = line.closest(".listing")?.getBoundingClientRect();
          const { top, bottom } = line.getBoundingClientRect();
          return !frame || top < frame.top - 1 || bottom > frame.bottom + 1;
        }),
      );
      assert.equal(hidden.length, 0);
    }
    await page.locator(".turing .listing").evaluate((listing) => listing.scrollTo(0, 1e9));
    const size = (await textOf(page, "#summary tr:last-child th + .count")).replaceAll(",", "");
    await page.locator(".turing .number", { hasText: size }).waitFor();
    await page.close();
  }
});

test("it follows the theme, and fits a laptop and a projector", async () => {
  for (const [width, height] of [
    [1024, 768],
    [1366, 768],
    [1920, 1080],
  ]) {
    const { page } = await view(append, { viewport: { width, height }, colorScheme: "dark" });
    const overflows = await page
      .locator("html, main")
      .evaluateAll((parts) =>
        parts.some(
          (part) => part.scrollWidth > part.clientWidth || part.scrollHeight > part.clientHeight,
        ),
      );
    assert.equal(overflows, false, `${width} by ${height}`);
    const red = () =>
      page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)));
    assert.ok((await red()) < 50);
    await press(page, "t");
    assert.ok((await red()) > 200);
    await page.close();
  }
});

const rivals = ["samples/class/larger.rm", "--against", "samples/class/handed-in/03.s"];

pageTest(
  "two programs are shown on the input where they part",
  rivals,
  async (page, { status }) => {
    assert.equal(status, 1);
    assert.equal(await textOf(page, "#file"), "larger.rm against 03.s");
    assert.equal(await textOf(page, "#input"), "on 0 1");
    assert.equal(await textOf(page, "#verdict"), "✗ disagree: larger.rm: 1; 03.s: 0");
    assert.equal(await page.locator(".tape").count(), 0);
    await press(page, "End");
    assert.deepEqual(await page.locator(".answer code").allTextContents(), ["1", "0"]);
  },
);

const machines = [
  saved("ones.txt", "0 1 1 r 0\n0 _ 1 * halt"),
  "--against",
  saved("erases.txt", "0 1 _ r 0\n0 _ 1 * halt"),
  "111",
];

pageTest("each of two machines has its own tape", machines, async (page) => {
  await press(page, "ArrowRight", "ArrowRight");
  assert.deepEqual(await page.locator(".level .tape").allTextContents(), ["111", "1"]);
});
