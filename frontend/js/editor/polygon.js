// The editor for a polygon: the order of its cuts, and the angles of the spare ones.

import { list, originOf, shape, stockPoint } from "./cards.js";
import { drag } from "./drag.js";
import { ask, isBusy, move, root, say } from "./session.js";

const CORNER_RADIUS = 8;
const SAME_POINT = 1e-6;
const addButton = root.querySelector("[data-do=add-cut]");

const holder = () => list.firstElementChild;
const stock = () => list.querySelector("[data-stock]");
const geometry = () => JSON.parse(holder().firstElementChild.dataset.geometry);
const rows = () => [...list.querySelectorAll("[data-row]")];

const MOVES = {
  earlier: (cut) => ({ move: "reorder", cut, to: cut - 1 }),
  later: (cut) => ({ move: "reorder", cut, to: cut + 1 }),
  left: (cut) => ({ move: "turn", cut, by: 1 }),
  right: (cut) => ({ move: "turn", cut, by: -1 }),
  best: (cut) => ({ move: "best-angle", cut }),
  remove: (cut) => ({ move: "remove", cut }),
};

list.addEventListener("editor:drawn", () => {
  addButton.ariaPressed = false;
  for (const row of rows()) {
    lineOf(row.dataset.row).classList.toggle("spare", "spare" in row.dataset);
  }
});

document.addEventListener("click", ({ target }) => {
  if (isBusy()) return;
  const action = target.closest("[data-cut-do]")?.dataset.cutDo;
  if (action) make(MOVES[action](Number(target.closest("[data-row]").dataset.row)), action);
  else if (target.closest("[data-corner]")) addAt(target);
  else if (target === addButton) offerCorners(addButton.ariaPressed !== "true");
});

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") offerCorners(false);
  if (event.target.matches("[data-corner]") && ["Enter", " "].includes(event.key)) {
    event.preventDefault();
    addAt(event.target);
  }
});

for (const type of ["pointerover", "focusin"]) {
  list.addEventListener(type, ({ target }) => {
    const { row, cut } = target.closest("[data-row], [data-cut]")?.dataset ?? {};
    for (const lit of list.querySelectorAll(".lit")) lit.classList.remove("lit");
    if ((row ?? cut) === undefined) return;
    for (const element of [rows()[row ?? cut], lineOf(row ?? cut)]) element.classList.add("lit");
  });
}

list.addEventListener("pointerdown", (down) => {
  if (isBusy()) return;
  const line = down.target.closest("[data-cut]");
  if (down.target.closest(".cut-grip")) dragRow(down, down.target.closest("[data-row]"));
  else if (line?.matches(".spare")) dragLine(down, Number(line.dataset.cut));
  else if (line) {
    say("That cut makes an edge of the part, so only its place in the order can change.");
  }
});

function lineOf(cut) {
  return list.querySelector(`[data-cut="${cut}"]`);
}

async function make(details, action) {
  const before = rows().length + ({ add: 1, remove: -1 }[details.move] ?? 0);
  if (!await move(details)) return;
  if (rows().length < before) say("Saved. A spare cut had nothing left to cut, and is gone.");
  const row = rows()[details.to ?? details.cut ?? 0] ?? rows().at(-1);
  const same = row?.querySelector(`[data-cut-do=${action}]:enabled`);
  (same ?? row?.querySelector("button:enabled"))?.focus({ preventScroll: !action });
}

function addAt(corner) {
  make({ move: "add", corner: Number(corner.dataset.corner) });
}

function offerCorners(offered) {
  addButton.ariaPressed = offered;
  for (const corner of list.querySelectorAll("[data-corner]")) corner.remove();
  say(offered ? "Choose the corner that the new cut is to touch." : "");
  if (!offered) return;
  const [left, bottom] = originOf(holder());
  const r = CORNER_RADIUS / stock().transform.baseVal.getItem(0).matrix.a;
  stock().append(
    ...geometry().corners.map(([x, y], index) =>
      shape("circle", {
        "class": "place",
        "cx": x - left,
        "cy": y - bottom,
        "r": r,
        "role": "button",
        "tabindex": 0,
        "aria-label": `Corner at ${x.toFixed(1)}, ${y.toFixed(1)}`,
        "data-corner": index,
      })
    ),
  );
  list.querySelector("[data-corner]").focus();
}

function dragRow(down, row) {
  const cut = Number(row.dataset.row);
  const total = liveTotal();
  let to = cut;
  const tidy = () => {
    total.stop();
    row.style.translate = "";
    for (const other of rows()) other.classList.remove("aimed", "held");
  };
  drag(down, {
    start: () => row.classList.add("held"),
    move(event) {
      row.style.translate = `0 ${event.pageY - down.pageY}px`;
      const others = rows().filter((other) => other !== row);
      to = others.filter((other) => middleOf(other) < event.clientY).length;
      rows().forEach((other, index) => other.classList.toggle("aimed", index === to && to !== cut));
      total.follow({ move: "reorder", cut, to });
    },
    end() {
      tidy();
      if (to !== cut) make({ move: "reorder", cut, to });
    },
    cancel: tidy,
  });
}

function middleOf(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return (top + bottom) / 2;
}

function dragLine(down, cut) {
  const { cuts, pivots, corners } = geometry();
  const [x, y] = pivots[cut];
  const [left, bottom] = originOf(holder());
  const bearing = (pointer) => {
    const [px, py] = stockPoint(holder(), pointer);
    return Math.atan2(py - y, px - x) * 180 / Math.PI;
  };
  const [[x1, y1], [x2, y2]] = [cuts[cut].from, cuts[cut].to];
  const ends = { x1: x1 - left, y1: y1 - bottom, x2: x2 - left, y2: y2 - bottom };
  const band = shape("line", { class: "turning", ...ends });
  const along = Math.atan2(y2 - y1, x2 - x1);
  const leftOf = ([cx, cy]) => (x2 - x1) * (cy - y1) - (y2 - y1) * (cx - x1);
  const partSide = Math.sign(corners.reduce((sum, corner) => sum + leftOf(corner), 0));
  const outwards = along - partSide * Math.PI / 2;
  const touches = corners.some(([cx, cy]) => Math.hypot(cx - x, cy - y) < SAME_POINT);
  const rollsOn = touches ? corners : [pivots[cut]];
  const [grabbed, total] = [bearing(down), liveTotal()];
  let by = 0;
  const tidy = () => {
    total.stop();
    band.remove();
  };
  drag(down, {
    start: () => stock().append(band),
    move(event) {
      by = (bearing(event) - grabbed + 540) % 360 - 180;
      const [dx, dy] = rolled(pivots[cut], outwards + by * Math.PI / 180, rollsOn);
      const turned = `translate(${dx} ${dy}) rotate(${by} ${x - left} ${y - bottom})`;
      band.setAttribute("transform", turned);
      total.follow({ move: "turn", cut, by });
    },
    end() {
      tidy();
      make({ move: "turn", cut, by });
    },
    cancel: tidy,
  });
}

/** A turned cut rolls round the part: this is the step from its pivot to the outermost corner. */
function rolled([x, y], outwards, corners) {
  const reach = ([dx, dy]) => dx * Math.cos(outwards) + dy * Math.sin(outwards);
  return corners.map(([cx, cy]) => [cx - x, cy - y]).reduce((a, b) => reach(b) > reach(a) ? b : a);
}

/** Keeps the total on the page at what the move under way would give, one request at a time. */
function liveTotal() {
  const figure = document.querySelector("[data-figure=cut-length]");
  const verdict = document.querySelector("#figures .badge"); // it is of the saved plan
  const saved = figure.textContent;
  const digits = { minimumFractionDigits: 1, maximumFractionDigits: 1 };
  let [latest, asked, busy] = [null, null, false];

  async function update() {
    if (busy || !latest || JSON.stringify(latest) === asked) return;
    [busy, asked] = [true, JSON.stringify(latest)];
    const answer = await ask("preview", { move: latest });
    busy = false;
    if (!latest || !answer) return;
    say(answer.refusal ?? "", "warning");
    if (!answer.refusal) {
      figure.textContent = saved.replace(/[\d.,]+/, answer.cost.toLocaleString("en", digits));
    }
    update();
  }

  return {
    follow(details) {
      latest = details;
      verdict.style.visibility = "hidden";
      update();
    },
    stop() {
      latest = null;
      figure.textContent = saved;
      verdict.style.visibility = "";
    },
  };
}
