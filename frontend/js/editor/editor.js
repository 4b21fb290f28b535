// The plan editor: undo, redo and the solver's own plan, and the editor for this kind of plan.

import { request } from "../http.js";
import { watchProject } from "../live.js";
import { change, heardOf, root, say, show } from "./session.js";

await import(root.dataset.kind === "polygon" ? "./polygon.js" : "./layouts.js");
show(JSON.parse(document.getElementById("editor-state").textContent));
root.inert = false;

const ACTIONS = {
  undo: () => retrace("undo"),
  redo: () => retrace("redo"),
  original: () => retrace("original"),
  compare: toggleComparison,
};

document.addEventListener("click", ({ target }) => {
  const button = target.closest("[data-do]");
  ACTIONS[button?.dataset.do]?.(button);
});

document.addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || !["y", "z"].includes(key)) return;
  event.preventDefault();
  retrace(key === "z" && !event.shiftKey ? "undo" : "redo");
});

watchProject(root.dataset.project, ({ topic, id, version }) => {
  if (topic === "ready") heardOf();
  if (topic === "plan" && String(id) === root.dataset.plan) heardOf(version ?? undefined);
});

async function retrace(action) {
  (await change({ action }))?.[0]?.scrollIntoView({ block: "nearest" });
}

async function toggleComparison(button) {
  const pane = document.getElementById("comparison");
  pane.hidden = !pane.hidden;
  button.ariaPressed = pane.closest(".editor-body").classList.toggle("comparing", !pane.hidden);
  if (pane.hidden || pane.firstElementChild) return;
  try {
    pane.innerHTML = await request("GET", pane.dataset.src);
  } catch (error) {
    say(error.message, "error");
  }
}
