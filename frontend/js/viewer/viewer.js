// The plan viewer. Its listeners are on the document, so a layout works wherever it is inserted.

import "../floor/office.js";
import "./lighting.js";
import "./loading.js";
import { stepBy, stepTo, togglePlay, toggleSteps } from "./stepper.js";
import { zoomBy } from "./zoom.js";

const ACTIONS = {
  "steps": toggleSteps,
  "previous": (layout) => stepBy(layout, -1),
  "next": (layout) => stepBy(layout, 1),
  "play": togglePlay,
  "zoom-in": (layout) => zoomBy(layout, 1.5),
  "zoom-out": (layout) => zoomBy(layout, 1 / 1.5),
};

document.addEventListener("click", ({ target }) => {
  const layout = target.closest(".layout");
  if (!layout) return;
  ACTIONS[target.closest("[data-view]")?.dataset.view]?.(layout);
  const row = target.closest("[data-cuts] tbody tr");
  if (row) stepTo(layout, row.sectionRowIndex + 1);
});

document.addEventListener("input", ({ target }) => {
  if (target.matches(".stepper input")) stepTo(target.closest(".layout"), target.valueAsNumber);
});

// A pinch on a touchpad arrives as a wheel with Ctrl held.
document.addEventListener("pointerover", ({ target }) => {
  target.closest(".layout-drawing")?.addEventListener("wheel", zoomAtPointer, { passive: false });
});

function zoomAtPointer(event) {
  if (!event.ctrlKey) return;
  event.preventDefault();
  zoomBy(event.target.closest(".layout"), Math.exp(-event.deltaY / 300), event);
}
