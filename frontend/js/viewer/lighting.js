// Pointing at a part lights it everywhere. Events on the document, each with `detail.id`:
//
//   from a page    part:light (null clears), part:show (scroll to it)
//   to a page      part:point (null on leaving), part:pick (a click)

import { layoutAt } from "./loading.js";

let pointed = null;
let lastPlace = "";

// A page about one part keeps it lit whenever no other is.
const resting = document.querySelector("[data-lit]")?.dataset.lit;
light(null);

function light(wanted) {
  const id = wanted ?? resting;
  for (const element of document.querySelectorAll(".part-lit")) {
    element.classList.remove("part-lit");
  }
  if (id === undefined) return;
  const value = CSS.escape(id);
  const copies = `.layout [data-part="${value}"], .layout [data-part-row="${value}"]`;
  for (const element of document.querySelectorAll(copies)) element.classList.add("part-lit");
}

function partAt(target) {
  const { part, partRow } = target.closest(".layout :is([data-part], [data-part-row])")?.dataset ??
    {};
  return part ?? partRow ?? null;
}

const announce = (type, id) => document.dispatchEvent(new CustomEvent(type, { detail: { id } }));

// Capturing, so that leaving a drawing clears the light before the page's own row sets it.
for (const type of ["pointerover", "pointermove"]) {
  document.addEventListener(type, point, { capture: true });
}

/** Parts that scroll past a resting pointer are not pointed at. Lighting each would slow the page. */
function point({ target, clientX, clientY }) {
  const place = `${clientX} ${clientY}`;
  if (place === lastPlace) return;
  lastPlace = place;
  const id = partAt(target);
  if (id === pointed) return;
  pointed = id;
  light(id);
  announce("part:point", id);
}

document.addEventListener("click", ({ target }) => {
  const id = partAt(target);
  if (id !== null) announce("part:pick", id);
});

document.addEventListener("part:light", ({ detail }) => light(detail.id));

document.addEventListener("part:show", async ({ detail: { id } }) => {
  const viewer = document.querySelector("[data-viewer]");
  if (!viewer) return;
  const index = new Map(JSON.parse(viewer.querySelector(":scope > script").textContent)).get(id);
  if (index === undefined) return;
  (await layoutAt(viewer, index))?.scrollIntoView({ block: "nearest" });
  light(id);
});
