// The one input that lies over a grid's active cell. It has the focus, so it gets the keys and the
// clipboard, and it shows only once something is typed.

import { isEdge } from "./columns.js";
import { find, sentence } from "./dom.js";

export class Editor {
  open = null; // {row, column, arrowsLeave} while typing

  constructor(grid, history) {
    Object.assign(this, { grid, history, list: grid.list });
    this.input = find(".cell-input", grid.root);
    this.note = find(".cell-note", grid.root);
    this.input.readOnly = !this.list.config.canEdit;
    this.input.addEventListener("input", () => this.open ?? this.#begin(true));
    this.input.addEventListener("blur", () => document.hasFocus() && this.commit());
    find(".sheet", grid.root).addEventListener("focusin", () => this.focus());
    grid.addEventListener("paint", () => this.#follow());
  }

  get column() {
    return this.grid.columns[this.grid.active.column];
  }

  focus() {
    this.input.focus({ preventScroll: true });
  }

  /** Lets the Tab key that is being pressed take the focus out of the grid. */
  release() {
    const { holder } = this.grid;
    holder.tabIndex = -1;
    setTimeout(() => holder.tabIndex = 0);
    return false;
  }

  /** Opens the cell with its text in it. */
  edit() {
    if (this.input.readOnly || this.open || this.column.type === "derived") return;
    this.input.value = this.grid.table.rows[this.grid.active.row]?.text(this.column.name) ?? "";
    this.#begin(false);
  }

  commit() {
    if (!this.open) return;
    const { row, column, stored } = this.open;
    const text = this.input.value;
    this.cancel();
    const overtaken = row.theirs[column.name] && row.stored(column.name) !== stored;
    if (overtaken && text.trim() !== row.stored(column.name)) {
      this.list.clash(row, column.name, text.trim());
      this.list.save();
    } else {
      this.history.write([[row, { [column.name]: text }]]);
    }
  }

  cancel() {
    if (this.open) this.open.row.open = false;
    this.open = null;
    this.input.value = "";
    this.input.classList.remove("open");
    this.input.removeAttribute("list");
  }

  #begin(arrowsLeave) {
    const { column, grid } = this;
    if (column.type === "derived") return this.cancel();
    const row = grid.table.reach(grid.active.row);
    row.open = true;
    this.open = { row, column, arrowsLeave, stored: row.stored(column.name) };
    this.input.classList.add("open");
    const suggestions = isEdge(column.name)
      ? "bandings"
      : column.name === "material" && "materials";
    if (suggestions) this.input.setAttribute("list", suggestions);
    grid.select(grid.active.row, grid.active.column);
  }

  #follow() {
    const { grid, input, column } = this;
    const index = grid.active.row;
    if (!column) return;
    const row = grid.table.rows[index];
    const fault = row?.faults[column.name] ?? Object.values(row?.faults ?? {})[0];
    const place = `${column.title}, row ${index + 1}`;
    input.ariaLabel = `${place}: ${row?.text(column.name) || "empty"}`;
    const note = fault ? `Row ${index + 1}: ${sentence(fault)}` : column.hint ?? "";
    if (this.note.textContent !== note) this.note.textContent = note;
    this.note.classList.toggle("error", Boolean(fault) && !row.unfinished);

    const box = find(".active", grid.holder)?.getBoundingClientRect();
    if (!box) return;
    const frame = input.offsetParent?.getBoundingClientRect() ?? box;
    const [left, top] = [box.left - frame.left, box.top - frame.top - 1];
    const sides = { left, top, width: box.width, height: box.height };
    for (const [side, pixels] of Object.entries(sides)) input.style[side] = `${pixels}px`;
  }
}
