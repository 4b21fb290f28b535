// What is picked up from a bar, a sheet or the tray, and the moves that can be made with it.

import { countOf, holderOf, indexOf, list, stockPoint } from "./cards.js";
import { clearPlaces, lightPlaces } from "./places.js";
import { isBusy, move, root, say } from "./session.js";

export const PICKABLE = "#cards [data-index], [data-tray]";
const bar = document.getElementById("hand");
const title = document.getElementById("held");
const swapButton = bar.querySelector("[data-do=swap]");

let level = "part";
/** `{ element, holder, pick, count, lit }`. `lit` resolves once its places show. */
export let held = null;

export const isSwapping = () => swapButton.ariaPressed === "true";

export function pickUp(element) {
  release();
  if (isBusy()) return null;
  if (element.closest(".sawn")) {
    say("This layout is ticked off at the saw, so it cannot change.", "warning");
    return null;
  }
  if (element.closest(".locked")) {
    say("This layout is locked. Unlock it to move its parts.", "warning");
    return null;
  }
  held = describe(element);
  const turns = held.holder?.firstElementChild.dataset.turns.split(" ") ?? [];
  for (const button of bar.querySelectorAll("[data-turn]")) {
    button.hidden = !turns.includes(button.dataset.turn);
  }
  bar.querySelector("[data-do=lift]").hidden = !held.holder;
  const several = held.pick.parts?.length > 1;
  title.textContent = several
    ? `A ${level} of ${held.pick.parts.length} parts`
    : element.dataset.name ?? element.ariaLabel;
  bar.hidden = false;
  element.classList.add("held");
  mark(held.pick.parts ?? []);
  say("");
  held.lit = lightPlaces(held.pick, (lifted) => {
    mark(lifted);
    if (held?.holder && lifted.length > held.pick.parts.length) {
      title.textContent = `${lifted.length} parts, kept together by their grain match`;
    }
  });
  return held;
}

export function release() {
  held = null;
  bar.hidden = true;
  swapButton.ariaPressed = false;
  list.classList.remove("swapping");
  for (const element of document.querySelectorAll(".held")) element.classList.remove("held");
  clearPlaces();
}

export function setLevel(name) {
  level = name;
  for (const button of root.querySelectorAll("[data-level]")) {
    button.ariaPressed = button.dataset.level === name;
  }
  return held && pickUp(held.element);
}

export function toggleSwap() {
  swapButton.ariaPressed = !isSwapping();
  list.classList.toggle("swapping", isSwapping());
  say(isSwapping() ? "Choose the part to swap it with." : "");
  if (isSwapping()) held.element.focus();
}

export function placeAt(place) {
  const holder = holderOf(place);
  return act({ move: "place", layout: indexOf(holder), slot: place.dataset.slot }, holder);
}

/** Drops it away from any lit place: the server takes the nearest, or says why it cannot. */
export function dropOn(holder, pointer) {
  const point = stockPoint(holder, pointer);
  return act({ move: "place", layout: indexOf(holder), point }, holder);
}

export function swapWith(element) {
  const other = describe(element);
  return act({ move: "swap", other: other.pick }, other.holder, other.count);
}

export const lift = () => act({ move: "lift" });

export async function turn(how) {
  const part = await act({ move: "turn", how });
  if (part) pickUp(part);
}

/** Resolves to the moved part's new element, which takes the focus. */
async function act(details, target, count = target && countOf(target)) {
  const { element, pick, holder } = held;
  const { part, tray, index } = element.dataset;
  const from = holder ? indexOf(holder) : 0;
  const changed = await move({ ...details, pick }, held.count, count ?? held.count);
  if (!changed) return null;
  const id = CSS.escape(part ?? tray);
  const holders = details.layout > from ? changed.toReversed() : changed;
  const found = details.move === "lift"
    ? [...document.querySelectorAll(`[data-tray="${id}"]`)]
    : holders.flatMap((holder) => [...holder.querySelectorAll(`[data-part="${id}"]`)]);
  const moved = found.find((other) => !target && other.dataset.index === index) ?? found[0];
  moved?.focus({ preventScroll: true });
  return moved;
}

function describe(element) {
  const { tray, count, index } = element.dataset;
  if (tray !== undefined) return { element, pick: { tray }, count: Number(count) };
  const holder = holderOf(element);
  const groups = JSON.parse(holder.firstElementChild.dataset.groups)[level] ?? [];
  const parts = groups.find((group) => group.includes(Number(index))) ?? [Number(index)];
  return { element, holder, pick: { layout: indexOf(holder), parts }, count: countOf(holder) };
}

function mark(indices) {
  for (const index of indices) {
    held?.holder?.querySelector(`[data-index="${index}"]`).classList.add("held");
  }
}

document.addEventListener("editor:changing", release);
