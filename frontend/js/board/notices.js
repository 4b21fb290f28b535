// What the board has to say: faults, notches, and the proposal of Best position.

import { request, RequestError } from "../http.js";
import { button, element } from "../workspace/dom.js";

export function watchNotices(board) {
  let shown;
  board.addEventListener("update", () => {
    const notices = [...noticesOf(board)];
    const text = notices.map((notice) => notice.textContent).join();
    if (text !== shown) board.find(".board-notices").replaceChildren(...notices);
    shown = text;
  });
}

export async function proposePosition(board) {
  const control = board.find("[data-act=position]");
  if (control.ariaBusy === "true") return;
  control.ariaBusy = true;
  await board.drawing.save();
  if (board.drawing.stored?.faults.length) {
    control.ariaBusy = false;
    const text = "Best position starts from a part that lies inside its blank. Mend that first.";
    return board.update({ note: { level: "", text } });
  }
  const asked = board.drawing.rings;
  board.update({
    proposal: undefined,
    note: { level: "", text: "Looking for a better position…" },
  });
  try {
    const found = await request("POST", board.root.dataset.position, {});
    if (board.drawing.rings !== asked) return;
    const unchanged = { level: "", text: "No position with less cutting was found." };
    board.update(
      found.cost < found.cost_before ? { proposal: found, note: undefined } : { note: unchanged },
    );
  } catch (error) {
    if (!(error instanceof RequestError)) throw error;
    board.update({ note: { level: "error", text: error.message } });
  } finally {
    control.ariaBusy = false;
  }
}

const notice = (level, ...content) => element("div", { className: `notice ${level}` }, ...content);

function* noticesOf(board) {
  const { failure, stored } = board.drawing;
  if (failure) yield notice("error", failure);
  for (const { ring, cause } of stored?.faults ?? []) {
    yield notice("error", `The ${ring} ${cause}.`);
  }
  if (stored?.notches.length) {
    yield notice(
      "warning",
      "Through cuts cannot make a notch. What the dotted line closes off is left to remove by other means.",
    );
  }
  if (board.note) yield notice(board.note.level, board.note.text);
  if (board.proposal) yield proposalNotice(board);
}

function proposalNotice(board) {
  const { cost, cost_before: before } = board.proposal;
  const saving = Number((100 * (1 - cost / before)).toPrecision(2));
  const answer = (accepted) => () => {
    if (accepted) board.drawing.set("part", board.proposal.part);
    board.update({ proposal: undefined });
    board.find("[data-act=position]").focus();
  };
  const text =
    `The dashed position takes ${board.measure(cost)} of cutting, ${saving} % less than ` +
    `${board.measure(before)}. It is the best found, and a better one may exist.`;
  const choices = [button("Move the part there", answer(true)), button("Leave it", answer(false))];
  return notice("stack tight", text, element("div", { className: "row" }, ...choices));
}
