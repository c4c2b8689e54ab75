// The dialog that shows one core in full, with its calculator and its copy buttons.

const dialog = byId("detail");

let shown = null; // the core in the dialog

function showCore(core) {
  shown = core;
  byId("detail-id").textContent = `Core ${core.id}`;
  byId("detail-facts").textContent = `${counted(core.missing, "missing edge")} · ${facts(core)}`;
  byId("detail-graph6").textContent = core.graph6;
  byId("detail-sizes").textContent = `From m = 0 the sizes run ${firstSizes(core)}`;
  byId("detail-forms").replaceChildren(...forms(core.product, core.expanded, core.factorials));
  for (const graph of GRAPHS) {
    const numbers = range(core.vertices).map(String);
    byId(`detail-${graph}`).firstElementChild.replaceWith(drawing(core, graph, numbers));
  }
  const others = withSameFormula(core).map((other) =>
    linkTo({ core: other.id }, ...GRAPHS.map((graph) => drawing(other, graph)), other.id),
  );
  fillSection("detail-sharing", others.map((link) => [link]));
  fillSection("detail-families", core.families.map(membership));
  byId("previous").disabled = !neighbour(-1);
  byId("next").disabled = !neighbour(1);
  showSize();
  // The focus is outside as the dialog opens, and may have gone with the last core's links.
  // `autofocus` would also act as the page loads, and take the focus from a visitor who is typing.
  const focused = dialog.open && dialog.querySelector(":focus:not(:disabled)");
  if (!dialog.open) dialog.showModal();
  if (!focused) byId("detail-id").focus();
}

/** Give a section's list these items, each an array of nodes. With none, hide the section. */
function fillSection(id, items) {
  byId(id).hidden = items.length === 0;
  byId(id).querySelector("ul").replaceChildren(...items.map((nodes) => html("li", {}, ...nodes)));
}

/** The core `step` places on from the one shown: in the list if it is there, else in the atlas. */
function neighbour(step) {
  const among = listed.includes(shown) ? listed : cores;
  return among[among.indexOf(shown) + step];
}

function showSize() {
  const m = parseM(byId("m").value);
  const size = m === null ? "" : String(exactSize(shown, m));
  const limit = settings.maxM.toLocaleString("en");
  byId("m").setAttribute("aria-invalid", m === null);
  byId("size").textContent = size;
  byId("size").hidden = m === null;
  byId("size-note").textContent =
    m === null
      ? `Type a whole number up to ${limit}. For a larger m, copy the Python.`
      : `${countedVertices(m + shown.vertices)}, ${counted(size.length, "digit")}`;
  dialog.querySelector("[data-copy=size]").disabled = m === null;
  byId("copied").textContent = "";
  byId("by-hand").hidden = true;
}

/** Highlight one vertex and its edges in both drawings, or none if `vertex` is NaN. */
function highlightVertex(vertex) {
  for (const graph of GRAPHS) {
    const figure = byId(`detail-${graph}`);
    const edges = edgesOf(shown, graph).filter((edge) => edge.includes(vertex));
    figure.classList.toggle("dimmed", !Number.isNaN(vertex));
    figure.querySelector("path.lit").setAttribute("d", pathOf(shown, edges));
    figure.querySelectorAll("g").forEach((g, v) => g.classList.toggle("lit", v === vertex));
  }
}

const TEXT_TO_COPY = {
  LaTeX: () => shown.latex,
  Python: () => `from math import factorial\n\n\ndef size(m):\n    return ${shown.python}\n`,
  graph6: () => shown.graph6,
  link: () => new URL(addressOf({ core: shown.id, m: typedM() }), location.href).href,
  size: () => byId("size").textContent,
};

/** The m that the visitor typed, or "" if it still has its default. */
function typedM() {
  return byId("m").value === byId("m").defaultValue ? "" : byId("m").value;
}

async function copy(what) {
  const text = TEXT_TO_COPY[what]();
  try {
    await navigator.clipboard.writeText(text);
    byId("copied").textContent = `Copied the ${what}.`;
  } catch {
    // Browsers withhold the clipboard from some pages, such as those served over plain HTTP.
    byId("copied").textContent = "The browser does not allow access to the clipboard. Copy from here:";
    Object.assign(byId("by-hand"), { value: text, hidden: false }).select();
    byId("by-hand").focus();
  }
}

for (const button of dialog.querySelectorAll("[data-copy]")) {
  button.addEventListener("click", () => copy(button.dataset.copy));
}

dialog.addEventListener("pointerover", (event) => {
  highlightVertex(Number(event.target.closest("[data-vertex]")?.dataset.vertex));
});
