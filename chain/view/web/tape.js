// The tape as a row of blocks. A short block is drawn cell by cell, and a long one with its length.
import { data } from "./data.js";
import { element, tower } from "./dom.js";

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
 * @param {HTMLElement} strip
 * @param {string[]} symbols
 * @param {number[]} state
 */
export function drawTape(strip, symbols, [head, isCutLeft, isCutRight, ...blocks]) {
  const blanks = () => [0, 1].map(() => tapePiece("cell", 0));
  const more = () => [element("div", "more", "⋯")];
  const pieces = isCutLeft ? more() : blanks();
  let scanned = pieces[0];
  for (let block = 0; 2 * block < blocks.length; block++) {
    const symbol = blocks[2 * block];
    const length = data.values[blocks[2 * block + 1]];
    const name = symbol === 0 ? "" : symbols[symbol];
    if (Number(length) <= longestDrawnOut) {
      for (let cell = 0; cell < Number(length); cell++)
        pieces.push(tapePiece("cell", symbol, name));
    } else {
      const piece = tapePiece(
        "block",
        symbol,
        element("b", "", name ? `${name}⋯${name}` : "blanks"),
        tower(length),
      );
      piece.title = length;
      pieces.push(piece);
    }
    if (block === head) scanned = pieces[pieces.length - 1];
  }
  pieces.push(...(isCutRight ? more() : blanks()));
  scanned.classList.add("head");
  strip.replaceChildren(element("div", "cells", ...pieces));
  strip.scrollLeft = scanned.offsetLeft - strip.clientWidth / 2;
}
