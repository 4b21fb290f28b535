// Keeps a project's or a plan's page up to date: each `[data-live]` part is drawn again on a change.

import { request } from "../http.js";
import { watchProject } from "../live.js";
import { localiseTimes } from "./times.js";

const SETTLE_MS = 400;

/** Follows a project, or with `planId` one of its plans. */
export function follow(projectId, planId) {
  const url = planId ? `/plans/${planId}/` : location.pathname;
  let timer;
  watchProject(projectId, ({ topic, id }) => {
    if (planId && topic !== "ready" && !(topic === "plan" && String(id) === planId)) return;
    clearTimeout(timer);
    timer = setTimeout(
      () => refresh(url).catch(() => {/* the next change tries again */}),
      SETTLE_MS,
    );
  });
}

async function refresh(url) {
  const fresh = new DOMParser().parseFromString(await request("GET", url), "text/html");
  localiseTimes(fresh);
  for (const part of document.querySelectorAll("[data-live]")) {
    const next = fresh.getElementById(part.id);
    if (next && next.textContent !== part.textContent) part.replaceWith(next);
  }
  const notice = document.querySelector("[data-shown-version]");
  const latest = fresh.querySelector("[data-shown-version]");
  if (notice && latest) notice.hidden = notice.dataset.shownVersion === latest.dataset.shownVersion;
}
