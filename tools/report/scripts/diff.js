// Aligning two lists: of lines, of tokens or of passes.
// Patience diff: items that occur once on each side anchor the rest, so it is quick on long texts.

const LARGEST_EXACT = 100_000;
const DEEPEST_ANCHORING = 20;

/**
 * Pairs [left, right] of indices, with -1 for a gap. Items match where `keys[0]` gives the same
 * string; what is left between the matches is tried with the next key, and so on.
 */
function align(left, right, keys, [i, iEnd, j, jEnd] = [0, left.length, 0, right.length], pairs = []) {
  if (!keys.length || i === iEnd || j === jEnd) {
    while (i < iEnd) pairs.push([i++, -1]);
    while (j < jEnd) pairs.push([-1, j++]);
    return pairs;
  }
  const [a, b] = [left.slice(i, iEnd).map(keys[0]), right.slice(j, jEnd).map(keys[0])];
  const [iStart, jStart] = [i, j];
  for (const [x, y] of matches(a, 0, a.length, b, 0, b.length, 0, [])) {
    align(left, right, keys.slice(1), [i, iStart + x, j, jStart + y], pairs);
    pairs.push([iStart + x, jStart + y]);
    [i, j] = [iStart + x + 1, jStart + y + 1];
  }
  return align(left, right, keys.slice(1), [i, iEnd, j, jEnd], pairs);
}

function matches(a, i, iEnd, b, j, jEnd, depth, found) {
  while (i < iEnd && j < jEnd && a[i] === b[j]) found.push([i++, j++]);
  let common = 0;
  while (i < iEnd && j < jEnd && a[iEnd - 1] === b[jEnd - 1]) [iEnd, jEnd, common] = [iEnd - 1, jEnd - 1, common + 1];
  const area = (iEnd - i) * (jEnd - j);
  const anchors = area && depth < DEEPEST_ANCHORING ? longestRun(uniquePairs(a, i, iEnd, b, j, jEnd)) : [];
  for (const [x, y] of anchors) {
    matches(a, i, x, b, j, y, depth + 1, found);
    found.push([x, y]);
    [i, j] = [x + 1, y + 1];
  }
  if (anchors.length) matches(a, i, iEnd, b, j, jEnd, depth + 1, found);
  else if (area && area <= LARGEST_EXACT) longestCommon(a, i, iEnd, b, j, jEnd, found);
  for (let k = 0; k < common; k++) found.push([iEnd + k, jEnd + k]);
  return found;
}

function uniquePairs(a, i, iEnd, b, j, jEnd) {
  const once = (items, start, end) => {
    const places = new Map();
    for (let k = start; k < end; k++) places.set(items[k], places.has(items[k]) ? -1 : k);
    return places;
  };
  const inB = once(b, j, jEnd);
  return [...once(a, i, iEnd)].map(([item, x]) => [x, inB.get(item) ?? -1]).filter(([x, y]) => x >= 0 && y >= 0);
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
  for (let each = tops.at(-1); each; each = each.previous) run.push(each.pair);
  return run.reverse();
}

/** A longest common subsequence, for a small region in which nothing is unique. */
function longestCommon(a, i, iEnd, b, j, jEnd, found) {
  const [height, width] = [iEnd - i, jEnd - j];
  const lengths = new Int32Array((height + 1) * (width + 1));
  const at = (x, y) => x * (width + 1) + y;
  for (let x = height - 1; x >= 0; x--) {
    for (let y = width - 1; y >= 0; y--) {
      lengths[at(x, y)] = a[i + x] === b[j + y] ? lengths[at(x + 1, y + 1)] + 1 : Math.max(lengths[at(x + 1, y)], lengths[at(x, y + 1)]);
    }
  }
  for (let [x, y] = [0, 0]; x < height && y < width; ) {
    if (a[i + x] === b[j + y]) found.push([i + x++, j + y++]);
    else if (lengths[at(x + 1, y)] >= lengths[at(x, y + 1)]) x++;
    else y++;
  }
}
