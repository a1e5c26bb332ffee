// Colours for all the languages at once. They only look at words; the engine alone reads programs.
import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { classHighlighter } from "@lezer/highlight";

const keywords = new Set(
  `DEFINE LET IN IF THEN ELSE CONS HEAD TAIL ATOM QUOTE EQUAL READ RETURN GOTO WHILE DO LOOP END
   DIV MOD PAIR FIRST SECOND LEFT RIGHT PRINT HALT ACCEPT REJECT MACRO MACHINE TAPES CN PR MN`.split(
    /\s+/,
  ),
);

/** @type {import("@codemirror/language").StreamParser<{inComment: boolean}>} */
const words = {
  startState: () => ({ inComment: false }),
  token(stream, state) {
    const beginsLine = stream.string.slice(0, stream.pos).trim() === "";
    if (stream.eatSpace()) return null;
    // In YAML, braces hold a rule.
    if (state.inComment || stream.match(/^\{(?![^ ]+[:,])/)) {
      state.inComment = !stream.match(/^[^}]*\}/);
      if (state.inComment) stream.skipToEnd();
      return "comment";
    }
    if (stream.match(beginsLine ? /^(#|;|--|\/\/).*/ : /^(#|--|\/\/) .*/)) return "comment";
    if (beginsLine && stream.match(/^(\d+:|\[\w+\])/)) return "labelName";
    if (stream.match(/^[λ\\]/)) return "keyword";
    if (stream.match(/^\d+\b/)) return "number";
    if (stream.match(/^'[\p{L}\d]+/u)) return "atom";
    if (stream.match(/^[\p{L}_][\p{L}\d_]*/u))
      return keywords.has(stream.current().toUpperCase()) ? "keyword" : null;
    stream.next();
    return null;
  },
};

export const highlighting = [StreamLanguage.define(words), syntaxHighlighting(classHighlighter)];
