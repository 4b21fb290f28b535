// Following a plan's progress at the saw.

import { request } from "../http.js";

/** Calls `onProgress` whenever it may have changed. Returns a function that asks at once. */
export function watchProgress({ progress: url }, onProgress) {
  let asked = 0;
  async function refresh() {
    const mine = ++asked;
    const latest = await request("GET", url).catch(() => null);
    if (latest && mine === asked) onProgress(latest);
  }
  return refresh;
}
