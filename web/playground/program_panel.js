// One program: its name, its language, and its text with the engine's messages at their places.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { highlighting } from "./highlight.js";

/**
 * @typedef {object} Program
 * @property {string} name
 * @property {string} lang Empty to go by the name and the text.
 * @property {string} source
 */

export class ProgramPanel {
  /**
   * @param {HTMLElement} panel
   * @param {() => void} onChange
   */
  constructor(panel, onChange) {
    this.panel = panel;
    this.heading = /** @type {HTMLElement} */ (panel.querySelector("h2"));
    this.language = /** @type {HTMLSelectElement} */ (panel.querySelector("select"));
    this.name = "";
    this.lang = "";
    /** @type {import("../engine/calls.js").Catalogue["languages"]} */
    this.languages = [];
    this.language.addEventListener("change", () => {
      const { extension } = this.languages[this.language.selectedIndex - 1] ?? { extension: "" };
      this.rename(this.name.replace(/\.[^.]*$/, "") + extension, this.language.value);
      onChange();
    });
    // Tab is left alone, so that the keyboard can leave the editor.
    this.editor = new EditorView({
      parent: /** @type {HTMLElement} */ (panel.querySelector(".editor")),
      extensions: [
        lineNumbers(),
        lintGutter(),
        history(),
        bracketMatching(),
        highlighting,
        EditorView.lineWrapping,
        keymap.of([{ key: "Mod-Enter", run: () => true }, ...defaultKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of({ "aria-label": panel.getAttribute("aria-label") ?? "" }),
        EditorView.domEventHandlers({ drop: (event) => !!event.dataTransfer?.files.length }),
        EditorView.updateListener.of((update) => update.docChanged && onChange()),
      ],
    });
  }

  /** @param {import("../engine/calls.js").Catalogue["languages"]} languages */
  offer(languages) {
    this.languages = languages;
    this.language.replaceChildren(
      new Option("any language", ""),
      ...languages.map(({ name, title }) => new Option(title.replace(/^the /, ""), name)),
    );
    this.rename(this.name, this.lang);
  }

  /**
   * @param {string} name
   * @param {string} lang
   */
  rename(name, lang) {
    this.heading.textContent = this.name = name;
    this.lang = lang;
    const byName = this.languages.find(({ extension }) => name.endsWith(extension));
    this.language.value = lang || (byName?.name ?? "");
  }

  /** @returns {Program} */
  get program() {
    return { name: this.name, lang: this.lang, source: this.editor.state.doc.toString() };
  }

  /** Undo brings the earlier text back. */
  set program({ name, lang, source }) {
    this.rename(name, lang);
    const changes = { from: 0, to: this.editor.state.doc.length, insert: source };
    this.editor.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true });
  }

  /**
   * Marks each `FILE:LINE:COLUMN: error: ...` and warning that is about this program.
   * @param {string} messages
   */
  mark(messages) {
    const { doc } = this.editor.state;
    const pattern = /^(.*?):(\d+):(\d+): (error|warning): (.*)(?:\n .*)*(\nhint: .*)?/gm;
    const diagnostics = [...messages.matchAll(pattern)]
      .filter(([, file, line]) => file === this.name && Number(line) <= doc.lines)
      .map(([, , number, column, severity, message, hint = ""]) => {
        const line = doc.line(Number(number));
        const before = [...line.text].slice(0, Number(column) - 1).join("");
        const word = /^([\p{L}\d_]+|.?)/u.exec(line.text.slice(before.length))?.[0] ?? "";
        const from = line.from + before.length;
        return {
          from,
          to: from + word.length,
          severity: /** @type {"error" | "warning"} */ (severity),
          message: message + hint,
        };
      });
    this.editor.dispatch(setDiagnostics(this.editor.state, diagnostics));
  }
}
