// What a level does at a move: how far it has come, the loop that it solves, and how it ends.
import { Blocks } from "#viewer/blocks.js";
import { data } from "#viewer/data.js";
import { counted, element, grouped, tower } from "#viewer/dom.js";
import { replays } from "#viewer/replay.js";
import { endingVerb, stepsText, titleOf } from "#viewer/summary.js";

/** @param {import("./replay.js").Replay} replay */
function cutNotice({ length, recording }) {
  const text = `The replay is cut after ${counted(length, "move")}: ${recording.cut}.`;
  return element("p", "notice", text);
}

/** @param {import("./data.js").LevelData} level */
function endingNotice(level) {
  const { outcome, ending } = level;
  if (outcome !== "value") return element("p", "notice", `${outcome}: ${ending}`);
  return element("p", "answer", `${endingVerb(level)} with `, element("code", "", ending));
}

/**
 * A line breaks between the effects of a rule, rather than within one.
 * @param {string} rule
 */
function ruleText(rule) {
  const effects = rule.split(/(?<=,) /).map((effect) => {
    const [start] = effect.match(/^\S+ \S+/) ?? [""];
    return element(
      "span",
      "effect",
      element("span", "unbroken", start),
      effect.slice(start.length),
    );
  });
  return element("code", "", ...effects.flatMap((effect) => [effect, " "]));
}

/**
 * @param {import("./replay.js").Replay} replay
 * @param {number} move
 */
function loopNotice({ recording, states }, move) {
  const [rule, turns] = recording.loops[move]?.map((value) => data.values[value]) ?? [];
  if (turns === undefined) return [];
  const text = ruleText(recording.kind === "tape" ? new Blocks(states[move]).reword(rule) : rule);
  const count = element("span", "turns", tower(turns), turns === "1" ? " turn" : " turns");
  count.title = turns;
  return [element("p", "loop", element("b", "", "solved loop"), text, count)];
}

/** @param {import("./replay.js").Wait} wait */
function waitNotice({ level, taken, total }) {
  return element(
    "p",
    "waits",
    element("b", "", `${titleOf(data.levels[level])} is inside a solved loop`),
    `, at move ${grouped(taken)} of its ${grouped(total)}. This level waits at the loop’s start.`,
  );
}

/**
 * @param {number} level
 * @param {number} move -1 if it was not recorded.
 * @param {import("./replay.js").Wait | undefined} wait
 */
export function statusOf(level, move, wait) {
  const replay = replays[level];
  const { steps, cut } = replay.recording;
  if (move < 0) return [cut ? cutNotice(replay) : endingNotice(data.levels[level])];
  const place = `move ${grouped(move + 1)} of ${grouped(replay.length)}${cut ? " (cut)" : ""}`;
  const taken = element(
    "span",
    "",
    stepsText(steps[move]),
    steps[move] === "1" ? " step" : " steps",
  );
  const parts = [
    element("p", "quiet progress", element("span", "", place), taken),
    ...loopNotice(replay, move),
  ];
  if (wait) parts.push(waitNotice(wait));
  if (move + 1 === replay.length)
    parts.push(cut ? cutNotice(replay) : endingNotice(data.levels[level]));
  return parts;
}
