// Keeps every `data-field` control in step with the list's field of that name.

import { element, find, sentence } from "./dom.js";

export class Fields {
  #typing = null; // {input, stored} from the first key until the text is saved

  constructor(list) {
    this.list = list;
    document.addEventListener("input", ({ target }) => {
      if (!target.dataset.field || this.#typing?.input === target) return;
      this.#typing = { input: target, stored: list.fields.stored(target.dataset.field) };
    });
    document.addEventListener("change", () => this.commit());
    document.addEventListener("focusout", () => document.hasFocus() && this.commit());
    list.on("change", () => this.show());
  }

  commit() {
    if (!this.#typing) return;
    const { list } = this;
    const { input, stored } = this.#typing;
    this.#typing = null;
    const name = input.dataset.field;
    const text = input.type === "checkbox" ? (input.checked ? "yes" : "") : input.value.trim();
    if (input.required && !text) return this.show();
    const overtaken = list.fields.theirs[name] &&
      ![stored, text].includes(list.fields.stored(name));
    if (overtaken) list.clash(list.fields, name, text);
    else list.set(list.fields, name, text);
    list.save();
  }

  show() {
    const { fields } = this.list;
    if (!fields.saved) return;
    for (const input of document.querySelectorAll("[data-field]")) {
      const name = input.dataset.field;
      const text = fields.text(name);
      if (input.type === "checkbox") input.checked = Boolean(text);
      else if (input.type === "radio") input.checked = input.value === text;
      else if (this.#typing?.input !== input && input.value !== text) input.value = text;
      input.ariaInvalid = fields.faults[name] ? "true" : null;
    }
    for (const group of document.querySelectorAll("[data-errors]")) this.#showFaults(group);
    document.title = `${fields.text("name")} · Kerfwise`;
  }

  #showFaults(group) {
    const faulty = [...group.querySelectorAll("[aria-invalid]")];
    const text = faulty.map((input) => sentence(this.list.fields.faults[input.dataset.field])).join(
      " ",
    );
    const shown = find(".errorlist", group);
    if (text === (shown?.textContent ?? "")) return;
    shown?.remove();
    if (text) group.append(element("p", { className: "errorlist", role: "alert" }, text));
  }
}

/** The control of a field, and its name in the user's words. */
export function describeField(name) {
  const input = find(`[data-field="${CSS.escape(name)}"]`);
  const [, key, ...owner] = name.split(":");
  if (key) return { input, title: `${owner.join(":")}, ${key.replace("_", " ")}` };
  const legend = input?.closest(".choice")?.querySelector("strong");
  return {
    input,
    title: (legend?.textContent ?? input?.ariaLabel ?? name.replace("_", " ")).trim(),
  };
}
