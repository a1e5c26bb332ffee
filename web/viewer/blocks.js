// A recorded tape as runs of a symbol, and which counter each block of 1s is. The engine calls its
// counters B1, B2 and so on from the left. On a compiled machine they are the variables above.
import { data } from "#viewer/data.js";

/**
 * @typedef {object} Run
 * @property {number} symbol
 * @property {string} length
 */

export class Blocks {
  /** @param {number[]} state As chain/view/recording.hpp lays it out. */
  constructor([head, isCutLeft, isCutRight, left, scanned, right, rightVariable, ...pairs]) {
    /** @type {Run[]} */
    const runs = [];
    for (let at = 0; at < pairs.length; at += 2) {
      runs.push({ symbol: pairs[at], length: data.values[pairs[at + 1]] });
    }
    this.head = { symbol: runs[head].symbol, counter: scanned };
    /** Each has its runs from the head outwards, and the counter of the nearest block. */
    this.sides = [
      { runs: runs.slice(0, head).reverse(), isCut: isCutLeft > 0, counter: left, outwards: -1 },
      { runs: runs.slice(head + 1), isCut: isCutRight > 0, counter: right, outwards: 1 },
    ];
    this.areCounted = right > 0;
    this.variables = rightVariable > 0 ? data.levels[data.levels.length - 1].layout.split(" ") : [];
    this.shift = rightVariable - 1 - right;
  }

  /** @param {number} counter */
  nameOf(counter) {
    if (!this.areCounted || counter < 1) return "";
    return this.variables[counter + this.shift] ?? `B${counter}`;
  }

  /**
   * A loop's rule, with the names that the blocks have on the page.
   * @param {string} rule
   */
  reword(rule) {
    return rule.replace(counterName, (name, counter) => this.nameOf(Number(counter)) || name);
  }
}

const counterName = /\bB(\d+)\b/g;

/** @param {string} rule */
export function countersIn(rule) {
  return [...new Set(Array.from(rule.matchAll(counterName), ([, counter]) => Number(counter)))];
}
