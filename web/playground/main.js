// Puts the page together.
import { byId } from "#viewer/dom.js";
import { restore, save } from "./address.js";
import { ProgramPanel } from "./program_panel.js";
import { verdictLine } from "./reports.js";
import { Session } from "./session.js";

const pauseInTyping = 350;

/** @param {string} id */
const menu = (id) => /** @type {HTMLSelectElement} */ (byId(id));
const inputs = /** @type {HTMLTextAreaElement} */ (byId("inputs"));
const picker = /** @type {HTMLInputElement} */ (byId("file"));
const session = new Session((messages) => panels.forEach((panel) => panel.mark(messages)));
const panels = ["first", "second"].map((id) => new ProgramPanel(byId(id), noteChange));
const [first, second] = panels;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;
let isReady = false;

/** @returns {import("./address.js").Work} */
function work() {
  const other = second.panel.hidden ? undefined : second.program;
  return { first: first.program, second: other, inputs: inputs.value };
}

/** @param {boolean} isAskedFor */
function check(isAskedFor) {
  clearTimeout(timer);
  if (isReady) session.check(work(), isAskedFor);
}

function noteChange() {
  save(work());
  if (!isReady) return;
  session.outdate();
  clearTimeout(timer);
  timer = setTimeout(() => check(false), pauseInTyping);
}

/** @param {boolean} isComparing */
function setComparing(isComparing) {
  second.panel.hidden = !isComparing;
  byId("compare").setAttribute("aria-pressed", `${isComparing}`);
}

/** @param {import("./address.js").Work} given */
function show(given) {
  inputs.value = given.inputs;
  setComparing(given.second !== undefined);
  if (given.second) second.program = given.second;
  first.program = given.first;
  noteChange();
  check(false);
}

/** @param {number} index */
function sample(index) {
  const { name, source, inputs: lines } = GALLERY[index];
  return { first: { name, lang: "", source }, inputs: lines.join("\n") };
}

function toggleComparing() {
  setComparing(second.panel.hidden);
  if (!second.name) second.program = { ...first.program, name: `other-${first.name}` };
  noteChange();
}

/**
 * @param {ProgramPanel} panel
 * @param {File | undefined} file
 */
function open(panel, file) {
  if (!file || !isReady) return;
  clearTimeout(timer);
  session.open(file, (source) => {
    // The inputs were for another program.
    if (panel === first && second.panel.hidden && file.name !== first.name) inputs.value = "";
    panel.program = { name: file.name, lang: "", source };
  });
}

/** @param {DragEvent} event */
function drag(event) {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  const target = second.panel.contains(/** @type {Node} */ (event.target)) ? second : first;
  for (const { panel } of panels)
    panel.classList.toggle("dropping", event.type === "dragover" && panel === target.panel);
  if (event.type === "drop") open(target, event.dataTransfer.files[0]);
}

async function copyLink() {
  const button = byId("link");
  try {
    if (save(work())) await navigator.clipboard.writeText(location.href);
    button.textContent = location.hash ? "Copied" : "Too long for a link";
  } catch {
    button.textContent = "Copy the address instead";
  }
  setTimeout(() => (button.textContent = "Copy link"), 2500);
}

/** @param {boolean} isDark */
function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
}

/** @param {import("../engine/calls.js").Catalogue} catalogue */
function offer({ languages, formats }) {
  for (const panel of panels) panel.offer(languages);
  for (const [index, { title, name }] of GALLERY.entries()) {
    const own = languages.find(({ extension }) => name.endsWith(extension));
    const label = own?.title.replace(/^the /, "") ?? "other files";
    const group =
      [...menu("gallery").querySelectorAll("optgroup")].find((known) => known.label === label) ??
      menu("gallery").appendChild(Object.assign(document.createElement("optgroup"), { label }));
    group.append(new Option(title, `${index}`));
  }
  menu("level").append(...languages.map(({ name, title }) => new Option(title, name)));
  menu("level").value = "turing";
  const offerFormats = () => {
    const fitting = formats.filter(({ language }) => !language || language === menu("level").value);
    menu("format").replaceChildren(...fitting.map(({ name }) => new Option(name)));
  };
  offerFormats();
  menu("level").addEventListener("change", offerFormats);
  byId("download").addEventListener("submit", (event) => {
    event.preventDefault();
    clearTimeout(timer);
    const language = languages[menu("level").selectedIndex];
    const format = formats.find(({ name }) => name === menu("format").value) ?? formats[0];
    const extension = format.extension || (format.language ? ".txt" : language.extension);
    session.download(work(), language.name, format.name, extension);
  });
}

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
setTheme(prefersDark.matches);
prefersDark.addEventListener("change", () => setTheme(prefersDark.matches));

/** @type {Record<string, () => void>} */
const buttons = {
  check: () => check(true),
  prove: () => (clearTimeout(timer), isReady && session.prove(work())),
  stop: () => session.stop(),
  compare: toggleComparing,
  open: () => picker.click(),
  link: copyLink,
  theme: () => setTheme(document.documentElement.dataset.theme !== "dark"),
};
for (const [id, press] of Object.entries(buttons)) byId(id).addEventListener("click", press);
for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"]))
  addEventListener(type, drag);
inputs.addEventListener("input", noteChange);
picker.addEventListener("change", () => {
  open(first, picker.files?.[0]);
  picker.value = "";
});
menu("gallery").addEventListener("change", () => {
  if (menu("gallery").value) show(sample(Number(menu("gallery").value)));
});
addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) check(true);
  if (key === "Escape" && !byId("stop").hidden) session.stop();
});
addEventListener("hashchange", () => show(restore() ?? sample(0)));

const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (
  performance.getEntriesByType("navigation")
);
show(restore(arrival?.type === "reload") ?? sample(0));
session.catalogue().then(
  (catalogue) => {
    offer(catalogue);
    isReady = true;
    check(false);
  },
  (error) => session.report([verdictLine("unknown", `the engine cannot start here: ${error}`)]),
);
