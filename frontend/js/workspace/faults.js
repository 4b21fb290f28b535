// What keeps the list from being planned, and the counts on the tabs and under the grids.

import { counted, find } from "./dom.js";
import { describeField } from "./fields.js";

/** Each fault as {where, cause, table, row, name} for a cell, or {where, cause, input}. */
export function* faultsOf(list) {
  for (const [name, cause] of Object.entries(list.fields.faults)) {
    const { input, title } = describeField(name);
    yield { where: title, cause, input };
  }
  for (const table of [list.tables.parts, list.tables.stock].filter(Boolean)) {
    for (const [index, row] of table.rows.entries()) {
      for (const name in row.faults) {
        yield { where: placeOf(row, name, index), cause: row.faults[name], row, name };
      }
    }
  }
}

export function placeOf(row, name, index = row.table.rows.indexOf(row)) {
  const column = row.table.columns.find((each) => each.name === name);
  const table = row.table.name === "parts" ? "Parts" : "Stock";
  return `${table} row ${index + 1}${column ? `, ${column.title}` : ""}`;
}

/** An import knows only a banding's name. Until it has a thickness, no cut size allows for it. */
function hasBandingWithoutThickness(fields) {
  return fields.names.some((name) =>
    name.startsWith("banding:listed:") && fields.text(name) &&
    ["", "0"].includes(fields.text(name.replace("listed", "thickness")))
  );
}

export function showCounts(list) {
  const faulty = {};
  for (const name in list.fields.faults) {
    const tab = name.includes(":") ? name.split(":")[0] : "settings";
    faulty[tab] = (faulty[tab] ?? 0) + 1;
  }
  const notes = { settings: list.tables.parts ? `kerf ${list.fields.text("kerf") || 0}` : "" };
  if (hasBandingWithoutThickness(list.fields)) notes.banding = "no thickness";
  for (const [name, table] of Object.entries(list.tables)) {
    const rows = table.rows.filter((row) => row.saved);
    const beingTyped = rows.at(-1)?.unfinished ? 1 : 0;
    faulty[name] = rows.filter((row) => Object.keys(row.faults).length).length - beingTyped;
    notes[name] = rows.length ? rows.length.toLocaleString("en") : "";
    const total = find(`#${name} .sheet-total`);
    const pieces = rows.reduce((sum, row) => sum + (Number(row.text("quantity")) || 1), 0);
    const count = name === "parts" && pieces ? `${counted(pieces, "piece")} · ` : "";
    total.textContent = `${count}sizes in ${total.dataset.unit === "in" ? "inches" : "mm"}`;
    const priced = name === "stock" ? rows.filter((row) => row.text("cost")).length : 0;
    if (name === "stock") find("#some-unpriced").hidden = priced === 0 || priced === rows.length;
    const empty = find(`#${name} .sheet-empty`);
    if (empty) empty.hidden = table.end > 0;
  }
  for (const tab of document.querySelectorAll(".list-pane [role=tab]")) {
    const name = tab.getAttribute("aria-controls");
    const note = find(".tab-note", tab);
    note.textContent = faulty[name]
      ? `${faulty[name].toLocaleString("en")} to fix`
      : notes[name] ?? "";
    note.classList.toggle("error", Boolean(faulty[name]));
  }
}
