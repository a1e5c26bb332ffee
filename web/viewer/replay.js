// Finding one's way in the recorded runs. All levels share one timeline of moments.
import { data } from "#viewer/data.js";
import { lastAtMost } from "#viewer/dom.js";
import { programs } from "#viewer/program.js";

export class Replay {
  /** @param {import("./data.js").RecordingData} recording */
  constructor(recording) {
    this.recording = recording;
    this.length = recording.places.length;
    /** @type {number[]} */
    let state = [];
    this.states = recording.states.map((changes) => {
      state = state.slice(0, changes[0]);
      for (let at = 1; at < changes.length; at += 2) state[changes[at]] = changes[at + 1];
      return state;
    });
  }

  /**
   * The move that is under way, or -1 if it was not recorded.
   * @param {number} moment
   */
  moveAt(moment) {
    const { starts, cut } = this.recording;
    if (this.length === 0 || (cut && moment >= starts[this.length])) return -1;
    return lastAtMost(this.length, (move) => starts[move], moment);
  }

  /**
   * The moment of the move that is `count` further on, or back if that is negative.
   * @param {number} moment
   * @param {number} count
   */
  momentAfter(moment, count) {
    const { starts } = this.recording;
    const move = lastAtMost(this.length, (index) => starts[index], moment);
    const target = move + count + (count < 0 && starts[move] < moment ? 1 : 0);
    if (target >= this.length)
      return count > 1 && move + 1 < this.length
        ? starts[this.length - 1]
        : Math.max(moment, this.end());
    return starts[Math.max(target, 0)];
  }

  /** The last moment of the last move. */
  end() {
    return Math.max(this.recording.starts[this.length] - 1, 0);
  }
}

export const replays = data.levels.map((level) => new Replay(level.recording));

/**
 * The item that a level is at, or -1. One that records only calls is wherever the level below says.
 * @param {number} level
 * @param {number} moment
 * @returns {number}
 */
export function itemAt(level, moment) {
  const { kind, places } = replays[level].recording;
  const own = places[replays[level].moveAt(moment)] ?? -1;
  if (kind !== "calls" || data.against || level + 1 === replays.length) return own;
  const origin = programs[level + 1].origins[itemAt(level + 1, moment)] ?? -1;
  return origin >= 0 ? origin : own;
}

/**
 * @typedef {object} Wait
 * @property {number} level The one that takes the loop's turns.
 * @property {number} taken Which of its moves within the loop it is at, from 1.
 * @property {number} total
 */

/**
 * A solved loop is one move, so its level and those below wait while a level above takes its turns.
 * @param {number} level
 * @param {number} moment
 * @returns {Wait | undefined}
 */
export function waitAt(level, moment) {
  const move = replays[level].moveAt(moment);
  if (level === 0 || data.against || move < 0) return undefined;
  const { loops, starts } = replays[level].recording;
  const above = replays[level - 1];
  const [first, now, last] = [starts[move], moment, starts[move + 1]].map((time) =>
    above.moveAt(Math.min(time, above.end())),
  );
  if (!loops[move] || now <= first) return waitAt(level - 1, moment);
  const isOpenEnded = move + 1 === replays[level].length;
  const end = isOpenEnded ? above.length : Math.max(last, now + 1);
  return { level: level - 1, taken: now - first + 1, total: end - first };
}

/**
 * The next moment, going round at the end, at which the run arrives at a marked item.
 * @param {Uint8Array[]} marks
 * @param {number} level
 * @param {number} moment
 * @returns {number | undefined}
 */
export function nextArrival(marks, level, moment) {
  if (level === replays.length) return undefined;
  const { kind, places, starts } = replays[level].recording;
  if (!data.against && (kind === "calls" || kind === "terms"))
    return nextArrival(marks, level + 1, moment);
  const isMarked = (/** @type {number} */ move) => marks[level][places[move]] === 1;
  const arrivals = starts.filter((_, move) => isMarked(move) && !isMarked(move - 1));
  return arrivals.find((start) => start > moment) ?? arrivals[0];
}
