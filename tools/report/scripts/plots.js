// A plot of some series, with ratios on a logarithmic scale.

const PLOT = { height: 280, left: 48, right: 12, top: 10, bottom: 38 };

function scaleOf(values, from, to, isLogarithmic) {
  const [forth, back] = isLogarithmic ? [Math.log, Math.exp] : [Number, Number];
  const [least, most] = [-largest(values.map((value) => -forth(value)), -Infinity), largest(values.map(forth), -Infinity)];
  const span = most - least || 1;
  const at = (value) => from + (to - from) * Math.min(1, Math.max(0, (forth(value) - least) / span));
  const ticks = [0, 0.25, 0.5, 0.75, 1].map((share) => Number(back(least + share * span).toPrecision(3)));
  return { at, ticks };
}

/**
 * A series is {className, points}, and a point is {x, y, low, high, title}. The scale follows the
 * ratios, and cuts off an interval that goes beyond them.
 */
function plot({ width, title, xLabel, isScatter }, series) {
  const made = element("figure", "", element("figcaption", "", title));
  const svg = addShape(made, "svg", { width, height: PLOT.height, role: "img", "aria-label": title });
  const all = series.flatMap(({ points }) => points);
  const [right, bottom] = [width - PLOT.right, PLOT.height - PLOT.bottom];
  const x = scaleOf(all.map((point) => point.x), PLOT.left, right, isScatter);
  const y = scaleOf([1, ...all.flatMap((point) => [point.y * 1.05, point.y / 1.05])], bottom, PLOT.top, true);
  for (const tick of y.ticks) {
    addShape(svg, "line", { x1: PLOT.left, x2: right, y1: y.at(tick), y2: y.at(tick) });
    addShape(svg, "text", { x: PLOT.left - 6, y: y.at(tick) + 4, "text-anchor": "end" }, figure(tick));
  }
  for (const tick of x.ticks) addShape(svg, "text", { x: x.at(tick), y: bottom + 16, "text-anchor": "middle" }, figure(tick));
  addShape(svg, "text", { x: right, y: bottom + 32, "text-anchor": "end" }, xLabel);
  addShape(svg, "line", { class: "one", x1: PLOT.left, x2: right, y1: y.at(1), y2: y.at(1) });
  for (const { className, points } of series) {
    const group = addShape(svg, "g", { class: className });
    const path = (chosen, key) => chosen.map((point) => `${x.at(point.x)},${y.at(point[key])}`).join(" ");
    const bounded = points.filter(({ low }) => low != null);
    addShape(group, "polygon", { points: `${path(bounded, "low")} ${path(bounded.toReversed(), "high")}` });
    if (!isScatter) addShape(group, "polyline", { points: path(points, "y") });
    for (const point of points) addShape(addShape(group, "circle", { cx: x.at(point.x), cy: y.at(point.y), r: 3 }), "title", {}, point.title);
  }
  return made;
}
