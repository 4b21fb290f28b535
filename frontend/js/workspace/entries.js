// The Banding and Profiles tabs: an entry for each banding or material, made from a template.

import { isEdge } from "./columns.js";
import { button, element, find } from "./dom.js";

export function watchBandings(list, panel) {
  const setListed = (name, text) => {
    list.set(list.fields, `banding:listed:${name}`, text);
    list.save();
  };
  const add = async (name) => {
    if (!list.config.catalogue.bandings.includes(name)) return setListed(name, "yes");
    await list.pick({ bandings: [name] }).catch((error) => list.emit("note", error.message));
  };
  const show = entries(panel, "banding", (entry, name) => {
    find("[data-remove]", entry).onclick = () => setListed(name, "");
  });
  list.on("change", () => {
    const prefix = "banding:listed:";
    const names = list.fields.names.filter((n) => n.startsWith(prefix) && list.fields.text(n))
      .map((n) => n.slice(prefix.length));
    show(names);
    suggest("bandings", [...names, ...list.config.catalogue.bandings]);
    const offers = unknownBandings(list.tables.parts).filter((name) => !names.includes(name));
    find("[data-offers]", panel).replaceChildren(
      ...offers.map((name) => button(`Add “${name}”, which the parts name`, () => add(name))),
    );
  });
  find("form", panel).addEventListener("submit", (event) => {
    event.preventDefault();
    const name = new FormData(event.target).get("name").trim();
    if (name) add(name);
    event.target.reset();
  });
}

export function watchProfiles(list, panel) {
  const show = entries(panel, "section");
  list.on("change", () => show([...list.tables.parts.distinct("material")]));
}

export function suggest(id, names) {
  const datalist = document.getElementById(id);
  const wanted = [...new Set(names)].filter(Boolean);
  if (!datalist || wanted.join("\n") === [...datalist.options].map((o) => o.value).join("\n")) {
    return;
  }
  datalist.replaceChildren(...wanted.map((value) => element("option", { value })));
}

function unknownBandings(parts) {
  const found = new Set();
  for (const row of parts.rows) {
    for (const name in row.faults) if (isEdge(name) && row.text(name)) found.add(row.text(name));
  }
  return [...found].slice(0, 20);
}

/** Returns a function that makes the panel hold an entry for each name. Those that stay are kept. */
function entries(panel, prefix, prepare) {
  const holder = find("[data-entries]", panel);
  const shown = new Map();
  const make = (name) => {
    const entry = find("template", panel).content.firstElementChild.cloneNode(true);
    entry.ariaLabel = find("[data-name]", entry).textContent = name || "Parts with no material";
    for (const input of entry.querySelectorAll("[data-key]")) {
      input.name = input.dataset.field = `${prefix}:${input.dataset.key}:${name}`;
    }
    prepare?.(entry, name);
    return holder.appendChild(entry);
  };
  return (names) => {
    const wanted = new Set(names);
    for (const [name, entry] of shown) if (!wanted.has(name) && shown.delete(name)) entry.remove();
    for (const name of wanted) if (!shown.has(name)) shown.set(name, make(name));
  };
}
