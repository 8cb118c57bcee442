// A table that is sorted by the column that the address names: `sort=time`, or `-time` for falling.

/**
 * A field is {name, value(row), show(value, row)}, and `isFigure` if it holds numbers; these get
 * bars if it `hasBars`. A row with no value goes last.
 */
function sortableTable(fields, rows) {
  const isFalling = place.sort?.startsWith("-");
  const chosen = fields.find(({ name }) => name === place.sort?.replace(/^-/, ""));
  const order = (one, other) => {
    const [a, b] = [chosen.value(one), chosen.value(other)];
    if (a == null || b == null) return (a == null) - (b == null);
    return (isFalling ? -1 : 1) * (chosen.isFigure ? a - b : a.localeCompare(b));
  };
  const heading = (field) => {
    const shouldFall = field === chosen ? !isFalling : field.hasBars;
    const sorter = link(`sort ${field.name}`, "", field.name, { sort: `${shouldFall ? "-" : ""}${field.name}` });
    const direction = field !== chosen ? "none" : isFalling ? "descending" : "ascending";
    return withAttributes(element("th", field.isFigure ? "figure" : "", sorter), { scope: "col", "aria-sort": direction });
  };
  const cellMakers = fields.map((field) => cellMaker(field, rows));
  const body = element("tbody");
  for (const row of chosen ? rows.toSorted(order) : rows) body.append(element("tr", "", ...cellMakers.map((make) => make(row))));
  return element("table", "sortable", element("thead", "", element("tr", "", ...fields.map(heading))), body);
}

function cellMaker({ value, show, isFigure, hasBars }, rows) {
  const most = hasBars ? largest(rows.map((row) => Math.abs(value(row) ?? 0))) : 0;
  return (row) => {
    const found = value(row);
    const made = element("td", isFigure ? "figure" : "", found == null ? "" : (show ?? (isFigure ? figure : String))(found, row));
    if (most && found) {
      made.classList.add(found < 0 ? "falls" : "rises");
      made.style.setProperty("--share", `${(100 * Math.abs(found)) / most}%`);
    }
    return made;
  };
}
