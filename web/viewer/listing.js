// A program's text. A line that does not fit is wrapped. Of a long program, only the lines in view
// exist as elements, so its length costs nothing. It scrolls as if each line took one row.
import { element } from "#viewer/dom.js";
import { choosable, programs } from "#viewer/program.js";

const longestLine = 2000;
const mostLinesDrawn = 300;
const linesKeptAbove = 3;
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
    this.firstDrawn = 0;
    this.chosen = -1;
    /** @type {Uint8Array | undefined} By line, or in the user's own text by character. */
    this.lit = undefined;
    /** @type {number[] | undefined} */
    this.order = undefined;

    this.isShort = this.program.lineCount <= mostLinesDrawn;
    this.lines = element("div", "lines");
    const paper = element("div", "paper", this.lines);
    paper.style.setProperty("--lines", `${this.program.lineCount}`);
    paper.style.setProperty("--digits", `${String(this.program.lineCount).length}`);
    this.scroller = element("div", this.isShort ? "listing" : "listing long", paper);
    this.scroller.tabIndex = 0;
    this.scroller.setAttribute("role", "group");
    this.scroller.setAttribute("aria-label", `Program for ${title}`);
    this.map = element("div", "map");
    this.element = element("div", "program", this.scroller, this.map);

    this.scroller.addEventListener("scroll", () => this.isShort || this.draw());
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
    this.draw();
    if (begin >= end || this.isInView(begin)) return;
    const line = this.program.lineAt(begin);
    const room = Math.floor(this.scroller.clientHeight / this.lineHeight());
    const mostAbove = Math.max(linesKeptAbove, room - (this.program.lineCount - line));
    for (let above = mostAbove; !this.isShort && above >= 0; above--) {
      this.scroller.scrollTop = Math.ceil((line - above) * this.lineHeight());
      this.draw();
      if (this.isInView(begin)) return;
    }
    const top = this.pieceAt(begin)?.getBoundingClientRect().top;
    if (!this.isShort || top === undefined) return;
    const view = this.scroller.getBoundingClientRect();
    this.scroller.scrollTop += top - view.top - linesKeptAbove * this.lineHeight();
  }

  /**
   * The word or line at an offset in the text, if it is drawn.
   * @param {number} offset
   */
  pieceAt(offset) {
    const row = this.lines.children[this.program.lineAt(offset) - this.firstDrawn];
    /** @type {HTMLElement[]} */
    const words = Array.from(row?.querySelectorAll("[data-offset]") ?? []);
    return words.findLast((word) => Number(word.dataset.offset) <= offset) ?? row;
  }

  /** @param {number} offset */
  isInView(offset) {
    const box = this.pieceAt(offset)?.getBoundingClientRect();
    const view = this.scroller.getBoundingClientRect();
    return box !== undefined && box.top >= view.top - 1 && box.bottom <= view.bottom;
  }

  draw() {
    const { scrollTop, clientHeight } = this.scroller;
    const position = this.isShort ? 0 : scrollTop / this.lineHeight();
    const count = this.isShort ? Infinity : Math.ceil(clientHeight / this.lineHeight()) + 1;
    this.firstDrawn = Math.floor(position);
    const end = Math.min(this.firstDrawn + count, this.program.lineCount);
    const rows = [];
    for (let line = this.firstDrawn; line < end; line++) rows.push(this.row(line));
    this.lines.replaceChildren(...rows);
    if (this.isShort) return;
    const hidden = (position - this.firstDrawn) * (rows[0]?.offsetHeight ?? 0);
    this.lines.style.top = `${scrollTop - hidden}px`;
  }

  /** @param {number} line */
  row(line) {
    const { program } = this;
    const [begin, end] = program.lineExtent(line);
    const text = program.text.slice(begin, Math.min(end, begin + longestLine));
    const code = element("span", "code");
    const row = element("div", "line", element("span", "number", `${line + 1}`), code);
    const rest = end - begin > longestLine ? [element("span", "quiet", " … (cut)")] : [];
    if (!program.ranges) {
      code.append(text, ...rest);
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
    code.append(...rest);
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
