// One row of the listing as elements.

// Of a longer line, such as a huge constant, only the part near the view is drawn.
const LONGEST_DRAWN = 2000;

const indentOf = (line) => line.length - line.trimStart().length;

/** The sides that a row shows, in the listing's present shape. */
function sidesOf(row, { isSplit }) {
  return isSplit ? ["left", "right"] : [row.right >= 0 ? "right" : "left"];
}

function drawRow(row, listing, firstColumn) {
  return element("div", "row", ...sidesOf(row, listing).map((side) => drawCell(row, side, listing, firstColumn)));
}

function drawCell(row, side, listing, firstColumn) {
  if (row[side] < 0) return element("div", "cell gap");
  const { lines, keywords, gutter } = listing[side];
  const line = lines[row[side]];
  const opposite = side === "left" ? "right" : "left";
  const twin = row.changed ? listing[opposite].lines[(row.twin ?? row)[opposite]] : undefined;
  const indent = indentOf(line);
  const skipped = line.length > LONGEST_DRAWN ? firstColumn : 0;
  const shown = line.slice(indent + skipped, indent + skipped + LONGEST_DRAWN);
  const code = element("code", "", element("span", "indent", line.slice(0, indent)), ...highlighted(shown, keywords, twin, listing.pattern));
  code.style.marginLeft = `${skipped}ch`;
  const name = `${side === "left" ? "L" : "R"}${row[side] + 1}`;
  const number = link(`line ${name}`, "line", "", { line: name, top: "" }, presentTop);
  withAttributes(number, { tabindex: -1, "data-line": row[side] + 1, "aria-label": `Line ${row[side] + 1}` });
  const change = !row.changed ? "" : side === "left" ? " removed" : " added";
  return element("div", `cell ${side}${change}`, number, gutter?.(row[side]), element("div", "text", code));
}
