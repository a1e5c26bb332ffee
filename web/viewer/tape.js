// The tape as a row of blocks. A short block is drawn cell by cell, and a long one with its length.
import { Blocks, countersIn } from "#viewer/blocks.js";
import { data } from "#viewer/data.js";
import { element, tower } from "#viewer/dom.js";

const longestDrawnOut = 12;
export const colourCount = 8;

/**
 * @param {string} className
 * @param {number} symbol
 * @param {(Node | string)[]} contents
 */
function tapePiece(className, symbol, ...contents) {
  const piece = element("div", `${className} ${symbol === 0 ? "blank" : "marked"}`, ...contents);
  if (symbol > 0) piece.style.setProperty("--ink", `var(--colour${(symbol - 1) % colourCount})`);
  return piece;
}

/**
 * @param {HTMLElement} piece
 * @param {string} name
 */
function labelled(piece, name) {
  if (name) piece.append(element("span", "label", name));
  return piece;
}

/**
 * @param {import("./blocks.js").Run} run
 * @param {string[]} symbols
 */
function piecesOf({ symbol, length }, symbols) {
  const name = symbol === 0 ? "" : symbols[symbol];
  if (Number(length) <= longestDrawnOut) {
    return Array.from({ length: Number(length) }, () => tapePiece("cell", symbol, name));
  }
  const sign = element("b", "", name ? `${name}⋯${name}` : "blanks");
  const piece = tapePiece("block", symbol, sign, tower(length));
  piece.title = length;
  return [piece];
}

/**
 * The pieces from the head outwards. An empty block takes no cell, so one that is wanted is shown
 * as a gap between two blanks.
 * @param {Blocks} blocks
 * @param {Blocks["sides"][number]} side
 * @param {string[]} symbols
 * @param {number[]} wanted
 */
function sidePieces(blocks, { runs, isCut, counter, outwards }, symbols, wanted) {
  /** @type {HTMLElement[]} */
  const pieces = [];
  let isEmpty = counter !== blocks.head.counter;
  const addBlanks = (/** @type {number} */ count) => {
    if (count > 0) pieces.push(...piecesOf({ symbol: 0, length: `${count}` }, symbols));
    counter += outwards * count;
  };
  /** Draws blanks up to each wanted block before the `limit`-th blank, and tells how many. */
  const addGaps = (/** @type {number} */ limit) => {
    const distances = wanted
      .map((other) => (other - counter) * outwards)
      .filter((distance) => distance >= (isEmpty ? 0 : 1) && distance < limit)
      .sort((a, b) => a - b);
    let passed = 0;
    for (const distance of distances) {
      addBlanks(distance - passed);
      passed = distance;
      pieces.push(labelled(element("div", "gap"), blocks.nameOf(counter)));
    }
    return passed;
  };
  for (const run of runs) {
    if (run.symbol === 0 && blocks.areCounted) {
      addBlanks(Number(run.length) - addGaps(Number(run.length)));
    } else {
      const parts = piecesOf(run, symbols);
      labelled(parts[parts.length >> 1], blocks.nameOf(counter));
      pieces.push(...parts);
    }
    isEmpty = run.symbol === 0;
  }
  if (isCut) return [...pieces, element("div", "more", "⋯")];
  addGaps(Infinity);
  addBlanks(2);
  return pieces;
}

/**
 * The pieces left of the head from the left, the head's, and those right of it.
 * @param {number[]} state
 * @param {string[]} symbols
 * @param {number[]} wanted
 */
function piecesAroundHead(state, symbols, wanted) {
  const blocks = new Blocks(state);
  const [left, right] = blocks.sides.map((side) => sidePieces(blocks, side, symbols, wanted));
  const { symbol, counter } = blocks.head;
  const [scanned] = piecesOf({ symbol, length: "1" }, symbols);
  const isLabelled = blocks.sides.some((side) => side.counter === counter && side.runs[0]?.symbol);
  labelled(scanned, isLabelled ? "" : blocks.nameOf(counter)).classList.add("head");
  return { left: left.reverse(), scanned, right };
}

/**
 * @param {HTMLElement} strip
 * @param {import("./replay.js").Replay} replay
 * @param {number} move
 */
export function drawTape(strip, { recording, states }, move) {
  const loop = recording.loops[move];
  const wanted = loop ? countersIn(data.values[loop[0]]) : [];
  const { left, scanned, right } = piecesAroundHead(states[move], recording.names, wanted);
  strip.replaceChildren(element("div", "cells", ...left, scanned, ...right));
  strip.scrollLeft = scanned.offsetLeft - strip.clientWidth / 2;
}

/**
 * A row for each of several tapes, with the heads one below the other.
 * @param {import("./replay.js").Replay} replay
 * @param {number} move
 */
export function tapeRows({ recording, states }, move) {
  const state = states[move];
  /** @type {HTMLElement[]} */
  const rows = [];
  for (let at = 0; at < state.length; at += 1 + state[at]) {
    const own = state.slice(at + 1, at + 1 + state[at]);
    const { left, scanned, right } = piecesAroundHead(own, recording.names, []);
    const sides = [element("div", "before", ...left), scanned, element("div", "after", ...right)];
    const number = element("dt", "", `${rows.length + 1}`);
    number.title = `Tape ${rows.length + 1}`;
    rows.push(element("div", "track", number, element("dd", "", ...sides)));
  }
  return rows;
}
