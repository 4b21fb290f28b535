// How wide each column is, when it shows, and what its cells look like.

import { element } from "./dom.js";

const EDGES = ["bottom", "top", "left", "right"];
const LEAST_WIDTHS = { name: 72, material: 72, length: 68, width: 68, cost: 68, shape: 64 };
const WIDEST = 200;
const ROWS_MEASURED = 100;
const PADDING = 15;
// These show once they are used, or asked for.
const RARE = /^(bottom|top|left|right|match|priority|.*_bevel|.*_score)$/;
const EDGE_HINT = "A name from the Banding tab. Bottom and top run along the length.";
const MITRE_HINT = "Degrees as the saw shows them, seen from the side. The drawing shows the lean.";
const BEVEL_HINT = "Degrees of a compound cut, seen from above.";
const SCORE_HINT = "The distance from this end to its score line.";
const HINTS = {
  parts: {
    id: "Left empty, it is numbered for you.",
    length: 'For example 600, 60 cm or 23 5/8".',
    material: "A part is cut only from stock of the same material.",
    grain: "Ticked, its length stays along the sheet's length. Space ticks it.",
    match: "Parts with the same name here are cut side by side, in order, so the grain runs on.",
    priority: "When stock is short, a higher number is cut first.",
    ...Object.fromEntries(EDGES.map((edge) => [edge, EDGE_HINT])),
    start: MITRE_HINT,
    end: MITRE_HINT,
    start_bevel: BEVEL_HINT,
    end_bevel: BEVEL_HINT,
    start_score: SCORE_HINT,
    end_score: SCORE_HINT,
  },
  stock: {
    quantity: "Left empty, there are as many as needed.",
    cost: "The price of one. With no prices, the plan uses the least material.",
    offcut: "Ticked, it is left over from an earlier job.",
  },
};

/** The columns that the grid shows. Those of type `derived` are worked out, and not typed. */
export function visibleColumns(table, kind, showAll) {
  const used = new Set();
  for (const row of table.rows) {
    for (const name in row.saved) used.add(name);
    for (const name in row.unsent) used.add(name);
    if (row.cut) used.add("cut");
  }
  if (EDGES.some((edge) => used.has(edge))) EDGES.forEach((edge) => used.add(edge));
  const columns = table.columns
    .filter(({ name }) => showAll || used.has(name) || !RARE.test(name))
    .map((column) => ({ ...column, hint: HINTS[table.name][column.name] }));
  const insert = (before, column) => {
    const index = columns.findIndex(({ name }) => name === before);
    columns.splice(index < 0 ? columns.length : index, 0, { ...column, type: "derived" });
  };
  if (table.name === "parts" && kind === "bars") insert("end", { name: "shape", title: "Shape" });
  if (used.has("cut")) {
    const title = kind === "bars" ? "Tip to tip" : "Cut size";
    insert("quantity", { name: "cut", title, hint: "The size to cut, worked out from the list." });
  }
  return columns;
}

/** Each column's width by name: enough for its first and last rows, with any spare room for the names. */
export function widthsOf(columns, table, font, room) {
  const ruler = Object.assign(new OffscreenCanvas(1, 1).getContext("2d"), { font });
  const rows = [...table.rows.slice(0, ROWS_MEASURED), ...table.rows.slice(-ROWS_MEASURED)];
  const widths = new Map(columns.map(({ name, title }) => {
    const texts = new Set(rows.map((row) => measuredText(row, name)));
    const widest = Math.max(
      ...[title, "000", ...texts].map((text) => ruler.measureText(text).width),
    );
    return [name, Math.min(WIDEST, Math.max(LEAST_WIDTHS[name] ?? 0, Math.ceil(widest) + PADDING))];
  }));
  const spare = Math.max(0, [...widths.values()].reduce((left, width) => left - width, room));
  for (const name of ["name", "material"]) {
    widths.set(name, widths.get(name) + Math.floor(spare / 2));
  }
  return widths;
}

function measuredText(row, name) {
  if (name === "cut") return row.cut ?? "";
  return repeatsName(row, name) ? "" : row.text(name);
}

/** An import with no IDs takes the names for them, which need not be read twice. */
function repeatsName(row, name) {
  return name === "id" && row.text("id").replace(/ \(\d+\)$/, "") === row.text("name");
}

export function isEdge(name) {
  return EDGES.includes(name);
}

/** What a cell shows: text, or an element. */
export function contentOf(row, { name, type }, urls) {
  if (name === "cut") return row.cut ?? "";
  if (name === "shape") return row.saved ? drawing(row, urls.part) : "";
  const text = row.text(name);
  if (type === "flag" && !row.blank && !row.faults[name]) {
    const box = element("span", { className: text ? "tick on" : "tick", role: "img" });
    box.ariaLabel = text ? "yes" : "no";
    return box;
  }
  if (text && repeatsName(row, name)) return element("span", { className: "muted" }, text);
  if (type === "angle" && /\d$/.test(text)) return `${text}°`;
  if (type === "count" && !text && row.saved) return element("span", { className: "muted" }, "any");
  return text;
}

function drawing(row, url) {
  const [start, end] = row.ends ?? [[0, 0], [0, 0]];
  const query = new URLSearchParams({ start, end, id: row.stored("id") });
  const lean = ([mitre]) => mitre ? `shorter on ${mitre > 0 ? "top" : "the bottom"}` : "square";
  const alt = `Left end ${lean(start)}, right end ${lean(end)}`;
  return element("img", { src: `${url}?${query}`, alt, draggable: false });
}
