// The size of the program after each pass that changed it, one line for each pipeline.

function drawChart() {
  const chart = byId("chart");
  chart.replaceChildren();
  if (!chart.clientWidth) return;
  const points = columns.filter((column) => !isIdle(column));
  const [left, right, top, bottom] = [56, chart.clientWidth - 10, 22, chart.clientHeight - 8];
  const most = largest(data.versions.map(({ size }) => size));
  const x = (index) => left + ((right - left) * index) / Math.max(1, points.length - 1);
  const y = (size) => bottom - ((bottom - top) * size) / most;

  addShape(chart, "text", { x: left, y: 11 }, "nodes, after each pass that changed the program");
  for (const size of [0, Math.round(most / 2), most]) {
    addShape(chart, "line", { x1: left, x2: right, y1: y(size), y2: y(size) });
    addShape(chart, "text", { x: left - 8, y: y(size) + 4, "text-anchor": "end" }, figure(size));
  }
  if (parting) {
    const middle = x(points.indexOf(parting) - 0.5);
    addShape(chart, "line", { class: "parting", x1: middle, x2: middle, y1: top, y2: bottom });
  }
  data.pipelines.forEach((_, road) => {
    const group = addShape(chart, "g", { class: `road-${road}` });
    const dots = points.flatMap(({ stages: { [road]: stage } }, index) =>
      stage && (isChange(stage) || !index) ? [{ stage, cx: x(index), cy: y(stage.after.size) }] : []);
    addShape(group, "polyline", { points: dots.map(({ cx, cy }) => `${cx},${cy}`).join(" ") });
    for (const { stage, cx, cy } of dots) {
      const dot = addShape(group, "circle", { cx, cy, r: !place.view && stage === chosenStage() ? 6 : 3 });
      addShape(dot, "title", {}, `${stage.name}: ${figure(stage.after.size)}`);
      dot.addEventListener("click", () => go(addressOf(stage)));
    }
  });
}
