// What pressing Optimise does: save, stock the materials, and start a run or say what is in the way.

import { RequestError } from "../http.js";
import { counted, element, find, sentence } from "./dom.js";
import { faultsOf } from "./faults.js";
import { report } from "./run.js";

const FAULTS_SHOWN = 5;

export function watchOptimise({ list, run, finishTyping, offer, goTo }) {
  const [control, notices] = [find("#optimise"), find("#plan-notices")];
  let showingFaults = false;
  let busy = false;

  const showFaults = () => {
    const faults = [...faultsOf(list)];
    showingFaults = faults.length > 0;
    notices.replaceChildren(...showingFaults ? [faultList(faults, goTo)] : []);
    return faults[0];
  };
  list.on("synced", () => {
    control.disabled = false;
    if (showingFaults) showFaults();
  });

  const ready = async () => {
    const waiting = [];
    document.dispatchEvent(
      new CustomEvent("list:flush", { detail: { waitFor: (p) => waiting.push(p) } }),
    );
    await Promise.allSettled(waiting);
    if (!await list.save()) return report("error", `The list is not saved yet. ${list.failure}`);
    if (list.disputed.length) {
      return report("warning", "First choose between your changes and the other person's.");
    }
    const fault = showFaults();
    if (fault) return goTo(fault);
    if (list.tables.parts?.end === 0) {
      return report("warning", "There are no parts yet. Type, paste or import some first.");
    }
    return true;
  };

  const optimise = async () => {
    if (busy || run.id || !list.version) return;
    busy = true;
    finishTyping();
    try {
      await offer?.addFromCatalogue();
      if (await ready() && (offer?.addStandard() ?? true) && await ready()) await run.start();
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
      report("error", error.message);
    } finally {
      busy = false;
    }
    find(".plan-pane").scrollTo(0, 0);
    if (!showingFaults) find(".plan-pane").scrollIntoView({ block: "nearest" });
  };
  control.addEventListener("click", optimise);
  document.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
    if (key === "Enter" && (ctrlKey || metaKey)) optimise();
  });
}

function faultList(faults, goTo) {
  const items = faults.slice(0, FAULTS_SHOWN).map((fault) => {
    const link = element("button", { className: "link", onclick: () => goTo(fault) }, fault.where);
    return element("li", {}, link, `: ${sentence(fault.cause)}`);
  });
  if (faults.length > FAULTS_SHOWN) {
    items.push(element("li", {}, `And ${faults.length - FAULTS_SHOWN} more.`));
  }
  const heading = element("strong", {}, `${counted(faults.length, "thing")} to fix first`);
  return element("div", { className: "notice error" }, heading, element("ul", {}, ...items));
}
