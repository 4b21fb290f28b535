// Dragging with a mouse, a pen or a finger. The page scrolls when the pointer nears its edge.

const THRESHOLD = 5;
const EDGE = 110;
const FASTEST = 22;

let dragging = false;

/** Follows the pointer of `down`. A press that hardly moves stays a click. */
export function drag(down, { start, move, end, cancel }) {
  if (down.button !== 0 || !down.isPrimary) return;
  const watch = new AbortController();
  const on = (type, listener) =>
    addEventListener(type, listener, { signal: watch.signal, passive: false });
  let last = down;
  let begun = false;

  const stop = (finish) => (event) => {
    watch.abort();
    if (!begun) return;
    setTimeout(() => dragging = false); // after the click that the release makes
    finish(event);
  };

  function scroll() {
    if (watch.signal.aborted) return;
    const y = last.clientY;
    const push = Math.min(0, y - EDGE) + Math.max(0, y - innerHeight + EDGE / 2);
    if (push) {
      scrollBy(0, Math.max(-FASTEST, Math.min(FASTEST, push / 3)));
      move(last);
    }
    requestAnimationFrame(scroll);
  }

  on("pointermove", (event) => {
    last = event;
    if (!begun) {
      const moved = Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY);
      if (moved < THRESHOLD) return;
      if (start(event) === false) return watch.abort();
      begun = dragging = true;
      requestAnimationFrame(scroll);
    }
    move(event);
  });
  on("pointerup", stop(end));
  on("pointercancel", stop(cancel));
  on("keydown", (event) => event.key === "Escape" && stop(cancel)(event));
  on("touchmove", (event) => event.preventDefault());
  on("selectstart", (event) => event.preventDefault());
}

addEventListener("click", (event) => dragging && event.stopPropagation(), { capture: true });
// A browser lets a page keep a touch from scrolling only if it was listening before the touch.
addEventListener("touchmove", () => {}, { passive: false });
