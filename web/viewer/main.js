// Puts the page together.
import { Column } from "#viewer/column.js";
import { Controls } from "#viewer/controls.js";
import { data } from "#viewer/data.js";
import { byId, element, lastAtMost } from "#viewer/dom.js";
import { Picture } from "#viewer/picture.js";
import { programs, related } from "#viewer/program.js";
import { nextArrival, replays, waitAt } from "#viewer/replay.js";
import { drawSummary } from "#viewer/summary.js";
import { drawTape } from "#viewer/tape.js";

const isEmbedded = parent !== window;
const machine = replays[replays.length - 1];
// Not if the levels below a machine with several tapes are left out.
const endsInOneTape = machine.recording.kind !== "tapes";
const controls = new Controls(showMoment);
const picture = data.picture && new Picture(data.picture, goToStep);
const columns = data.levels.map(
  (_, level) =>
    new Column(
      level,
      (item, runs) => choose(level, item, runs),
      () => controls.setPace(level),
    ),
);
const tapes = placeTapes();
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const keysDialog = /** @type {HTMLDialogElement} */ (byId("keys"));

/**
 * @param {number} moment
 * @param {number} pace
 */
function showMoment(moment, pace) {
  columns.forEach((column, level) => {
    column.showMoment(moment);
    column.heading.setAttribute("aria-pressed", `${level === pace}`);
  });
  for (const { level, strip } of tapes) {
    const move = replays[level].moveAt(moment);
    if (move >= 0) drawTape(strip, replays[level], move);
    else strip.replaceChildren(element("p", "quiet", "The tape is not recorded this far."));
    strip.classList.toggle("waiting", waitAt(level, moment) !== undefined);
  }
  picture?.showTime(Number(machine.recording.steps[machine.moveAt(moment)]));
  if (isEmbedded) tellPlayground(moment);
}

/**
 * Says where the first Turing machine is. A state of a flow chart's diagram stands for several
 * commands, so the latest places all go.
 * @param {number} moment
 */
function tellPlayground(moment) {
  const level = replays.findIndex(({ recording }) => recording.kind.startsWith("tape"));
  if (level < 0) return;
  const move = replays[level].moveAt(moment);
  const places = replays[level].recording.places.slice(Math.max(move - 100, 0), move + 1).reverse();
  const line = programs[level].text.slice(...programs[level].extentOf(places[0]));
  parent.postMessage({ unit: data.levels[level].unit, places, line }, "*");
}

// Below the columns is the lowest level's tape, or that of each of two programs that has one.
function placeTapes() {
  if (!data.against && endsInOneTape) return [{ level: replays.length - 1, strip: byId("tape") }];
  byId("tape").remove();
  return columns
    .filter(({ replay }) => replay.recording.kind === "tape")
    .map(({ level, element: column }) => {
      const strip = element("div", "tape");
      column.append(strip);
      return { level, strip };
    });
}

function placePicture() {
  const lowest = columns[columns.length - 1];
  const { layout } = lowest.data;
  lowest.state.replaceWith(
    ...(layout
      ? [element("p", "quiet", "Blocks on the tape, from the left: ", element("code", "", layout))]
      : []),
    picture?.element ??
      element(
        "p",
        "quiet aside",
        "This tape is too long to run cell by cell, so there is no picture of it through time.",
      ),
  );
}

/**
 * @param {number} level
 * @param {number} item -1 for none.
 * @param {boolean} runs Whether to go on to where it runs.
 */
function choose(level, item, runs) {
  const marks = item >= 0 ? related(level, item) : undefined;
  const arrival = marks && runs ? nextArrival(marks, level, controls.moment) : undefined;
  if (arrival !== undefined) return controls.jump(arrival);
  columns.forEach((column, at) => column.showMarks(marks?.[at], at === level ? item : -1));
}

/** @param {number} count */
function goToStep(count) {
  const { steps, starts } = machine.recording;
  controls.setPace(replays.length - 1);
  controls.jump(starts[lastAtMost(machine.length, (move) => Number(steps[move]), count)]);
}

/** @param {boolean} isDark */
function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
  picture?.paint();
}

function switchTheme() {
  setTheme(document.documentElement.dataset.theme !== "dark");
}

/** @param {KeyboardEvent} event */
function pressKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || keysDialog.open) return;
  if (event.key === "Escape") choose(0, -1, false);
  else if (event.key.toLowerCase() === "t") switchTheme();
  else if (event.key === "?") keysDialog.showModal();
  else if (!controls.press(event)) return;
  event.preventDefault();
}

drawSummary();
byId("levels").append(...columns.map((column) => column.element));
byId("levels").classList.toggle("few", columns.length <= 2);
document.body.classList.toggle("against", data.against ?? false);
document.body.classList.toggle("embedded", isEmbedded);
if (!data.against && endsInOneTape) placePicture();
byId("theme").addEventListener("click", switchTheme);
byId("help").addEventListener("click", () => keysDialog.showModal());
document.addEventListener("keydown", pressKey);
prefersDark.addEventListener("change", () => setTheme(prefersDark.matches));
setTheme(prefersDark.matches);
controls.jump(0);
