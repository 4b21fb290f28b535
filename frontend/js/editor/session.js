// The stored plan, as the server last described it. Every change goes there first and comes back.

import { request } from "../http.js";
import { showCards } from "./cards.js";

export const root = document.getElementById("editor");
const message = document.getElementById("message");

let state;
let queue = Promise.resolve();
let waiting = 0;

export const isBusy = () => waiting > 0;

export function say(text, tone = "") {
  message.textContent = text && text[0].toUpperCase() + text.slice(1);
  message.dataset.tone = tone;
}

/** Shows a state, and returns the holders of the layouts that are new in it. */
export function show(next) {
  if (!next.editable) location.reload();
  state = next;
  document.dispatchEvent(new CustomEvent("editor:changing"));
  document.getElementById("figures").innerHTML = next.figures;
  const tray = document.getElementById("tray");
  if (tray) tray.innerHTML = next.tray;
  root.querySelector("[data-do=undo]").ariaDisabled = !next.canUndo;
  root.querySelector("[data-do=redo]").ariaDisabled = !next.canRedo;
  root.dataset.version = next.version;
  return showCards(next);
}

/** Asks about the plan as it is shown. Resolves to null if that is refused, having said why. */
export async function ask(path, body) {
  const { version } = state;
  try {
    const answer = await request("POST", `${root.dataset.url}${path}/`, { ...body, version });
    return version === state.version ? answer : null;
  } catch (error) {
    if (error.status === 409 && await catchUp()) return null;
    say(error.status === 400 ? error.message : `Not saved. ${error.message}`, "error");
    return null;
  }
}

/** Makes a change after those before it. Resolves to the changed layouts' holders, or null. */
export function change(body) {
  return inTurn(async () => {
    if (body.action === "undo" && !state.canUndo) return null;
    if (body.action === "redo" && !state.canRedo) return null;
    const next = await ask("change", body);
    if (!next) return null;
    say("Saved.", "done");
    return show(next);
  });
}

/** Makes a move on layouts that are cut `counts` times, asking first if it could mean them all. */
export async function move(details, ...counts) {
  const count = counts.length ? Math.min(...counts) : 1;
  const meant = count > 1 ? await askCopies(count) : "one";
  if (!meant) return null;
  return change({ action: "move", move: meant === "all" ? { ...details, all: true } : details });
}

/** Hears that the stored plan may have reached `version` by another's hand. */
export function heardOf(version) {
  queue = queue.then(() => (version === undefined || version > state.version) && catchUp());
}

function inTurn(task) {
  root.ariaBusy = ++waiting > 0;
  const done = queue.then(task).finally(() => root.ariaBusy = --waiting > 0);
  queue = done.catch(() => {});
  return done;
}

/** Resolves to whether the stored plan had moved on. */
async function catchUp() {
  const url = `${root.dataset.url}state/?version=${state.version}`;
  const next = await request("GET", url).catch(() => null);
  if (!next || next.version <= state.version) return false;
  const changed = show(next);
  for (const holder of changed) holder.classList.add("changed");
  changed[0]?.scrollIntoView({ block: "nearest" });
  const who = changed.length && next.editor ? next.editor : "someone";
  say(`Meanwhile ${who} changed this plan. It is shown as it now is.`, "warning");
  return true;
}

function askCopies(count) {
  const dialog = document.getElementById("copies");
  for (const place of dialog.querySelectorAll("[data-count]")) place.textContent = count;
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true });
  });
}
