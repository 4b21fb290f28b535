// Paints one row of a table onto a line of its grid.

import { contentOf } from "./columns.js";

const painted = new WeakMap();

export function paintLine(line, index, grid) {
  const [number, ...cells] = line.querySelectorAll(".tabulator-cell");
  if (cells.length !== grid.columns.length) return; // the columns are being replaced
  const { top, bottom, left, right } = grid.selection;
  const row = grid.table.rows[index];
  const within = top <= index && index <= bottom;
  const faults = !row || (row.unfinished && index === grid.active.row) ? {} : row.faults;
  line.dataset.row = index;
  line.ariaRowIndex = index + 2; // counted from 1, after the header
  line.classList.toggle("current", within);
  line.classList.toggle("lit", grid.lit !== null && row?.stored("id") === grid.lit);
  line.classList.toggle("coloured", Boolean(row?.colour));
  line.classList.toggle("faulty", Object.keys(faults).length > 0);
  line.style.setProperty("--part", row?.colour ?? "");
  fill(number, String(index + 1));
  cells.forEach((cell, at) => {
    const column = grid.columns[at];
    const fault = faults[column.name];
    fill(cell, row ? contentOf(row, column, grid.list.config.urls) : "");
    const selected = String(within && left <= at && at <= right);
    if (cell.ariaSelected !== selected) cell.ariaSelected = selected;
    if (cell.title !== (fault ?? "")) {
      Object.assign(cell, { title: fault ?? "", ariaInvalid: fault ? "true" : null });
    }
    cell.classList.toggle("active", index === grid.active.row && at === grid.active.column);
    cell.classList.toggle("theirs", Boolean(row?.theirs[column.name]));
    cell.classList.toggle("clash", Boolean(row) && column.name in row.clashes);
  });
}

// A cell whose content stands is left alone, or a press on it would never become a click.
function fill(cell, content) {
  const signature = content.outerHTML ?? `text ${content}`;
  if (painted.get(cell) === signature) return;
  painted.set(cell, signature);
  cell.replaceChildren(content);
}
