// What the list has to say: whether it is saved, what others have changed, and clashes to settle.

import { button, counted, element, find, listed } from "./dom.js";
import { placeOf } from "./faults.js";
import { describeField } from "./fields.js";
import { without } from "./rows.js";

const CLASHES_SHOWN = 3;
const STATUS = { saved: "Saved", saving: "Saving…", offline: "Not saved", refused: "Not saved" };
const quoted = (text) => text ? `“${text}”` : "empty";

export function watchNotices(list, goTo) {
  const [trouble, clashes, news] = [0, 1, 2].map(() => element("div", { className: "notices" }));
  find("#list-notices").append(trouble, clashes, news);

  list.on("status", () => {
    if (list.config.canEdit) {
      const failed = ["offline", "refused"].includes(list.status);
      const status = failed && !list.unsent.length ? "Not connected" : STATUS[list.status];
      find("#save-status").textContent = list.disputed.length && !failed ? "Not all saved" : status;
    }
    trouble.replaceChildren(...troubleOf(list));
  });
  list.on("change", () => {
    const found = list.disputed.flatMap((row) => clashesOf(list, row));
    clashes.replaceChildren(
      ...found.slice(0, CLASHES_SHOWN).map((clash) => settling(list, clash.text, [clash])),
    );
    if (found.length > CLASHES_SHOWN) {
      clashes.append(
        settling(list, `${found.length} of your changes clash in all.`, found, "all "),
      );
    }
  });
  const dismiss = () => button("Dismiss", () => news.replaceChildren());
  list.on("note", (text) => news.replaceChildren(notice("", text, dismiss())));
  list.on("news", ({ changed, removed }) => {
    const rows = [...changed].filter((row) => row.table && !row.dropped);
    const fields = changed.has(list.fields) ? Object.keys(list.fields.theirs) : [];
    const what = [...fields.map((name) => describeField(name).title)];
    what.push(...rows.length > 3 ? [counted(rows.length, "row")] : rows.map((row) => placeOf(row)));
    const deeds = [
      what.length && `changed ${listed(what)}`,
      removed && `removed ${counted(removed, "row")}`,
    ];
    const actions = [dismiss()];
    if (rows.length) {
      actions.unshift(
        button("Show", () => goTo({ row: rows[0], name: Object.keys(rows[0].theirs).at(-1) })),
      );
    }
    news.replaceChildren(
      notice("", `${list.author} ${deeds.filter(Boolean).join(" and ")}.`, ...actions),
    );
  });
}

export function notice(kind, text, ...actions) {
  const buttons = element("span", { className: "row" }, ...actions);
  return element(
    "div",
    { className: `notice with-actions ${kind}` },
    element("p", {}, text),
    buttons,
  );
}

function troubleOf(list) {
  const kept = list.unsent.length ? " What you have typed is kept in this browser." : "";
  if (list.status === "offline") return [notice("warning", `${list.failure}${kept} Trying again…`)];
  if (list.status !== "refused") return [];
  const discard = () => {
    list.touched.clear();
    location.reload();
  };
  const actions = [button("Try again", () => list.refresh())];
  if (kept) actions.push(button("Discard my changes", discard));
  return [notice("error", `${list.failure}${kept}`, ...actions)];
}

/** Each as {text, mine, theirs}, where the last two settle it. */
function clashesOf(list, row) {
  const { author = "Someone" } = list;
  const agree = () => Object.assign(row, { dispute: null, clashes: {} });
  const write = (cells) =>
    Object.entries(cells).forEach(([name, text]) => list.set(row, name, text));
  const drop = () => {
    agree();
    write(Object.fromEntries(row.names.map((name) => [name, ""])));
    row.dropped = true;
    row.table.arrange();
  };
  if (row.dispute === "removed") {
    const { cells } = row;
    const text = `${author} removed ${placeOf(row)} while you were changing it.`;
    return [{ text, mine: () => agree() && write(cells), theirs: drop }];
  }
  if (row.dispute === "changed") {
    return [{
      text: `${author} changed ${placeOf(row)}, which you deleted.`,
      mine: drop,
      theirs: agree,
    }];
  }
  return Object.entries(row.clashes).map(([name, typed]) => {
    const place = row.table ? placeOf(row, name) : describeField(name).title;
    return {
      text: `${author} changed ${place} to ${quoted(row.stored(name))}. Yours is ${quoted(typed)}.`,
      mine: () => list.set(row, name, typed),
      theirs: () => row.clashes = without(row.clashes, name),
    };
  });
}

function settling(list, text, clashes, all = "") {
  const settle = (side) => () => {
    for (const clash of clashes) clash[side]();
    list.save();
  };
  const choices = [
    button(`Keep ${all}mine`, settle("mine")),
    button(`Take ${all}theirs`, settle("theirs")),
  ];
  return notice("warning", text, ...choices);
}
