// The space-time picture: the tape across, time downwards, and the head in its own colour.
import { counted, element, lastAtMost } from "#viewer/dom.js";
import { colourCount } from "#viewer/tape.js";

const shadeCount = 8;

export class Picture {
  /**
   * @param {import("./data.js").PictureData} picture
   * @param {(steps: number) => void} onPick
   */
  constructor({ rows, cells, whole }, onPick) {
    this.rows = rows;
    this.canvas = element("canvas");
    this.canvas.width = rows[0].pixels.length;
    this.canvas.height = rows.length;
    this.canvas.classList.toggle("coarse", rows.length < 150 || this.canvas.width < 150);
    this.now = element("div", "now");
    const steps = counted(rows[rows.length - 1].steps, "step");
    const caption = `${counted(cells, "cell")} across, ${whole ? "" : "the first "}${steps} down`;
    this.canvas.setAttribute("role", "img");
    this.canvas.setAttribute("aria-label", `The tape through time: ${caption}`);
    this.element = element(
      "figure",
      "picture",
      element("div", "frame", this.canvas, this.now),
      element("figcaption", "quiet", caption),
    );
    this.canvas.addEventListener("click", ({ offsetY }) => {
      const row = Math.floor((offsetY / this.canvas.clientHeight) * rows.length);
      onPick(rows[Math.min(Math.max(row, 0), rows.length - 1)].steps);
    });
  }

  /** Paints it in the colours of the present theme. */
  paint() {
    const context = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
    const resolve = (/** @type {string} */ name) => {
      this.canvas.style.color = `var(--${name})`;
      return getComputedStyle(this.canvas).color;
    };
    const inks = Array.from({ length: colourCount }, (_, colour) => resolve(`colour${colour}`));
    const headInk = resolve("head");
    context.clearRect(0, 0, this.canvas.width, this.canvas.height);
    this.rows.forEach(({ pixels, head }, y) => {
      for (const { 0: run, index } of pixels.matchAll(/([^0])\1*/g)) {
        const code = run.charCodeAt(0) - "1".charCodeAt(0);
        context.fillStyle = inks[Math.floor(code / shadeCount)];
        context.globalAlpha = ((code % shadeCount) + 1) / shadeCount;
        context.fillRect(index, y, run.length, 1);
      }
      context.fillStyle = headInk;
      context.globalAlpha = 1;
      context.fillRect(head, y, Math.ceil(this.canvas.width / 300), 1);
    });
  }

  /** @param {number} steps NaN if they are not known. */
  showTime(steps) {
    const { rows } = this;
    const row = lastAtMost(rows.length, (index) => rows[index].steps, steps);
    this.now.hidden = !(steps <= rows[rows.length - 1].steps);
    this.now.style.top = `${(100 * (row + 0.5)) / rows.length}%`;
  }
}
