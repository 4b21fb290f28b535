// Offers stock for each material that has parts and none: the catalogue's, or else a standard size.

import { find, listed } from "./dom.js";
import { report } from "./run.js";

export class StockOffer {
  constructor(list, history, form) {
    Object.assign(this, { list, history, form, size: form.elements.size });
    this.known = new Set(list.config.catalogue.materials);
    this.size.addEventListener("input", () => this.size.setCustomValidity(""));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.addFromCatalogue().then(
        () => this.addStandard(),
        (error) => report("error", error.message),
      );
    });
    list.on("synced", () => this.#show());
  }

  get #missing() {
    const { parts, stock } = this.list.tables;
    const stocked = stock.distinct("material");
    return [...parts.distinct("material")].filter((material) => !stocked.has(material));
  }

  /** This brings the materials' profiles and saw settings too, and says so. */
  async addFromCatalogue() {
    const { list } = this;
    if (!await list.save()) return;
    const materials = this.#missing.filter((material) => this.known.has(material));
    if (materials.length) await list.pick({ materials });
  }

  /** Returns whether every material now has stock. */
  addStandard() {
    const { size } = this;
    const materials = this.#missing;
    if (!materials.length) return true;
    const sides = this.list.tables.stock.columns.filter(({ type }) => type === "size");
    const typed = size.value.split(/[x×*]|by/i).map((side) => side.trim());
    size.setCustomValidity(
      typed.length === sides.length ? "" : `Write it like ${size.defaultValue}.`,
    );
    if (!this.form.reportValidity()) return false;
    // A unit written last serves both sides.
    const unit = typed.at(-1).match(/[a-z"'′″]+\.?$/i)?.[0] ?? "";
    const sizes = sides.map((
      { name },
      n,
    ) => [name, typed[n].replace(/^[^a-z"'′″]+$/i, `$& ${unit}`)]);
    this.history.append(materials.map((material) => ({ material, ...Object.fromEntries(sizes) })));
    return true;
  }

  #show() {
    const missing = this.#missing;
    const named = (materials) =>
      listed(materials.map((m) => m ? `“${m}”` : "parts with no material"));
    const known = missing.filter((material) => this.known.has(material));
    const others = missing.filter((material) => !this.known.has(material));
    const bare = !this.list.tables.stock.end && !missing.some(Boolean);
    find("p", this.form).textContent = [
      known.length && `Optimise will add the catalogue's stock and settings for ${named(known)}.`,
      others.length &&
      (bare ? "There is no stock yet." : `There is no stock for ${named(others)}.`),
    ].filter(Boolean).join("\n");
    find("label", this.form).hidden = !others.length;
    this.form.hidden = !missing.length;
  }
}
