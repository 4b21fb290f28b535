// Stepping and playing through a layout's cuts.

import { lightCut } from "./cuts.js";

const PLAY_SECONDS = 14; // for a whole sequence, within the paces below
const QUICKEST = 250;
const SLOWEST = 1100;
const timers = new WeakMap();

const slider = (layout) => layout.querySelector(".stepper input");
const button = (layout, name) => layout.querySelector(`[data-view=${name}]`);

export function toggleSteps(layout) {
  stepTo(layout, layout.querySelector(".stepper").hidden ? slider(layout).valueAsNumber : null);
}

export function stepBy(layout, change) {
  stepTo(layout, slider(layout).valueAsNumber + change);
}

export function stepTo(layout, number) {
  pause(layout);
  show(layout, number);
}

export function togglePlay(layout) {
  if (timers.has(layout)) return pause(layout);
  const range = slider(layout);
  if (range.value === range.max) show(layout, 1);
  const pace = Math.min(SLOWEST, Math.max(QUICKEST, (1000 * PLAY_SECONDS) / range.max));
  const advance = () => {
    show(layout, range.valueAsNumber + 1);
    if (range.value === range.max || !layout.isConnected) pause(layout);
  };
  timers.set(layout, setInterval(advance, pace));
  button(layout, "play").ariaPressed = true;
}

function pause(layout) {
  clearInterval(timers.get(layout));
  timers.delete(layout);
  button(layout, "play").ariaPressed = false;
}

function show(layout, wanted) {
  const stepper = layout.querySelector(".stepper");
  stepper.hidden = wanted === null;
  button(layout, "steps").ariaPressed = !stepper.hidden;
  let number = null;
  if (!stepper.hidden) {
    slider(layout).value = wanted; // which clamps it
    number = slider(layout).valueAsNumber;
    const words = stepper.querySelector("ol").children[number - 1].cloneNode(true);
    stepper.querySelector("output").replaceChildren(...words.childNodes);
  }
  lightCut(layout.querySelector(".layout-drawing svg"), number);
  for (const row of layout.querySelectorAll("[data-cuts] tbody tr")) {
    row.ariaCurrent = row.sectionRowIndex + 1 === number ? "step" : null;
  }
}
