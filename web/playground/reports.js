// The engine's JSON reports as elements. Every verdict shown is the engine's own.
import { counted, element, grouped } from "#viewer/dom.js";

/**
 * @typedef {object} Run
 * @property {string} level
 * @property {string} outcome
 * @property {string | null} value
 * @property {string | null} [steps]
 * @property {string} [steps_bound]
 * @property {number} [size]
 * @property {number} [seconds]
 * @property {string} [result]
 * @property {string} [reason]
 * @property {{level: string, place: string}[]} [where]
 */

/** @typedef {{input: string, verdict: string, levels: Run[], between?: string[]}} Case */

/** @type {Record<string, string | undefined>} */
const signs = { agree: "✓", proved: "✓", disagree: "✗", refuted: "✗" };
const longestValue = 600;

/** @param {string} verdict */
const marked = (verdict) => element("b", verdict, `${signs[verdict] ?? "?"} ${verdict}`);

/**
 * @param {string} verdict
 * @param {(Node | string)[]} detail
 */
export function verdictLine(verdict, ...detail) {
  return element("p", "verdict", marked(verdict), ": ", ...detail);
}

/** @param {string} text */
function code(text) {
  return element("code", "", text.length > longestValue ? `${text.slice(0, longestValue)}…` : text);
}

/** @param {number | undefined} seconds */
function duration(seconds) {
  if (seconds === undefined) return "";
  if (seconds >= 1) return `${seconds.toFixed(1)} s`;
  return seconds < 0.001 ? "< 1 ms" : `${Math.round(1000 * seconds)} ms`;
}

/**
 * @param {[title: string, style?: string][]} columns
 * @param {(Node | string)[][]} rows
 */
function table(columns, rows) {
  const titles = element("tr", "", ...columns.map(([title, style]) => element("th", style, title)));
  const body = rows.map((cells) =>
    element("tr", "", ...cells.map((cell, at) => element("td", columns[at][1], cell))),
  );
  return element("table", "", element("thead", "", titles), element("tbody", "", ...body));
}

/** @param {Run} run */
function answerOf({ outcome, value, result, reason }) {
  if (outcome !== "value") return element("span", outcome, `${outcome}: ${reason}`);
  return element("span", "", code(value ?? ""), result ? ` (${result})` : "");
}

/** @param {Run} run */
function stepsOf({ steps, steps_bound }) {
  if (!steps) return steps_bound ?? "";
  return steps.length > 15 ? `≈ ${Number(steps).toExponential(2)}` : grouped(steps);
}

/** @param {Case} item */
function caseTable({ levels }) {
  return table(
    [["level"], ["size", "number wide"], ["steps", "number"], ["time", "number wide"], ["answer"]],
    levels.map((run) => [
      run.level,
      grouped(run.size ?? ""),
      stepsOf(run),
      duration(run.seconds),
      answerOf(run),
    ]),
  );
}

/** @param {Case} item */
function caseDetail({ verdict, levels, input, between }) {
  const [first] = levels;
  const all = levels.length === 2 ? "both" : `all ${levels.length} levels`;
  const on = input ? ["on ", code(input), ", "] : [];
  if (verdict === "disagree") return [...on, `${between?.join(" and ")} differ`];
  if (verdict === "agree")
    return [
      ...on,
      ...(first.outcome === "value" ? [`${all} give `, answerOf(first)] : [`${all} are undefined`]),
    ];
  const unknown = levels.find(({ outcome }) => outcome === "unknown");
  return [...on, unknown ? `${unknown.level} did not finish` : "there is nothing to compare with"];
}

/** @param {Case} item */
function placeOf({ levels }) {
  const place = levels[0]?.where?.at(-1)?.place;
  return place ? [element("p", "quiet", `${levels[0].level} stopped at ${place}`)] : [];
}

/** @param {{verdict: string, reason?: string, doubt?: string, cases?: Case[], smallest?: Case}} report */
export function checkReport({ verdict, reason, doubt, cases, smallest }) {
  if (!cases) return [verdictLine(verdict, reason ?? "")];
  const worst = smallest ?? cases.find((item) => item.verdict === verdict) ?? cases[0];
  if (cases.length === 1 || verdict === "disagree")
    return [verdictLine(verdict, ...caseDetail(worst)), caseTable(worst), ...placeOf(worst)];
  const agreeing = cases.filter((item) => item.verdict === "agree").length;
  const tally = `they agree on ${agreeing} of ${counted(cases.length, "made-up input")}`;
  return [verdictLine(verdict, doubt ? `${tally}, but ${doubt}` : tally)];
}

/**
 * @typedef {object} Proof
 * @property {string} verdict
 * @property {string} [reason]
 * @property {string} [against]
 * @property {number} [inputs]
 * @property {Case} [counterexample]
 * @property {(Proof & {from: string, to: string, seconds: number})[]} [translations]
 */

/** @param {Proof} proof */
export function proofReport({ verdict, reason, against, inputs, counterexample, translations }) {
  const always = "give the same value or are undefined together";
  if (counterexample)
    return [verdictLine(verdict, ...caseDetail(counterexample)), caseTable(counterexample)];
  if (against && verdict === "proved")
    return [
      verdictLine(verdict, `given ${counted(inputs ?? 0, "input")}, the two always ${always}`),
    ];
  if (!translations?.length) return [verdictLine(verdict, reason ?? "")];
  const count = translations.filter((step) => step.verdict === verdict).length;
  const detail = `${count} of ${counted(translations.length, "translation")}`;
  return [
    verdictLine(verdict, verdict === "proved" ? `on every input, the levels ${always}` : detail),
    table(
      [["translation"], ["time", "number"], ["verdict"]],
      translations.map((step) => [
        `${step.from} → ${step.to}`,
        duration(step.seconds),
        element("span", "", marked(step.verdict), step.reason ? `: ${step.reason}` : ""),
      ]),
    ),
  ];
}

/**
 * @param {string} messages
 * @param {boolean} areErrors
 */
export function messageReport(messages, areErrors) {
  return messages ? [element("pre", areErrors ? "error" : "quiet", messages)] : [];
}
