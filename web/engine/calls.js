// The program's commands as calls. Each runs in a fresh instance of the module, as it would in a
// fresh process, so nothing that one run does can harm the next.
import instantiate from "#engine/glue";

/**
 * @typedef {object} ProgramFile
 * @property {string | Uint8Array} source
 * @property {string} [name] Its extension gives the language, unless `lang` does.
 * @property {string} [lang]
 */

/**
 * `inputList` is the text of a file for `--inputs`, and `beside` has the files in the program's
 * folder. Any other member is a flag of the command: `at: "turing"`, `tape: ["ab", ""]`.
 * @typedef {ProgramFile & {
 *   inputs?: (string | number | bigint)[],
 *   inputList?: string,
 *   beside?: Record<string, string | Uint8Array>,
 *   against?: ProgramFile,
 *   onProgress?: (line: string) => void,
 *   onMessages?: (text: string) => void,
 *   [flag: string]: unknown,
 * }} Request
 */

/**
 * @typedef {object} Reply
 * @property {number} status The program's exit status.
 * @property {string} output
 * @property {string} messages What it wrote to standard error.
 * @property {string} [stoppedBy] Why it could not finish, if it could not even say so itself.
 */

/**
 * @typedef {object} Catalogue
 * @property {{name: string, title: string, extension: string}[]} languages
 * @property {{name: string, extension: string, language?: string}[]} formats
 */

const badInput = 2;
const unknown = 4;
// A tab can have 2 GiB at most.
const usualMebibytes = 1024;
const eraseLine = "\r\x1b[K";
const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** Standard error, on which each line of progress stands between two erasures. */
class Terminal {
  /** @param {(line: string) => void} [onProgress] */
  constructor(onProgress) {
    this.onProgress = onProgress;
    /** @type {number[]} */
    this.bytes = [];
    this.messages = "";
  }

  /** @param {number} byte */
  write(byte) {
    this.bytes.push(byte);
    const start = this.bytes.length - eraseLine.length;
    if (![...eraseLine].every((letter, at) => this.bytes[start + at] === letter.charCodeAt(0)))
      return;
    this.bytes.length = start;
    const line = this.flush();
    if (line) this.onProgress?.(line);
  }

  /** Keeps the whole lines, and gives the rest. */
  flush() {
    const text = decoder.decode(Uint8Array.from(this.bytes.splice(0)));
    const end = text.lastIndexOf("\n") + 1;
    this.messages += text.slice(0, end);
    return text.slice(end);
  }
}

/**
 * @param {string | undefined} path
 * @param {string} otherwise
 */
function fileName(path, otherwise) {
  const name = (path ?? "").replace(/^.*[/\\\0]/s, "").slice(-200);
  return /^[.-]*$/.test(name) ? otherwise : name;
}

/** @param {Record<string, unknown>} flags */
function wordsOf(flags) {
  return Object.entries(flags).flatMap(([name, given]) =>
    [given]
      .flat()
      .filter((value) => value !== undefined && value !== null && value !== false)
      .map((value) => (value === true ? `--${name}` : `--${name}=${value}`)),
  );
}

/**
 * @param {WebAssembly.Module} module
 * @param {string[]} words
 * @param {Map<string, string | Uint8Array>} files
 * @param {(line: string) => void} [onProgress]
 * @returns {Reply}
 */
function runProgram(module, words, files, onProgress) {
  if (words.some((word) => word.includes("\0")))
    return { status: badInput, output: "", messages: "error: an input has a NUL character\n" };
  const terminal = new Terminal(onProgress);
  try {
    // Emscripten adds its own members to this object, at once if the instance is made at once.
    /** @type {any} */
    const program = {
      stdin: () => null,
      stderr: (/** @type {number} */ byte) => terminal.write(byte),
      printErr: () => {},
      instantiateWasm(/** @type {WebAssembly.Imports} */ imports, /** @type {Function} */ use) {
        const instance = new WebAssembly.Instance(module, imports);
        use(instance);
        return instance.exports;
      },
    };
    instantiate(program).catch(() => {}); // an abort is also thrown, and caught below
    program.FS.writeFile("/arguments", encoder.encode(words.map((word) => `${word}\0`).join("")));
    program.FS.chdir("/tmp");
    for (const [name, contents] of files)
      program.FS.writeFile(
        name,
        typeof contents === "string" ? encoder.encode(contents) : contents,
      );
    const status = program._runProgram();
    terminal.flush();
    const output = decoder.decode(program.FS.readFile("/output"));
    return { status, output, messages: terminal.messages };
  } catch (error) {
    const stoppedBy = /call stack|recursion/i.test(String(error))
      ? "the stack is too small for this run"
      : `the engine could not go on, most likely for want of memory (${error})`;
    return { status: unknown, output: "", messages: `unknown: ${stoppedBy}\n`, stoppedBy };
  }
}

/** @param {string} base64 The module, gzipped. */
export async function load(base64) {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; ++at) bytes[at] = binary.charCodeAt(at);
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const module = await WebAssembly.compile(await new Response(unpacked).arrayBuffer());
  /** @type {Catalogue} */
  const catalogue = JSON.parse(runProgram(module, ["catalogue"], new Map()).output);

  /**
   * Runs `ctchain COMMAND`, and throws nothing.
   * @param {string} command
   * @param {Request} request
   */
  function execute(command, request) {
    const {
      source,
      name,
      inputs = [],
      inputList,
      beside = {},
      against,
      onProgress,
      onMessages,
      ...flags
    } = request;
    const file = fileName(name, "program");
    const files = new Map();
    for (const [path, contents] of Object.entries(beside))
      files.set(fileName(path, file), contents);
    files.set(file, source);
    if (inputList !== undefined) files.set((flags.inputs = `${file}.inputs`), inputList);
    let other;
    if (against) {
      // The program has no flag for the language of a second file.
      const language = catalogue.languages.find((known) => known.name === against.lang);
      other = fileName(against.name, "other");
      if (language && !other.endsWith(language.extension)) other += language.extension;
      if (other === file) other = `other-${file}`;
      files.set(other, against.source);
    }
    const options = wordsOf({ memory: usualMebibytes, ...flags, against: other });
    // A proof is for all inputs, and a translation for none.
    const given = ["prove", "compile"].includes(command) ? [] : inputs.map(String);
    const words = [command, ...options, "--", file, ...given];
    const reply = runProgram(module, words, files, onProgress);
    if (reply.messages) onMessages?.(reply.messages);
    return reply;
  }

  /**
   * @param {string} command
   * @param {object} ifUnfinished
   */
  const inJson = (command, ifUnfinished) => (/** @type {Request} */ request) => {
    const { status, output, messages, stoppedBy } = execute(command, { ...request, json: true });
    if (status === badInput) throw new Error(messages.trimEnd());
    return output ? JSON.parse(output) : { ...ifUnfinished, reason: stoppedBy ?? messages.trim() };
  };

  /** @param {string} command */
  const asText = (command) => (/** @type {Request} */ request) => {
    const { status, output, messages } = execute(command, request);
    if (status === badInput || (status !== 0 && !output)) throw new Error(messages.trimEnd());
    return output;
  };

  return {
    catalogue,
    execute,
    run: inJson("run", { outcome: "unknown" }),
    check: inJson("check", { verdict: "inconclusive" }),
    prove: inJson("prove", { verdict: "unproved" }),
    compile: asText("compile"),
  };
}
