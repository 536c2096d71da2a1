// The review page: joins the view, the charts and the commands to the document.

import { CLASSES, drawWhole, drawWindow, momentAt } from "./charts.js";
import { commands } from "./commands.js";
import { clock, fetchNight, fetchSheet, fetchSound, takeStep } from "./night.js";
import { View, isOpen } from "./view.js";

const STANDINGS = { counted: "counted", uncounted: "not counted", accepted: "accepted", rejected: "rejected" };
/** A pointer that has moved further than this is dragging, in pixels. */
const LEAST_DRAG = 4;
/** A chosen event is played with this much before it. */
const LEAD_S = 8;

/** @type {<Id extends keyof ReviewElements>(id: Id) => ReviewElements[Id]} */
const element = (id) => /** @type {never} */ (document.getElementById(id));
const loading = Promise.all([fetchNight(), fetchSheet()]);
loading.catch((error) => (element("status").textContent = error.message));
const view = new View(...(await loading));
const groups = commands(view, take, playOrStop);
const audio = new Audio();
let pending = Promise.resolve();
let conflicts = 0;
let soundStart_s = 0;

/**
 * One after the other, so that quick keys are neither lost nor sent for the wrong event.
 * @param {() => unknown} work
 */
function perform(work) {
  const conflictsBefore = conflicts;
  pending = pending.then(async () => {
    // It was meant for a review that someone else has changed since.
    if (conflicts !== conflictsBefore) return;
    try {
      await work();
      element("refusal").textContent = "";
    } catch (thrown) {
      const error = /** @type {Failure} */ (thrown);
      element("refusal").textContent = error.message;
      if (error.status === 409) await catchUp();
    }
    show();
  });
}

async function catchUp() {
  const sheet = await fetchSheet().catch(() => view.sheet);
  if (sheet.note !== view.sheet.note) element("note").value = sheet.note;
  view.sheet = sheet;
  conflicts += 1;
}

/**
 * The second click of a double click must not act on what the first has changed.
 * @param {HTMLButtonElement} button
 * @param {() => unknown} work
 */
function onSingleClick(button, work) {
  button.addEventListener("click", (event) => event.detail <= 1 && perform(work));
}

/** @param {Step} step */
async function take(step) {
  if (!element("reviewer").value.trim()) element("reviewer").focus();
  view.sheet = await takeStep(step, view.sheet.steps, element("reviewer").value);
}

async function playOrStop() {
  if (!audio.paused) return audio.pause();
  const from_s = view.selection?.start_s ?? (view.chosen ? view.chosen.start_s - LEAD_S : view.cursor_s);
  const kept = view.night.kept.find((span) => span.end > from_s + 1 && span.start < view.end_s);
  if (!kept) throw new Error("No sound was kept from here to the end of the window.");
  soundStart_s = Math.floor(Math.max(from_s, kept.start));
  URL.revokeObjectURL(audio.src);
  audio.src = URL.createObjectURL(await fetchSound(soundStart_s, Math.ceil(Math.min(kept.end, view.end_s))));
  await audio.play();
  followSound();
}

function followSound() {
  view.playing_s = audio.paused ? null : soundStart_s + audio.currentTime;
  element("window").dataset.playing = String(view.playing_s ?? "");
  drawWindow(element("window"), view);
  if (!audio.paused) requestAnimationFrame(followSound);
}

/** @param {Mark} mark */
function describe(mark) {
  const facts = [`${CLASSES[mark.class]} of ${Math.round(mark.end_s - mark.start_s)} s at ${clock(view.night, mark.start_s, true)}`];
  facts.push(mark.is_left_out ? "in time that is left out" : STANDINGS[mark.standing]);
  if (mark.probability !== null) facts.push(`${Math.round(100 * mark.probability)} % likely`);
  if (mark.drop_pct !== null) facts.push(`airflow down ${Math.round(mark.drop_pct)} %`);
  if (mark.desaturation_pct !== null) facts.push(`oxygen down ${mark.desaturation_pct} %`);
  return facts.join(", ");
}

function status() {
  const { selection, chosen, sheet } = view;
  let here = `Cursor at ${clock(view.night, view.cursor_s, true)}`;
  if (selection) here = `${Math.round(selection.end_s - selection.start_s)} s selected from ${clock(view.night, selection.start_s, true)}`;
  else if (chosen) here = describe(chosen);
  const order = view.isByCertainty ? "the least certain first" : "in order of time";
  return `${here}. Not yet looked at: ${sheet.marks.filter(isOpen).length}, ${order}.`;
}

/** @param {HTMLElement} card @param {Figures} figures */
function showFigures(card, { rei, range, headline, monitoring }) {
  const [number, words] = card.querySelectorAll("b, p");
  number.textContent = rei;
  words.textContent = `${[range, monitoring].filter(Boolean).join(", in ")}\n${headline}`;
}

/** @param {ReviewSheet["changes"]} changes */
function showChanges(changes) {
  const rows = changes.map(({ label, automatic, reviewed }) => {
    const row = document.createElement("tr");
    row.insertCell().textContent = label;
    for (const [heading, text] of [["Automatic", automatic], ["With the edits", reviewed]]) {
      const cell = row.insertCell();
      // A narrow screen shows this in place of the table's head.
      cell.dataset.label = heading;
      cell.textContent = text;
    }
    return row;
  });
  element("changed-rows").replaceChildren(...rows);
  element("changed").hidden = rows.length === 0;
}

function show() {
  const { sheet } = view;
  showFigures(element("automatic"), sheet.automatic);
  showFigures(element("reviewed"), sheet.reviewed);
  showChanges(sheet.changes);
  const edits = sheet.last_edit ? `Edits: ${sheet.edits}, the last by ${sheet.last_edit}.` : "No edits.";
  const signed = sheet.signed ? `Signed off by ${sheet.signed}.` : "Until it is signed off, reports give the automatic scoring.";
  element("standing").textContent = `${edits} ${signed}`;
  element("status").textContent = status();
  element("note").readOnly = element("sign-off").hidden = Boolean(sheet.signed);
  element("reopen").hidden = !sheet.signed;
  for (const button of document.querySelectorAll("[data-edits]")) button.toggleAttribute("disabled", Boolean(sheet.signed));
  drawWhole(element("whole"), view);
  drawWindow(element("window"), view);
}

/** @param {Command} command */
function buttonFor(command) {
  const button = document.createElement("button");
  const key = document.createElement("kbd");
  key.textContent = command.shown ?? command.key.toUpperCase();
  button.append(command.label ?? "", key);
  button.toggleAttribute("data-edits", Boolean(command.edits));
  button.addEventListener("click", (event) => {
    // After a click the space bar must play, and not press this button again.
    if (event.detail > 0) element("window").focus({ preventScroll: true });
    perform(() => command.run(false));
  });
  return button;
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const isUndo = (event.ctrlKey || event.metaKey) && event.key === "z";
  const target = /** @type {Element} */ (event.target);
  const isTyping = target.matches("input, textarea") || (event.key === " " && target.matches("button"));
  if (isTyping || event.altKey || ((event.ctrlKey || event.metaKey) && !isUndo)) return;
  const command = groups.flat().find(({ key }) => key === (isUndo ? "u" : event.key.toLowerCase()));
  // A key that is held down must not settle events unseen.
  if (!command || (event.repeat && "ar".includes(command.key))) return;
  event.preventDefault();
  perform(() => command.run(event.shiftKey));
}

/**
 * Calls `react` at the press, and again as it is dragged.
 * @param {HTMLCanvasElement} canvas
 * @param {(event: PointerEvent, isDragging: boolean) => void} react
 */
function onDrag(canvas, react) {
  let pressX = 0;
  canvas.addEventListener("pointerdown", (event) => {
    pressX = event.offsetX;
    canvas.setPointerCapture(event.pointerId);
    react(event, false);
    show();
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!canvas.hasPointerCapture(event.pointerId) || Math.abs(event.offsetX - pressX) < LEAST_DRAG) return;
    react(event, true);
    show();
  });
}

for (const group of groups) {
  const box = element("commands").appendChild(document.createElement("div"));
  box.append(...group.filter((command) => command.label).map(buttonFor));
}
onDrag(element("window"), (event, isDragging) => view.point(momentAt(event, view.start_s, view.length_s), isDragging || event.shiftKey));
onDrag(element("whole"), (event) => {
  view.point(momentAt(event, 0, view.night.length_s), event.shiftKey);
  view.centreOn(view.cursor_s);
});
onSingleClick(element("sign-off"), () => take({ sign_off: { note: element("note").value } }));
onSingleClick(element("reopen"), () => take("reopen"));
element("reviewer").addEventListener("keydown", (event) => event.key === "Enter" && element("window").focus());
addEventListener("keydown", onKey);
addEventListener("resize", show);
addEventListener("beforeunload", (event) => !view.sheet.signed && element("note").value !== view.sheet.note && event.preventDefault());
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", show);

element("note").value = view.sheet.note;
view.next();
show();
