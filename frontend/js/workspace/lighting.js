// Pointing at a row lights its part in the plan, and the reverse.

import { find } from "./dom.js";

export function linkToPlan(sheet, goTo) {
  const { grid, table } = sheet;
  const tell = (type, id) => document.dispatchEvent(new CustomEvent(type, { detail: { id } }));
  const idAt = (index) => table.rows[index]?.stored("id") || null;
  let pointed = null;
  let told = null;
  const light = () => {
    const typingHere = document.activeElement === sheet.editor.input;
    const id = pointed ?? (typingHere ? idAt(grid.active.row) : null);
    if (id !== told) tell("part:light", told = id);
  };

  const area = find(".sheet-frame", grid.root);
  const point = (id) => {
    pointed = id;
    light();
  };
  area.addEventListener("mouseover", ({ target }) => point(idAt(grid.placeOf(target)?.row)));
  area.addEventListener("mouseleave", () => point(null));
  area.addEventListener("keydown", () => point(null));
  area.addEventListener("focusout", light);
  area.addEventListener("click", ({ target }) => {
    const place = grid.placeOf(target);
    if (place?.column === -1 && idAt(place.row)) tell("part:show", idAt(place.row));
  });
  grid.addEventListener("paint", light);

  document.addEventListener("part:point", ({ detail: { id } }) => {
    grid.lit = id;
    const index = id === null ? -1 : table.rows.findIndex((row) => row.stored("id") === id);
    if (index >= 0 && grid.holder && !sheet.editor.open) grid.scrollTo({ row: index });
    grid.paint();
  });
  document.addEventListener("part:pick", ({ detail: { id } }) => {
    const row = table.rows.find((each) => each.stored("id") === id);
    if (row) goTo({ row, focus: false });
  });
}
