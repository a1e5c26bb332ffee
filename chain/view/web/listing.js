// A program's text. A short one is wrapped. Of a long one, only the lines in view exist as
// elements, so its length costs nothing.
import { element } from "./dom.js";
import { choosable, programs } from "./program.js";

const longestLine = 2000;
const mostLinesWrapped = 300;
const mapRows = 240;

export class Listing {
  /**
   * @param {number} level
   * @param {string} title
   * @param {(item: number, runs: boolean) => void} onChoose Also tells whether to go to where it runs.
   */
  constructor(level, title, onChoose) {
    this.level = level;
    this.program = programs[level];
    this.onChoose = onChoose;
    this.current = -1;
    this.chosen = -1;
    /** @type {Uint8Array | undefined} By line, or in the user's own text by character. */
    this.lit = undefined;
    /** @type {number[] | undefined} */
    this.order = undefined;

    this.wraps = this.program.lineCount <= mostLinesWrapped;
    this.lines = element("div", "lines");
    const paper = element("div", "paper", this.lines);
    paper.style.setProperty("--lines", `${this.program.lineCount}`);
    paper.style.setProperty("--digits", `${String(this.program.lineCount).length}`);
    this.scroller = element("div", this.wraps ? "listing wrapped" : "listing", paper);
    this.scroller.tabIndex = 0;
    this.scroller.setAttribute("role", "group");
    this.scroller.setAttribute("aria-label", `Program for ${title}`);
    this.map = element("div", "map");
    this.element = element("div", "program", this.scroller, this.map);

    this.scroller.addEventListener("scroll", () => this.wraps || this.draw());
    this.scroller.addEventListener("mousedown", (event) => this.click(event));
    this.scroller.addEventListener("keydown", (event) => this.press(event));
    new ResizeObserver(() => this.draw()).observe(this.scroller);
  }

  /** @param {number} item */
  showCurrent(item) {
    if (item === this.current) return;
    this.current = item;
    this.reveal(item);
  }

  /**
   * @param {Uint8Array | undefined} marks
   * @param {number} chosen The item that the user picked, if it is at this level.
   */
  showMarks(marks, chosen) {
    const { program } = this;
    this.chosen = chosen;
    this.lit = marks && (program.ranges ? new Uint8Array(program.text.length) : marks);
    const rows = new Uint8Array(mapRows);
    marks?.forEach((isMarked, item) => {
      if (!isMarked) return;
      const extent = program.extentOf(item);
      if (program.ranges) this.lit?.fill(1, ...extent);
      const line = program.ranges ? program.lineAt(extent[0]) : item;
      const row = Math.floor((line / program.lineCount) * mapRows);
      rows.fill(1, row, row + Math.ceil(mapRows / program.lineCount));
    });
    this.drawMap(rows);
    this.reveal(chosen >= 0 ? chosen : (marks?.indexOf(1) ?? -1));
  }

  /** @param {Uint8Array} rows */
  drawMap(rows) {
    const ticks = [];
    const scrolls = this.scroller.scrollHeight > this.scroller.clientHeight;
    for (let row = 0; scrolls && row < mapRows; row++) {
      if (!rows[row]) continue;
      const tick = element("i");
      tick.style.top = `${(100 * row) / mapRows}%`;
      ticks.push(tick);
    }
    this.map.replaceChildren(...ticks);
  }

  lineHeight() {
    return parseFloat(getComputedStyle(this.scroller).lineHeight);
  }

  /**
   * Draws the text anew, with the item in view.
   * @param {number} item
   */
  reveal(item) {
    const [begin, end] = this.program.extentOf(item);
    if (this.wraps) this.draw();
    if (begin < end) this.scrollToLine(this.program.lineAt(begin));
    if (!this.wraps) this.draw();
  }

  /** @param {number} line */
  scrollToLine(line) {
    const height = this.lineHeight();
    const row = /** @type {HTMLElement} */ (this.lines.children[line]);
    const top = this.wraps ? row.offsetTop : line * height;
    const bottom = top + (this.wraps ? row.offsetHeight : 2 * height);
    const { scrollTop, clientHeight } = this.scroller;
    if (top < scrollTop || bottom > scrollTop + clientHeight) {
      this.scroller.scrollTop = top - height * Math.floor(clientHeight / height / 4);
    }
  }

  draw() {
    const height = this.lineHeight();
    const first = this.wraps ? 0 : Math.floor(this.scroller.scrollTop / height);
    const count = this.wraps ? Infinity : Math.ceil(this.scroller.clientHeight / height) + 1;
    const end = Math.min(first + count, this.program.lineCount);
    const rows = [];
    for (let line = first; line < end; line++) rows.push(this.row(line));
    this.lines.style.top = `${first * height}px`;
    this.lines.replaceChildren(...rows);
  }

  /** @param {number} line */
  row(line) {
    const { program } = this;
    const [begin, end] = program.lineExtent(line);
    const text = program.text.slice(begin, Math.min(end, begin + longestLine));
    const code = element("span", "code");
    const row = element("div", "line", element("span", "number", `${line + 1}`), code);
    if (!program.ranges) {
      code.append(text);
      return this.dress(row, begin, this.lit?.[line] === 1, line === this.current);
    }
    const indent = text.length - text.trimStart().length;
    code.style.setProperty("--indent", `${indent}`);
    const [from, to] = program.extentOf(this.current);
    for (const { 0: token, index } of text.trimStart().matchAll(/\s+|[()[\],.']|[^\s()[\],.']+/g)) {
      const at = begin + indent + index;
      const piece = element("span", program.isComment?.[at] ? "quiet" : "", token);
      code.append(this.dress(piece, at, this.lit?.[at] === 1, from <= at && at < to));
    }
    return row;
  }

  /**
   * @param {HTMLElement} piece
   * @param {number} offset
   * @param {boolean} isLit
   * @param {boolean} isCurrent
   */
  dress(piece, offset, isLit, isCurrent) {
    piece.dataset.offset = `${offset}`;
    piece.classList.toggle("lit", isLit);
    piece.classList.toggle("chosen", isLit && this.chosen >= 0);
    piece.classList.toggle("current", isCurrent);
    return piece;
  }

  items() {
    return (this.order ??= choosable(this.level));
  }

  /** @param {MouseEvent} event */
  click(event) {
    const piece = /** @type {HTMLElement} */ (event.target).closest("[data-offset]");
    if (!(piece instanceof HTMLElement) || event.button !== 0) return;
    const offset = Number(piece.dataset.offset);
    // Choosing draws the lines anew, after which the browser would give the focus to nothing.
    event.preventDefault();
    this.scroller.focus({ preventScroll: true });
    const innermost = (/** @type {number} */ item) => {
      const [begin, end] = this.program.extentOf(item);
      return begin <= offset && offset < end;
    };
    this.onChoose(
      this.program.ranges ? (this.items().findLast(innermost) ?? -1) : this.program.lineAt(offset),
      event.detail === 2,
    );
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (event.key === "Enter" && this.chosen >= 0) this.onChoose(this.chosen, true);
    const page = Math.floor(this.scroller.clientHeight / this.lineHeight());
    const distance = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page }[event.key];
    const items = distance ? this.items() : [];
    if (!distance || items.length === 0) return;
    event.preventDefault();
    const at = items.indexOf(this.chosen);
    const firstLit = this.program.ranges ? -1 : (this.lit?.indexOf(1) ?? -1);
    const next = at >= 0 ? at + distance : items.indexOf(firstLit >= 0 ? firstLit : this.current);
    this.onChoose(items[Math.min(Math.max(next, 0), items.length - 1)], false);
  }
}
