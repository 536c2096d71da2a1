// Talks to the server, which does all the scoring, and unpacks the night's traces.

/** @param {string} name */
const meta = (name) => /** @type {HTMLMetaElement} */ (document.querySelector(`meta[name=${name}]`)).content;
const csrf = meta("csrf");
const scoring = meta("scoring");

/** @param {string} path @param {RequestInit} [options] @returns {Promise<Response>} */
async function ask(path, options) {
  const response = await fetch(path, options).catch(() => {
    throw new Error("The server does not answer, so that was not saved.");
  });
  if (!response.ok) throw Object.assign(new Error(await response.text()), { status: response.status });
  return response;
}

/** @param {string} base64 @returns {Int16Array} */
function unpack(base64) {
  const text = atob(base64);
  const steps = new Int16Array(text.length / 2);
  for (let at = 0; at < steps.length; at++) steps[at] = text.charCodeAt(2 * at) | (text.charCodeAt(2 * at + 1) << 8);
  return steps;
}

/** @returns {Promise<Night>} */
export async function fetchNight() {
  const night = await (await ask("night")).json();
  for (const trace of night.traces) trace.steps = unpack(trace.steps);
  return night;
}

/** @returns {Promise<ReviewSheet>} */
export async function fetchSheet() {
  return (await ask("review")).json();
}

/**
 * Gives the new sheet.
 * @param {Step} step
 * @param {number} after
 * @param {string} reviewer
 * @returns {Promise<ReviewSheet>}
 */
export async function takeStep(step, after, reviewer) {
  const headers = { "content-type": "application/json", "x-csrf": csrf };
  return (await ask("review", { method: "POST", headers, body: JSON.stringify({ step, after, reviewer, scoring }) })).json();
}

/** @param {number} start_s @param {number} end_s @returns {Promise<Blob>} */
export async function fetchSound(start_s, end_s) {
  return (await ask(`sound?start_s=${start_s}&end_s=${end_s}`)).blob();
}

/** As the bedroom's clock showed it. @param {Night} night @param {number} at_s @param {boolean} withSeconds */
export function clock(night, at_s, withSeconds) {
  const second = Math.floor(at_s + night.first_second);
  const minute = night.minutes[Math.floor(second / 60)] ?? "";
  return withSeconds ? `${minute}:${String(second % 60).padStart(2, "0")}` : minute;
}
