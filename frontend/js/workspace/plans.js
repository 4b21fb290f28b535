// The plan's pane: the chosen plan, or while a run goes on, its best so far.

import { request } from "../http.js";
import { fetchDrawn } from "../viewer/loading.js";
import { find } from "./dom.js";

export class Plans {
  running = false;
  onRun = () => {}; // told of the list's unfinished run
  #chosen = new URLSearchParams(location.search).get("plan") ?? "";
  #bar = find("#plans");
  #drawing = find("#drawing");
  #shown = { bar: "", drawing: "" };
  #loadBar = latestOnly((url) => this.#fetchBar(url));
  #loadDrawing = latestOnly((url) => this.#fetchDrawing(url));

  constructor(url) {
    this.url = url;
    this.#bar.addEventListener("click", async ({ target }) => {
      const id = target.closest("[data-choose]")?.dataset.choose;
      if (!id) return;
      await this.choose(id);
      find(`[data-choose="${id}"]`, this.#bar)?.focus();
    });
  }

  /** With no id, the newest. */
  choose(id = "") {
    this.#chosen = id;
    history.replaceState(null, "", id ? `?plan=${id}` : location.pathname);
    return this.refresh();
  }

  refresh() {
    return this.#loadBar(`${this.url}?plan=${encodeURIComponent(this.#chosen)}`);
  }

  /** Shows a run's best plan, or with no url, only that the plan on show is about to be replaced. */
  showRun(url) {
    this.running = this.#bar.hidden = true;
    if (url) this.#loadDrawing(url);
    else this.#drawing.hidden = true;
  }

  async endRun() {
    this.running = false;
    await this.choose();
    this.#bar.hidden = this.running;
  }

  async #fetchBar(url) {
    const html = await request("GET", url);
    if (html !== this.#shown.bar) {
      const comparing = find(".history", this.#bar)?.open;
      this.#bar.innerHTML = this.#shown.bar = html;
      if (comparing) find(".history", this.#bar)?.setAttribute("open", "");
    }
    const { run, drawing = "" } = this.#bar.firstElementChild.dataset;
    if (run) this.onRun(Number(run));
    if (!this.running) await this.#loadDrawing(drawing);
  }

  async #fetchDrawing(url) {
    if (url !== this.#shown.drawing) {
      this.#drawing.innerHTML = url && await fetchDrawn(url);
      this.#shown.drawing = url;
    }
    this.#drawing.hidden = false;
  }
}

/** Calls `load` one at a time, and skips a call when a later one is already waiting. */
function latestOnly(load) {
  let queue = Promise.resolve();
  let latest = 0;
  return (argument) => {
    const turn = ++latest;
    // A failure is not shown: the list says that the connection is lost, and asks again after it.
    queue = queue.then(() => turn === latest && load(argument)).catch((error) => {
      if (error.status === undefined) throw error;
    });
    return queue;
  };
}
