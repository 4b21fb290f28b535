// The tabs of the list's pane, and the splitter between it and the plan's.

import { find } from "./dom.js";

const WIDTH_KEY = "kerfwise:list-width";

export function showTab(name) {
  for (const tab of document.querySelectorAll(".list-pane [role=tab]")) {
    const panel = document.getElementById(tab.getAttribute("aria-controls"));
    const chosen = panel.id === name;
    Object.assign(tab, { ariaSelected: chosen, tabIndex: chosen ? 0 : -1 });
    panel.hidden = !chosen;
  }
}

export function watchTabs() {
  const tabs = [...document.querySelectorAll(".list-pane [role=tab]")];
  const nameOf = (tab) => tab.getAttribute("aria-controls");
  tabs.forEach((tab, index) => {
    tab.addEventListener("click", () => showTab(nameOf(tab)));
    tab.addEventListener("keydown", ({ key }) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
      if (!step) return;
      const next = tabs.at((index + step) % tabs.length);
      showTab(nameOf(next));
      next.focus();
    });
  });
  const named = tabs.find((tab) => `#${nameOf(tab)}` === location.hash);
  // Left in the address, the name would make the browser focus the whole panel.
  if (named) history.replaceState(null, "", location.pathname + location.search);
  // A tab that was clicked before this script ran still has the focus.
  const clicked = tabs.find((tab) => tab === document.activeElement);
  showTab(nameOf(clicked ?? named ?? tabs[0]));
}

export function watchSplitter() {
  const splitter = find(".splitter");
  const resize = (wanted) => {
    const percent = Math.min(splitter.ariaValueMax, Math.max(splitter.ariaValueMin, wanted));
    splitter.ariaValueNow = Math.round(percent);
    splitter.parentElement.style.setProperty("--list-width", `${percent}%`);
    localStorage.setItem(WIDTH_KEY, percent);
  };
  resize(Number(localStorage.getItem(WIDTH_KEY) ?? splitter.ariaValueNow));
  splitter.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    splitter.setPointerCapture(event.pointerId);
  });
  splitter.addEventListener("pointermove", ({ pointerId, clientX }) => {
    if (splitter.hasPointerCapture(pointerId)) resize((100 * clientX) / innerWidth);
  });
  splitter.addEventListener("keydown", ({ key }) => {
    const step = { ArrowLeft: -4, ArrowRight: 4 }[key];
    if (step) resize(Number(splitter.ariaValueNow) + step);
  });
}
