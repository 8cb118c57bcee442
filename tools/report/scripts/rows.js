// The rows of the listing. A row is {left, right, changed}: a line of each text, or -1 for a gap.

// Removing one binding shifts everything under it, so indentation is no change.
const exactly = (line) => line.trim();
// Lines that differ only in uniques, abbreviations and brackets are changed, but belong side by side.
const loosely = (line) => line.replace(/[-@_]\d+|[\s()[\],;]/g, "");

function rowsSideBySide(left, right) {
  const rows = [];
  let [removed, added] = [[], []];
  const flush = () => {
    for (let k = 0; k < removed.length || k < added.length; k++) rows.push({ left: removed[k] ?? -1, right: added[k] ?? -1, changed: true });
    [removed, added] = [[], []];
  };
  const regions = [[0, left.start, 0, right.start], [left.start, left.lines.length, right.start, right.lines.length]];
  for (const region of regions) {
    for (const [x, y] of align(left.lines, right.lines, [exactly, loosely], region)) {
      if (y < 0) removed.push(x);
      else if (x < 0) added.push(y);
      else {
        flush();
        rows.push({ left: x, right: y, changed: exactly(left.lines[x]) !== exactly(right.lines[y]) });
      }
    }
    flush();
  }
  return rows;
}

/** For a narrow screen: each change's old lines, and then its new ones. `twin` is the paired row. */
function rowsInOneColumn(rows) {
  const column = [];
  let added = [];
  const flush = () => {
    for (const row of added) column.push(row);
    added = [];
  };
  for (const row of rows) {
    if (!row.changed) flush();
    if (!row.changed) column.push(row);
    if (row.changed && row.left >= 0) column.push({ ...row, right: -1, twin: row });
    if (row.changed && row.right >= 0) added.push({ ...row, left: -1, twin: row });
  }
  flush();
  return column;
}

const rowsOfOneText = ({ lines }) => lines.map((_, index) => ({ left: -1, right: index, changed: false }));

/** In addresses, a line is `L12` on the left or `R12` on the right. */
const nameOfRow = (row) => (row.right >= 0 ? `R${row.right + 1}` : `L${row.left + 1}`);

function indexOfLine(rows, name) {
  const [, side, number] = /^([LR]?)([1-9]\d*)$/.exec(name ?? "") ?? [];
  return number ? rows.findIndex((row) => (side === "L" ? row.left : row.right) === number - 1) : -1;
}
