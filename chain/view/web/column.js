// One level: its heading, its program, what it does now and what it holds.
import { data } from "./data.js";
import { counted, element, grouped, tower } from "./dom.js";
import { Listing } from "./listing.js";
import { itemAt, replays } from "./replay.js";
import { callRows, variableRows } from "./states.js";
import { stepsText, tint, titleOf } from "./summary.js";

export class Column {
  /**
   * @param {number} level
   * @param {(item: number, runs: boolean) => void} onChoose
   * @param {() => void} onPace Called when the user wants to step by this level's moves.
   */
  constructor(level, onChoose, onPace) {
    this.level = level;
    this.data = data.levels[level];
    this.replay = replays[level];
    /** @type {number | undefined} */
    this.shown = undefined;

    this.heading = element("button", "", element("kbd", "", `${level + 1}`), titleOf(this.data));
    this.heading.title = "Step by the moves of this level";
    this.heading.disabled = this.replay.length === 0;
    this.heading.tabIndex = -1;
    this.heading.addEventListener("click", onPace);
    this.litCount = element("span", "tally");
    this.litCount.setAttribute("aria-live", "polite");
    this.listing = new Listing(level, this.data.title, onChoose);
    this.status = element("div", "status");
    this.state = element("dl", "state");
    this.run = element("div", "run", this.status, this.state);
    this.element = element(
      "section",
      `level ${this.data.name}`,
      element("h2", "", this.heading, this.litCount),
      this.listing.element,
      this.run,
    );
    this.element.classList.toggle("prose", Boolean(this.data.listing.ranges));
    if (!this.data.listing.whole) {
      this.listing.element.append(element("p", "notice", "Only the beginning is listed."));
    }
    tint(this.element, level);
  }

  /**
   * @param {Uint8Array | undefined} marks
   * @param {number} chosen
   */
  showMarks(marks, chosen) {
    this.listing.showMarks(marks, chosen);
    const count = marks?.reduce((sum, mark) => sum + mark, 0) ?? 0;
    this.litCount.textContent = marks ? grouped(count) : "";
    this.litCount.title = counted(count, this.data.unit);
  }

  /** @param {number} moment */
  showMoment(moment) {
    const move = this.replay.moveAt(moment);
    this.listing.showCurrent(itemAt(this.level, moment));
    if (this.shown === move) return;
    this.shown = move;
    this.status.replaceChildren(...this.statusOf(move));
    this.state.replaceChildren(...(move < 0 ? [] : this.rowsOf(move)));
  }

  /** @param {number} move */
  rowsOf(move) {
    const { kind } = this.replay.recording;
    if (kind === "calls") return callRows(this.replay, move);
    return kind === "tape" ? [] : variableRows(this.replay, move, this.data.name === "list");
  }

  /** @param {number} move */
  statusOf(move) {
    const { steps, loops, cut } = this.replay.recording;
    const cutNotice = () =>
      element(
        "p",
        "notice",
        `The replay is cut after ${counted(this.replay.length, "move")}: ${cut}.`,
      );
    if (move < 0) return [cut ? cutNotice() : element("p", "quiet", "This level is not replayed.")];
    const place = `move ${grouped(move + 1)} of ${grouped(this.replay.length)}${cut ? " (cut)" : ""}`;
    const taken = element(
      "span",
      "",
      stepsText(steps[move]),
      steps[move] === "1" ? " step" : " steps",
    );
    const parts = [element("p", "quiet progress", element("span", "", place), taken)];
    const loop = loops[move];
    if (loop) {
      const [rule, turns] = loop.map((value) => data.values[value]);
      const count = element("span", "turns", tower(turns), turns === "1" ? " turn" : " turns");
      parts.push(
        element("p", "loop", element("b", "", "solved loop"), element("code", "", rule), count),
      );
    }
    if (move + 1 === this.replay.length) parts.push(cut ? cutNotice() : this.ending());
    return parts;
  }

  ending() {
    const { outcome, ending } = this.data;
    if (outcome !== "value") return element("p", "notice", `${outcome}: ${ending}`);
    return element("p", "answer", "halts with ", element("code", "", ending));
  }
}
