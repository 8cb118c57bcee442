// Patience diff: lines that occur once on each side anchor the rest, so it is quick on long texts.
// Indentation is ignored, since removing one binding shifts everything under it.

/** Rows {left, right, changed}, where left and right are line numbers, or -1 for a gap. */
function alignLines(before, after) {
  const a = before.map((line) => line.trim());
  const b = after.map((line) => line.trim());
  const rows = [];

  function align(i, iEnd, j, jEnd, depth) {
    while (i < iEnd && j < jEnd && a[i] === b[j]) rows.push({ left: i++, right: j++, changed: false });
    let common = 0;
    while (i < iEnd && j < jEnd && a[iEnd - 1] === b[jEnd - 1]) [iEnd, jEnd, common] = [iEnd - 1, jEnd - 1, common + 1];
    const anchors = depth < 20 ? longestRun(uniquePairs(a, i, iEnd, b, j, jEnd)) : [];
    for (const [x, y] of anchors) {
      align(i, x, j, y, depth + 1);
      rows.push({ left: x, right: y, changed: false });
      [i, j] = [x + 1, y + 1];
    }
    if (anchors.length) align(i, iEnd, j, jEnd, depth + 1);
    else while (i < iEnd || j < jEnd) rows.push({ left: i < iEnd ? i++ : -1, right: j < jEnd ? j++ : -1, changed: true });
    for (let k = 0; k < common; k++) rows.push({ left: iEnd + k, right: jEnd + k, changed: false });
  }

  align(0, a.length, 0, b.length, 0);
  return rows;
}

function uniquePairs(a, i, iEnd, b, j, jEnd) {
  const once = (lines, start, end) => {
    const places = new Map();
    for (let k = start; k < end; k++) places.set(lines[k], places.has(lines[k]) ? -1 : k);
    return places;
  };
  const inB = once(b, j, jEnd);
  return [...once(a, i, iEnd)].map(([line, x]) => [x, inB.get(line) ?? -1]).filter(([x, y]) => x >= 0 && y >= 0);
}

/** The longest subsequence of pairs that rises on the right as it does on the left. */
function longestRun(pairs) {
  const tops = [];
  for (const pair of pairs) {
    let [low, high] = [0, tops.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (tops[middle].pair[1] < pair[1]) low = middle + 1;
      else high = middle;
    }
    tops[low] = { pair, previous: tops[low - 1] };
  }
  const run = [];
  for (let link = tops.at(-1); link; link = link.previous) run.push(link.pair);
  return run.reverse();
}
