// Corners and edges pull harder than the grid. `reach` and `step` are lengths on the drawing.

import * as g from "./geometry.js";

const DEGREE = Math.PI / 180;
const TURN_REACH = 2.5 * DEGREE;
const LONGEST_EDGES = 24;
const PARALLEL = 1e-3;

const onGrid = (point, step) => point.map((value) => Math.round(value / step) * step);

/** A corner: onto another ring, else in line with the `guides`, else onto the grid. */
export function snapPoint(point, ring, guides, { reach, step }) {
  const gap = (other) => g.distance(point, other);
  const feet = g.edgesOf(ring).map((edge) => g.nearestOnEdge(onGrid(point, step), edge));
  const inLine = (axis) => {
    const guide = g.least(guides, (other) => Math.abs(other[axis] - point[axis]), reach / 2);
    return (guide ?? onGrid(point, step))[axis];
  };
  return g.least(ring, gap, reach) ?? g.least(feet, gap, reach) ?? [inLine(0), inLine(1)];
}

/** A move of the part: against one edge of the blank, then along it against a second. */
export function snapMove(part, blank, wanted, { reach, step }) {
  const move = onGrid(wanted, step);
  const walls = contacts(g.moved(part, move), blank, reach);
  const first = g.least(walls, ({ gap }) => Math.abs(gap));
  if (!first) return move;
  const slanted = walls.filter(({ normal }) => Math.abs(g.cross(first.normal, normal)) > PARALLEL);
  const push = g.times(first.normal, first.gap);
  const along = [-first.normal[1], first.normal[0]];
  const slides = slanted.map(({ normal, gap }) =>
    (gap - g.dot(normal, push)) / g.dot(normal, along)
  );
  const slide = g.least(slides, Math.abs, 2 * reach) ?? 0;
  return g.plus(move, g.plus(push, g.times(along, slide)));
}

/** The blank's edges that the part nearly touches, with their outward normals and the gaps. */
function contacts(part, blank, reach) {
  const outward = blank.length > 2 && g.isAnticlockwise(blank) ? 1 : -1;
  return g.edgesOf(blank).flatMap(([start, end]) => {
    const length = g.distance(start, end);
    if (!length) return [];
    const along = g.times(g.minus(end, start), 1 / length);
    const normal = g.times([along[1], -along[0]], outward);
    const gapOf = (corner) => g.dot(normal, g.minus(start, corner));
    const gap = gapOf(g.least(part, gapOf));
    const places = part.map((corner) => g.dot(along, g.minus(corner, start)));
    const beside = places.some((p) => p > -reach) && places.some((p) => p < length + reach);
    return beside && Math.abs(gap) <= reach ? [{ normal, gap }] : [];
  });
}

/** A turn of the part: to lay an edge along the blank's, else to a whole degree. */
export function snapTurn(part, blank, wanted) {
  const misses = directions(blank).flatMap((wall) =>
    directions(part).map((edge) => Math.atan(Math.tan(wall - edge - wanted)))
  );
  const miss = g.least(misses, Math.abs, TURN_REACH);
  return miss === undefined ? Math.round(wanted / DEGREE) * DEGREE : wanted + miss;
}

function directions(ring) {
  const edges = g.edgesOf(ring).map(([start, end]) => g.minus(end, start));
  return edges.sort((a, b) => g.size(b) - g.size(a)).slice(0, LONGEST_EDGES).map(g.bearing);
}
