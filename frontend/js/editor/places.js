// Lighting the places where the parts in hand can go.

import { drawnHolders, indexOf, list, shape } from "./cards.js";
import { ask, root, say } from "./session.js";

const SEAM = 7; // the drawn thickness of a place between two neighbours
const REACH = 16; // how near, in pixels, a pointer must come to a place
const MOST_ASKED = 200;

let wanted = null;

export const litPlaces = () => [...list.querySelectorAll(".place")];

/** `onLifted` gets the indices of all the parts that move, which can be more than were picked. */
export async function lightPlaces(pick, onLifted) {
  wanted = pick;
  const from = pick.layout ?? 0;
  const distance = (holder) => Math.abs(indexOf(holder) - from);
  const holders = drawnHolders().sort((a, b) => distance(a) - distance(b)).slice(0, MOST_ASKED);
  const answer = await light(holders);
  if (!answer) return;
  onLifted(answer.lifted);
  if (!answer.places.length) say("It fits nowhere else nearby. Swap it, or make room first.");
}

export function clearPlaces() {
  wanted = null;
  for (const place of litPlaces()) place.remove();
  for (const holder of list.querySelectorAll(".has-places")) holder.classList.remove("has-places");
}

/** The lit place under or beside the pointer. */
export function placeNear({ clientX: x, clientY: y }, holder) {
  let best = null;
  let least = Infinity;
  for (const place of holder?.querySelectorAll(".place") ?? []) {
    const { left, right, top, bottom } = place.getBoundingClientRect();
    const gap = Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));
    const offCentre = Math.hypot(x - (left + right) / 2, y - (top + bottom) / 2);
    const rank = gap + offCentre / 1000;
    if (gap <= REACH && rank < least) [best, least] = [place, rank];
  }
  return best;
}

async function light(holders) {
  const pick = wanted;
  const open = holders.filter((holder) => !holder.classList.contains("sawn"));
  const answer = await ask("places", { pick, layouts: open.map(indexOf) });
  if (!answer || pick !== wanted) return null;
  for (const place of answer.places) draw(list.children[place.layout], place);
  return answer;
}

function draw(holder, { slot, label, x, y, length, width }) {
  holder.classList.add("has-places");
  const stock = holder.querySelector("[data-stock]");
  if (root.dataset.kind === "bars") ({ y, height: width } = stock.firstElementChild.getBBox());
  const least = SEAM / stock.transform.baseVal.getItem(0).matrix.a;
  const [across, up] = [Math.max(length, least), Math.max(width, least)];
  stock.append(shape("rect", {
    "class": length && width ? "place" : "place seam",
    "x": x - (across - length) / 2,
    "y": y - (up - width) / 2,
    "width": across,
    "height": up,
    "role": "button",
    "tabindex": -1,
    "aria-label": `Layout ${indexOf(holder) + 1}: ${label}`,
    "data-slot": slot,
  }));
}

// Layouts that scroll into view while something is held are lit too, a batch in one request.
let late = [];
list.addEventListener("editor:drawn", ({ target }) => {
  if (!wanted || late.push(target) > 1) return;
  queueMicrotask(() => {
    if (wanted) light(late);
    late = [];
  });
});
