// The editor for bars and sheets: its buttons, and the two ways to move parts.

import { countOf, holderOf, indexOf } from "./cards.js";
import * as hand from "./hand.js";
import "./keyboard.js";
import "./pointer.js";
import { isBusy, move } from "./session.js";

const HAND_ACTIONS = { swap: hand.toggleSwap, lift: hand.lift, release: hand.release };

document.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  if (!button || isBusy()) return;
  const { level, turn, add, move: name, do: action } = button.dataset;
  if (level) hand.setLevel(level);
  else if (turn) hand.turn(turn);
  else if (add) addStock(button, add);
  else if (name) changeLayout(button, name);
  else HAND_ACTIONS[action]?.();
});

async function addStock(button, stock) {
  button.closest("details").open = false;
  const changed = await move({ move: "add", stock });
  changed?.[0]?.querySelector("button")?.focus();
  changed?.[0]?.scrollIntoView({ block: "nearest" });
}

async function changeLayout(button, name) {
  const holder = holderOf(button);
  const details = { move: name, layout: indexOf(holder) };
  if (name === "lock") details.locked = button.ariaPressed !== "true";
  if (name === "restock") details.stock = button.dataset.stockId;
  const changed = await move(details, countOf(holder));
  changed?.at(-1)?.querySelector("[data-move=lock]")?.focus({ preventScroll: true });
}
