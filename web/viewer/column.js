// One level: its heading, its program, what it does now and what it holds.
import { data } from "#viewer/data.js";
import { counted, element, grouped } from "#viewer/dom.js";
import { Listing } from "#viewer/listing.js";
import { itemAt, replays, waitAt } from "#viewer/replay.js";
import { callRows, stackRows, termRows, variableRows } from "#viewer/states.js";
import { statusOf } from "#viewer/status.js";
import { tint, titleOf } from "#viewer/summary.js";
import { tapeRows } from "#viewer/tape.js";

// In characters.
const narrowestColumn = 26;
const widestColumn = 40;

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

    this.heading = element(
      "button",
      "",
      element("kbd", "", `${level + 1}`),
      element("span", "", titleOf(this.data)),
    );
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
    this.claimWidth();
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
    const wait = waitAt(this.level, moment);
    this.listing.showCurrent(itemAt(this.level, moment));
    this.status.replaceChildren(...statusOf(this.level, move, wait));
    this.element.classList.toggle("waiting", wait !== undefined);
    if (this.shown === move) return;
    this.shown = move;
    this.state.replaceChildren(...(move < 0 ? [] : this.rowsOf(move)));
  }

  /** @param {number} move */
  rowsOf(move) {
    const { kind } = this.replay.recording;
    if (kind === "calls") return callRows(this.replay, move);
    if (kind === "terms") return termRows(this.replay, move);
    if (kind === "stacks") return stackRows(this.replay, move);
    if (kind === "tapes") return tapeRows(this.replay, move);
    if (kind === "text") return [element("div", "term", data.values[this.replay.states[move][0]])];
    return kind === "tape" ? [] : variableRows(this.replay, move, kind === "lists");
  }

  // Lines that must be wrapped anyway give up their room before those that could fit.
  claimWidth() {
    const needed = this.listing.program.width();
    const wanted = Math.min(Math.max(needed, narrowestColumn), widestColumn);
    this.element.style.setProperty("--characters", `${wanted}`);
    this.element.classList.toggle("yielding", needed > widestColumn);
  }
}
