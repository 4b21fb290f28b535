// Puts the workspace together.

import { watchProject } from "../live.js";
import { find } from "./dom.js";
import { suggest, watchBandings, watchProfiles } from "./entries.js";
import { showCounts } from "./faults.js";
import { Fields } from "./fields.js";
import { keepTyping } from "./keep.js";
import { linkToPlan } from "./lighting.js";
import { List } from "./list.js";
import { watchNotices } from "./notices.js";
import { watchOptimise } from "./optimise.js";
import { showTab, watchSplitter, watchTabs } from "./panes.js";
import { Plans } from "./plans.js";
import { Run } from "./run.js";
import { Sheet } from "./sheet.js";
import { StockOffer } from "./stock.js";

const PLANS_DELAY_MS = 400;

const config = JSON.parse(find("#workspace-config").textContent);
const list = new List(config);
watchTabs();
watchSplitter();

const sheets = {};
for (const [name, table] of Object.entries(list.tables)) {
  sheets[name] = new Sheet(find(`#${name}`), list, table, importText);
  if (config.canEdit) acceptDroppedFiles(sheets[name].root);
}
if (config.kind === "sheets") watchBandings(list, find("#banding"));
if (config.kind === "bars") watchProfiles(list, find("#section"));
if (sheets.parts) linkToPlan(sheets.parts, goTo);
for (const control of document.querySelectorAll("[data-column]")) {
  control.addEventListener("click", () => {
    showTab("parts");
    sheets.parts.showColumn(control.dataset.column);
  });
}
const fields = new Fields(list);
watchNotices(list, goTo);
list.on("change", () => showCounts(list));

const plans = new Plans(config.urls.plans);
const run = new Run(list, plans);
if (config.canEdit) {
  const offer = sheets.stock && new StockOffer(list, sheets.stock.history, find("#missing-stock"));
  watchOptimise({ list, run, finishTyping, offer, goTo });
}

let plansTimer;
list.on("synced", () => {
  const used = Object.values(list.tables).flatMap((table) => [...table.distinct("material")]);
  suggest("materials", [...used, ...config.catalogue.materials]);
  document.dispatchEvent(new CustomEvent("list:changed", { detail: { version: list.version } }));
  clearTimeout(plansTimer);
  plansTimer = setTimeout(() => plans.refresh(), PLANS_DELAY_MS);
});
list.addEventListener("synced", () => queueMicrotask(begin), { once: true });
document.addEventListener("list:saved", () => list.refresh());
list.refresh();
plans.refresh();

function begin() {
  keepTyping(list, finishTyping);
  watchProject(config.project, ({ topic, id, version }) => {
    if (topic !== "list") plans.refresh();
    if (topic === "ready" || (topic === "list" && id === config.id && version > list.version)) {
      list.refresh();
    }
  }, { onConnection: () => list.refresh() });
  if (config.canEdit && list.tables.parts?.end === 0) sheets.parts.editor.focus();
}

function finishTyping() {
  fields.commit();
  for (const sheet of Object.values(sheets)) sheet.editor.commit();
}

/** Shows a cell, given as {row, name}, or a field's control, given as {input}. */
function goTo({ row, name, input, focus }) {
  const panel = row?.table.name ?? input?.closest("[role=tabpanel]")?.id;
  if (panel) showTab(panel);
  if (row) sheets[panel].goTo(row, name, { focus });
  else input?.focus();
}

function importText(text, target) {
  const form = find("#import-text");
  form.elements.text.value = text;
  form.elements.target.value = target;
  form.requestSubmit();
}

function acceptDroppedFiles(panel) {
  const input = find("input[type=file]", panel);
  panel.addEventListener("dragover", (event) => {
    if (event.dataTransfer.types.includes("Files")) event.preventDefault();
  });
  panel.addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    input.files = event.dataTransfer.files;
    input.form.requestSubmit();
  });
}
