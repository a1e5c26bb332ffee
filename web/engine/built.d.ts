// What web/build.js makes or fills in.
declare module "#engine/glue" {
  export default function instantiate(program: object): Promise<unknown>;
}
declare module "#engine/wasm" {}

/** Each of these is set by a script of its own, since a page on disk can fetch nothing. */
declare var ctchainWasm: string;
declare var ctchainLayout: string;

declare const ENGINE_WORKER: string;
declare const GALLERY: { title: string; name: string; inputs: string[]; source: string }[];
