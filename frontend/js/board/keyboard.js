// The keyboard does on the paper all that a pointer does. Shift makes a step ten times as large.

import * as g from "./geometry.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const TURNS = { "[": 1, "]": -1, "{": 10, "}": -10 };

export function watchKeyboard(board) {
  board.paper.addEventListener("keydown", (event) => {
    // AltGr, which some layouts need for brackets, arrives as Ctrl and Alt together.
    if ((event.ctrlKey && !event.altKey) || event.metaKey) return;
    const stride = board.camera.snapping.step * (event.shiftKey ? 10 : 1);
    const step = event.key in ARROWS && g.times(ARROWS[event.key], stride);
    const action = actionFor(board, event, step);
    if (!action) return;
    event.preventDefault();
    action();
  });
  board.root.addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.target.matches("textarea, input")) return;
    const key = event.key.toLowerCase();
    if (key !== "z" && key !== "y") return;
    event.preventDefault();
    (key === "y" || event.shiftKey ? board.drawing.redo : board.drawing.undo)();
  });
}

export function turnPart(board, degrees) {
  board.drawing.set("part", g.turned(board.rings.part, degrees * Math.PI / 180));
  board.read(`Turned ${degrees}°`);
}

function actionFor(board, { key, target }, step) {
  if (board.sketch) return sketchAction(board, key, step);
  if (target.dataset.corner) return cornerAction(board, Number(target.dataset.corner), key, step);
  if (!board.rings.part.length) return undefined;
  if (key in TURNS) return () => turnPart(board, TURNS[key]);
  return step && (() => {
    board.drawing.set("part", g.moved(board.rings.part, step));
    board.read(`Corner 1 at ${board.measure(...board.rings.part[0])}`);
  });
}

function sketchAction(board, key, step) {
  const aim = () => {
    board.sketch.cursor = g.tidy([g.plus(board.sketch.cursor, step)])[0];
    board.read(board.measure(...board.sketch.cursor));
    board.update();
  };
  return step ? aim : {
    " ": () => board.placeCorner(),
    Enter: () => board.finishSketch(),
    Backspace: () => board.takeBackCorner(),
    Escape: () => board.cancelSketch(),
  }[key];
}

function cornerAction(board, index, key, step) {
  const ring = board.rings[board.active];
  const splice = (...change) => board.drawing.set(board.active, ring.toSpliced(...change));
  const shift = () => {
    splice(index, 1, g.plus(ring[index], step));
    board.read(board.measure(...g.plus(ring[index], step)));
  };
  const add = () => splice(index + 1, 0, g.midpoint(...g.edgesOf(ring)[index]));
  const remove = () => {
    if (ring.length <= 3) return board.read("An outline needs 3 corners");
    splice(index, 1);
    board.find(`[data-corner="${Math.max(0, index - 1)}"]`).focus();
  };
  return step ? shift : { Delete: remove, Backspace: remove, Insert: add, "+": add }[key];
}
