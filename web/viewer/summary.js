// The head of the page: the case, its verdict, and how the levels grow.
import { data } from "#viewer/data.js";
import { byId, counted, element, grouped, tower } from "#viewer/dom.js";

/** @param {string} path */
function baseName(path) {
  return path.replace(/^.*\/(?=.)/, "");
}

/** @param {import("./data.js").LevelData} level */
export function titleOf({ title, file }) {
  if (file !== undefined) {
    const areNamesakes = new Set(data.levels.map((level) => baseName(level.file ?? ""))).size === 1;
    return areNamesakes ? file : baseName(file);
  }
  const bare = title.replace(/^the /, "").replace("simple register", "simple");
  return bare[0].toUpperCase() + bare.slice(1);
}

/**
 * @param {HTMLElement} owner
 * @param {number} level
 */
export function tint(owner, level) {
  owner.style.setProperty("--level", `var(--colour${level})`);
  return owner;
}

/**
 * A bar for each count. One that is only a bound, or too large to draw, runs off the scale.
 * @param {string[]} counts
 */
function logBars(counts) {
  const logs = counts.map((count) => Math.log10(Number(count) + 1));
  const top =
    Math.max(...logs.filter(Number.isFinite), 1) * (logs.every(Number.isFinite) ? 1 : 2.5);
  return logs.map((log) => {
    const bar = element("div", Number.isFinite(log) ? "bar" : "bar endless");
    bar.style.width = `${Number.isFinite(log) ? (100 * log) / top : 100}%`;
    return element("td", "scale", bar);
  });
}

/** @param {string} count */
export function stepsText(count) {
  if (!/^\d{16,}$/.test(count)) return tower(grouped(count));
  const rounded = tower(`≈ ${count[0]}.${count.slice(1, 3)}*10^${count.length - 1}`);
  rounded.title = grouped(count);
  return rounded;
}

/**
 * "halts", "accepts" or "rejects", for a level that has a value.
 * @param {import("./data.js").LevelData} level
 */
export function endingVerb({ result }) {
  return result ? result.replace(/ed$/, "s") : "halts";
}

/** @param {import("./data.js").LevelData} level */
function resultNote({ result }) {
  return result ? ` (${result})` : "";
}

/** @param {import("./data.js").LevelData} level */
function subjectOf(level) {
  return data.against ? titleOf(level) : level.title;
}

function verdictText() {
  const { levels, verdict } = data;
  const [first] = levels;
  const both = data.against ? "both programs" : "both levels";
  const all = levels.length === 2 ? both : `all ${levels.length} levels`;
  if (verdict === "agree" && data.compared === "result" && first.result)
    return [`${all} have the result ${first.result}`];
  if (verdict === "agree" && first.outcome === "value")
    return [
      `${all} give `,
      element("code", "", first.ending),
      data.compared ? "" : resultNote(first),
    ];
  if (verdict === "agree") return [`${all} are undefined: ${first.ending}`];
  const unknown = levels.find((level) => level.outcome === "unknown");
  if (verdict === "inconclusive" && unknown) {
    const known = [
      `${subjectOf(first)} gives `,
      element("code", "", first.ending),
      `${resultNote(first)}; `,
    ];
    return [
      ...(first.outcome === "value" ? known : []),
      `${subjectOf(unknown)}: ${unknown.ending}`,
    ];
  }
  return [
    levels
      .map((level) => {
        const { name, outcome, ending } = level;
        return `${data.against ? titleOf(level) : name}: ${outcome === "value" ? ending + resultNote(level) : outcome}`;
      })
      .join("; "),
  ];
}

// A level that stands alone has nothing to agree with.
function verdictLine() {
  const { levels, verdict } = data;
  const [{ outcome, ending }] = levels;
  if (levels.length === 1) {
    return outcome === "value"
      ? [`${endingVerb(levels[0])} with `, element("code", "", ending)]
      : [`${outcome}: ${ending}`];
  }
  const sign = { agree: "✓", disagree: "✗", inconclusive: "?" }[verdict];
  return [element("b", verdict, `${sign} ${verdict}:`), " ", ...verdictText()];
}

export function drawSummary() {
  const name = data.against ? data.levels.map(titleOf).join(" against ") : baseName(data.file);
  document.title = `${name} – ctchain`;
  byId("file").textContent = name;
  if (data.input) byId("input").append("on ", element("code", "", data.input));
  byId("verdict").append(...verdictLine());
  if (data.leftOut) byId("verdict").append(`; the lowest levels are left out: ${data.leftOut}`);
  for (const line of [byId("input"), byId("verdict")]) line.title = line.textContent ?? "";

  const sizes = logBars(data.levels.map((level) => `${level.size}`));
  const steps = logBars(data.levels.map((level) => level.steps));
  const rows = data.levels.map((level, index) => {
    const heading = element("th", "", titleOf(level));
    heading.scope = "row";
    const size = element("td", "count", grouped(level.size));
    size.title = counted(level.size, level.unit);
    const count = element("td", "count", stepsText(level.steps));
    return tint(element("tr", "", heading, size, sizes[index], count, steps[index]), index);
  });
  byId("summary")
    .querySelector("tbody")
    ?.append(...rows);
}
