// <saw-progress> shows the office how far the saw has got, once it has begun.

import { watchProgress } from "./progress.js";

class SawProgress extends HTMLElement {
  #layouts = [];
  #watch;
  #newCards = new MutationObserver(() => this.#markCards());

  connectedCallback() {
    this.#watch = watchProgress(this.dataset, (progress) => this.#show(progress));
    this.#watch.refresh(); // without waiting for the socket
    this.#newCards.observe(this.parentElement, { childList: true });
  }

  disconnectedCallback() {
    this.#watch.stop();
    this.#newCards.disconnect();
  }

  #show({ cut, total, words, layouts }) {
    this.#layouts = layouts;
    this.hidden = !layouts.some(([, copies, cuts]) => copies || cuts);
    Object.assign(this.querySelector("progress"), { max: total || 1, value: cut });
    this.querySelector("span").textContent = words;
    this.#markCards();
  }

  #markCards() {
    for (const badge of this.parentElement?.querySelectorAll("[data-sawn]") ?? []) {
      const [count, copies, cuts] = this.#layouts[badge.closest("[data-layout]").dataset.layout] ??
        [];
      const finished = copies === count ? "Cut" : `${copies} of ${count} cut`;
      const news = [copies && finished, cuts && `On the saw, at cut ${cuts + 1}`].filter(Boolean);
      badge.textContent = news.join(" · ");
      badge.hidden = !news.length;
    }
  }
}
customElements.define("saw-progress", SawProgress);
