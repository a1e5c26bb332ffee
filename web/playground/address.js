// The page's whole state, in the fragment of its address. A fragment is never sent to a server.

/**
 * @typedef {object} Work
 * @property {import("./program_panel.js").Program} first
 * @property {import("./program_panel.js").Program} [second]
 * @property {string} inputs
 */

// Browsers drop longer addresses. Such work is still kept for a reload.
const longestFragment = 1_500_000;
const storageKey = "ctchain";

/** @param {Work} work */
function fragmentOf({ first, second, inputs }) {
  const fields = new URLSearchParams({ ...first, inputs });
  for (const [key, value] of Object.entries(second ?? {})) fields.set(`${key}2`, value);
  return `#${fields}`;
}

/**
 * Gives whether the address holds it.
 * @param {Work} work
 */
export function save(work) {
  const fragment = fragmentOf(work);
  try {
    history.replaceState(null, "", fragment.length <= longestFragment ? fragment : "#");
  } catch {
    // Some browsers refuse changes that come too often.
  }
  try {
    // If the new work does not fit, the old must not come back in its place.
    sessionStorage.removeItem(storageKey);
    sessionStorage.setItem(storageKey, `${location.hash}\n${fragment}`);
  } catch {
    // Storage may be full or forbidden.
  }
  return location.hash === fragment;
}

/** @param {boolean} isReload */
function savedFragment(isReload) {
  try {
    const [address, fragment] = (sessionStorage.getItem(storageKey) ?? "").split("\n");
    // A quick reload can come back to the address as it was before the last key.
    if (fragment && (isReload || address === location.hash)) return fragment;
  } catch {
    // As above.
  }
  return location.hash;
}

/** @returns {Work | undefined} */
export function restore(isReload = false) {
  const fields = new URLSearchParams(savedFragment(isReload).slice(1));
  /** @param {string} suffix */
  const program = (suffix) => {
    const source = fields.get(`source${suffix}`);
    const name = fields.get(`name${suffix}`) || `program${suffix}`;
    return source === null ? undefined : { name, lang: fields.get(`lang${suffix}`) ?? "", source };
  };
  const first = program("");
  return first && { first, second: program("2"), inputs: fields.get("inputs") ?? "" };
}
