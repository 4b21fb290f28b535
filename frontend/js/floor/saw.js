// The saw view: one layout, its next cut, and the buttons that tick it off.

import { lightCut } from "../viewer/cuts.js";
import { watchProgress } from "./progress.js";
import { Ticks } from "./ticks.js";

const find = (name) => document.querySelector(`[data-saw=${name}]`);
const section = find("layout");
const steps = [...document.querySelectorAll("[data-saw=step]")];
const index = Number(section.dataset.index);
const { noun } = section.dataset;
const state = JSON.parse(section.querySelector("script").textContent);
let { progress } = state;
const [count] = progress.layouts[index];
const each = steps.length;
const ticks = new Ticks(section.dataset.tick, progress.version, state.done);
const before = []; // the count before each tap, so that Undo takes back a whole sheet too

function draw() {
  const [copy, cut] = [Math.floor(ticks.done / each), ticks.done % each];
  const finished = copy >= count;
  const waiting = progress.layouts.map(([all, copies], at) => at !== index && copies < all);
  const next = waiting.includes(true, index) ? waiting.indexOf(true, index) : waiting.indexOf(true);

  steps.forEach((step, at) => step.hidden = finished || at !== cut);
  lightCut(section.querySelector(".layout-drawing svg"), finished ? each + 1 : cut + 1);
  const which = count > 1 ? `, ${noun} ${copy + 1} of ${count}` : "";
  show("place", !finished, `Cut ${cut + 1} of ${each}${which}`);
  show("finished", finished, next < 0 ? "Everything is cut" : "This layout is cut");
  show("total", true, progress.words);
  show("trouble", Boolean(ticks.trouble), ticks.trouble);
  show("onward", finished && next >= 0 && ticks.saved);
  find("onward").search = `layout=${next + 1}`;
  show("offer", finished && next < 0 && ticks.saved);
  for (const name of ["tick", "copy", "all"]) show(name, !finished && !ticks.refused);
  if (find("undo")) find("undo").disabled = !ticks.done || ticks.refused;
}

function show(name, visible, words) {
  const element = find(name);
  if (!element) return;
  element.hidden = !visible;
  // A screen reader repeats text that is set again.
  if (words !== undefined && element.textContent !== words) element.textContent = words;
}

const MOVES = {
  tick: (done) => done + 1,
  copy: (done) => (Math.floor(done / each) + 1) * each,
  all: () => count * each,
};
for (const [name, move] of Object.entries(MOVES)) {
  find(name)?.addEventListener("click", () => {
    before.push(ticks.done);
    ticks.set(move(ticks.done));
  });
}
find("undo")?.addEventListener("click", () => {
  ticks.set(Math.min(before.pop() ?? Infinity, ticks.done - 1));
});

const { refresh } = watchProgress(section.dataset, (latest) => {
  if (latest.version !== state.progress.version && ticks.saved) return location.reload();
  if (latest.version !== state.progress.version) return;
  progress = latest;
  const [, copies, cuts] = latest.layouts[index];
  ticks.follow(copies * each + cuts);
});
ticks.addEventListener("change", draw);
ticks.addEventListener("saved", refresh);
addEventListener("beforeunload", (event) => ticks.saved || event.preventDefault());

// Nobody at a saw has a hand free to wake the screen. The lock lapses whenever the page is hidden.
const stayAwake = () => navigator.wakeLock?.request("screen").catch(() => {});
document.addEventListener("visibilitychange", stayAwake);
stayAwake();
draw();
