// What every page has: its title, its theme and its views.

function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
}

const toggleTheme = () => setTheme(document.documentElement.dataset.theme !== "dark");

document.querySelector("h1").append(data.title);
byId("theme").addEventListener("click", toggleTheme);
setTheme(matchMedia("(prefers-color-scheme: dark)").matches);

/** Draw the links to some views {name, label}, each with these `changes`. Gives the chosen view. */
function drawViews(views, changes) {
  const chosen = views.find(({ name }) => name === place.view) ?? views[0];
  place.view = chosen.name;
  byId("views").replaceChildren(...views.map(({ name, label }) =>
    withAttributes(link(`view ${name}`, "", label, { view: name, ...changes }), { "aria-current": name === chosen.name })));
  return chosen;
}
