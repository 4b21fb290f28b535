// Optimise and Stop, and how the run stands.

import { request } from "../http.js";
import { waitingFor, watchRun } from "../live.js";
import { counted, find } from "./dom.js";
import { notice } from "./notices.js";

const REDRAW_MS = 1500;
const TRAIL = 6;

export class Run {
  id = null;
  #card = find("#run");
  #ended = new Set();
  #trail = [];
  #drawn = { revision: 0, at: 0, timer: null };

  constructor(list, plans) {
    Object.assign(this, { list, plans, urls: list.config.urls });
    plans.onRun = (id) => this.watch(id);
    find("#stop")?.addEventListener("click", () => {
      request("POST", this.#url("stop"), {}).catch((error) => report("error", error.message));
    });
  }

  async start() {
    const time_limit = Number(this.list.fields.text("time_limit"));
    this.watch((await request("POST", this.urls.runs, { time_limit })).id);
  }

  watch(id) {
    if (this.id || this.#ended.has(id)) return;
    this.id = id;
    this.#trail = [];
    this.#drawn = { revision: 0, at: 0, timer: null };
    this.plans.showRun();
    this.#show({ state: "queued", worker_alive: true });
    this.#switchButtons();
    const onConnection = (up) => {
      if (!up) {
        find(".run-note", this.#card).textContent = "The connection is lost. The run goes on.";
      }
    };
    watchRun(id, (status) => {
      if (["queued", "running"].includes(status.state)) this.#show(status);
      else this.#end(status);
    }, { onConnection });
  }

  #url(name) {
    return this.urls[name].replace("/0/", `/${this.id}/`);
  }

  #switchButtons() {
    this.#card.hidden = !this.id;
    if (!this.list.config.canEdit) return;
    const [shown, hidden] = (this.id ? ["#stop", "#optimise"] : ["#optimise", "#stop"]).map((s) =>
      find(s)
    );
    const hadFocus = document.activeElement === hidden;
    [shown.hidden, hidden.hidden] = [false, true];
    if (hadFocus) shown.focus();
  }

  #show(status) {
    const { state, revision, elapsed, time_limit, cost, stock_used } = status;
    const { kind, form } = this.list.config;
    const figure = kind === "polygon" ? cost && Math.round(cost) : stock_used;
    if (figure && figure !== this.#trail.at(-1)) this.#trail.push(figure);
    const best = figure && kind === "polygon"
      ? `${figure.toLocaleString("en")} ${form.split(" ")[1]} of cut`
      : figure && counted(figure, kind.slice(0, -1));
    const earlier = this.#trail.slice(-TRAIL, -1).map((n) => n.toLocaleString("en"));
    const searching = state === "running" && !status.compiling;
    const write = (selector, text) => {
      const target = find(selector, this.#card);
      if (target.textContent !== text) target.textContent = text;
    };
    write(".run-figure", best || (searching ? "Searching…" : "Waiting…"));
    write(".run-trail", earlier.length ? `was ${earlier.join(", then ")}` : "");
    write(".run-time", searching ? `${Math.floor(elapsed)} of ${time_limit} s` : "");
    write(".run-note", noteOn(status));
    this.#card.classList.toggle("stalled", !status.worker_alive);
    const progress = find("progress", this.#card);
    if (searching && time_limit) progress.value = elapsed / time_limit;
    else if (!status.worker_alive) progress.value = 0;
    else progress.removeAttribute("value");
    if (revision > this.#drawn.revision) this.#redraw(revision);
  }

  #redraw(revision) {
    const drawn = Object.assign(this.#drawn, { revision });
    drawn.timer ??= setTimeout(() => {
      Object.assign(drawn, { at: Date.now(), timer: null });
      // Someone who has scrolled down is reading that plan, and keeps their place in it.
      const pane = find(".plan-pane");
      if (pane.scrollTop > pane.clientHeight) return this.#redraw(drawn.revision);
      this.plans.showRun(`${this.#url("best")}?revision=${drawn.revision}`);
    }, Math.max(0, drawn.at + REDRAW_MS - Date.now()));
  }

  #end({ state }) {
    clearTimeout(this.#drawn.timer);
    this.#ended.add(this.id);
    this.id = null;
    this.#switchButtons();
    if (state === "cancelled") report("", "Stopped before there was a plan.");
    this.plans.endRun();
  }
}

export function report(kind, text) {
  find("#plan-notices").replaceChildren(notice(kind, text));
}

function noteOn(status) {
  if (status.stopping) return "Stopping…";
  if (waitingFor(status)) return waitingFor(status);
  return status.revision
    ? "The best plan so far is below. Stop keeps it."
    : "Looking for a first plan.";
}
