// The drawing of a given graph, in which a visitor takes edges out and puts them back.
//
// A click on an edge toggles it. So does choosing its two ends, which suits a finger or a keyboard.

const MAX_DRAWN = 20;
const ARROW_STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

const editor = byId("editor");

let chosen = null; // the end of an edge that waits for the other

/** Draw the given graph with `cycle` highlighted, unless it is too large. */
function drawEditor(given, cycle = []) {
  const focused = editorVertices().indexOf(document.activeElement);
  const drawn = given.names.length <= MAX_DRAWN;
  chosen = null;
  editor.replaceChildren(...(drawn ? editorShapes(given, cycle) : []));
  Object.assign(byId("editor-figure"), { hidden: !drawn, inert: false });
  byId("editor-limit").textContent = drawn ? "" : `Only up to ${MAX_DRAWN} vertices are drawn.`;
  editorVertices()[focused]?.focus();
}

/** Fade the last drawing while the text cannot be read. Removing it would make the page jump. */
function suspendEditor() {
  byId("editor-figure").inert = true;
}

function editorShapes({ names, graph }, cycle) {
  const points = names.map((_, v) => {
    const angle = (2 * Math.PI * v) / names.length;
    return [Math.sin(angle), -Math.cos(angle)].map((x) => Math.round(1000 * x));
  });
  const edges = allPairs(names.length).map(([a, b]) => {
    const d = `M${points[a]}L${points[b]}`;
    const present = graph[a].has(b);
    const kind = !present ? "complement" : cycle.includes(a) && cycle.includes(b) ? "cycle" : "core";
    return svg(
      "g",
      { class: `edge ${kind}`, "data-edge": `${a} ${b}` },
      svg("title", {}, `${present ? "Take out" : "Put in"} ${names[a]} – ${names[b]}`),
      svg("path", { class: "reach", d }),
      svg("path", { d }),
    );
  });
  const ends = points.map(([x, y], v) => {
    const absent = names.filter((_, w) => w !== v && !graph[v].has(w));
    const joined = absent.length ? `not joined to ${absent.join(", ")}` : "joined to all";
    const label = `Vertex ${names[v]}, ${joined}`;
    return svg(
      "g",
      { class: "end", role: "button", tabindex: 0, "aria-pressed": false, "aria-label": label },
      svg("title", {}, names[v]),
      svg("circle", { cx: x, cy: y, r: names.length > 12 ? 130 : 160 }),
      svg("text", { x, y, class: [...names[v]].length > 2 ? "long" : "" }, shortened(names[v], 5)),
    );
  });
  return [...edges, ...ends];
}

function editorVertices() {
  return [...editor.querySelectorAll(".end")];
}

function toggleEdge(a, b) {
  editor.dispatchEvent(new CustomEvent("toggle-edge", { detail: [a, b] }));
}

/** Choose vertex v as an end of the edge to toggle. Choosing null, or v again, starts over. */
function chooseEnd(v) {
  const first = chosen;
  chosen = first === null ? v : null;
  editorVertices().forEach((end, w) => end.setAttribute("aria-pressed", w === chosen));
  if (first !== null && v !== null && v !== first) toggleEdge(first, v);
}

editor.addEventListener("click", (event) => {
  const edge = event.target.closest(".edge");
  const v = editorVertices().indexOf(event.target.closest(".end"));
  if (edge) toggleEdge(...edge.dataset.edge.split(" ").map(Number));
  else chooseEnd(v < 0 ? null : v);
});

editor.addEventListener("keydown", (event) => {
  const ends = editorVertices();
  const v = ends.indexOf(event.target);
  if (v < 0 || !isPlain(event)) return;
  if (event.key === "Enter" || event.key === " ") chooseEnd(v);
  else if (event.key === "Escape") chooseEnd(null);
  else if (event.key in ARROW_STEPS) ends.at((v + ARROW_STEPS[event.key]) % ends.length).focus();
  else return;
  event.preventDefault();
});
