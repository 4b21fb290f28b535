// Cells to and from the clipboard, as spreadsheets write them.

const NUMERIC = new Set(["size", "length", "quantity", "count", "price", "angle"]);
const CELL = /"((?:[^"]|"")*)"(?=[\t\n]|$)|[^\t\n]*/y;
const LONGEST_CELL = 500;

export function toText(rows) {
  const quoted = (text) => /^"|[\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  return rows.map((cells) => cells.map(quoted).join("\t")).join("\n");
}

export function fromText(pasted) {
  const text = pasted.replace(/\r\n?/g, "\n").replace(/\n+$/, "");
  const rows = [[]];
  for (CELL.lastIndex = 0;; CELL.lastIndex++) {
    const [plain, quoted] = CELL.exec(text);
    rows.at(-1).push((quoted?.replaceAll('""', '"') ?? plain).trim());
    if (CELL.lastIndex >= text.length) return rows;
    if (text[CELL.lastIndex] === "\n") rows.push([]);
  }
}

/**
 * Whether the cells plainly belong in these columns. If not, they have a header or another order,
 * and the importer, which shows what it makes of them, is the place for them.
 */
export function fits(rows, columns) {
  if (rows.some((cells) => cells.some((text) => text.length > LONGEST_CELL))) return false;
  const width = rows.reduce((most, cells) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0);
  if (rows.length === 1 && width <= 1) return true;
  if (width > columns.length) return false;
  return columns.slice(0, width).every(({ name, type }, index) => {
    const texts = rows.map((cells) => cells[index]).filter(Boolean);
    if (!texts.length) return true;
    if (NUMERIC.has(type)) return texts.every(looksNumeric);
    if (width === 1) return name === "material" || !texts.every(looksLikeRow);
    return name === "id" || type === "flag" || !texts.every(looksNumeric);
  });
}

function looksNumeric(text) {
  return /^[-+$€£]?\s?[\d.,¼-¾⅓-⅞]/.test(text) && !/\p{L}{5}/u.test(text) && !looksLikeRow(text);
}

function looksLikeRow(text) {
  return /;|\d\s*[x×]\s*\d|,.*,|, /i.test(text);
}
