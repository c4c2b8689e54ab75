// The dialog that shows one core in full, with its calculator and its copy buttons.

const dialog = byId("detail");

let shown = null; // the core in the dialog
let among = cores; // those that its arrows step through

/** Show a core. The arrows keep to the cores of `group` if it is one of them. */
function showCore(core, group) {
  shown = core;
  among = group.includes(core) ? group : cores;
  byId("detail-id").textContent = `Core ${core.id}`;
  byId("detail-facts").textContent = `${counted(core.missing, "missing edge")} · ${facts(core)}`;
  byId("detail-graph6").textContent = core.graph6;
  byId("detail-sizes").textContent = `From m = 0 the sizes run ${firstSizes(core)}`;
  byId("detail-forms").replaceChildren(
    ...forms(core.product, asProduct(core.terms), core.factorials),
  );
  for (const graph of GRAPHS) {
    const numbers = range(core.vertices).map(String);
    byId(`detail-${graph}`).firstElementChild.replaceWith(drawing(core, graph, numbers));
  }
  const others = withSameFormula(core).map((other) =>
    linkTo({ core: other.id }, ...GRAPHS.map((graph) => drawing(other, graph)), other.id),
  );
  fillSection(
    "detail-sharing",
    others.map((link) => [link]),
  );
  fillSection("detail-families", core.families.map(membership));
  byId("previous").disabled = !neighbour(-1);
  byId("next").disabled = !neighbour(1);
  showSize();
  // The focus is outside as the dialog opens, and may have gone with the last core's links.
  // `autofocus` would also act as the page loads, and take the focus from a visitor who is typing.
  const focused = dialog.open && dialog.querySelector(":focus:not(:disabled)");
  if (!dialog.open) dialog.showModal();
  if (!focused) byId("detail-id").focus();
  dialog.scrollTop = 0;
}

/** Give a section's list these items, each an array of nodes. With none, hide the section. */
function fillSection(id, items) {
  byId(id).hidden = items.length === 0;
  byId(id)
    .querySelector("ul")
    .replaceChildren(...items.map((nodes) => html("li", {}, ...nodes)));
}

/** The core `step` places on from the one shown. */
function neighbour(step) {
  return among[among.indexOf(shown) + step];
}

function showSize() {
  const m = parseCount(byId("m").value);
  const size = m === null ? "" : String(exactSize(shown.terms, m));
  const limit = grouped(settings.maxM);
  byId("m").setAttribute("aria-invalid", m === null);
  byId("size").textContent = size;
  byId("size").hidden = m === null;
  byId("size-note").textContent =
    m === null
      ? `Type a whole number up to ${limit}. For a larger m, copy the Python.`
      : `${countedVertices(m + shown.vertices)}, ${counted(size.length, "digit")}`;
  byId("detail-copy").replaceChildren(detailCopyButtons(size));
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

function detailCopyButtons(size) {
  const m = parseWhole(byId("m").value) ?? byId("m").defaultValue;
  return copyButtons({
    LaTeX: () => asLatex(shown),
    Python: () => asPython(shown.factorials, { m }),
    graph6: () => shown.graph6,
    Link: () => linkText({ core: shown.id, m: typedM() }),
    Size: () => size || { refusal: "There is no size to copy." },
  });
}

/** The m that the visitor typed, or "" if it still has its default. */
function typedM() {
  return byId("m").value === byId("m").defaultValue ? "" : byId("m").value;
}

dialog.addEventListener("pointerover", (event) => {
  highlightVertex(Number(event.target.closest("[data-vertex]")?.dataset.vertex));
});
