// A list's rows as the page holds them: what the server has, and what the user has typed over it.

const NONE = Object.freeze({});

/** The cells of one row, or the fields of the list. */
export class Row {
  saved = null; // null until the server has the row
  unsent = NONE; // {name: {text, was}}
  clashes = NONE; // {name: text} that was refused, because someone else's change came first
  theirs = NONE; // {name: true} for what someone else has changed since the page opened
  faults = NONE;
  open = false; // being typed in
  dropped = false; // deleted here, and perhaps not yet on the server
  dispute = null; // "removed" by someone else while edited here, or "changed" while deleted here

  constructor(table, key, position) {
    this.table = table;
    this.key = key;
    this.position = position;
  }

  text(name) {
    return this.unsent[name]?.text ?? this.clashes[name] ?? this.stored(name);
  }

  stored(name) {
    return this.saved?.[name] ?? "";
  }

  get names() {
    return Object.keys({ ...this.saved, ...this.unsent, ...this.clashes });
  }

  get cells() {
    return Object.fromEntries(this.names.map((name) => [name, this.text(name)]));
  }

  get blank() {
    return !this.names.some((name) => this.text(name));
  }

  /** Whether all that is wrong is that it has not been typed to its end. */
  get unfinished() {
    const faulty = Object.keys(this.faults);
    return faulty.length > 0 && !faulty.some((name) => this.stored(name));
  }

  get disputed() {
    return this.dispute !== null || Object.keys(this.clashes).length > 0;
  }
}

export function without(object, name) {
  return Object.fromEntries(Object.entries(object).filter(([key]) => key !== name));
}

export class Table {
  rows = []; // in order, with any blank rows between
  byKey = new Map();

  constructor(name, columns) {
    this.name = name;
    this.columns = columns;
  }

  add(key, position) {
    const row = new Row(this, key, position);
    this.byKey.set(key, row);
    return row;
  }

  /** The row at an index. Typing below the last row makes the rows up to there. */
  reach(index) {
    while (this.rows.length <= index) {
      this.rows.push(this.add(freshKey(), (this.rows.at(-1)?.position ?? 0) + 1));
    }
    return this.rows[index];
  }

  /** The index after the last row that holds anything. */
  get end() {
    return this.rows.findLastIndex((row) => !row.blank) + 1;
  }

  insert(index, count) {
    const below = this.reach(index).position;
    const above = this.rows[index - 1]?.position ?? below - 1;
    for (let n = 1; n <= count; n++) {
      this.add(freshKey(), above + ((below - above) * n) / (count + 1));
    }
    this.arrange();
  }

  arrange() {
    const order = (a, b) => a.position - b.position || (a.key < b.key ? -1 : 1);
    this.rows = [...this.byKey.values()].filter((row) => !row.dropped).sort(order);
  }

  /** The texts that a column holds, in order of first use. */
  distinct(name) {
    const found = new Set();
    for (const row of this.rows) if (row.saved) found.add(row.text(name));
    return found;
  }
}

function freshKey() {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((n) => n.toString(36)).join("");
}
