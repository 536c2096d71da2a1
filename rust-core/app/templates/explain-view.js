// Which stretch is shown, the ways to change it, and the table of its candidates.
const USUAL_S = 120;
const SHORTEST_S = 5;
const MOST_ROWS = 60;
const TICK_STEPS_S = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200];
/** @type {<Id extends keyof Elements>(id: Id) => Elements[Id]} */
const element = (id) => /** @type {never} */ (document.getElementById(id));
const view = { start: 0, length: USUAL_S };

/** @param {number} seconds */
function clock(seconds) {
  const whole = Math.floor(seconds);
  /** @param {number} number */
  const twoDigits = (number) => String(number).padStart(2, "0");
  return `${Math.floor(whole / 3600)}:${twoDigits(Math.floor(whole / 60) % 60)}:${twoDigits(whole % 60)}`;
}

/** Takes h:mm:ss, m:ss or seconds. Anything else is NaN. @param {string} text */
function secondsOf(text) {
  const parts = text.trim().replace(",", ".").split(":");
  return parts.reduce((total, part) => 60 * total + (part === "" ? NaN : Number(part)), 0);
}

/**
 * Clears a canvas, at the screen's resolution.
 * @param {HTMLCanvasElement} canvas
 * @param {View} stretch
 * @returns {Plot}
 */
function plotOn(canvas, stretch) {
  const width = canvas.clientWidth;
  const height = canvas.clientHeight;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "11px system-ui, sans-serif";
  pen.lineJoin = "round";
  return { pen, width, height, start: stretch.start, length: stretch.length };
}

/** @param {Plot} plot */
function drawAxis(plot) {
  const step = TICK_STEPS_S.find((step) => (step / plot.length) * plot.width > 70) ?? 21600;
  for (let at = Math.ceil(plot.start / step) * step; at < plot.start + plot.length; at += step) {
    plot.pen.fillStyle = INK.faint;
    plot.pen.fillRect(xOf(plot, at), plot.height - 14, 1, 14);
    label(plot, clock(at), xOf(plot, at) + 3, plot.height - 3, INK.faint);
  }
}

function drawOverview() {
  const plot = plotOn(element("overview"), { start: 0, length: night.length });
  const counted = night.candidates.filter((candidate) => candidate.counted);
  drawStretches(plot, night.losses, () => ({ ink: INK.grid, bottom: 0.65 }));
  drawStretches(plot, counted, (event) => ({ ink: INK[event.kind], top: 0.15, bottom: 0.5 }));
  drawAxis(plot);
  plot.pen.lineWidth = 2;
  plot.pen.strokeStyle = INK.trace;
  plot.pen.strokeRect(xOf(plot, view.start), 1, Math.max(2, xOf(plot, view.length)), plot.height - 2);
}

/** The largest terms first, without those that add nothing. @param {Term[]} terms */
function sum(terms) {
  const telling = terms.filter((term) => Math.abs(term.adds) >= 0.05);
  telling.sort((a, b) => Math.abs(b.adds) - Math.abs(a.adds));
  return telling.map((term) => `${term.name} ${term.adds > 0 ? "+" : ""}${term.adds.toFixed(1)}`).join(", ");
}

/** @param {Candidate} candidate */
function reasons(candidate) {
  const sentences = [`Breathing: ${sum(candidate.byBreathing)}.`];
  if (candidate.withOxygen.length > 0) sentences.push(`With oxygen: ${sum(candidate.withOxygen)}.`);
  if (candidate.likeMouth) sentences.push("It is like an open mouth.");
  return sentences.join(" ");
}

function listCandidates() {
  const shown = night.candidates.filter((candidate) => isShown(view, candidate));
  const listed = shown.slice(0, MOST_ROWS);
  const cut = shown.length > listed.length ? ` The first ${MOST_ROWS} are listed.` : "";
  element("tally").textContent = `${shown.length} of the recording's ${night.candidates.length}.${cut}`;
  element("candidates").replaceChildren();
  for (const candidate of listed) {
    const cells = [
      clock(candidate.start),
      `${Math.round(candidate.end - candidate.start)} s`,
      candidate.kind,
      candidate.probability.toFixed(2),
      candidate.counted ? "yes" : "no",
      reasons(candidate),
    ];
    const row = element("candidates").insertRow();
    for (const text of cells) row.insertCell().textContent = text;
  }
}

function draw() {
  for (const lane of lanes) lane.draw(plotOn(lane.canvas, view));
  drawOverview();
  listCandidates();
  element("from").value = clock(view.start);
  element("length").value = String(Math.round(view.length));
}

/** A time that is no number leaves the view as it is. @param {number} start @param {number} length */
function show(start, length) {
  if (Number.isFinite(start) && Number.isFinite(length)) {
    view.length = Math.min(night.length, Math.max(SHORTEST_S, length));
    view.start = Math.max(0, Math.min(night.length - view.length, start));
  }
  draw();
}

/** @param {number} start */
function go(start, length = view.length) {
  show(start, length);
  history.replaceState(null, "", `#from=${Math.round(view.start)}&for=${Math.round(view.length)}`);
}

const centre = () => view.start + view.length / 2;
/** @param {number} middle */
const centreOn = (middle, length = view.length) => go(middle - length / 2, length);

/** @type {Candidate | null} */
let visited = null;

/**
 * From the candidate that was last gone to if that is still shown, since near an end it cannot be centred.
 * @param {number} direction
 */
function visit(direction) {
  /** @param {Candidate} candidate */
  const middleOf = (candidate) => (candidate.start + candidate.end) / 2;
  const edge = direction > 0 ? view.start : view.start + view.length;
  const from = visited && isShown(view, visited) ? middleOf(visited) : edge;
  const beyond = night.candidates.filter((candidate) => direction * (middleOf(candidate) - from) > 0);
  visited = beyond.at(direction > 0 ? 0 : -1) ?? visited;
  if (visited) centreOn(middleOf(visited), Math.max(Math.min(view.length, 600), visited.end - visited.start + 40));
}

function showAddress() {
  const asked = new URLSearchParams(location.hash.slice(1));
  show(secondsOf(asked.get("from") ?? "0"), secondsOf(asked.get("for") ?? String(USUAL_S)));
}

/** @param {Lane} lane */
function addLane(lane) {
  const heading = document.createElement("h2");
  const key = document.createElement("span");
  const canvas = document.createElement("canvas");
  key.textContent = lane.key;
  heading.append(`${lane.name} `, key);
  canvas.style.height = `${lane.height}px`;
  canvas.role = "img";
  canvas.ariaLabel = lane.name;
  canvas.onpointerdown = (event) => canvas.setPointerCapture(event.pointerId);
  canvas.onpointerup = () => go(view.start);
  canvas.onpointermove = (event) => {
    const draggedS = (event.movementX / canvas.clientWidth) * view.length;
    if (canvas.hasPointerCapture(event.pointerId)) show(view.start - draggedS, view.length);
  };
  element("lanes").append(heading, canvas);
  return { canvas, draw: lane.draw };
}

const lanes = [{ name: "Time", key: "", height: 16, draw: drawAxis }, ...LANES].map(addLane);

const ACTIONS = {
  earlier: () => go(view.start - view.length / 2),
  later: () => go(view.start + view.length / 2),
  closer: () => centreOn(centre(), view.length / 2),
  wider: () => centreOn(centre(), view.length * 2),
  previous: () => visit(-1),
  next: () => visit(1),
};
/** @type {Partial<Record<string, () => void>>} */
const KEYS = { ArrowLeft: ACTIONS.earlier, ArrowRight: ACTIONS.later, "+": ACTIONS.closer, "-": ACTIONS.wider };

for (const [id, action] of Object.entries(ACTIONS)) element(/** @type {keyof typeof ACTIONS} */ (id)).onclick = action;
for (const button of [element("previous"), element("next")]) button.disabled = night.candidates.length === 0;
for (const input of [element("from"), element("length")]) {
  input.onchange = () => go(secondsOf(element("from").value), secondsOf(element("length").value));
}
element("overview").onclick = (event) => centreOn((event.offsetX / element("overview").clientWidth) * night.length);
onkeydown = (event) => {
  const isForThePage = !(event.target instanceof HTMLInputElement) && !event.ctrlKey && !event.metaKey && !event.altKey;
  if (isForThePage) KEYS[event.key]?.();
};
if (night.acoustics) {
  const figures = Object.entries(night.acoustics).map(([name, value]) => `${name} ${value ?? "none"}`);
  element("acoustics").textContent = `Learnt about the sound: ${figures.join(", ")}.`;
}
element("scored").hidden = baseline.values.length === 0;
onresize = draw;
onhashchange = showAddress;
show(0, USUAL_S);
showAddress();
