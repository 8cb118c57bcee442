// Which types are written as `@7`. A type that any version repeats much has one name in all of
// them, so that a diff shows what a pass changed, and not a new way of spelling it.

const SHORTEST_ABBREVIATED = 32;
const LEAST_SAVED = 200;
const LONGEST_FULL_TEXT = 20e6;
const labels = new Map();

/** The characters of a template, on one line. */
const ownLength = ({ instructions }) => sum(instructions.map((each) => (isText(each) ? each.length : isHole(each) ? 0 : 1)));

function chooseAbbreviations() {
  const lengths = totals(ownLength, (_, length) => length);
  const repeated = new Set();
  for (const version of data.versions) {
    const uses = data.dialects[version.dialect].abbreviates ? usesOfLongTypes(version.row, lengths) : new Map();
    for (const [row, count] of uses) if ((count - 1) * lengths[row] >= LEAST_SAVED) repeated.add(row);
    Object.assign(version, { longTypes: Int32Array.from(uses.keys()).sort(), fullLength: lengths[version.row] });
  }
  for (const row of Int32Array.from(repeated).sort()) labels.set(row, `@${labels.size}`);
}

function usesOfLongTypes(root, lengths) {
  const { cells, starts } = table;
  const uses = new Map();
  const pending = [root];
  while (pending.length) {
    const row = pending.pop();
    if (templateOf(row).role === TYPE) {
      const before = uses.get(row) ?? 0;
      uses.set(row, before + 1);
      if (before) continue;
    }
    for (let k = starts[row] + 1; k < starts[row + 1]; k++) if (lengths[cells[k]] >= SHORTEST_ABBREVIATED) pending.push(cells[k]);
  }
  return uses;
}

/** How a version's types are written, given what the reader wants: "short", "full" or "hidden". */
function styleOfTypes(version, wanted) {
  if (wanted === "hidden") return wanted;
  const canSpell = wanted === "full" && version.fullLength <= LONGEST_FULL_TEXT;
  return canSpell || !data.dialects[version.dialect].abbreviates ? "full" : "short";
}

/** What is written in place of a row, if anything is. */
function standIn(row, style) {
  if (style === "full" || templateOf(row).role !== TYPE) return undefined;
  return style === "hidden" ? "_" : labels.get(row);
}

/** The rows that a version's text starts by naming, each after those that it mentions. */
const definitionsOf = (version, style) => (style === "short" ? version.longTypes.filter((row) => labels.has(row)) : []);
