// Making elements. Users' text reaches the page as text nodes, and never as markup.

const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  for (const child of children) if (child) made.append(child);
  return made;
}

function withAttributes(made, attributes) {
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return made;
}

function addShape(parent, tag, attributes, text = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  made.append(text);
  return parent.appendChild(withAttributes(made, attributes));
}

/** `key` tells it from the others when it is drawn anew: see `keepingFocus`. */
function button(key, className, label, onClick) {
  const made = withAttributes(element("button", className, label), { "data-key": key });
  made.addEventListener("click", onClick);
  return made;
}

/** Drawing replaces elements, so the focus goes to the one with the same key. */
function keepingFocus(draw) {
  const focused = document.activeElement;
  draw();
  if (focused.isConnected || !focused.dataset.key) return;
  document.querySelector(`[data-key="${CSS.escape(focused.dataset.key)}"]`)?.focus({ preventScroll: true });
}

const figure = new Intl.NumberFormat("en", { maximumFractionDigits: 3 }).format;
const signed = (number) => (number > 0 ? "+" : number < 0 ? "−" : "") + figure(Math.abs(number));
const milliseconds = (seconds) => `${figure(Number((seconds * 1000).toFixed(seconds < 0.1 ? 1 : 0)))} ms`;
const counted = (count, noun) => `${figure(count)} ${noun}${count === 1 ? "" : noun.endsWith("s") ? "es" : "s"}`;
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const largest = (numbers, least = 0) => numbers.reduce((most, number) => Math.max(most, number), least);
