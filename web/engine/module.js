// ctchain.mjs: the engine for other pages, and for node.
import "#engine/wasm";
import { load } from "./calls.js";

export default function ctchain() {
  return load(globalThis.ctchainWasm);
}
