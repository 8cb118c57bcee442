// What is on screen is a function of the address, so that reloading, Back and links all work.

let place = {};
let drawPlace = () => {};

function addressWith(changes) {
  const parts = Object.entries({ ...place, ...changes }).filter(([, value]) => value);
  return `#${new URLSearchParams(parts)}`;
}

function readAddress() {
  place = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
}

/** Change the address, with no new entry in the history and no drawing. */
function note(changes) {
  history.replaceState(null, "", addressWith(changes));
  readAddress();
}

function redraw() {
  readAddress();
  keepingFocus(drawPlace);
}

/** Go somewhere that Back returns from. An empty value removes a part of the address. */
function go(changes) {
  if (addressWith(changes) !== location.hash) history.pushState(null, "", addressWith(changes));
  redraw();
}

function adjust(changes) {
  note(changes);
  redraw();
}

/** `onClick` gives further changes, for when the link is followed in this tab. */
function link(key, className, label, changes, onClick = () => ({})) {
  const made = withAttributes(element("a", className, label), { href: addressWith(changes), "data-key": key });
  made.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go({ ...changes, ...onClick() });
  });
  return made;
}

function followAddress(draw) {
  drawPlace = draw;
  window.addEventListener("popstate", redraw);
  window.addEventListener("resize", redraw);
  redraw();
}
