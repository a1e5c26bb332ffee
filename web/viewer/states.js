// What a level holds before a move: its calls, term, stacks or variables.
import { data } from "#viewer/data.js";
import { counted, element, tower } from "#viewer/dom.js";

const mostCallsShown = 12;
const longestBeside = 16;
const returnEvent = 2;
/** In the order of lambda::Rule. */
const reductionSigns = ["", "⇒α", "⇒β", "⇒δ", "⇒if", "≡"];

/**
 * @param {string} name
 * @param {boolean} isNew
 * @param {(Node | string)[]} value
 */
function binding(name, isNew, ...value) {
  return element(
    "div",
    isNew ? "binding new" : "binding",
    element("dt", "", name),
    element("dd", "", ...value),
  );
}

/**
 * A long value runs on from its name, to have the whole width.
 * @param {string} name
 * @param {boolean} isNew
 * @param {string} text
 */
function textBinding(name, isNew, text) {
  const row = binding(name, isNew, text);
  row.classList.toggle("flowing", name.length + text.length > longestBeside);
  return row;
}

/**
 * The present call or return, above the calls that wait for it.
 * @param {import("./replay.js").Replay} replay
 * @param {number} move
 */
export function callRows({ states, recording }, move) {
  const rows = [];
  let hidden = 0;
  for (let at = move; at >= 0; at = states[at][3] - 1) {
    const [event, name, value] = states[at];
    const label = event === returnEvent ? "returns" : recording.names[name];
    if (rows.length < mostCallsShown)
      rows.push(textBinding(label, at === move, data.values[value]));
    else hidden++;
  }
  if (hidden > 0) rows.push(element("p", "quiet", `and ${counted(hidden, "more call")}`));
  return rows;
}

/**
 * The term, and what the next reduction makes of it.
 * @param {import("./replay.js").Replay} replay
 * @param {number} move
 */
export function termRows({ states }, move) {
  const [term, rule] = states[move];
  const rows = [element("div", "term", data.values[term])];
  if (move + 1 < states.length) {
    const sign = element("b", "", reductionSigns[rule]);
    rows.push(element("div", "term next", sign, " ", data.values[states[move + 1][0]]));
  }
  return rows;
}

/**
 * The three stacks, each with its top first.
 * @param {import("./replay.js").Replay} replay
 * @param {number} move
 */
export function stackRows({ states, recording }, move) {
  return states[move].map((value, index) => {
    const isNew = move > 0 && states[move - 1][index] !== value;
    return textBinding(recording.names[index], isNew, data.values[value].replaceAll(",", ", "));
  });
}

/**
 * Those that are 0 share the last row, and those that the move before has changed stand out.
 * @param {import("./replay.js").Replay} replay
 * @param {number} move
 * @param {boolean} holdsLists
 */
export function variableRows({ states, recording }, move, holdsLists) {
  const rows = [];
  const zeros = [];
  const isCrowded = recording.names.length > 5;
  for (const [index, value] of states[move].entries()) {
    const name = recording.names[index];
    if (value === 0 && isCrowded) {
      zeros.push(name);
      continue;
    }
    const text = data.values[value];
    const isNew = move > 0 && states[move - 1][index] !== value;
    const list = recording.kind === "codes" ? data.decodings[value] : 0;
    const row = holdsLists ? textBinding(name, isNew, text) : binding(name, isNew, tower(text));
    row.classList.toggle("tall", !holdsLists && text.length > longestBeside);
    row.title = text;
    if (list) row.append(element("dd", "decoded", data.values[list]));
    rows.push(row);
  }
  if (zeros.length > 0) rows.push(element("p", "quiet", `at 0: ${zeros.join(" ")}`));
  const hidden = recording.names.length - states[move].length;
  if (hidden > 0) rows.push(element("p", "quiet", `and ${counted(hidden, "more variable")}`));
  return rows;
}
