// Outlines from typed corners, and from a shape with dimensions. The server reads every size.

import { request, RequestError } from "../http.js";
import { element, sentence } from "../workspace/dom.js";
import { boundsOf } from "./geometry.js";
import { svg } from "./paper.js";

const PICTURE = [72, 48];

/** The ring for `body`. If it is refused, `refuse` gets the cause and the field, if there is one. */
async function ringFrom(board, body, refuse) {
  try {
    return (await request("POST", board.root.dataset.read, body)).ring;
  } catch (error) {
    if (!(error instanceof RequestError)) throw error;
    const problem = error.body?.problems?.[0];
    refuse(problem ? sentence(problem.cause) : error.message, problem?.place[0]);
  }
}

/** Returns a function that takes in whatever has been typed and not yet read. */
export function watchCorners(board) {
  const readers = [...board.root.querySelectorAll("textarea")].map((box) => {
    let shown = "";
    let reading;
    const complain = (cause) => {
      board.find(`#${box.id}-error`).textContent = cause;
      box.ariaInvalid = Boolean(cause);
    };
    const read = async () => {
      const text = box.value;
      if (text === shown) return complain("");
      const ring = await ringFrom(board, { corners: text }, complain);
      if (!ring) return;
      shown = text;
      complain("");
      board.replace(box.name, ring);
    };
    // Text that has been typed over stays until it has been read.
    board.addEventListener("update", () => {
      const { saved, stored } = board.drawing;
      if (saved && stored && box.value === shown && shown !== stored.typed[box.name]) {
        box.value = shown = stored.typed[box.name];
      }
    });
    const readInTurn = () => reading = Promise.resolve(reading).then(read);
    box.addEventListener("change", readInTurn);
    return readInTurn;
  });
  return () => Promise.all(readers.map((read) => read()));
}

/** Returns a function that opens the dialog of shapes. */
export function watchShapes(board) {
  const dialog = board.find("dialog");
  const form = dialog.querySelector("form");
  const [options, sizes] = [".options", ".board-sizes"].map((name) => form.querySelector(name));
  const chosen = () => board.drawing.stored.shapes.find((s) => s.key === form.elements.shape.value);
  const typed = {};

  const complain = (cause, key = "") => {
    for (const note of form.querySelectorAll("[data-error]")) {
      note.textContent = note.dataset.error === key ? cause : "";
    }
    for (const input of sizes.querySelectorAll("input")) {
      input.ariaInvalid = input.name === key;
      if (input.name === key) input.focus();
    }
  };
  const showSizes = () => {
    const fields = chosen().dimensions.map((d) => sizeField(d, typed[d.key], board.camera.unit));
    sizes.replaceChildren(...fields);
    complain("");
  };
  options.addEventListener("change", showSizes);
  sizes.addEventListener("input", ({ target }) => typed[target.name] = target.value);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    await board.drawing.save(); // a new part is centred on the stored blank
    const body = { shape: chosen().key, sizes: typed, ring: board.active };
    const ring = await ringFrom(board, body, complain);
    if (!ring) return;
    dialog.close();
    board.replace(body.ring, ring);
  });

  return () => {
    if (!options.children.length) {
      options.append(...board.drawing.stored.shapes.map(shapeOption));
    }
    form.querySelector("h2").textContent = `Start the ${board.active} from a shape`;
    showSizes();
    dialog.showModal();
  };
}

function shapeOption({ key, name, picture }, index) {
  const [width, height] = boundsOf(picture)[1];
  const [left, bottom] = [(PICTURE[0] - width) / 2, (PICTURE[1] + height) / 2];
  const points = picture.map(([x, y]) => [left + x, bottom - y]).join(" ");
  const frame = { class: "picture", viewBox: `0 0 ${PICTURE.join(" ")}`, "aria-hidden": true };
  const radio = element("input", { type: "radio", name: "shape", value: key, checked: !index });
  const caption = element("span", {}, radio, ` ${name}`);
  return element(
    "label",
    { className: "option" },
    svg("svg", frame, svg("polygon", { points })),
    caption,
  );
}

function sizeField({ key, label, if_empty, is_count }, value = "", unit) {
  const id = `board-size-${key}`;
  const input = element("input", {
    id,
    name: key,
    value,
    placeholder: if_empty,
    autocomplete: "off",
  });
  const note = element("p", { id: `${id}-error`, className: "errorlist" });
  note.dataset.error = key;
  input.setAttribute("aria-describedby", note.id);
  const caption = element("label", { htmlFor: id }, is_count ? label : `${label} (${unit})`);
  return element("div", { className: "field" }, caption, input, note);
}
