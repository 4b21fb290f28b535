// The cut list, kept in step with the server. One request is on its way at a time.
//
// Events: `change` (anything to redraw), `synced` (the server has answered), `news` (someone else
// has changed the list), `note` (a sentence to show) and `status`.

import { request, RequestError } from "../http.js";
import { merge } from "./merge.js";
import { Row, Table, without } from "./rows.js";

const ROWS_A_REQUEST = 2000;
const RETRY_MS = 2000;

export class List extends EventTarget {
  version = 0;
  status = "loading"; // or saved, saving, offline, refused
  failure = "";
  fields = new Row(null, "", 0);
  touched = new Set(); // the rows with unsent changes or clashes
  #stale = false;
  #syncing = null;
  #retry;
  #expecting = false;

  constructor(config) {
    super();
    this.config = config;
    const tables = Object.entries(config.columns);
    this.tables = Object.fromEntries(tables.map(([n, columns]) => [n, new Table(n, columns)]));
  }

  on(type, listener) {
    this.addEventListener(type, ({ detail }) => listener(detail));
  }

  emit(type, detail) {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }

  /** Changes a cell or field. Call `save` after the last of a batch. */
  set(row, name, typed) {
    const text = typed.toWellFormed().replaceAll("\0", "").trim();
    if (text === row.text(name) && !(name in row.clashes)) return;
    this.touched.add(row);
    row.theirs = without(row.theirs, name);
    if (row.dispute === "removed") {
      row.clashes = { ...row.clashes, [name]: text };
      return;
    }
    row.clashes = without(row.clashes, name);
    row.unsent = {
      ...row.unsent,
      [name]: { text, was: row.unsent[name]?.was ?? row.stored(name) },
    };
  }

  /** Keeps text that was typed over a value which has changed since, for the user to settle. */
  clash(row, name, text) {
    row.clashes = { ...row.clashes, [name]: text };
    this.touched.add(row);
  }

  save() {
    if (this.status === "saved" && this.unsent.length) this.#report("saving");
    this.emit("change");
    return this.#sync();
  }

  /** Asks for what has changed on the server. */
  refresh() {
    this.#stale = true;
    return this.#sync();
  }

  /** Gives the list catalogue entries by name, and says what that has changed. */
  async pick(names) {
    await this.save();
    this.#expecting = true;
    try {
      const body = { ...names, version: this.version };
      this.emit("note", (await request("POST", this.config.urls.pick, body)).notes.join(" "));
    } finally {
      await this.refresh();
      this.#expecting = false;
    }
  }

  get unsent() {
    return [...this.touched].filter((row) => Object.keys(row.unsent).length);
  }

  get disputed() {
    return [...this.touched].filter((row) => row.disputed);
  }

  /** Resolves to whether all is saved. */
  #sync() {
    this.#syncing ??= this.#exchangeAll().finally(() => this.#syncing = null).then((saved) => {
      return saved && (this.#stale || this.unsent.length) ? this.#sync() : saved;
    });
    return this.#syncing;
  }

  async #exchangeAll() {
    clearTimeout(this.#retry);
    try {
      while (this.#stale || this.unsent.length) await this.#exchange();
      this.#report("saved");
      return true;
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
      const passing = error.status === 0 || error.status >= 500;
      if (passing) this.#retry = setTimeout(() => this.refresh(), RETRY_MS);
      this.#report(passing ? "offline" : "refused", error.message);
      return false;
    }
  }

  async #exchange() {
    const { cells: url } = this.config.urls;
    const sent = new Map(this.unsent.slice(0, ROWS_A_REQUEST).map((row) => [row, row.unsent]));
    this.#stale = false;
    const answer = sent.size
      ? await request("POST", url, this.#edits(sent))
      : await request("GET", `${url}?since=${this.version}`);
    if (answer.form !== this.config.form) {
      location.reload();
      return new Promise(() => {});
    }
    if (answer.version === this.version) return;
    const news = merge(this, answer, sent, this.#isForeign(answer));
    this.version = answer.version;
    for (const row of this.touched) {
      if (!row.disputed && !Object.keys(row.unsent).length) this.touched.delete(row);
    }
    if (answer.behind) this.author = this.#name(answer.author);
    this.emit("change");
    this.emit("synced");
    if (news.changed.size || news.removed) this.emit("news", news);
  }

  #edits(sent) {
    const rows = [...sent].filter(([row]) => row.table).map(([row, changes]) => {
      // A row is removed by emptying every cell, so that any cell changed meanwhile saves it.
      const rest = row.blank ? row.table.columns : [];
      const emptied = Object.fromEntries(rest.map(({ name }) => [name, { text: "" }]));
      const position = row.saved ? undefined : row.position;
      return { table: row.table.name, key: row.key, position, cells: { ...emptied, ...changes } };
    });
    const { form } = this.config;
    return { version: this.version, form, rows, fields: sent.get(this.fields) ?? {} };
  }

  #isForeign({ behind, author }) {
    return behind && this.version > 0 && !(this.#expecting && author?.id === this.config.user);
  }

  #name(author) {
    return author?.id === this.config.user ? "You, in another window," : author?.name ?? "Someone";
  }

  #report(status, failure = "") {
    Object.assign(this, { status, failure });
    this.emit("status");
  }
}
