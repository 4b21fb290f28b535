// A layout's count of ticks. A tap shows at once, and is sent until the server has it.

import { request } from "../http.js";

const RETRY_MS = 2000;

export class Ticks extends EventTarget {
  #url;
  #version;
  #stored; // what the server is known to hold
  #sending = false;
  trouble = "";
  refused = false;

  constructor(url, version, done) {
    super();
    this.#url = url;
    this.#version = version;
    this.#stored = this.done = done;
  }

  get saved() {
    return !this.#sending;
  }

  set(done) {
    this.done = done;
    this.trouble = "";
    if (!this.#sending) this.#send();
    this.#changed();
  }

  /** Takes another device's count, unless this one has taps of its own on the way. */
  follow(done) {
    if (!this.#sending) this.#stored = this.done = done;
    this.#changed();
  }

  async #send() {
    this.#sending = true;
    // An attempt whose answer was lost may have arrived, so the very same one is sent again.
    let done = this.done;
    while (done !== this.#stored) {
      try {
        await request("POST", this.#url, { version: this.#version, seen: this.#stored, done });
        this.#stored = done;
        this.trouble = "";
      } catch (error) {
        if (error.status === 0 || error.status === 429 || error.status >= 500) {
          this.trouble = "Not saved yet: no connection. Carry on, and keep this page open.";
          this.#changed();
          await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
          continue;
        }
        this.refused = error.body?.done === undefined;
        this.trouble = error.message + (this.refused ? " Reload the page." : "");
        this.#stored = this.done = error.body?.done ?? this.#stored;
      }
      done = this.done;
    }
    this.#sending = false;
    this.#changed();
    this.dispatchEvent(new Event("saved"));
  }

  #changed() {
    this.dispatchEvent(new Event("change"));
  }
}
