// Moving parts by mouse and by touch: drag to a place, or tap the part and then the place.

import { holderOf, shape } from "./cards.js";
import { drag } from "./drag.js";
import * as hand from "./hand.js";
import { placeNear } from "./places.js";

const tray = document.getElementById("tray");
const dock = document.querySelector(".editor-dock");

document.addEventListener("pointerdown", (down) => {
  const part = down.target.closest(hand.PICKABLE);
  // A finger scrolls the page unless it lands on what it has already picked up.
  if (!part || (down.pointerType === "touch" && !part.classList.contains("held"))) return;
  let ghost;
  const finish = () => {
    ghost.remove();
    dock.classList.remove("dragging");
    aim(null);
  };
  drag(down, {
    start() {
      if (!part.classList.contains("held") && !hand.pickUp(part)) return false;
      ghost = newGhost(part);
      dock.classList.add("dragging");
    },
    move(event) {
      const [x, y] = [event.clientX - down.clientX, event.clientY - down.clientY];
      ghost.style.translate = `${x}px ${y}px`;
      aim(targetOf(event));
    },
    async end(event) {
      finish();
      await hand.held?.lit;
      if (hand.held && !await drop(event)) hand.release();
    },
    cancel: finish,
  });
});

document.addEventListener("click", (event) => {
  const part = event.target.closest(hand.PICKABLE);
  const place = event.target.closest(".place");
  if (place) hand.placeAt(place);
  else if (part === hand.held?.element) hand.release();
  else if (part && hand.held && hand.isSwapping()) hand.swapWith(part);
  else if (part) hand.pickUp(part);
  else if (hand.held && event.target.closest("#cards svg, #tray")) drop(event);
});

function under({ clientX, clientY }) {
  return document.elementFromPoint(clientX, clientY) ?? document.body;
}

function targetOf(pointer) {
  const element = under(pointer);
  if (tray.contains(element)) return hand.held?.holder ? tray : null;
  return placeNear(pointer, holderOf(element));
}

function drop(pointer) {
  const target = targetOf(pointer);
  const element = under(pointer);
  if (target) return target === tray ? hand.lift() : hand.placeAt(target);
  if (element.closest(".held") || !element.closest("#cards .layout-drawing")) return null;
  return hand.dropOn(holderOf(element), pointer);
}

function aim(target) {
  document.querySelector(".aimed")?.classList.remove("aimed");
  target?.classList.add("aimed");
}

/** A copy of the parts in hand, over the page, exactly where they are now. */
function newGhost(part) {
  const ghost = document.createElement("div");
  ghost.className = "ghost";
  if (hand.held.holder) {
    const { a, b, c, d, e, f } = part.getScreenCTM();
    const group = shape("g", { transform: `matrix(${a} ${b} ${c} ${d} ${e} ${f})` });
    for (const held of hand.held.holder.querySelectorAll(".held > polygon")) {
      group.append(held.cloneNode());
    }
    ghost.append(shape("svg", {}));
    ghost.firstChild.append(group);
  } else {
    const { left, top, width } = part.getBoundingClientRect();
    const copy = document.createElement("div");
    copy.className = "tray-part";
    copy.append(...[...part.children].map((child) => child.cloneNode(true)));
    Object.assign(copy.style, { margin: `${top}px 0 0 ${left}px`, width: `${width}px` });
    ghost.append(copy);
  }
  document.body.append(ghost);
  return ghost;
}
