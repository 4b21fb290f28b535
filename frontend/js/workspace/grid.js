// Draws a table, and holds the selection.
//
// Tabulator lays out the columns and keeps only the rows in view in the document. Its own range
// selection visits every row on every key press, so the selection and editing are done here.

import {
  FrozenColumnsModule,
  ResizeColumnsModule,
  ResizeTableModule,
  Tabulator,
} from "../../tabulator/js/tabulator_esm.min.js";
import { contentOf, visibleColumns, widthOf } from "./columns.js";
import { find } from "./dom.js";

Tabulator.registerModule([FrozenColumnsModule, ResizeColumnsModule, ResizeTableModule]);

export const ROW_HEIGHT = matchMedia("(pointer: coarse)").matches ? 40 : 30;
const SPARE_ROWS = 40;
const NUMBER_WIDTH = 44;

export class Grid extends EventTarget {
  columns = [];
  showAll = false;
  active = { row: 0, column: 1 };
  corner = this.active; // the other corner of the selection
  lit = null; // the id of the part that is pointed at in the plan
  #tabulator;
  #shape = "";
  #length = 0;
  #painted = new WeakMap();
  #resized = new Map();

  constructor(root, list, table) {
    super();
    Object.assign(this, { root, list, table });
    list.on("change", () => this.update());
    new ResizeObserver(() => this.update()).observe(root);
  }

  get selection() {
    const [top, bottom] = [this.active.row, this.corner.row].sort((a, b) => a - b);
    const [left, right] = [this.active.column, this.corner.column].sort((a, b) => a - b);
    return { top, bottom, left, right };
  }

  get pageRows() {
    return Math.floor(this.holder.clientHeight / ROW_HEIGHT) - 1;
  }

  /** Follows the table. A grid in a hidden tab waits until it is shown. */
  update() {
    if (!this.root.offsetParent || !this.list.version) return;
    if (!this.#tabulator) return this.#build();
    if (!this.holder) return;
    const columns = visibleColumns(this.table, this.list.config.kind, this.showAll);
    const shape = columns.map(({ name }) => name).join();
    if (shape !== this.#shape) this.#setColumns(columns, shape);
    else this.#widen();
    if (this.#length < this.table.rows.length + SPARE_ROWS / 2) {
      this.#length = this.table.rows.length + SPARE_ROWS;
      const { scrollTop } = this.holder;
      this.#tabulator.replaceData(Array.from({ length: this.#length }, (_, id) => ({ id })))
        .then(() => this.holder.scrollTop = scrollTop);
    }
    this.paint();
  }

  /** Makes a cell the active one, or with `extend`, the selection's other corner. */
  select(row, column, { extend = false, scroll = true } = {}) {
    const clamp = (value, count) => Math.max(0, Math.min(value, count - 1));
    this.corner = { row: clamp(row, this.#length), column: clamp(column, this.columns.length) };
    if (!extend) this.active = this.corner;
    if (scroll) this.scrollTo(this.corner);
    this.paint();
  }

  scrollTo({ row, column }) {
    const { holder } = this;
    const top = row * ROW_HEIGHT;
    holder.scrollTop = Math.min(
      top,
      Math.max(holder.scrollTop, top + ROW_HEIGHT - holder.clientHeight),
    );
    if (column === undefined) return;
    const heading = this.#tabulator.getColumn(this.columns[column].name).getElement();
    const right = heading.offsetLeft + heading.offsetWidth - holder.clientWidth;
    const left = heading.offsetLeft - this.#tabulator.getColumn("number").getWidth();
    holder.scrollLeft = Math.min(left, Math.max(holder.scrollLeft, right));
  }

  /** The row and column of an element in the grid. The row's number is column -1. */
  placeOf(target) {
    const cell = target.closest(".tabulator-cell");
    if (!cell) return null;
    const name = cell.getAttribute("tabulator-field");
    return { row: this.#indexOf(cell.parentElement), column: this.columnAt(name) };
  }

  columnAt(name) {
    return this.columns.findIndex((column) => column.name === name);
  }

  paint() {
    if (!this.holder) return;
    const { selection } = this;
    for (const line of this.holder.querySelectorAll(".tabulator-row")) {
      this.#paintRow(line, selection);
    }
    this.dispatchEvent(new Event("paint"));
  }

  #build() {
    this.#tabulator = new Tabulator(find(".sheet", this.root), {
      height: "100%",
      layout: "fitDataFill",
      rowHeight: ROW_HEIGHT,
      renderVerticalBuffer: 8 * ROW_HEIGHT,
      rowFormatter: (row) => row.getElement().ariaRowIndex = row.getData().id + 2,
    });
    this.#tabulator.on("tableBuilt", () => {
      this.holder = find(".tabulator-tableholder", this.root);
      this.holder.tabIndex = -1;
      new MutationObserver(() => this.paint()).observe(find(".tabulator-table", this.root), {
        childList: true,
      });
      this.holder.addEventListener("scroll", () => this.dispatchEvent(new Event("paint")));
      this.update();
      this.dispatchEvent(new Event("ready"));
    });
    this.#tabulator.on("columnResized", (column) => {
      this.#resized.set(column.getField(), column.getWidth());
      this.paint();
    });
  }

  #setColumns(columns, shape) {
    const { active, corner } = this;
    const names = [active, corner].map(({ column }) => this.columns[column]?.name);
    this.columns = columns;
    this.#shape = shape;
    [this.active, this.corner] = [active, corner].map(({ row }, index) => {
      const column = this.columnAt(names[index]);
      return { row, column: column < 0 ? 1 : column };
    });
    const { scrollTop, scrollLeft } = this.holder;
    const digits = String(this.table.rows.length).length;
    const width = Math.max(NUMBER_WIDTH, 9 * digits + 16);
    this.#tabulator.setColumns([
      { field: "number", title: "Row", width, frozen: true, resizable: false, cssClass: "number" },
      ...columns.map((column) => ({
        field: column.name,
        title: column.title,
        width: this.#widthOf(column),
        resizable: "header",
        cssClass: `type-${column.type}`,
      })),
    ]);
    Object.assign(this.holder, { scrollTop, scrollLeft });
  }

  #widthOf(column) {
    const { fontSize, fontFamily } = getComputedStyle(this.holder);
    return this.#resized.get(column.name) ??
      widthOf(column, this.table, `${fontSize} ${fontFamily}`);
  }

  /** A column grows with what is typed in it, unless the user has given it a width. */
  #widen() {
    for (const column of this.columns) {
      const [shown, width] = [this.#tabulator.getColumn(column.name), this.#widthOf(column)];
      if (width > shown.getWidth()) shown.setWidth(width);
    }
  }

  #indexOf(line) {
    return line.ariaRowIndex - 2;
  }

  #paintRow(line, { top, bottom, left, right }) {
    const index = this.#indexOf(line);
    const row = this.table.rows[index];
    const within = top <= index && index <= bottom;
    const [number, ...cells] = line.querySelectorAll(".tabulator-cell");
    if (!number) return;
    this.#fill(number, String(index + 1));
    line.classList.toggle("current", within);
    line.classList.toggle("lit", this.lit !== null && row?.text("id") === this.lit);
    line.classList.toggle("faulty", Object.keys(row?.faults ?? {}).length > 0);
    line.classList.toggle("coloured", Boolean(row?.colour));
    line.style.setProperty("--part", row?.colour ?? "");
    cells.forEach((cell, at) => {
      const column = this.columns[at];
      const fault = row?.faults[column.name];
      this.#fill(cell, row ? contentOf(row, column, this.list.config.urls) : "");
      cell.ariaSelected = within && left <= at && at <= right;
      cell.ariaInvalid = fault ? "true" : null;
      cell.title = fault ?? "";
      cell.classList.toggle("active", index === this.active.row && at === this.active.column);
      cell.classList.toggle("theirs", Boolean(row?.theirs[column.name]));
      cell.classList.toggle("clash", Boolean(row) && column.name in row.clashes);
    });
  }

  // A cell whose content stands is left alone, or a press on it would never become a click.
  #fill(cell, content) {
    const signature = content.outerHTML ?? `text ${content}`;
    if (this.#painted.get(cell) === signature) return;
    this.#painted.set(cell, signature);
    cell.replaceChildren(content);
  }
}
