// The size of the program after each pass that changed it, one line for each pipeline.

function drawChart(selection, select) {
  const chart = byId("chart");
  const add = (parent, tag, attributes, ...children) => {
    const made = document.createElementNS(chart.namespaceURI, tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    made.append(...children);
    return parent.appendChild(made);
  };
  const lines = data.pipelines.map(({ stages }) => [
    { size: data.programs[0].size, name: "input", index: 0 },
    ...stages.flatMap((stage, index) =>
      stage.after === stage.before ? [] : [{ size: data.programs[stage.after].size, name: stage.name, index }]),
  ]);
  const [left, right, top, bottom] = [56, chart.clientWidth - 10, 20, chart.clientHeight - 8];
  const largest = Math.max(...lines.flat().map((point) => point.size));
  const longest = Math.max(2, ...lines.map((line) => line.length));
  const x = (place) => left + ((right - left) * place) / (longest - 1);
  const y = (size) => bottom - ((bottom - top) * size) / largest;

  chart.replaceChildren();
  add(chart, "text", { x: left, y: 10 }, "nodes, after each pass that changed the program");
  for (const size of [0, Math.round(largest / 2), largest]) {
    add(chart, "line", { x1: left, x2: right, y1: y(size), y2: y(size) });
    add(chart, "text", { x: left - 8, y: y(size) + 4, "text-anchor": "end" }, size.toLocaleString("en"));
  }
  lines.forEach((points, road) => {
    const group = add(chart, "g", { class: `road-${road}` });
    add(group, "polyline", { points: points.map((point, place) => `${x(place)},${y(point.size)}`).join(" ") });
    points.forEach((point, place) => {
      const isCurrent = place > 0 && road === selection.road && point.index === selection.index;
      const dot = add(group, "circle", { cx: x(place), cy: y(point.size), r: isCurrent ? 6 : 3 });
      add(dot, "title", {}, `${point.name}: ${point.size}`);
      dot.addEventListener("click", () => select(road, point.index));
    });
  });
}
