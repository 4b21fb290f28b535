// Every change to a table's rows goes through here, so that it can be undone.

export class History {
  #past = [];
  #future = [];

  constructor(list, table) {
    this.list = list;
    this.table = table;
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** `changes` is a list of [row, {column: text}]. */
  write(changes) {
    const real = changes.filter(([row, cells]) =>
      Object.entries(cells).some(([name, text]) => text !== row.text(name) || name in row.clashes)
    );
    this.#record(real.map(([row]) => row));
    for (const [row, cells] of real) {
      for (const [name, text] of Object.entries(cells)) this.list.set(row, name, text);
    }
    this.list.save();
  }

  append(rows) {
    const { end } = this.table;
    this.write(rows.map((cells, index) => [this.table.reach(end + index), cells]));
  }

  remove(rows) {
    this.#record(rows);
    this.#restore(rows.map((row) => ({ row, cells: {}, dropped: true })), true);
  }

  /** Returns the first row that it changed, if any. */
  undo() {
    return this.#step(this.#past, this.#future);
  }

  redo() {
    return this.#step(this.#future, this.#past);
  }

  #record(rows) {
    if (!rows.length) return;
    this.#past.push(rows.map(snapshot));
    this.#future = [];
  }

  #step(from, to) {
    const states = from.pop();
    if (!states) return;
    to.push(states.map(({ row }) => snapshot(row)));
    this.#restore(states, false);
    return states[0].row;
  }

  // Undoing takes back the user's own changes only.
  #restore(states, theirsToo) {
    for (const { row, cells, dropped } of states) {
      if (row.dispute) Object.assign(row, { dispute: null, clashes: {} });
      for (const { name } of this.table.columns) {
        if (theirsToo || !row.theirs[name]) this.list.set(row, name, cells[name] ?? "");
      }
      row.dropped = dropped && row.blank;
    }
    this.table.arrange();
    this.list.save();
  }
}

function snapshot(row) {
  return { row, cells: row.cells, dropped: row.dropped };
}
