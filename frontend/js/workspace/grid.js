// Draws a table, and holds the selection.
//
// Tabulator lays out and resizes the columns of one screenful of lines. Those lines are slid down the
// table and repainted as it scrolls, so a long list costs no more than a short one. Tabulator's own
// virtual rows and ranges would keep an object for each row, and visit them all on every key press.

import {
  FrozenColumnsModule,
  ResizeColumnsModule,
  Tabulator,
} from "../../tabulator/js/tabulator_esm.min.js";
import { visibleColumns, widthsOf } from "./columns.js";
import { find } from "./dom.js";
import { paintLine } from "./line.js";

Tabulator.registerModule([FrozenColumnsModule, ResizeColumnsModule]);

const ROW_HEIGHT = matchMedia("(pointer: coarse)").matches ? 40 : 30;
const MARGIN_ROWS = 6; // the lines slide by this many at a time, and reach as far out of view
const NUMBER_WIDTH = 46;

export class Grid extends EventTarget {
  columns = [];
  showAll = false;
  active = { row: 0, column: 1 };
  corner = this.active; // the other corner of the selection
  lit = null; // the id of the part that is pointed at in the plan
  holder = null; // the element that scrolls, once it is built
  #tabulator;
  #activeRow;
  #lines = 0;
  #first = 0; // the row on the first line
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

  /** There are always empty rows below the last. */
  get #length() {
    return this.table.rows.length + this.#lines;
  }

  /** Follows the table. A grid in a hidden tab waits until it is shown. */
  update() {
    this.#followActiveRow();
    if (!this.root.offsetParent || !this.list.version) return;
    if (!this.#tabulator) return this.#build();
    if (!this.holder) return;
    const { scrollTop, scrollLeft } = this.holder;
    const columns = visibleColumns(this.table, this.list.config.kind, this.showAll);
    const shapeOf = (some) => some.map(({ name }) => name).join();
    if (shapeOf(columns) !== shapeOf(this.columns)) this.#setColumns(columns);
    const settle = () => {
      this.#fitColumns();
      Object.assign(this.holder, { scrollTop, scrollLeft });
      this.paint();
    };
    const lines = Math.ceil(this.root.clientHeight / ROW_HEIGHT) + 3 * MARGIN_ROWS;
    if (lines <= this.#lines) return settle();
    this.#lines = lines + MARGIN_ROWS;
    return this.#tabulator.setData(Array.from({ length: this.#lines }, () => ({}))).then(settle);
  }

  /** Makes a cell the active one, or with `extend`, the selection's other corner. */
  select(row, column, { extend = false, scroll = true } = {}) {
    const clamp = (value, count) => Math.max(0, Math.min(value, count - 1));
    this.corner = { row: clamp(row, this.#length), column: clamp(column, this.columns.length) };
    if (!extend) this.active = this.corner;
    this.#activeRow = this.table.rows[this.active.row];
    if (scroll) this.scrollTo(this.corner);
    this.paint();
  }

  scrollTo({ row, column }) {
    const { holder } = this;
    const [top, bottom] = [row * ROW_HEIGHT, (row + 1) * ROW_HEIGHT - holder.clientHeight];
    holder.scrollTop = Math.min(top, Math.max(holder.scrollTop, bottom));
    if (column === undefined) return;
    const heading = this.#tabulator.getColumn(this.columns[column].name).getElement();
    const right = heading.offsetLeft + heading.offsetWidth - holder.clientWidth;
    const widthOf = (name) => this.#tabulator.getColumn(name).getWidth();
    const pinned = this.root.matches(".names-pinned");
    const beside = widthOf("number") +
      (pinned && column > this.columnAt("name") ? widthOf("name") : 0);
    const left = heading.offsetLeft - beside;
    holder.scrollLeft = Math.min(left, Math.max(holder.scrollLeft, right));
  }

  /** The row and column of an element in the grid. The row's number is column -1. */
  placeOf(target) {
    const cell = target.closest(".tabulator-cell");
    const column = this.columnAt(cell?.getAttribute("tabulator-field"));
    return cell && { row: Number(cell.parentElement.dataset.row), column };
  }

  columnAt(name) {
    return this.columns.findIndex((column) => column.name === name);
  }

  paint() {
    if (!this.holder?.offsetParent) return;
    const body = find(".tabulator-table", this.holder);
    const slide = this.#firstInReach() - this.#first;
    this.#first += slide;
    // Lines that stay in reach keep their rows, and need no repainting.
    if (slide > 0) body.append(...[...body.children].slice(0, slide));
    if (slide < 0) body.prepend(...[...body.children].slice(slide));
    body.style.paddingTop = `${this.#first * ROW_HEIGHT}px`;
    body.style.height = `${this.#length * ROW_HEIGHT}px`;
    this.holder.parentElement.ariaRowCount = this.#length + 1;
    [...body.children].forEach((line, offset) => paintLine(line, this.#first + offset, this));
    this.dispatchEvent(new Event("paint"));
  }

  #firstInReach() {
    const steps = Math.floor(this.holder.scrollTop / ROW_HEIGHT / MARGIN_ROWS) - 1;
    return Math.max(0, Math.min(steps * MARGIN_ROWS, this.#length - this.#lines));
  }

  /** Someone else may add or remove rows above the one that the user is in. */
  #followActiveRow() {
    const { rows } = this.table;
    if (rows[this.active.row] === this.#activeRow) return;
    const row = rows.indexOf(this.#activeRow);
    if (row >= 0) this.active = this.corner = { ...this.active, row };
    else this.#activeRow = rows[this.active.row];
  }

  #build() {
    const sheet = find(".sheet", this.root);
    sheet.style.setProperty("--row-height", `${ROW_HEIGHT}px`);
    const options = { height: "100%", renderVertical: "basic", rowHeight: ROW_HEIGHT };
    this.#tabulator = new Tabulator(sheet, options);
    this.#tabulator.on("tableBuilt", async () => {
      this.holder = find(".tabulator-tableholder", sheet);
      // Tabulator nests its row groups, which assistive technology cannot follow.
      for (const inner of sheet.querySelectorAll(".tabulator-header-contents, .tabulator-table")) {
        inner.role = null;
      }
      this.holder.role = "rowgroup";
      sheet.ariaLabel = this.table.name;
      this.holder.addEventListener("scroll", () => {
        if (this.#firstInReach() !== this.#first) this.paint();
        else this.dispatchEvent(new Event("paint"));
      });
      await this.update();
      this.dispatchEvent(new Event("ready"));
    });
    this.#tabulator.on("columnResized", (column) => {
      this.#resized.set(column.getField(), column.getWidth());
      this.paint();
    });
  }

  #setColumns(columns) {
    const places = [this.active, this.corner];
    const names = places.map(({ column }) => this.columns[column]?.name);
    this.columns = columns;
    [this.active, this.corner] = places.map(({ row }, index) => {
      const column = this.columnAt(names[index]);
      return { row, column: column < 0 ? 1 : column };
    });
    this.#tabulator.setColumns([
      { field: "number", title: "Row", frozen: true, resizable: false, cssClass: "number" },
      ...columns.map(({ name, title, type }) => (
        { field: name, title, resizable: "header", cssClass: `type-${type}` }
      )),
    ].map((definition) => ({ ...definition, width: NUMBER_WIDTH })));
  }

  /** Columns fit their text and fill the pane, but for any that the user has given a width. */
  #fitColumns() {
    const { fontSize, fontFamily } = getComputedStyle(this.holder);
    const number = Math.max(NUMBER_WIDTH, 9 * String(this.table.rows.length).length + 22);
    const room = this.holder.clientWidth - number;
    const widths = widthsOf(this.columns, this.table, `${fontSize} ${fontFamily}`, room);
    for (const [name, width] of new Map([["number", number], ...widths, ...this.#resized])) {
      const shown = this.#tabulator.getColumns().find((column) => column.getField() === name);
      if (shown && width !== shown.getWidth()) shown.setWidth(width);
    }
    // The names stay in sight beside the far columns, if there are any and they leave room to work.
    const named = this.table.rows.some((row) => row.text("name"));
    const nameWidth = this.#resized.get("name") ?? widths.get("name");
    this.root.classList.toggle("names-pinned", named && nameWidth < room / 2);
    this.root.style.setProperty("--number-width", `${number}px`);
  }
}
