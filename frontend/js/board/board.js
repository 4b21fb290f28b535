// What is going on at the board: the outline in hand, a drag under way, a sketch, a proposal.

import { Camera } from "./camera.js";
import { Drawing } from "./drawing.js";
import { written } from "./paper.js";

export class Board extends EventTarget {
  active = "blank";
  /** Rings that stand in for the drawing's during a drag. */
  preview;
  /** {corners, cursor} while an outline is being drawn. */
  sketch;
  /** {part, cost, cost_before} from Best position. */
  proposal;
  /** {level, text} about the last thing asked for. */
  note;

  constructor(root) {
    super();
    this.root = root;
    this.editable = "editable" in root.dataset;
    this.paper = this.find(".board-paper");
    this.camera = new Camera(this.paper, root.dataset.unit);
    this.drawing = new Drawing(root.dataset.outlines);
    let last = this.drawing.rings;
    this.drawing.addEventListener("change", () => {
      if (this.drawing.rings !== last) this.proposal = this.note = undefined;
      last = this.drawing.rings;
      this.update();
    });
  }

  get rings() {
    return { ...this.drawing.rings, ...this.preview };
  }

  /** The outline that the one in hand snaps to. */
  get other() {
    return this.rings[this.active === "part" ? "blank" : "part"];
  }

  get snaps() {
    return this.find("[name=snap]").checked;
  }

  find = (selector) => this.root.querySelector(selector);

  update(changes = {}) {
    Object.assign(this, changes);
    this.dispatchEvent(new Event("update"));
  }

  read(text) {
    this.find(".board-readout").textContent = text;
  }

  measure = (...lengths) =>
    `${lengths.map((length) => written(length, this.camera.unit)).join(", ")} ${this.camera.unit}`;

  /** Replaces a whole outline, and moves on from a first blank to its part. */
  replace(name, ring) {
    this.camera.following = true;
    this.drawing.set(name, ring);
    this.update({ sketch: undefined, active: this.rings.part.length ? name : "part" });
  }

  startSketch() {
    this.camera.following = false;
    if (this.active === "blank") this.camera.scale /= 1.2; // room for a larger one
    const { step } = this.camera.snapping;
    const cursor = this.camera.centre.map((value) => Math.round(value / step) * step);
    this.update({ sketch: { corners: [], cursor }, proposal: undefined });
    this.paper.focus();
  }

  placeCorner() {
    const { corners, cursor } = this.sketch;
    const repeats = (corner) => corner?.every((value, axis) => value === cursor[axis]);
    if (repeats(corners[0]) || repeats(corners.at(-1))) return this.finishSketch();
    corners.push(cursor);
    this.update();
  }

  takeBackCorner() {
    this.sketch.corners.pop();
    this.update();
  }

  finishSketch() {
    if (this.sketch.corners.length > 2) this.replace(this.active, this.sketch.corners);
  }

  cancelSketch() {
    this.camera.following = true;
    this.update({ sketch: undefined });
  }
}
