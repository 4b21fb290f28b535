// Which part of the drawing is on the screen, and the grid that suits it.

import * as g from "./geometry.js";

const MARGIN_PX = 44;
const REACH_PX = 10;
const LEAST_STEP_PX = 5;
const EMPTY = { mm: [[0, 0], [3000, 2000]], in: [[0, 0], [120, 80]] };
const STEPS = {
  mm: [0.1, 0.5, 1, 5, 10, 50, 100, 500, 1000, 5000, 1e4, 1e5],
  in: [1 / 64, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 6, 12, 60, 120, 1200],
};

export class Camera {
  /** Whether the view follows the drawing. Zooming or panning ends that. */
  following = true;
  centre = [0, 0];
  scale = 1;

  constructor(paper, unit) {
    this.paper = paper;
    this.unit = unit;
  }

  get screen() {
    return [this.paper.clientWidth, this.paper.clientHeight];
  }

  get snapping() {
    return { reach: REACH_PX / this.scale, step: this.stepOf(LEAST_STEP_PX) };
  }

  /** The finest round length that is at least so many pixels long. */
  stepOf(pixels) {
    return STEPS[this.unit].find((step) => step * this.scale >= pixels) ?? pixels / this.scale;
  }

  fit(points) {
    const spread = points.length && g.distance(...g.boundsOf(points));
    const [low, high] = g.boundsOf(spread ? points : [...points, ...EMPTY[this.unit]]);
    const room = this.screen.map((pixels) => Math.max(pixels - 2 * MARGIN_PX, MARGIN_PX));
    this.centre = g.midpoint(low, high);
    this.scale = Math.min(...g.minus(high, low).map((length, axis) => room[axis] / length));
  }

  zoom(factor, about = this.centre) {
    this.following = false;
    this.centre = g.plus(about, g.times(g.minus(this.centre, about), 1 / factor));
    this.scale *= factor;
  }

  pan(by) {
    this.following = false;
    this.centre = g.plus(this.centre, by);
  }

  toScreen = (point) => {
    const [x, y] = g.times(g.minus(point, this.centre), this.scale);
    return g.plus(g.times(this.screen, 0.5), [x, -y]);
  };

  pointAt({ clientX, clientY }) {
    const { left, top, width, height } = this.paper.getBoundingClientRect();
    const fromCentre = [clientX - left - width / 2, top + height / 2 - clientY];
    return g.plus(this.centre, g.times(fromCentre, 1 / this.scale));
  }
}
