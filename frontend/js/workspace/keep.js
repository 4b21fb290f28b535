// Nothing typed is lost on leaving the page: it is saved first, or else kept in the browser.

/** Call once the list has loaded. `finishTyping` commits whatever field or cell is open. */
export function keepTyping(list, finishTyping) {
  const name = `kerfwise:unsent:${list.config.user}:${list.config.id}`;
  restore(list, name);

  addEventListener("pagehide", () => {
    finishTyping();
    const rows = [...list.touched].map((
      { table, key, position, unsent, clashes, dispute, cells },
    ) => (
      { table: table?.name, key, position, unsent, clashes, dispute, cells }
    ));
    if (rows.length) localStorage.setItem(name, JSON.stringify({ form: list.config.form, rows }));
  });
  addEventListener("beforeunload", (event) => {
    if (list.status === "offline" && list.unsent.length) event.preventDefault();
  });

  const afterSaving = async (event, proceed) => {
    finishTyping();
    if (event.defaultPrevented || !list.unsent.length || list.status !== "saving") return;
    event.preventDefault();
    await list.save();
    proceed();
  };
  document.addEventListener("submit", (event) => {
    afterSaving(event, () => event.target.requestSubmit(event.submitter));
  });
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href]");
    if (link) afterSaving(event, () => link.click());
  });
}

function restore(list, name) {
  const kept = JSON.parse(localStorage.getItem(name));
  localStorage.removeItem(name);
  if (kept?.form !== list.config.form || !list.config.canEdit) return;
  for (const { table: tableName, key, position, unsent, clashes, dispute, cells } of kept.rows) {
    const table = list.tables[tableName];
    if (tableName && !table) continue;
    const row = table ? table.byKey.get(key) ?? table.add(key, position) : list.fields;
    Object.assign(row, { unsent, clashes, dispute });
    if (!row.saved && dispute !== "removed") {
      row.unsent = row.clashes = {};
      for (const [column, text] of Object.entries(cells)) list.set(row, column, text);
    }
    list.touched.add(row);
  }
  for (const table of Object.values(list.tables)) table.arrange();
  list.save();
}
