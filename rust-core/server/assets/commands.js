// All that a reviewer can do. Each command has a key and a button.

import { CLASSES } from "./charts.js";

const EDGE_STEP_S = 1;
/** An event that is added without a selection. */
const USUAL_EVENT_S = 15;

/**
 * In groups. A command without a label has only its key.
 * @param {import("./view.js").View} view
 * @param {(step: Step) => Promise<void>} take
 * @param {() => Promise<void>} playOrStop
 * @returns {Command[][]}
 */
export function commands(view, take, playOrStop) {
  function chosen() {
    if (!view.chosen) throw new Error("Choose an event first, with N or a click.");
    return view.chosen;
  }

  /** @param {"accept" | "reject"} verdict */
  async function settle(verdict) {
    await take({ edit: { [verdict]: { at_s: chosen().start_s } } });
    view.next();
  }

  /** @param {number} startBy_s @param {number} endBy_s */
  async function moveEdges(startBy_s, endBy_s) {
    const { start_s, end_s } = chosen();
    await take({ edit: { move: { at_s: start_s, start_s: start_s + startBy_s, end_s: end_s + endBy_s } } });
    view.chosen_s = start_s + startBy_s;
  }

  async function add() {
    const span = view.selection ?? { start_s: view.cursor_s, end_s: view.cursor_s + USUAL_EVENT_S };
    await take({ edit: { add: { class: "hypopnea", ...span } } });
    view.anchor_s = null;
    view.chosen_s = span.start_s;
  }

  /** @param {"unusable" | "awake"} reason */
  async function leaveOut(reason) {
    if (!view.selection) throw new Error("Select a stretch first, with Shift and the arrow or page keys, or by dragging.");
    await take({ edit: { [reason]: view.selection } });
    view.anchor_s = null;
  }

  /** It goes back to the event that changes, so that the next key is for that one. */
  async function undo() {
    const before = new Set(view.sheet.marks.map((mark) => JSON.stringify(mark)));
    await take("undo");
    const restored = view.sheet.marks.find((mark) => !before.has(JSON.stringify(mark)));
    if (restored) view.choose(restored);
  }

  function reorder() {
    view.isByCertainty = !view.isByCertainty;
  }

  /** @type {(share: number) => Command["run"]} */
  const nudge = (share) => (isSelecting) => view.point(view.cursor_s + share * view.length_s, isSelecting);
  /** @type {(direction: number) => Command["run"]} */
  const turn = (direction) => (isSelecting) => {
    view.moveTo(view.start_s + direction * view.length_s);
    nudge(direction)(isSelecting);
  };
  /** @type {(entry: [string, string], number: number) => Command} */
  const retype = ([name, label], number) => ({
    key: String(number + 1),
    label,
    edits: true,
    run: () => take({ edit: { retype: { at_s: chosen().start_s, class: name } } }),
  });
  return [
    [
      { key: "p", label: "Previous", run: () => view.previous() },
      { key: "n", label: "Next", run: () => view.next() },
      { key: "a", label: "Accept", edits: true, run: () => settle("accept") },
      { key: "r", label: "Reject", edits: true, run: () => settle("reject") },
      { key: "u", label: "Undo", edits: true, run: undo },
      { key: " ", shown: "Space", label: "Listen", run: playOrStop },
    ],
    Object.entries(CLASSES).map(retype),
    [
      { key: "z", label: "Start earlier", edits: true, run: () => moveEdges(-EDGE_STEP_S, 0) },
      { key: "x", label: "Start later", edits: true, run: () => moveEdges(EDGE_STEP_S, 0) },
      { key: "c", label: "End earlier", edits: true, run: () => moveEdges(0, -EDGE_STEP_S) },
      { key: "v", label: "End later", edits: true, run: () => moveEdges(0, EDGE_STEP_S) },
    ],
    [
      { key: "e", label: "Add event", edits: true, run: add },
      { key: "b", label: "Unusable", edits: true, run: () => leaveOut("unusable") },
      { key: "w", label: "Awake", edits: true, run: () => leaveOut("awake") },
    ],
    [
      { key: "pageup", shown: "PgUp", label: "Earlier", run: turn(-1) },
      { key: "pagedown", shown: "PgDn", label: "Later", run: turn(1) },
      { key: "+", label: "Closer", run: () => view.zoom(-1) },
      { key: "=", run: () => view.zoom(-1) },
      { key: "-", label: "Wider", run: () => view.zoom(1) },
      { key: "o", label: "Change the order", run: reorder },
      { key: "s", label: "To the sign-off", run: () => document.getElementById("note")?.focus() },
      { key: "arrowleft", run: nudge(-1 / 60) },
      { key: "arrowright", run: nudge(1 / 60) },
      { key: "home", run: (isSelecting) => view.point(0, isSelecting) },
      { key: "end", run: (isSelecting) => view.point(view.night.length_s, isSelecting) },
    ],
  ];
}
