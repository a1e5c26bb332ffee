// The WebAssembly build under node, against the native one.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gallery } from "../../web/playground/gallery.js";
import { ctchain as nativeProgram } from "../chain/view/browser.js";

/** @type {Awaited<ReturnType<typeof import("../../web/engine/module.js").default>>} */
const ctchain = await (
  await import(pathToFileURL(resolve("build/web/ctchain.mjs")).href)
).default();
const append = { source: readFileSync("samples/append.lisp0"), inputs: ["(A)", "(B)"] };

/**
 * @param {string[]} words
 * @param {string} [input]
 */
function natively(words, input) {
  const { stdout } = spawnSync(nativeProgram, words, { input, encoding: "utf8", maxBuffer: 1e9 });
  return stdout ? JSON.parse(stdout) : undefined;
}

/**
 * What both builds must give. When a run is found never to halt depends on the search.
 * @param {Record<string, unknown>} run
 */
function essence({ level, outcome, value, result, steps, steps_bound }) {
  return { level, outcome, value, result, steps: outcome === "value" && (steps ?? steps_bound) };
}

test("it runs, checks and proves", () => {
  const run = ctchain.run({ ...append, lang: "lisp0", at: "turing" });
  assert.deepEqual([run.level, run.value], ["turing", "(A B)"]);
  assert.equal(ctchain.check(append).verdict, "agree");
  assert.equal(ctchain.prove(append).verdict, "proved");
  const against = { source: "read x; return x + x", lang: "register" };
  assert.equal(ctchain.prove({ source: "Y <- X * X", against }).verdict, "refuted");
  assert.match(ctchain.compile({ ...append, to: "list" }), /^read /m);
});

test("a bad file or flag throws, with its place", () => {
  assert.throws(() => ctchain.run({ source: "read x;\nreturn x +", lang: "register" }), /:2:11: /);
  assert.throws(() => ctchain.run({ ...append, att: "turing" }), /did you mean --at/);
  assert.throws(() => ctchain.run({ ...append, inputs: ["(A\0)"] }), /NUL/);
});

test("a run that passes time, memory or the stack is unknown, and the next one works", () => {
  const grow = { source: "((DEFINE f(x) (f (CONS 'A x))))", inputs: ["A"] };
  const count = "read x; 1: x := x + 1; y := (y * y + x) MOD 1000003; if y < 2000000 goto 1";
  const depth = 90_000;
  const deep = { source: `((DEFINE f(x) [${Array(depth).fill("x").join(", ")}]))`, inputs: ["A"] };
  /** @type {string[]} */
  const lines = [];
  const onProgress = (/** @type {string} */ line) => lines.push(line);
  assert.equal(ctchain.run({ source: count, inputs: [1], timeout: 2, onProgress }).limit, "time");
  assert.match(lines[0], /steps/);
  assert.equal(ctchain.run({ ...grow, memory: 50 }).limit, "memory");
  assert.equal(ctchain.run({ ...grow, memory: 0, timeout: 0 }).outcome, "unknown");
  assert.match(ctchain.run(deep).reason, /stack/);
  assert.equal(ctchain.run(append).value, "(A B)");
});

test("the gallery has every language, and each sample in it agrees", () => {
  const languages = new Set();
  for (const [name, , ...inputs] of gallery) {
    const report = ctchain.check({ name, source: readFileSync(`samples/${name}`), inputs });
    assert.equal(report.verdict, "agree", name);
    languages.add(report.cases[0].levels[0].level);
  }
  for (const { name } of ctchain.catalogue.languages) assert.ok(languages.has(name), name);
});

test("every sample gives the same at every level as in the native build", () => {
  const beside = { "remainder.s": readFileSync("samples/remainder.s") };
  let compared = 0;
  for (const name of readdirSync("samples", { recursive: true, encoding: "utf8" })) {
    if (!/\.(?!cases|pcp)\w+$/.test(name)) continue;
    const path = `samples/${name}`;
    const source = readFileSync(path);
    const stated = /\{ example: (.*?)=>/.exec(source.toString())?.[1];
    const cases = stated?.trim() ? ["--inputs", "-"] : ["--random", "1"];
    const native = natively(["check", path, "--json", "--timeout", "3", ...cases], stated);
    if (!native) {
      assert.throws(() => ctchain.check({ name, source, random: 1 }), /error/, name);
      continue;
    }
    const [{ levels }] = native.cases;
    const request = stated?.trim() ? { inputList: stated } : { random: 1 };
    const finishes = levels.every((/** @type {any} */ run) => run.outcome !== "unknown");
    const report = ctchain.check({ name, source, beside, timeout: finishes ? 60 : 3, ...request });
    for (const [index, run] of report.cases[0].levels.entries()) {
      if (!finishes && [run, levels[index]].some(({ outcome }) => outcome === "unknown")) continue;
      assert.deepEqual(essence(run), essence(levels[index]), name);
      ++compared;
    }
  }
  assert.ok(compared > 150, `${compared}`);
});

test("2,000 random programs give the same as in the native build", () => {
  const lines = execFileSync("build/bin/random_programs", ["3000"], { maxBuffer: 1e9 });
  const programs = lines.toString().trim().split("\n");
  let compared = 0;
  let large = 0;
  for (const [index, line] of programs.entries()) {
    const { lang, source, inputs } = JSON.parse(line);
    const at = [lang, "turing", lang, "simple"][index % 4];
    const words = ["run", "--lang", lang, "--at", at, "--json", "--timeout", "0.1"];
    const native = natively([...words, "--", "-", ...inputs], source);
    if (!native || native.outcome === "unknown") continue;
    const run = ctchain.run({ lang, source, inputs, at, timeout: 60 });
    assert.deepEqual(essence(run), essence(native), `${source}\non ${inputs.join(" ")}`);
    if (/\d{10}|\*\*/.test(source + inputs.join(" "))) ++large;
    if (++compared === 2000) break;
  }
  assert.equal(compared, 2000);
  assert.ok(large > 200, `${large}`);
});
