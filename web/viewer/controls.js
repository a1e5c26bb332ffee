// The buttons, slider and keys that move through the run.
import { data } from "#viewer/data.js";
import { byId, grouped } from "#viewer/dom.js";
import { replays } from "#viewer/replay.js";
import { titleOf } from "#viewer/summary.js";

export class Controls {
  /** @param {(moment: number, pace: number) => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
    this.moment = 0;
    const longest = Math.max(...replays.map((replay) => replay.length));
    /** The level whose moves are taken. */
    this.pace = Math.max(
      replays.findIndex((replay) => (data.against ? replay.length === longest : replay.length > 0)),
      0,
    );
    /** 1 while playing, -1 while playing backwards, and otherwise 0. */
    this.direction = 0;
    this.timer = 0;
    this.slider = /** @type {HTMLInputElement} */ (byId("slider"));
    this.paces = /** @type {HTMLSelectElement} */ (byId("pace"));
    this.speed = /** @type {HTMLSelectElement} */ (byId("speed"));
    data.levels.forEach((level, index) => {
      if (replays[index].length > 0) this.paces.add(new Option(titleOf(level), `${index}`));
    });

    const actions = {
      first: () => this.jump(0),
      back: () => this.step(-1),
      rewind: () => this.togglePlay(-1),
      play: () => this.togglePlay(1),
      forward: () => this.step(1),
      last: () => this.jump(this.lastMoment()),
    };
    for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
    this.slider.addEventListener("input", () =>
      this.jump(replays[this.pace].recording.starts[this.slider.valueAsNumber]),
    );
    this.paces.addEventListener("change", () => this.setPace(Number(this.paces.value)));
    this.speed.addEventListener("change", () => this.play(this.direction));
  }

  lastMoment() {
    return replays[this.pace].recording.cut
      ? replays[this.pace].end()
      : Math.max(...replays.map((replay) => replay.end()));
  }

  /** @param {number} level */
  setPace(level) {
    if (!replays[level]?.length) return;
    this.pace = level;
    this.show(Math.min(this.moment, this.lastMoment()));
  }

  /** @param {number} moment */
  jump(moment) {
    this.play(0);
    this.show(moment);
  }

  /** @param {number} count */
  step(count) {
    this.jump(replays[this.pace].momentAfter(this.moment, count));
  }

  /** @param {number} direction */
  togglePlay(direction) {
    const isAtEnd = replays[this.pace].momentAfter(this.moment, direction) === this.moment;
    if (isAtEnd && this.direction === 0) this.show(direction > 0 ? 0 : this.lastMoment());
    this.play(this.direction === direction ? 0 : direction);
  }

  /** @param {number} direction */
  play(direction) {
    this.direction = direction;
    byId("play").setAttribute("aria-pressed", `${direction > 0}`);
    byId("rewind").setAttribute("aria-pressed", `${direction < 0}`);
    window.clearInterval(this.timer);
    if (direction === 0) return;
    this.timer = window.setInterval(
      () => {
        const next = replays[this.pace].momentAfter(this.moment, direction);
        if (next === this.moment) this.play(0);
        else this.show(next);
      },
      1000 / Number(this.speed.value),
    );
  }

  /** @param {number} moment */
  show(moment) {
    this.moment = moment;
    const replay = replays[this.pace];
    const move = replay.moveAt(Math.min(moment, replay.end()));
    this.paces.value = `${this.pace}`;
    this.slider.max = `${Math.max(replay.length - 1, 0)}`;
    this.slider.value = `${move}`;
    byId("position").textContent = `${grouped(move + 1)} / ${grouped(replay.length)}`;
    this.onChange(moment, this.pace);
  }

  /**
   * Tells whether the key is one of these controls'.
   * @param {KeyboardEvent} event
   */
  press({ key, shiftKey, target }) {
    const stride = shiftKey ? 10 : 1;
    const isOwnKey =
      key === " " && (target instanceof HTMLButtonElement || target instanceof HTMLSelectElement);
    if (key === "ArrowLeft") this.step(-stride);
    else if (key === "ArrowRight") this.step(stride);
    else if (key === "Home") this.jump(0);
    else if (key === "End") this.jump(this.lastMoment());
    else if (key === " " && !isOwnKey) this.togglePlay(shiftKey ? -1 : 1);
    else if (/^[1-9]$/.test(key)) this.setPace(Number(key) - 1);
    else return false;
    return true;
  }
}
