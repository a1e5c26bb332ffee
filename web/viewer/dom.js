// Building elements. Text from the user only ever becomes text nodes.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function element(tag, className = "", ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string | number} count Digits, or a bound, which is left as it is. */
export function grouped(count) {
  return `${count}`.replace(/^\d+$/, (digits) => digits.replace(/\B(?=(\d{3})+$)/g, ","));
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * A number such as `47*2^(51*2^63621)`, with its exponents raised.
 * @param {string} text
 */
export function tower(text) {
  const whole = element("span", text.includes("^") ? "tower raised" : "tower");
  /** @type {HTMLElement} */
  let storey = whole;
  /** @type {boolean[]} For each open parenthesis, whether it began an exponent. */
  const open = [];
  let storeys = 1;
  for (const [token] of text.matchAll(/\^\(|\^[\d…]+|[()]|[^()^]+|\^/g)) {
    if (token === "^(") {
      open.push(true);
      storey = storey.appendChild(element("sup"));
      storeys = Math.max(storeys, open.filter(Boolean).length + 1);
    } else if (token.length > 1 && token.startsWith("^")) {
      storey.append(element("sup", "", token.slice(1)));
    } else if (token === ")" && open.pop()) {
      storey = /** @type {HTMLElement} */ (storey.parentElement);
    } else {
      if (token === "(") open.push(false);
      const breaks = open.length === 0 && storey.hasChildNodes() && /\*\d+$/.test(token);
      const cut = breaks ? token.lastIndexOf("*") : 0;
      if (breaks) storey.append(token.slice(0, cut), element("wbr"));
      storey.append(token.slice(cut).replaceAll("*", "·").replaceAll("-", "−"));
    }
  }
  whole.style.setProperty("--storeys", `${storeys}`);
  return whole;
}

/**
 * The index of the last of `length` ascending keys that is at most `bound`, or 0.
 * @param {number} length
 * @param {(index: number) => number} keyAt
 * @param {number} bound
 */
export function lastAtMost(length, keyAt, bound) {
  let low = 0;
  for (let high = length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (keyAt(middle) <= bound) low = middle;
    else high = middle;
  }
  return low;
}
