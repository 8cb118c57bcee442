// The rows that all versions of the program are made of: see "The table" in table.py.

const [PLAIN, NAME, TYPE, TALL] = [0, 1, 2, 3];
const [LINE, SPACE, ALWAYS] = [0, 1, 2];

/** Row r is `cells[starts[r]]`, its template's number, and then the rows in its holes. */
const table = { count: data.table.count, templates: [], cells: null, starts: null };

const isText = (instruction) => typeof instruction === "string";
const isHole = (instruction) => typeof instruction === "number";
const templateOf = (row) => table.templates[table.cells[table.starts[row]]];

function inflated(text) {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let k = 0; k < bytes.length; k++) bytes[k] = characters.charCodeAt(k);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")));
}

async function loadTable() {
  const planes = new Uint8Array(await inflated(data.table.cells).arrayBuffer());
  const templates = await inflated(data.table.templates).json();
  table.templates = templates.map(([role, level, instructions]) =>
    ({ role, level, instructions, holes: instructions.filter(isHole) }));
  const length = planes.length / 4;
  table.cells = new Int32Array(length).map((_, k) =>
    planes[k] | (planes[length + k] << 8) | (planes[2 * length + k] << 16) | (planes[3 * length + k] << 24));
  table.starts = new Int32Array(table.count + 1);
  for (let row = 0; row < table.count; row++) table.starts[row + 1] = table.starts[row] + 1 + templateOf(row).holes.length;
}

/** For every row, `own(template)` plus `share(child, its total, the hole's level)` for each hole. */
function totals(own, share) {
  const { cells, starts, templates } = table;
  const owns = templates.map(own);
  const found = new Float64Array(table.count);
  for (let row = 0; row < table.count; row++) {
    const { holes } = templates[cells[starts[row]]];
    let total = owns[cells[starts[row]]];
    for (let hole = 0; hole < holes.length; hole++) {
      const child = cells[starts[row] + 1 + hole];
      total += share(child, found[child], holes[hole]);
    }
    found[row] = total;
  }
  return found;
}

/** A function that computes its value for each key once, and keeps the latest few. */
function remembering(most, keyOf, compute) {
  const known = new Map();
  return (...given) => {
    const key = keyOf(...given);
    const value = known.has(key) ? known.get(key) : compute(...given);
    known.delete(key);
    known.set(key, value);
    if (known.size > most) known.delete(known.keys().next().value);
    return value;
  };
}
