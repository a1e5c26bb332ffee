// node web/build.js ENGINE SITE: makes the static site, given the folder of Emscripten's output.
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { gallery } from "./playground/gallery.js";

const [engine, site] = process.argv.slice(2);

/** @type {import("esbuild").Plugin} */
const builtEngine = {
  name: "engine",
  setup(bundler) {
    bundler.onResolve({ filter: /^#engine\/wasm$/ }, () => ({ path: "./wasm.js", external: true }));
    bundler.onResolve({ filter: /^#engine\/glue$/ }, () => ({ path: "glue", namespace: "built" }));
    bundler.onLoad({ filter: /./, namespace: "built" }, () => ({
      contents: readFileSync(resolve(engine, "engine.js")),
    }));
  },
};

/**
 * A page on disk can load no modules, so all but ctchain.mjs are plain scripts.
 * @param {string} entry
 * @param {import("esbuild").BuildOptions} options
 */
async function bundle(entry, options = {}) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    charset: "utf8",
    plugins: [builtEngine],
    ...options,
    write: false,
  });
  return outputFiles[0].text;
}

/**
 * @param {string} name
 * @param {string} text
 */
const setting = (name, text) => `globalThis.${name} = ${JSON.stringify(text)};\n`;

const samples = gallery.map(([path, title, ...inputs]) => ({
  title,
  name: basename(path),
  inputs,
  source: readFileSync(join("samples", path), "utf8").replace(/^\{ example:.*\n/gm, ""),
}));
const define = {
  ENGINE_WORKER: JSON.stringify(await bundle("web/playground/engine_worker.js")),
  GALLERY: JSON.stringify(samples),
};
// A server's own compression gains little on base 64.
const wasm = gzipSync(readFileSync(join(engine, "engine.wasm")), { level: 9 });
const files = {
  "index.html": readFileSync("web/playground/index.html"),
  "playground.css": await bundle("web/playground/playground.css"),
  "playground.js": await bundle("web/playground/main.js", { define }),
  "layout.js": setting("ctchainLayout", await bundle("web/playground/layout_worker.js")),
  "wasm.js": setting("ctchainWasm", wasm.toString("base64")),
  "ctchain.mjs": await bundle("web/engine/module.js", { format: "esm" }),
};

const draft = `${site}.new`;
rmSync(draft, { recursive: true, force: true });
mkdirSync(draft, { recursive: true });
for (const [name, contents] of Object.entries(files)) writeFileSync(join(draft, name), contents);
rmSync(site, { recursive: true, force: true });
renameSync(draft, site);
console.log(`The playground is ${join(site, "index.html")}`);
