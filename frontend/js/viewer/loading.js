// <plan-part data-src> stands in for the viewer, or for some of its layouts, until it is near.

import { request } from "../http.js";

const STALE = 409;
const SETTLE_MS = 60; // so that dragging the scroll bar past layouts does not fetch them all

/** The viewer or some of its layouts. A phone gets drawings with larger lettering. */
export function fetchDrawn(src) {
  const url = new URL(src, location);
  if (matchMedia("(width < 34rem)").matches) url.searchParams.set("narrow", "");
  return request("GET", url);
}

const observer = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    clearTimeout(target.timer);
    if (isIntersecting) target.timer = setTimeout(() => target.load(), SETTLE_MS);
  }
}, { rootMargin: "1500px", scrollMargin: "1500px" });

class PlanPart extends HTMLElement {
  #loading;

  connectedCallback() {
    if (this.dataset.first) observer.observe(this);
    else this.load();
  }

  disconnectedCallback() {
    clearTimeout(this.timer);
    observer.unobserve(this);
  }

  load() {
    return this.#loading ??= this.#fetch();
  }

  async #fetch() {
    try {
      const html = await fetchDrawn(this.dataset.src);
      if (this.isConnected) this.outerHTML = html;
    } catch (error) {
      const viewer = this.closest("[data-viewer]");
      if (error.status === STALE && viewer) reload(viewer);
      else this.#offerRetry(error);
    }
  }

  #offerRetry(error) {
    const notice = document.createElement("p");
    const retry = document.createElement("button");
    Object.assign(notice, { className: "notice error", role: "alert" });
    Object.assign(retry, { type: "button", className: "button small", textContent: "Try again" });
    retry.addEventListener("click", () => this.load());
    notice.append(`This part of the plan could not be drawn. ${error.message} `, retry);
    this.replaceChildren(notice);
    this.#loading = undefined;
  }
}
customElements.define("plan-part", PlanPart);

/** The old viewer stays in place until the new one is here, so the page keeps its place. */
async function reload(viewer) {
  const html = await fetchDrawn(viewer.dataset.viewer).catch(() => "");
  if (html && viewer.isConnected) viewer.outerHTML = html;
}

/** The card of a layout, counted from 0, fetched first if need be. */
export async function layoutAt(viewer, index) {
  const find = () => viewer.querySelector(`[data-layout="${index}"]`);
  const waiting = [...viewer.querySelectorAll("plan-part")];
  if (!find()) await waiting.findLast((part) => Number(part.dataset.first) <= index)?.load();
  return find();
}
