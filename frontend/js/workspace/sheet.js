// A table as a spreadsheet: the keys, the pointer, the clipboard and the buttons above it.

import { fits, fromText, toText } from "./clipboard.js";
import { find } from "./dom.js";
import { Editor } from "./editor.js";
import { Grid } from "./grid.js";
import { History } from "./history.js";

const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const range = (from, to) => Array.from({ length: Math.max(0, to - from + 1) }, (_, n) => from + n);

export class Sheet {
  #lineStart = null; // the column at which a run of Tab presses began, for Enter to go back to
  #copied = null;
  #leaving = false; // Escape was the last key, so Tab leaves the grid

  constructor(root, list, table, importText) {
    Object.assign(this, { root, list, table, importText });
    this.grid = new Grid(root, list, table);
    this.history = new History(list, table);
    this.editor = new Editor(this.grid, this.history);
    const { input } = this.editor;
    input.addEventListener("keydown", (event) => this.#press(event) && event.preventDefault());
    input.addEventListener("copy", (event) => this.#copy(event));
    input.addEventListener("cut", (event) => this.#copy(event) && this.#fill(() => ""));
    input.addEventListener("paste", (event) => this.#paste(event));
    this.#watchPointer(find(".sheet", root));
    this.#watchButtons();
  }

  /** Goes to a cell, once the grid is built and shown. */
  goTo(row, name, { focus = true } = {}) {
    const { grid } = this;
    grid.update();
    if (!grid.holder) {
      return grid.addEventListener("ready", () => this.goTo(row, name, { focus }), { once: true });
    }
    this.editor.commit();
    const column = grid.columnAt(name);
    grid.select(this.table.rows.indexOf(row), column < 0 ? grid.active.column : column);
    if (focus) this.editor.focus();
  }

  /** Goes to a column in the active row, even one that is hidden while it is empty. */
  showColumn(name) {
    this.#showAll(true);
    this.goTo(this.table.reach(this.grid.active.row), name);
  }

  #showAll(all) {
    this.grid.showAll = find("[data-act=columns]", this.root).ariaPressed = all;
  }

  /** Returns whether the key was used. */
  #press(event) {
    const { key, shiftKey: shift } = event;
    if (event.isComposing || !key || key === "Shift") return false;
    const { editor, grid } = this;
    const leaving = this.#leaving;
    this.#leaving = key === "Escape" && !editor.open;
    if (key === "Escape") return editor.cancel();
    if (key === "Tab") return (!leaving && this.#tab(shift ? -1 : 1)) || editor.release();
    if ((event.ctrlKey || event.metaKey) && key === "Enter") return false;
    if (key === "Enter") {
      return this.#move(grid.active.row + (shift ? -1 : 1), this.#lineStart ?? grid.active.column);
    }
    if (editor.open && !(editor.open.arrowsLeave && key in ARROWS)) return false;
    if (editor.input.list && /Up|Down/.test(key)) return false; // they walk the suggestions
    if (event.ctrlKey || event.metaKey) return this.#command(key, shift);

    const { row, column } = shift ? grid.corner : grid.active;
    const pages = { PageUp: [-grid.pageRows, 0], PageDown: [grid.pageRows, 0] };
    const step = { ...ARROWS, ...pages, Home: [0, -Infinity], End: [0, Infinity] }[key];
    if (step) return this.#move(row + step[0], column + step[1], shift);
    if (key === "F2") editor.edit();
    else if (key === "Delete" || key === "Backspace") this.#fill(() => "");
    else if (key === " " && editor.column.type === "flag") this.#tick();
    else return false;
    return true;
  }

  #command(key, shift) {
    const { grid, table } = this;
    const { row, column } = shift ? grid.corner : grid.active;
    const [last, right] = [table.end - 1, Infinity];
    const jump = {
      ArrowUp: [0, column],
      ArrowDown: [last, column],
      ArrowLeft: [row, 0],
      ArrowRight: [row, right],
      Home: [0, 0],
      End: [last, right],
    }[key];
    if (jump) return this.#move(...jump, shift);
    const action = {
      a: () => this.#selectRows(0, last),
      d: () => this.#fillDown(),
      y: () => this.#act("redo"),
      z: () => this.#act(shift ? "redo" : "undo"),
    }[key.toLowerCase()];
    action?.();
    return Boolean(action);
  }

  #move(row, column, extend = false) {
    this.editor.commit();
    this.#lineStart = null;
    this.grid.select(row, column, { extend });
    return true;
  }

  #tab(step) {
    this.editor.commit();
    const { active, columns } = this.grid;
    let column = active.column + step;
    while (columns[column]?.type === "derived") column += step;
    const start = this.#lineStart ?? active.column;
    if (column < 0) return false;
    if (column === columns.length) return this.#move(active.row + 1, start);
    this.#move(active.row, column);
    this.#lineStart = start;
    return true;
  }

  #selectRows(from, to, extend = false) {
    if (!extend) this.grid.select(from, 0, { scroll: false });
    this.grid.select(to, Infinity, { extend: true, scroll: false });
  }

  /** Writes `textFor(column name)` into every selected cell, down to the row `last`. */
  #fill(textFor, last = this.table.rows.length - 1) {
    if (!this.list.config.canEdit) return;
    const { top, bottom, left, right } = this.grid.selection;
    const typed = this.grid.columns.slice(left, right + 1).filter(({ type }) => type !== "derived");
    const cells = Object.fromEntries(typed.map(({ name }) => [name, textFor(name)]));
    this.history.write(range(top, Math.min(bottom, last)).map((i) => [this.table.reach(i), cells]));
  }

  #fillDown() {
    const { top, bottom } = this.grid.selection;
    const source = this.table.rows[top === bottom ? top - 1 : top];
    if (source) this.#fill((name) => source.text(name), bottom);
  }

  #tick() {
    const { name } = this.editor.column;
    const row = this.table.rows[this.grid.active.row];
    if (!row || row.blank || !this.list.config.canEdit) return;
    const { top, bottom } = this.grid.selection;
    const rows = this.table.rows.slice(top, bottom + 1).filter((each) => !each.blank);
    const cells = { [name]: row.text(name) ? "" : "yes" };
    this.history.write(rows.map((each) => [each, cells]));
  }

  #copy(event) {
    if (this.editor.open) return false;
    const { top, bottom, left, right } = this.grid.selection;
    const columns = this.grid.columns.slice(left, right + 1).filter((c) => c.type !== "derived");
    const cellsOf = (index) => columns.map(({ name }) => this.table.rows[index]?.text(name) ?? "");
    this.#copied = toText(range(top, bottom).map(cellsOf));
    event.clipboardData.setData("text/plain", this.#copied);
    event.preventDefault();
    return true;
  }

  #paste(event) {
    const text = event.clipboardData.getData("text/plain");
    if (!this.list.config.canEdit || (this.editor.open && !/[\t\n]/.test(text.trim()))) return;
    event.preventDefault();
    if (!text) return;
    this.editor.cancel();
    const { grid, table } = this;
    const { top, bottom, left } = grid.selection;
    const rows = fromText(text);
    if (rows.length === 1 && rows[0].length === 1 && fits(rows, [])) {
      return this.#fill(() => rows[0][0], bottom);
    }
    const columns = grid.columns.slice(left).filter(({ type }) => type !== "derived");
    if (text !== this.#copied && !fits(rows, columns)) return this.importText(text, table.name);
    this.history.write(rows.map((texts, index) => {
      const cells = texts.slice(0, columns.length).map((cell, at) => [columns[at].name, cell]);
      return [table.reach(top + index), Object.fromEntries(cells)];
    }));
  }

  #act(action) {
    const { grid, history, table } = this;
    if (!this.list.config.canEdit && action !== "columns") return;
    this.editor.commit();
    const { top, bottom } = grid.selection;
    if (action === "undo" || action === "redo") {
      const row = history[action]();
      if (row && !row.dropped) this.goTo(row);
    } else if (action === "remove") {
      history.remove(table.rows.slice(top, bottom + 1));
      grid.select(top, grid.active.column);
    } else if (action === "insert") {
      table.insert(top, bottom - top + 1);
      grid.select(top, 1);
    } else {
      this.#showAll(!grid.showAll);
    }
    grid.update();
    if (action === "columns") grid.holder.scrollLeft = grid.showAll ? grid.holder.scrollWidth : 0;
    this.editor.focus();
  }

  #watchButtons() {
    for (const control of this.root.querySelectorAll("[data-act]")) {
      control.addEventListener("click", () => this.#act(control.dataset.act));
    }
    if (!this.list.config.canEdit) return;
    this.list.on("change", () => {
      find("[data-act=undo]", this.root).disabled = !this.history.canUndo;
      find("[data-act=redo]", this.root).disabled = !this.history.canRedo;
    });
  }

  #watchPointer(sheet) {
    const { grid, editor } = this;
    let pressed = null;
    sheet.addEventListener("mousedown", (event) => {
      const place = grid.placeOf(event.target);
      if (!place || event.button !== 0) return;
      event.preventDefault();
      const again = place.row === grid.active.row && place.column === grid.active.column;
      editor.commit();
      if (place.column < 0) this.#selectRows(place.row, place.row, event.shiftKey);
      else this.#move(place.row, place.column, event.shiftKey);
      pressed = place;
      // A tablet has no F2, and its double tap zooms.
      const tapped = again && matchMedia("(pointer: coarse)").matches;
      editor.focus();
      if (event.target.matches(".tick")) this.#tick();
      else if (place.column >= 0 && (event.detail === 2 || tapped)) editor.edit();
    });
    sheet.addEventListener("mouseover", (event) => {
      const place = grid.placeOf(event.target);
      if (!(event.buttons & 1)) pressed = null;
      if (!pressed || !place || editor.open) return;
      const column = pressed.column < 0 ? Infinity : place.column;
      grid.select(place.row, column, { extend: true, scroll: pressed.column >= 0 });
    });
  }
}
