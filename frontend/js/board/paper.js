// Draws the board's state on its SVG.

import * as g from "./geometry.js";

const MOST_HANDLES = 48;
const HANDLE_ROOM_PX = 32;
const LEAST_PERIMETER_PX = 220;
const GRID_PX = 24;
const LABEL_ROOM_PX = 64;
const LABEL_OFFSET_PX = 17;
const TURNER_ARM_PX = 30;

export function svg(tag, attributes = {}, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** A length as the shop writes it. */
export function written(length, unit) {
  const sixtyFourths = Math.abs(length) * 64;
  if (unit !== "in" || Math.abs(sixtyFourths - Math.round(sixtyFourths)) > 1e-3) {
    return String(Number(length.toFixed(unit === "in" ? 3 : 1)));
  }
  const whole = Math.floor(Math.round(sixtyFourths) / 64);
  let [above, below] = [Math.round(sixtyFourths) % 64, 64];
  while (above && above % 2 === 0) [above, below] = [above / 2, below / 2];
  const digits = [whole, above && `${above}/${below}`].filter(Boolean).join(" ") || "0";
  return length < 0 ? `-${digits}` : digits;
}

export function paint(board) {
  const { paper, camera, rings, drawing, sketch } = board;
  const layer = (name) => paper.querySelector(`.board-${name}`);
  const line = (points) => points.length ? `M${points.map(camera.toScreen).join("L")}` : "";
  const closed = (ring) => ring.length ? `${line(ring)}Z` : "";
  const settled = drawing.saved && !board.preview && !sketch ? drawing.stored : undefined;

  layer("grid").setAttribute("d", gridLines(camera).map(line).join(""));
  layer("blank").setAttribute("d", closed(rings.blank));
  layer("part").setAttribute("d", closed(rings.part));
  layer("catch").setAttribute("d", closed(rings.part));
  layer("notches").setAttribute("d", settled?.notches.map(closed).join("") ?? "");
  layer("proposal").setAttribute("d", closed(board.proposal?.part ?? []));
  layer("sketch").setAttribute("d", sketch ? line([...sketch.corners, sketch.cursor]) : "");
  layer("cursor").setAttribute(
    "d",
    sketch ? `M${camera.toScreen(sketch.cursor)}m-8,0h16m-8,-8v16` : "",
  );

  const ring = sketch?.corners ?? rings[board.active];
  const hasHandles = board.editable && ring.length <= MOST_HANDLES;
  const crowded = !sketch && !hasRoomForHandles(ring, camera);
  const roomy = ([start, end]) => g.distance(start, end) * camera.scale > LABEL_ROOM_PX;
  const edges = sketch ? [] : [...g.edgesOf(ring).entries()].filter(([, edge]) => roomy(edge));
  placeCorners(board, layer("corners"), hasHandles ? ring : []);
  layer("corners").classList.toggle("crowded", crowded);
  layer("middles").replaceChildren(
    ...(hasHandles && !crowded ? edges : []).map(([index, edge]) =>
      at(camera.toScreen(g.midpoint(...edge)), { "data-middle": index }, ...handle(6, "+"))
    ),
  );
  const outward = edges.length && g.isAnticlockwise(ring) ? 1 : -1;
  layer("labels").replaceChildren(...edges.map(([, edge]) => label(board, edge, outward)));
  layer("faults").replaceChildren(
    ...(settled?.faults ?? []).filter(({ point }) => point).map(({ point }) =>
      at(camera.toScreen(point), {}, svg("circle", { r: 14 }), svg("text", {}, "!"))
    ),
  );
  placeTurner(board, layer("turner"));
}

/** Handles on a small or finely curved outline would hide it, and catch drags meant to move it. */
function hasRoomForHandles(ring, camera) {
  const perimeter = g.edgesOf(ring).reduce((sum, edge) => sum + g.distance(...edge), 0);
  const room = Math.max(LEAST_PERIMETER_PX, HANDLE_ROOM_PX * ring.length);
  return perimeter * camera.scale >= room;
}

const at = (place, attributes, ...children) =>
  svg("g", { transform: `translate(${place})`, ...attributes }, ...children);

function handle(radius, text) {
  const reach = matchMedia("(pointer: coarse)").matches ? 2 * radius : radius + 2;
  const circles = [svg("circle", { class: "reach", r: reach }), svg("circle", { r: radius })];
  return [...circles, svg("text", {}, text)];
}

function gridLines(camera) {
  const step = camera.stepOf(GRID_PX);
  const half = g.times(camera.screen, 0.5 / camera.scale);
  const [low, high] = [g.minus(camera.centre, half), g.plus(camera.centre, half)];
  const marks = (axis) =>
    Array.from(
      { length: Math.ceil(2 * half[axis] / step) },
      (_, k) => (Math.ceil(low[axis] / step) + k) * step,
    );
  return [
    ...marks(0).map((x) => [[x, low[1]], [x, high[1]]]),
    ...marks(1).map((y) => [[low[0], y], [high[0], y]]),
  ];
}

function label({ camera }, [start, end], outward) {
  const angle = g.bearing(g.minus(end, start));
  const offset = g.times([Math.sin(angle), Math.cos(angle)], outward * LABEL_OFFSET_PX);
  const place = g.plus(camera.toScreen(g.midpoint(start, end)), offset);
  const upright = -Math.atan(Math.tan(angle)) * 180 / Math.PI;
  const transform = `translate(${place}) rotate(${upright})`;
  return svg("text", { transform }, written(g.distance(start, end), camera.unit));
}

/** Handles are kept between paintings, so that one keeps the focus and the pointer. */
function placeCorners({ camera, active }, layer, ring) {
  while (layer.children.length > ring.length) layer.lastChild.remove();
  while (layer.children.length < ring.length) {
    const index = layer.children.length;
    const attributes = { "data-corner": index, tabindex: 0, role: "button" };
    layer.append(svg("g", attributes, ...handle(8, String(index + 1))));
  }
  ring.forEach((corner, index) => {
    const place = corner.map((value) => written(value, camera.unit)).join(", ");
    const node = layer.children[index];
    node.setAttribute("transform", `translate(${camera.toScreen(corner)})`);
    node.setAttribute("aria-label", `Corner ${index + 1} of the ${active}, at ${place}`);
  });
}

function placeTurner({ camera, rings, editable, sketch }, turner) {
  const shown = editable && !sketch && rings.part.length > 2;
  turner.setAttribute("display", shown ? "inline" : "none");
  if (!shown) return;
  const top = g.least(rings.part, ([x, y]) => -y - x * 1e-6);
  turner.setAttribute(
    "transform",
    `translate(${g.plus(camera.toScreen(top), [0, -TURNER_ARM_PX])})`,
  );
  turner.firstElementChild.setAttribute("d", `M0,0v${TURNER_ARM_PX}`);
}
