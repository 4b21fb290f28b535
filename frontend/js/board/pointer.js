// Mouse, pen and touch on the paper.

import * as g from "./geometry.js";
import { snapMove, snapPoint, snapTurn } from "./snapping.js";

const LEAST_DRAG_PX = 3;
const WHEEL_ZOOM = 1.002;

export function watchPointer(board) {
  const { paper, camera, drawing } = board;
  let drag;

  paper.addEventListener("pointerdown", (event) => {
    if (event.button || !event.isPrimary) return;
    paper.setPointerCapture(event.pointerId);
    if (board.sketch) return aim(board, event);
    drag = { from: event, follow: gestureAt(board, event.target, camera.pointAt(event)) };
  });

  paper.addEventListener("pointermove", (event) => {
    if (!event.isPrimary) return;
    if (board.sketch) return aim(board, event);
    if (!drag) return;
    const travel = Math.hypot(event.clientX - drag.from.clientX, event.clientY - drag.from.clientY);
    drag.begun ||= travel >= LEAST_DRAG_PX;
    if (!drag.begun) return;
    const snaps = board.editable && board.snaps && !event.altKey;
    board.update({ preview: drag.follow(camera.pointAt(event), snaps && camera.snapping) });
  });

  const release = (event) => {
    if (event.button > 0 || !event.isPrimary) return;
    const [preview, kept] = [board.preview, event.type === "pointerup"];
    drag = board.preview = undefined;
    if (kept && board.sketch) board.placeCorner();
    if (kept && preview) drawing.set(...Object.entries(preview)[0]);
    board.update();
  };
  paper.addEventListener("pointerup", release);
  paper.addEventListener("pointercancel", release);

  paper.addEventListener("wheel", (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    camera.zoom(WHEEL_ZOOM ** -event.deltaY, camera.pointAt(event));
    board.update();
  }, { passive: false });
}

function aim(board, event) {
  const { camera, sketch } = board;
  const point = camera.pointAt(event);
  const closes = sketch.corners.length > 2 &&
    g.distance(point, sketch.corners[0]) < 1.5 * camera.snapping.reach;
  const snaps = board.snaps && !event.altKey;
  const placed = snaps ? snapPoint(point, board.other, sketch.corners, camera.snapping) : point;
  sketch.cursor = closes ? sketch.corners[0] : placed;
  board.read(board.measure(...sketch.cursor));
  board.update();
}

/** What dragging `target` does: a function from the pointer's place to the rings to show. */
function gestureAt(board, target, from) {
  const { corner, middle } = target.closest("[data-corner], [data-middle]")?.dataset ?? {};
  if (corner) return reshape(board, Number(corner), 1);
  if (middle) return reshape(board, Number(middle) + 1, 0);
  if (target.closest(".board-turner")) return turn(board, from);
  if (target.matches(".board-part, .board-catch")) {
    board.update({ active: "part" });
    return move(board, from);
  }
  return (point) => board.camera.pan(g.minus(from, point));
}

function reshape(board, index, replaced) {
  const { active, other } = board;
  const ring = board.rings[active];
  const guides = ring.toSpliced(index, replaced);
  return (point, snapping) => {
    const corner = snapping ? snapPoint(point, other, guides, snapping) : point;
    board.read(board.measure(...corner));
    return { [active]: ring.toSpliced(index, replaced, corner) };
  };
}

function move(board, from) {
  const { part, blank } = board.rings;
  return (point, snapping) => {
    const wanted = g.minus(point, from);
    const by = snapping ? snapMove(part, blank, wanted, snapping) : wanted;
    board.read(`Moved ${board.measure(...by)}`);
    return { part: g.moved(part, by) };
  };
}

function turn(board, from) {
  const { part, blank } = board.rings;
  const centre = g.centreOf(part);
  return (point, snapping) => {
    const [before, now] = [g.minus(from, centre), g.minus(point, centre)];
    const wanted = Math.atan2(g.cross(before, now), g.dot(before, now));
    const angle = snapping ? snapTurn(part, blank, wanted) : wanted;
    board.read(`Turned ${Number((angle * 180 / Math.PI).toFixed(1))}°`);
    return { part: g.turned(part, angle, centre) };
  };
}
