// What the buttons do: the engine's commands, and where their answers are shown.
import { byId } from "#viewer/dom.js";
import { Background, Stopped } from "./background.js";
import { Diagram } from "./diagram.js";
import { checkReport, messageReport, proofReport, verdictLine } from "./reports.js";

/** @typedef {import("../engine/calls.js").Reply} Reply */
/** @typedef {import("../engine/calls.js").Request} Request */
/** @typedef {import("./address.js").Work} Work */

const badInput = 2;
// For each run. A check that nobody asked for should not keep the machine busy for long.
const secondsWhileTyping = 2;
const movesShown = 5000;

/** @param {import("./program_panel.js").Program} program */
const fileOf = ({ name, lang, source }) => ({ name, lang: lang || undefined, source });

/**
 * @param {Work} work
 * @returns {Request}
 */
function requestOf({ first, second }) {
  return { ...fileOf(first), against: second && fileOf(second) };
}

export class Session {
  /** @param {(messages: string) => void} onMessages */
  constructor(onMessages) {
    this.onMessages = onMessages;
    /** @type {Background<{command?: string, request?: Request}, any>} */
    this.engine = new Background(ENGINE_WORKER, globalThis.ctchainWasm);
    this.viewer = /** @type {HTMLIFrameElement} */ (byId("viewer"));
    this.diagram = new Diagram();
    this.tasks = 0;
    addEventListener("message", ({ source, data }) => {
      if (source === this.viewer.contentWindow) this.diagram.moveTo(data);
    });
  }

  /** @returns {Promise<import("../engine/calls.js").Catalogue>} */
  catalogue() {
    return this.engine.do({});
  }

  /**
   * @param {string} command
   * @param {Request} request
   * @returns {Promise<Reply>}
   */
  execute(command, request) {
    return this.engine.do({ command, request }, (line) => (byId("progress").textContent = line));
  }

  /** @param {Node[]} parts */
  report(parts) {
    byId("report").replaceChildren(...parts);
    byId("report").classList.remove("stale");
  }

  /** What is shown is no longer of the text in the editor. */
  outdate() {
    this.engine.stop();
    for (const id of ["report", "viewer", "diagram"]) byId(id).classList.add("stale");
  }

  stop() {
    this.engine.stop();
    if (byId("report").classList.contains("stale"))
      this.report([verdictLine("unknown", "stopped")]);
  }

  /**
   * A later task stops an earlier one.
   * @param {string} activity
   * @param {() => Promise<void>} body
   */
  async task(activity, body) {
    const number = ++this.tasks;
    /** @param {boolean} isBusy */
    const showBusy = (isBusy) => {
      if (!isBusy && document.activeElement === byId("stop")) byId("check").focus();
      byId("progress").textContent = isBusy ? `${activity}…` : "";
      byId("stop").hidden = !isBusy;
    };
    showBusy(true);
    try {
      await body();
    } catch (error) {
      if (!(error instanceof Stopped)) this.report([verdictLine("unknown", String(error))]);
    }
    if (number === this.tasks) showBusy(false);
  }

  /**
   * Gives the command's report, if it has one.
   * @param {string} command
   * @param {Request} request
   * @param {(report: any) => Node[]} toElements
   */
  async show(command, request, toElements) {
    byId("report").classList.add("stale");
    const { status, output, messages } = await this.execute(command, { ...request, json: true });
    this.onMessages(messages);
    const report = output ? JSON.parse(output) : undefined;
    this.report([
      ...(report ? toElements(report) : []),
      ...messageReport(messages, status === badInput),
    ]);
    return report;
  }

  /**
   * @param {Work} work
   * @param {boolean} isAskedFor
   */
  check(work, isAskedFor) {
    const inputs = work.inputs.split("\n").filter((line) => line.trim() !== "");
    const request = {
      ...requestOf(work),
      inputs,
      timeout: isAskedFor ? undefined : secondsWhileTyping,
    };
    return this.task("checking", async () => {
      const report = await this.show("check", request, checkReport);
      if (!report?.cases) {
        this.viewer.hidden = true;
        return this.diagram.clear();
      }
      const page = await this.execute("view", { ...request, output: "-", moves: movesShown });
      this.diagram.clear();
      this.viewer.hidden = !page.output;
      this.viewer.srcdoc = page.output;
      for (const id of ["viewer", "diagram"]) byId(id).classList.remove("stale");
      if (!page.output || work.second) return;
      const figure = { ...fileOf(work.first), to: "turing", format: "dot" };
      this.diagram.show((await this.execute("compile", figure)).output);
    });
  }

  /** @param {Work} work */
  prove(work) {
    return this.task("proving", () => this.show("prove", requestOf(work), proofReport));
  }

  /**
   * @param {Work} work
   * @param {string} to
   * @param {string} format
   * @param {string} extension
   */
  download({ first }, to, format, extension) {
    return this.task("compiling", async () => {
      const { status, output, messages } = await this.execute("compile", {
        ...fileOf(first),
        to,
        format,
      });
      if (messages) this.report(messageReport(messages, status !== 0));
      if (status !== 0) return;
      const link = document.createElement("a");
      link.href = URL.createObjectURL(new Blob([output], { type: "application/octet-stream" }));
      link.download = first.name.replace(/\.[^.]*$/, "") + extension;
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    });
  }

  /**
   * The engine decodes it, so that a file reads here as it does there.
   * @param {File} file
   * @param {(source: string) => void} use
   */
  open(file, use) {
    return this.task("reading", async () => {
      const source = new Uint8Array(await file.arrayBuffer());
      const { status, output, messages } = await this.execute("text", { name: file.name, source });
      if (status === 0) use(output);
      else this.report(messageReport(messages, true));
    });
  }
}
