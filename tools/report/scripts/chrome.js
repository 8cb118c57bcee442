// What every page has: its title and its theme.

function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
}

const toggleTheme = () => setTheme(document.documentElement.dataset.theme !== "dark");

document.querySelector("h1").append(data.title);
byId("theme").addEventListener("click", toggleTheme);
setTheme(matchMedia("(prefers-color-scheme: dark)").matches);
