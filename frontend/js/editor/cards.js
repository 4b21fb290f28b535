// One holder for each layout, named by its key. Only a layout with a new key is drawn again.

import { request } from "../http.js";
import { zoomBy } from "../viewer/zoom.js";

const BATCH = 12;
const RETRY_MS = 2000;
const SVG = "http://www.w3.org/2000/svg";

export const list = document.getElementById("cards");
const wanted = new Set();
let loading = false;

const watcher = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    if (isIntersecting) wanted.add(target);
    else wanted.delete(target);
  }
  load();
}, { rootMargin: "2500px" });

export const holderOf = (element) => element.closest(".holder");
export const indexOf = (holder) => Number(holder.dataset.position);
export const countOf = (holder) => Number(holder.firstElementChild.dataset.count);
export const drawnHolders = () => [...list.children].filter((holder) => holder.firstElementChild);

/** Returns the holders that are new. */
export function showCards({ keys, cards, sawn }) {
  const old = new Map([...list.children].map((holder) => [holder.dataset.key, holder]));
  const staying = new Set(keys);
  const views = [];
  for (const [key, holder] of old) {
    if (!staying.has(key)) views[indexOf(holder)] = viewOf(holder);
    holder.classList.remove("changed");
    if (!staying.has(key)) forget(holder).remove();
  }
  const added = [];
  keys.forEach((key, index) => {
    const holder = old.get(key) ?? added[added.push(newHolder(key)) - 1];
    if (list.children[index] !== holder) list.insertBefore(holder, list.children[index] ?? null);
    holder.dataset.position = index;
    holder.dataset.started = sawn[index] ?? 0;
    if (!holder.firstElementChild && cards[key]) {
      fill(holder, cards[key]);
      views[index]?.(holder);
    }
    label(holder);
  });
  return added;
}

/** The pointer's place in the job's own units. */
export function stockPoint(holder, { clientX, clientY }) {
  const stock = holder.querySelector("[data-stock]");
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(stock.getScreenCTM().inverse());
  const [left, bottom] = originOf(holder);
  return [x + left, y + bottom];
}

/** What the drawing took off the job's coordinates, to keep a far-off shape sharp. */
export function originOf(holder) {
  return (holder.querySelector("[data-stock]").dataset.origin ?? "0 0").split(" ").map(Number);
}

export function shape(name, attributes) {
  const element = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return element;
}

/** A function that zooms and scrolls the holder that takes this one's place as this one is. */
function viewOf(holder) {
  const { dataset, scrollLeft, scrollTop } = holder.querySelector(".layout-drawing.zoomed") ?? {};
  return dataset && ((next) => {
    zoomBy(next.firstElementChild, Number(dataset.zoom));
    next.querySelector(".layout-drawing").scrollTo(scrollLeft, scrollTop);
  });
}

function newHolder(key) {
  const holder = document.createElement("div");
  holder.className = "holder";
  holder.dataset.key = key;
  watcher.observe(holder);
  return holder;
}

function forget(holder) {
  watcher.unobserve(holder);
  wanted.delete(holder);
  return holder;
}

function fill(holder, html) {
  forget(holder).innerHTML = html;
  holder.querySelector(".layout-drawing > svg").setAttribute("role", "group");
  label(holder);
  holder.dispatchEvent(new CustomEvent("editor:drawn", { bubbles: true }));
}

/** What a layout's key does not cover: its number, and how many of it the saw has begun. */
function label(holder) {
  if (!holder.firstElementChild) return;
  const title = holder.querySelector("[data-numbered]");
  const text = `Layout ${indexOf(holder) + 1}`;
  if (title && title.textContent !== text) title.textContent = text;
  const started = Number(holder.dataset.started);
  const badge = holder.querySelector("[data-sawn]");
  const isAll = holder.classList.toggle("sawn", started >= countOf(holder));
  badge.hidden = !started;
  badge.textContent = isAll ? "Already cut" : `${started} already cut`;
}

async function load() {
  if (loading || !wanted.size) return;
  loading = true;
  const batch = [...wanted].slice(0, BATCH);
  const query = new URLSearchParams(batch.map((holder) => ["key", holder.dataset.key]));
  const url = `${document.getElementById("editor").dataset.url}cards/?${query}`;
  const cards = await request("GET", url).catch(() => null);
  for (const holder of cards ? batch : []) {
    const html = cards[holder.dataset.key];
    if (html && holder.isConnected && !holder.firstElementChild) fill(holder, html);
    wanted.delete(holder);
  }
  loading = false;
  setTimeout(load, cards ? 0 : RETRY_MS);
}
