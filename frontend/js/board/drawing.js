// The two outlines, their history, and keeping them saved.

import { request, RequestError } from "../http.js";
import { tidy } from "./geometry.js";

const SAVE_DELAY_MS = 250;
const RETRY_MS = 3000;
const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

export class Drawing extends EventTarget {
  rings = { blank: [], part: [] };
  /** The server's last answer: the stored rings, with their text, faults and notches. */
  stored;
  failure = "";
  past = [];
  future = [];
  #rotate;
  #queue = Promise.resolve();
  #timer;

  constructor(url) {
    super();
    this.url = url;
  }

  get saved() {
    return !this.stored || (this.#rotate === undefined && same(this.rings, this.stored.rings));
  }

  get rotate() {
    return this.#rotate ?? this.stored?.rotate ?? true;
  }

  set rotate(allowed) {
    this.#rotate = allowed;
    this.#changed();
  }

  set(name, ring) {
    const rings = { ...this.rings, [name]: tidy(ring) };
    if (same(rings, this.rings)) return;
    this.past.push(this.rings);
    this.future = [];
    this.rings = rings;
    this.#changed();
  }

  undo = () => this.#step(this.past, this.future);
  redo = () => this.#step(this.future, this.past);

  /** Takes in what is stored, unless there are changes here still to save. */
  load() {
    return this.#inTurn(async () => {
      const board = await request("GET", this.url);
      if (this.saved) this.#adopt(board);
    });
  }

  save() {
    clearTimeout(this.#timer);
    return this.#inTurn(async () => {
      if (this.saved) return;
      const [drawn, rotate] = [this.rings, this.#rotate];
      const board = await request("POST", this.url, { seen: this.stored.rings, drawn, rotate });
      this.stored = { ...this.stored, ...board };
      this.failure = "";
      if (this.rings === drawn) this.rings = board.rings;
      if (this.#rotate === rotate) this.#rotate = undefined;
      document.dispatchEvent(new CustomEvent("list:saved"));
    });
  }

  #inTurn(action) {
    const attempt = () => action().catch((error) => this.#failed(error));
    return this.#queue = this.#queue.then(attempt).then(() => this.#announce());
  }

  #failed(error) {
    if (!(error instanceof RequestError)) return reportError(error);
    if (error.body?.board) {
      this.#adopt(error.body.board);
      this.#rotate = undefined;
      this.failure = `${error.message} Theirs is shown; Undo brings yours back.`;
    } else if (!this.saved) {
      this.failure = `The drawing is not saved. ${error.message}`;
      const mayPass = !error.status || error.status === 429 || error.status >= 500;
      if (mayPass) this.#timer = setTimeout(() => this.save(), RETRY_MS);
    } else if (!this.stored) {
      this.#timer = setTimeout(() => this.load(), RETRY_MS);
    }
  }

  #adopt(board) {
    if (!same(board.rings, this.rings)) {
      if (this.stored) this.past.push(this.rings);
      this.rings = board.rings;
    }
    this.stored = { ...this.stored, ...board };
  }

  #step(from, to) {
    if (!from.length) return;
    to.push(this.rings);
    this.rings = from.pop();
    this.#changed();
  }

  #changed() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.save(), SAVE_DELAY_MS);
    this.#announce();
  }

  #announce() {
    this.dispatchEvent(new Event("change"));
  }
}
