// Brings the server's answer into the page's rows, without losing anything that is unsent.

import { without } from "./rows.js";

/** `sent` maps rows to the changes that the answer is to. Returns what others have changed. */
export function merge(list, answer, sent, foreign) {
  const news = { changed: new Set(), removed: 0 };
  const receive = (row, stored) => {
    if (foreign) noteTheirs(row, stored.cells, sent.get(row) ?? {}, news);
    const { cells, faults = {}, colour, cut, ends } = stored;
    Object.assign(row, { saved: cells, faults, colour, cut, ends });
  };

  receive(list.fields, answer.fields);
  for (const [name, rows] of Object.entries(answer.tables)) {
    const table = list.tables[name];
    let moved = answer.whole;
    for (const stored of rows) {
      const row = table.byKey.get(stored.key) ?? table.add(stored.key, NaN);
      const returned = row.dropped && !row.saved; // deleted, and put back by someone else
      if (returned) row.dropped = false;
      moved ||= returned || row.position !== stored.position;
      row.position = stored.position;
      receive(row, stored);
    }
    for (const key of answer.removed?.[name] ?? []) forget(table.byKey.get(key));
    if (answer.whole) {
      news.removed += removeMissing(
        list,
        table,
        new Set(rows.map(({ key }) => key)),
      );
    }
    if (moved) table.arrange();
  }
  for (const refusal of answer.refusals ?? []) refuse(list, refusal);
  for (const [row, changes] of sent) settle(row, changes, answer.behind);
  return news;
}

function noteTheirs(row, cells, own, news) {
  if (!row.saved && Object.keys(own).length) return;
  for (const name of Object.keys({ ...row.saved, ...cells })) {
    if (name in own || (cells[name] ?? "") === row.stored(name)) continue;
    row.theirs = { ...row.theirs, [name]: true };
    news.changed.add(row);
  }
}

function forget(row) {
  Object.assign(row, {
    saved: null,
    faults: {},
    colour: undefined,
    cut: undefined,
    ends: undefined,
  });
}

function removeMissing(list, table, kept) {
  const missing = [...table.byKey.values()].filter((row) => row.saved && !kept.has(row.key));
  for (const row of missing) {
    const wanted = (Object.keys(row.unsent).length || row.disputed || row.open) && !row.blank;
    if (wanted) Object.assign(row, { clashes: row.cells, dispute: "removed" });
    else Object.assign(row, { clashes: {}, dispute: null, dropped: true });
    if (wanted) list.touched.add(row);
    row.unsent = {};
    forget(row);
  }
  return missing.length;
}

function refuse(list, { table, key, name }) {
  const row = table ? list.tables[table].byKey.get(key) : list.fields;
  if (name) {
    row.clashes = { ...row.clashes, [name]: row.text(name) };
    row.unsent = without(row.unsent, name);
  } else if (row.saved) {
    Object.assign(row, { unsent: {}, dropped: false, dispute: "changed" });
    row.table.arrange();
  }
}

/** What was typed while the answer was on its way now stands on what the server has. */
function settle(row, changes, behind) {
  const still = Object.entries(row.unsent).filter(([name, change]) => change !== changes[name]);
  row.unsent = Object.fromEntries(still.map(([name, { text, was }]) => {
    return [name, { text, was: name in changes || !behind ? row.stored(name) : was }];
  }));
}
