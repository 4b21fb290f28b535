// Offers a standard size for each material that has parts and no stock.

import { counted, find, listed } from "./dom.js";

/** Returns a function that adds it, as Optimise does. That tells whether all is now stocked. */
export function offerStock(list, history, form) {
  const { parts, stock } = list.tables;
  const sides = stock.columns.filter(({ type }) => type === "size").map(({ name }) => name);
  const { size } = form.elements;
  const missing = () => {
    const stocked = stock.distinct("material");
    return [...parts.distinct("material")].filter((material) => !stocked.has(material));
  };

  const add = () => {
    const materials = missing();
    if (!materials.length) return true;
    const typed = size.value.split(/[x×*]|by/i);
    size.setCustomValidity(
      typed.length === sides.length ? "" : `Write it like ${size.defaultValue}.`,
    );
    if (!form.reportValidity()) return false;
    // A unit written last serves both sides.
    const unit = typed.at(-1).match(/[^\d\s.,/]+\s*$/)?.[0] ?? "";
    const sizes = sides.map((side, n) => [side, typed[n].trim().replace(/\d$/, `$& ${unit}`)]);
    history.append(materials.map((material) => ({ material, ...Object.fromEntries(sizes) })));
    return true;
  };

  size.addEventListener("input", () => size.setCustomValidity(""));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    add();
  });
  list.on("synced", () => {
    const materials = missing();
    const names = materials.map((material) =>
      material ? `“${material}”` : "parts with no material"
    );
    const many = names.length > 4 ? `${counted(names.length, "material")}: ` : "";
    const none = !stock.end && !materials.some(Boolean);
    find("p", form).textContent = none
      ? "There is no stock yet."
      : `There is no stock for ${many}${listed(names)}.`;
    form.hidden = !materials.length;
  });
  return add;
}
