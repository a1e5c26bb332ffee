// A Turing machine's state diagram, with the present state lit. Of a large machine it draws the
// states that are nearest to that one.
import { byId, counted } from "#viewer/dom.js";
import { Background, Stopped } from "./background.js";

const mostStatesWhole = 40;
const statesInPart = 12;

/** @typedef {{unit: string, places: number[], line: string}} Position What the viewer tells. */
/** @typedef {{line: string, edges: {to: string, line: string}[]}} State */

/** @type {Promise<Background<string, string>> | undefined} */
let layout;

// Graphviz is large, so the first check does not wait for it.
function loadLayout() {
  return (layout ??= new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = "layout.js";
    script.onload = () => resolve(new Background(globalThis.ctchainLayout));
    script.onerror = () => reject(new Error("layout.js could not be loaded"));
    document.head.append(script);
  }));
}

export class Diagram {
  constructor() {
    /** @type {Map<string, State>} */
    this.states = new Map();
    /** @type {Map<string, string>} */
    this.idsByName = new Map();
    /** @type {string[]} */
    this.drawn = [];
    this.start = "";
    this.present = "";
    /** @type {Position | undefined} */
    this.position = undefined;
  }

  clear() {
    byId("diagram").hidden = true;
    byId("drawing").replaceChildren();
    this.states.clear();
    this.idsByName.clear();
    this.drawn = [];
    this.position = undefined;
  }

  /** @param {string} dot As the engine writes it, with a line for each state and each arrow. */
  show(dot) {
    for (const [line, from, to, name] of dot.matchAll(
      /^ {2}(s\d+) (?:-> (s\d+)|\[label="(.*?)")[^\n]*/gm,
    )) {
      if (to) this.states.get(from)?.edges.push({ to, line });
      else this.states.set(from, { line, edges: [] });
      if (!to) this.idsByName.set(name, from);
    }
    this.start = /^ {2}start -> (s\d+)/m.exec(dot)?.[1] ?? "";
    byId("diagram").hidden = !this.start;
    this.moveTo(this.position);
  }

  /** @param {Position | undefined} position */
  moveTo(position) {
    this.position = position;
    if (this.states.size === 0) return;
    this.present = position ? this.stateAt(position) : this.start;
    const needed = this.states.get(this.present)?.edges.slice(0, 4) ?? [];
    const isDrawn = [this.present, ...needed.map(({ to }) => to)].every(
      (id) => this.drawn.includes(id) || !this.states.has(id),
    );
    if (isDrawn && this.drawn.length > 0) this.light();
    else this.draw();
  }

  /**
   * A flow chart's state is named for its first command, or for the one that halts.
   * @param {Position} position
   */
  stateAt({ unit, places, line }) {
    if (unit === "state") return `s${places[0]}`;
    const names = [line.replace(/^\s*\d+:/, "").trim(), ...places.map((place) => `q${place + 1}`)];
    return names.map((name) => this.idsByName.get(name)).find(Boolean) ?? "";
  }

  nearest() {
    if (this.states.size <= mostStatesWhole) return [...this.states.keys()];
    const found = new Set([this.states.has(this.present) ? this.present : this.start]);
    for (const id of found) {
      for (const { to } of this.states.get(id)?.edges ?? []) {
        if (found.size < statesInPart) found.add(to);
      }
    }
    return [...found];
  }

  async draw() {
    const drawn = (this.drawn = this.nearest());
    const lines = drawn.flatMap((id) => {
      const { line, edges } = /** @type {State} */ (this.states.get(id));
      const inner = edges.filter(({ to }) => drawn.includes(to)).map((edge) => edge.line);
      const style = inner.length < edges.length ? ", style=dashed" : "";
      return [line, `${id} [id=${id}${style}];`, ...inner];
    });
    if (drawn.includes(this.start))
      lines.push(`start [shape=point, id=start]; start -> ${this.start};`);
    const all = counted(this.states.size, "state");
    try {
      const worker = await loadLayout();
      const svg = await worker.do(
        `digraph { rankdir=LR; node [shape=circle];\n${lines.join("\n")}\n}`,
      );
      if (drawn !== this.drawn) return;
      const picture = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
      for (const title of picture.querySelectorAll("title")) title.remove();
      for (const side of ["width", "height"])
        byId("drawing").style.setProperty(`--${side}`, picture.getAttribute(side));
      byId("drawing").replaceChildren(picture);
      byId("extent").textContent =
        drawn.length === this.states.size
          ? all
          : `the next ${drawn.length} of ${all}; dashed ones lead on`;
      this.light();
    } catch (error) {
      if (!(error instanceof Stopped)) byId("extent").textContent = `It cannot be drawn: ${error}`;
    }
  }

  light() {
    for (const node of byId("drawing").querySelectorAll(".node"))
      node.classList.toggle("present", node.id === this.present);
  }
}
