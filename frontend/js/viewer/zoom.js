// Zooming a drawing inside its frame, which then scrolls.

const MOST = 24;

/** Keeps the point under `pointer`, or else the middle of the frame, where it is. */
export function zoomBy(layout, factor, pointer) {
  const frame = layout.querySelector(".layout-drawing");
  const svg = frame.firstElementChild;
  const outer = frame.getBoundingClientRect();
  const before = svg.getBoundingClientRect();
  const x = pointer?.clientX ?? outer.left + outer.width / 2;
  const y = pointer?.clientY ?? outer.top + outer.height / 2;

  const zoom = Math.min(MOST, Math.max(1, Number(frame.dataset.zoom ?? 1) * factor));
  frame.dataset.zoom = zoom;
  frame.classList.toggle("zoomed", zoom > 1.01);
  frame.style.setProperty("--zoom", zoom);

  const after = svg.getBoundingClientRect();
  const grown = after.width / before.width;
  frame.scrollBy(
    after.left + (x - before.left) * grown - x,
    after.top + (y - before.top) * grown - y,
  );
}
