"use strict";
// Zooms and pans through the whole night's airflow, steps from event to event, and plays the clips.
const viewer = /** @type {HTMLElement} */ (document.getElementById("viewer"));
/** @type {Night} */
const night = JSON.parse(viewer.dataset.night ?? "");
const flow = Int8Array.from(atob(night.flow), (c) => c.charCodeAt(0));
const stops = night.marks.filter((mark) => mark.stop);
const canvas = /** @type {HTMLCanvasElement} */ (viewer.querySelector("canvas"));
const audio = /** @type {HTMLAudioElement} */ (viewer.querySelector("audio"));
const slider = /** @type {HTMLInputElement} */ (viewer.querySelector("#position"));
const message = /** @type {HTMLElement} */ (viewer.querySelector("#status"));
/** @param {string} id */
const button = (id) => /** @type {HTMLButtonElement} */ (document.getElementById(id));
const view = { start: 0, length: night.length };
const FLOW_RANGE = 2.5;
/** @type {Mark | null} */
let chosen = null;

/** @param {number} seconds @param {boolean} exact */
function clock(seconds, exact) {
  const whole = Math.floor(seconds) + night.firstSecond;
  return night.minutes[Math.floor(whole / 60)] + (exact ? ":" + String(whole % 60).padStart(2, "0") : "");
}

/** @param {CanvasRenderingContext2D} pen @param {number} width @param {(value: number) => number} y */
function drawFlow(pen, width, y) {
  const perPixel = (view.length * night.rate) / width;
  const first = Math.floor(view.start * night.rate);
  const last = Math.min(flow.length, Math.ceil((view.start + view.length) * night.rate));
  const stride = Math.max(1, Math.floor(perPixel));
  pen.beginPath();
  for (let i = first; i < last; i += stride) {
    const part = flow.subarray(i, i + stride);
    const x = (i - view.start * night.rate) / perPixel;
    pen.lineTo(x, y(part.reduce((a, b) => Math.max(a, b))));
    pen.lineTo(x, y(part.reduce((a, b) => Math.min(a, b))));
  }
  pen.strokeStyle = night.trace;
  pen.stroke();
}

function draw() {
  const width = canvas.clientWidth;
  const height = canvas.clientHeight;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "12px system-ui, sans-serif";
  /** @param {number} seconds */
  const x = (seconds) => ((seconds - view.start) / view.length) * width;
  for (const mark of night.marks.filter((mark) => x(mark.end) > 0 && x(mark.start) < width)) {
    const left = Math.max(0, x(mark.start));
    const size = Math.max(1, x(mark.end) - left);
    // Apneas, hypopneas and lost time lie along the top, and lesser findings along the bottom.
    const isLesser = mark.stop === false;
    pen.fillStyle = mark.colour;
    pen.fillRect(left, isLesser ? height - 26 : 0, size, 6);
    if (size > pen.measureText(mark.name).width) pen.fillText(mark.name, left, isLesser ? height - 30 : 20);
  }
  const middle = (height - 20) / 2;
  drawFlow(pen, width, (value) => middle - Math.max(-1, Math.min(1, (value * night.step) / FLOW_RANGE)) * (middle - 24));
  const step = [5, 15, 30, 60, 300, 900, 1800, 3600, 7200].find((s) => (s / view.length) * width > 75) ?? 21600;
  pen.fillStyle = "#5c636a";
  for (let at = Math.ceil(view.start / step) * step; at < view.start + view.length; at += step) {
    pen.fillRect(x(at), height - 18, 1, 18);
    pen.fillText(clock(at, step < 60), x(at) + 3, height - 4);
  }
  if (!audio.paused && chosen?.sound) {
    pen.fillRect(x(chosen.sound.start + audio.currentTime), 0, 2, height);
    requestAnimationFrame(draw);
  }
}

/** @param {number} middle @param {number} length */
function show(middle, length) {
  view.length = Math.min(night.length, Math.max(15, length));
  view.start = Math.max(0, Math.min(night.length - view.length, middle - view.length / 2));
  Object.assign(slider, { max: night.length - view.length, value: view.start });
  Object.assign(viewer.dataset, view);
  draw();
}

const centre = () => view.start + view.length / 2;
/** @param {Mark} mark */
const isShown = (mark) => mark.end > view.start && mark.start < view.start + view.length;

/**
 * Moves on by one event among `events`, from the chosen one if it is in view and else from the view.
 * @param {number} direction
 */
function jump(direction, events = stops) {
  const edge = direction < 0 ? view.start + view.length : view.start;
  const from = chosen && isShown(chosen) ? chosen.start : edge;
  const ordered = direction > 0 ? events : [...events].reverse();
  chosen = ordered.find((event) => direction * (event.start - from) > 0) ?? ordered[0];
  const length = Math.round(chosen.end - chosen.start);
  message.textContent = `${stops.indexOf(chosen) + 1} / ${stops.length}: ${chosen.name}, ${length} s, ${clock(chosen.start, true)}`;
  audio.pause();
  audio.hidden = !chosen.sound;
  if (chosen.sound) audio.src = "data:audio/flac;base64," + chosen.sound.flac;
  show((chosen.start + chosen.end) / 2, Math.max(90, length + 50));
}

const actions = {
  previous: () => jump(-1),
  next: () => jump(1),
  closer: () => show(centre(), view.length / 2),
  wider: () => show(centre(), view.length * 2),
  whole: () => show(0, night.length),
  clip: () => {
    jump(1, stops.filter((event) => event.sound));
    audio.play();
  },
};
for (const [id, action] of Object.entries(actions)) button(id).onclick = action;
for (const id of ["previous", "next"]) button(id).disabled = stops.length === 0;
button("clip").hidden = !stops.some((event) => event.sound);
slider.oninput = () => show(Number(slider.value) + view.length / 2, view.length);
audio.onplay = draw;
onresize = draw;

/** @type {Grab | null} */
let grabbed = null;
canvas.onpointerdown = (event) => (grabbed = { x: event.clientX, centre: centre() });
onpointerup = onpointercancel = () => (grabbed = null);
onpointermove = (event) => grabbed && show(grabbed.centre - ((event.clientX - grabbed.x) / canvas.clientWidth) * view.length, view.length);
canvas.ondblclick = (event) => show(view.start + (event.offsetX / canvas.clientWidth) * view.length, view.length / 4);
canvas.onkeydown = (event) => {
  const by = { ArrowLeft: -0.5, ArrowRight: 0.5 }[event.key];
  if (by) show(centre() + by * view.length, view.length);
};
viewer.hidden = flow.length === 0;
show(0, night.length);
