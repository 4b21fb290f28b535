// Puts the drawing board together.

import { Board } from "./board.js";
import { centreOf } from "./geometry.js";
import { turnPart, watchKeyboard } from "./keyboard.js";
import { proposePosition, watchNotices } from "./notices.js";
import { paint } from "./paper.js";
import { watchPointer } from "./pointer.js";
import { watchCorners, watchShapes } from "./typing.js";

const ZOOM = 1.6;

const board = new Board(document.querySelector("#board"));
const { root, camera, drawing, find } = board;

const zoom = (factor) => {
  const { part } = board.rings;
  camera.zoom(factor, part.length && !board.sketch ? centreOf(part) : undefined);
};
const actions = {
  closer: () => zoom(ZOOM),
  further: () => zoom(1 / ZOOM),
  fit: () => camera.following = true,
  draw: () => board.startSketch(),
  finish: () => board.finishSketch(),
  back: () => board.takeBackCorner(),
  cancel: () => board.cancelSketch(),
  undo: drawing.undo,
  redo: drawing.redo,
  position: () => readCorners().then(() => proposePosition(board)),
  close: () => find("dialog").close(),
};

board.addEventListener("update", () => {
  const { blank, part } = drawing.rings;
  if (camera.following) camera.fit([...blank, ...part]);
  paint(board);
  root.classList.toggle("sketching", Boolean(board.sketch));
  find(".board-empty").hidden = !drawing.stored || blank.length + part.length > 0 || !!board.sketch;
  if (board.editable) showControls();
});
const readCorners = watchCorners(board);
watchNotices(board);
watchPointer(board);
new ResizeObserver(() => board.update()).observe(board.paper);
document.addEventListener("list:changed", () => drawing.load());

await drawing.load();
if (board.editable) watchEditing();
root.addEventListener("click", ({ target }) => {
  const { act, ring } = target.closest("button")?.dataset ?? {};
  actions[act]?.();
  if (act || ring) board.update({ active: ring ?? board.active });
});
board.update({ active: drawing.rings.blank.length ? "part" : "blank" });
root.dataset.ready = "";

function watchEditing() {
  actions.shape = watchShapes(board);
  watchKeyboard(board);
  find(".board-turn").addEventListener("submit", (event) => {
    event.preventDefault();
    turnPart(board, event.target.elements.degrees.valueAsNumber * Number(event.submitter.value));
  });
  find("[name=rotate]").addEventListener("change", ({ target }) => drawing.rotate = target.checked);
  document.addEventListener("list:flush", ({ detail }) => {
    detail.waitFor(readCorners().then(() => drawing.save()));
  });
  addEventListener("beforeunload", (event) => drawing.saved || event.preventDefault());
}

function showControls() {
  for (const control of root.querySelectorAll("[data-ring]")) {
    control.ariaPressed = control.dataset.ring === board.active;
  }
  find("[data-if-drawing]").hidden = !board.sketch;
  find("[data-unless-drawing]").hidden = Boolean(board.sketch);
  find("[data-needs-part]").hidden = !board.rings.part.length;
  find("[data-act=undo]").disabled = !drawing.past.length;
  find("[data-act=redo]").disabled = !drawing.future.length;
  find("[data-act=finish]").disabled = !(board.sketch?.corners.length > 2);
  find("[name=rotate]").checked = drawing.rotate;
  find("#board-hint").textContent = hint();
}

function hint() {
  const { blank, part } = board.rings;
  if (board.sketch) {
    return "Click each corner, then the first again. Keys: arrows, Space to place, Enter to finish.";
  }
  if (!part.length) {
    return blank.length ? "Now add the part: pick a shape, draw it or type it." : "";
  }
  return "Drag the part, its corners, or ↻ to turn it. Keys: arrows move, [ and ] turn, " +
    "Delete removes a corner.";
}
