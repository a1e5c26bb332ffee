// One level's program as lines and items, which are its expressions or commands, and the links
// between the items of different levels.
import { data } from "#viewer/data.js";
import { lastAtMost } from "#viewer/dom.js";

/** @typedef {[begin: number, end: number]} Extent */

const linesWorthFilling = 8;

export class Program {
  /** @param {import("./data.js").LevelData} level */
  constructor({ listing, size }) {
    this.text = listing.text;
    this.ranges = listing.ranges;
    /** Where each line starts, and where one after the last would. */
    this.lineStarts = [0];
    for (let at = 0; at < this.text.length; this.lineStarts.push(at)) {
      at = this.text.indexOf("\n", at) + 1 || this.text.length + 1;
    }
    /** For each character of the user's own text, whether it looks like part of a comment. */
    this.isComment = this.ranges && new Uint8Array(this.text.length);
    for (const { 0: comment, index } of this.ranges
      ? this.text.matchAll(/\{[^{}]*\}|^ *(#|;|\/\/).*/gm)
      : []) {
      this.isComment?.fill(1, index, index + comment.length);
    }
    this.lineCount = this.lineStarts.length - 1;
    this.size = this.ranges ? this.ranges.length / 2 : Math.max(size, this.lineCount);
    /** For each item, the one above that it came from, or -1. */
    this.origins = new Int32Array(this.size).fill(-1);
    for (let pair = 0, at = 0; pair < listing.origins.length; pair += 2) {
      this.origins.fill(listing.origins[pair] - 1, at, (at += listing.origins[pair + 1]));
    }
  }

  /**
   * @param {number} item
   * @returns {Extent}
   */
  extentOf(item) {
    if (this.ranges) return [this.ranges[2 * item] ?? 0, this.ranges[2 * item + 1] ?? 0];
    return item >= 0 && item < this.lineCount ? this.lineExtent(item) : [0, 0];
  }

  /**
   * @param {number} line
   * @returns {Extent}
   */
  lineExtent(line) {
    return [this.lineStarts[line], this.lineStarts[line + 1] - 1];
  }

  /** The characters across that the listing needs, with its numbers and its longest lines aside. */
  width() {
    const lengths = Uint32Array.from(
      { length: this.lineCount },
      (_, line) => this.lineStarts[line + 1] - this.lineStarts[line] - 1,
    ).sort();
    const usual = lengths[Math.floor(0.9 * this.lineCount)] ?? 0;
    // A short text reads as well when it is wrapped to a few lines.
    const enough = this.ranges ? this.text.length / linesWorthFilling : Infinity;
    return Math.ceil(Math.min(usual, enough)) + String(this.lineCount).length;
  }

  /** @param {number} offset */
  lineAt(offset) {
    return lastAtMost(this.lineCount, (line) => this.lineStarts[line], offset);
  }
}

export const programs = data.levels.map((level) => new Program(level));

/**
 * The items of a level that can be chosen, in the order of the text, an outer one first. Those of
 * the user's own text are the ones that became code of their own, one for each extent.
 * @param {number} level
 * @returns {number[]}
 */
export function choosable(level) {
  const program = programs[level];
  if (!program.ranges) return Array.from({ length: program.lineCount }, (_, line) => line);
  const byExtent = new Map();
  const items = data.against ? program.origins.keys() : new Set(programs[level + 1]?.origins);
  for (const item of items) {
    const [begin, end] = program.extentOf(item);
    if (begin < end) byExtent.set(`${begin} ${end}`, { item, begin, end });
  }
  return [...byExtent.values()]
    .sort((a, b) => a.begin - b.begin || b.end - a.end)
    .map(({ item }) => item);
}

/**
 * For each level, which items belong to the chosen one: its parts, all that those became, and what
 * it came from.
 * @param {number} level
 * @param {number} chosen
 */
export function related(level, chosen) {
  const marks = programs.map((program) => new Uint8Array(program.size));
  const program = programs[level];
  const [begin, end] = program.extentOf(chosen);
  marks[level][chosen] = 1;
  for (let item = 0; program.ranges && item < program.size; item++) {
    const [from, to] = program.extentOf(item);
    if (from < to && begin <= from && to <= end) marks[level][item] = 1;
  }
  for (let below = level + 1; below < programs.length; below++) {
    programs[below].origins.forEach((origin, item) => {
      marks[below][item] = marks[below - 1][origin] ?? 0;
    });
  }
  for (let below = level, item = chosen; below > 0; below--) {
    item = programs[below].origins[item] ?? -1;
    if (item >= 0) marks[below - 1][item] = 1;
  }
  return marks;
}
