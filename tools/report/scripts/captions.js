// Showing versions of the program: what each is, and copying or saving the whole of it.

const CONFIRMING_MILLISECONDS = 1500;

const wantedTypes = () => (["full", "hidden"].includes(place.types) ? place.types : "short");

/** A side is {label, version, name}; `name` goes into the name of its file. */
function showVersions(...sides) {
  byId("captions").replaceChildren(...sides.map((side, index) => caption(side, index === sides.length - 1 ? "right" : "left")));
  const texts = sides.map(({ version }) => textOf(version, wantedTypes()));
  showTexts(texts.at(-2) ?? null, texts.at(-1));
}

function caption({ label, version, name }, side) {
  // Without its types, the text would not read back.
  const whole = () => `${textOf(version, wantedTypes() === "full" ? "full" : "short").lines.join("\n")}\n`;
  const file = `${data.title.replace(/\.[^.]*$/, "")}-${name}.${version.dialect || "txt"}`;
  const remark = wantedTypes() === "full" && styleOfTypes(version, "full") === "short" ? ", types too long to spell out" : "";
  const facts = ` ${version.dialect}${remark}${version.size ? `, ${counted(version.size, "node")}` : ""}`;
  const about = element("p", "", element("b", "", label), facts, version.type && element("code", "", ` : ${version.type}`));
  return element("div", "caption",
    withAttributes(about, { id: `${side}-caption`, title: version.type ?? "" }),
    button(`copy ${side}`, "", "Copy", ({ target }) => copy(whole(), target)),
    button(`save ${side}`, "", "Save", () => save(whole(), file)));
}

async function copy(text, pressed) {
  try {
    await navigator.clipboard.writeText(text);
    pressed.textContent = "Copied";
  } catch {
    pressed.textContent = "Not allowed";
  }
  setTimeout(() => (pressed.textContent = "Copy"), CONFIRMING_MILLISECONDS);
}

function save(text, file) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  withAttributes(element("a"), { href, download: file }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

const chooseTypes = (types) => go({ types, ...NO_LINE });

byId("types").addEventListener("change", ({ target }) => chooseTypes(target.value));
