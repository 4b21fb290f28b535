// Following a plan's progress at the saw.

import { request } from "../http.js";
import { watchProject } from "../live.js";

// Revisions share their progress, so a change to any plan of the project may be news.
const TOPICS = ["ready", "saw", "plan"];

/** Calls `onProgress` whenever it may have changed. `refresh` asks at once. */
export function watchProgress({ progress: url, project }, onProgress) {
  let asked = 0;
  async function refresh() {
    const mine = ++asked;
    const latest = await request("GET", url).catch(() => null);
    if (latest && mine === asked) onProgress(latest);
  }
  const stop = watchProject(project, ({ topic }) => TOPICS.includes(topic) && refresh());
  return { refresh, stop };
}
