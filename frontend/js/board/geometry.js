// Points are [x, y], and a ring is a list of them.

const PLACES = 1e6;

export const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
export const times = (a, factor) => [a[0] * factor, a[1] * factor];
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
export const cross = (a, b) => a[0] * b[1] - a[1] * b[0];
export const size = (a) => Math.hypot(...a);
export const distance = (a, b) => size(minus(a, b));
export const bearing = (a) => Math.atan2(a[1], a[0]);
export const midpoint = (a, b) => times(plus(a, b), 0.5);
export const edgesOf = (ring) => ring.map((point, i) => [point, ring[(i + 1) % ring.length]]);
export const moved = (ring, by) => ring.map((point) => plus(point, by));
export const tidy = (ring) => ring.map((p) => p.map((v) => Math.round(v * PLACES) / PLACES + 0));

export function turned(ring, angle, centre = centreOf(ring)) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return ring.map((point) => {
    const [x, y] = minus(point, centre);
    return plus(centre, [x * cos - y * sin, x * sin + y * cos]);
  });
}

/** The mean of the corners, which stays where it is as the ring turns about it. */
export const centreOf = (ring) => times(ring.reduce(plus), 1 / ring.length);

export function boundsOf(points) {
  const extreme = (pick) => points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]);
  return [extreme(Math.min), extreme(Math.max)];
}

export function isAnticlockwise(ring) {
  const twice = ([a, b]) => cross(minus(a, ring[0]), minus(b, ring[0]));
  return edgesOf(ring).reduce((sum, edge) => sum + twice(edge), 0) > 0;
}

export function nearestOnEdge(point, [start, end]) {
  const along = minus(end, start);
  const share = dot(minus(point, start), along) / (dot(along, along) || 1);
  return plus(start, times(along, Math.min(1, Math.max(0, share))));
}

/** The item with the least `measure`, if that is within `limit`. */
export function least(items, measure, limit = Infinity) {
  let best;
  for (const item of items) {
    const value = measure(item);
    if (value <= limit) [best, limit] = [item, value];
  }
  return best;
}
