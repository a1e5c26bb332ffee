// What the program has recorded for this page. A value is an index into `values`.

/**
 * @typedef {object} Data
 * @property {string} file
 * @property {string} input
 * @property {"agree" | "disagree" | "inconclusive"} verdict
 * @property {true} [against] If the levels are two programs that were written apart. Each then
 *   takes one move a moment.
 * @property {"result" | "tape"} [compared] If only this part of the answers was.
 * @property {string} [leftOut] Why the lowest levels are missing, if they are.
 * @property {string[]} values
 * @property {number[]} decodings For each value, the list that it is the code of, or 0.
 * @property {PictureData} [picture]
 * @property {LevelData[]} levels
 */

/**
 * @typedef {object} LevelData
 * @property {string} name
 * @property {string} title
 * @property {string} [file] Of one of two such programs.
 * @property {number} size
 * @property {string} unit
 * @property {string} steps Digits, or a bound such as "> 2↑↑9".
 * @property {"value" | "undefined" | "unknown"} outcome
 * @property {string} ending The answer, or why there is none.
 * @property {"accepted" | "rejected"} [result] Of a program that decides.
 * @property {string} layout The variables whose blocks are on the tape, if it is compiled so.
 * @property {ListingData} listing
 * @property {RecordingData} recording
 */

/**
 * @typedef {object} ListingData
 * @property {string} text
 * @property {boolean} whole
 * @property {number[]} [ranges] Each item's begin and end. Without them, each line is an item.
 * @property {number[]} origins Pairs: an item above, from 1, and how many in a row came from it.
 */

/**
 * @typedef {object} RecordingData
 * @property {"none" | "calls" | "terms" | "stacks" | "variables" | "lists" | "codes" | "tape" | "text" | "tapes"} kind
 * @property {string} cut Why the run goes on past the last move, if it does.
 * @property {string[]} names Of the functions, variables or symbols.
 * @property {number[]} starts The moment at which each move starts, then that at which the last ends.
 * @property {number[]} places
 * @property {string[]} steps
 * @property {Record<number, [number, number] | undefined>} loops The rule and the turns, by move.
 * @property {number[][]} states Each is a length, then a position and a value for what has changed.
 */

/**
 * @typedef {object} PictureData
 * @property {boolean} whole
 * @property {number} cells
 * @property {{steps: number, head: number, pixels: string}[]} rows
 */

/** @type {Data} */
export const data = JSON.parse(document.getElementById("data")?.textContent ?? "");
