// Moving parts by keyboard alone.

import { holderOf, indexOf, list } from "./cards.js";
import * as hand from "./hand.js";
import { litPlaces } from "./places.js";
import { root } from "./session.js";

const STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
const LEVELS = root.dataset.kind === "sheets" ? { 1: "part", 2: "stack", 3: "stripe" } : {};
const BUTTONS = {
  r: "[data-turn]:not([hidden], [data-turn=roll])",
  o: "[data-turn=roll]:not([hidden])",
  s: "[data-do=swap]",
  delete: "[data-do=lift]:not([hidden])",
  backspace: "[data-do=lift]:not([hidden])",
};

// Each layout is one stop for Tab, and the arrow keys go from part to part.
list.addEventListener("editor:drawn", ({ target }) => {
  target.querySelectorAll("[data-index]").forEach((part, place) => {
    part.role = "button";
    part.tabIndex = place ? -1 : 0;
    part.ariaLabel = part.querySelector("title").textContent;
  });
});

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.closest("dialog")) return;
  if (handle(event.key, event.target) !== false) event.preventDefault();
});

function handle(key, target) {
  const part = target.closest(hand.PICKABLE);
  const place = target.closest(".place");
  const placing = hand.held && !hand.isSwapping();
  if (key === "Enter" || key === " ") {
    if (place) return hand.placeAt(place);
    if (!part) return false;
    return hand.held && hand.isSwapping() ? hand.swapWith(part) : goToPlaces(hand.pickUp(part));
  }
  if (key in STEPS) {
    if (placing && (place || part)) return step(litPlaces(), place, STEPS[key]);
    return part ? step([...document.querySelectorAll(hand.PICKABLE)], part, STEPS[key]) : false;
  }
  if (!hand.held) return false;
  if (key === "Escape") {
    hand.held.element.focus();
    return hand.release();
  }
  if (key in LEVELS) return goToPlaces(hand.setLevel(LEVELS[key]));
  const button = BUTTONS[key.toLowerCase()];
  return button ? document.querySelector(`#hand ${button}`)?.click() : false;
}

/** Begins with the places on its own layout, or the nearest after it. */
async function goToPlaces(held) {
  held?.element.focus();
  await held?.lit;
  if (!held || held !== hand.held || hand.isSwapping()) return;
  const places = litPlaces();
  const from = held.pick.layout ?? 0;
  (places.find((place) => indexOf(holderOf(place)) >= from) ?? places.at(-1))?.focus();
}

function step(elements, current, by) {
  elements.at((elements.indexOf(current) + by) % elements.length)?.focus();
}
