// The drawing of a given graph, in which a visitor takes edges out and puts them back.
//
// A click on an edge toggles it. So does choosing its two ends, which suits a finger or a keyboard.
// A drawn graph has its `names`, and `edges` that each have a `tail`, a `head` and may be `directed`.

const ARROW_STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

const editor = byId("editor");

let drawn = null; // the graph in the drawing
let chosen = null; // the end of an edge that waits for the other

function completeGraph(count) {
  const pairs = allPairs(count).sort(([a], [b]) => a - b);
  return {
    names: range(count).map((v) => String(v + 1)),
    edges: pairs.map(([tail, head]) => ({ tail, head })),
  };
}

/** Draw a graph with the edges of `path` highlighted. One that is too large comes without edges. */
function drawEditor({ names, edges }, path = []) {
  const focused = editorVertices().indexOf(document.activeElement);
  drawn = { names, edges };
  chosen = null;
  editor.replaceChildren(...(edges ? editorShapes(drawn, path) : []));
  editor.classList.toggle("sparse", 2 * edges?.length < pairCount(names.length));
  Object.assign(byId("editor-figure"), { hidden: !edges, inert: false });
  byId("editor-limit").textContent = edges
    ? ""
    : `Only up to ${settings.maxDrawn} vertices are drawn.`;
  editorVertices()[focused]?.focus();
}

/** Fade the last drawing while the text cannot be read. Removing it would make the page jump. */
function suspendEditor() {
  byId("editor-figure").inert = true;
}

function editorShapes({ names, edges }, path) {
  const radius = names.length > 12 ? 130 : 160;
  const points = names.map((_, v) => {
    const angle = (2 * Math.PI * v) / names.length;
    return [Math.sin(angle), -Math.cos(angle)].map((x) => Math.round(1000 * x));
  });
  const offending = path.slice(1).map((head, i) => ({ tail: path[i], head }));
  const lines = allPairs(names.length).map(([a, b]) => {
    const edge = edgeBetween(edges, a, b);
    const { tail, head, directed } = edge ?? { tail: a, head: b };
    const d = `M${points[tail]}L${points[head]}`;
    const kind = !edge ? "complement" : edgeBetween(offending, a, b) ? "offending" : "core";
    const title = [edge ? "Take out" : "Put in", names[tail], directed ? "→" : "–", names[head]];
    return svg(
      "g",
      { class: `edge ${kind}`, "data-edge": `${a} ${b}` },
      svg("title", {}, title.join(" ")),
      svg("path", { class: "reach", d }),
      svg("path", { d }),
      ...(directed ? [arrowhead(points[tail], points[head], radius)] : []),
    );
  });
  const ends = points.map(([x, y], v) =>
    svg(
      "g",
      {
        class: "end",
        role: "button",
        tabindex: 0,
        "aria-pressed": false,
        "aria-label": vertexLabel(v),
      },
      svg("title", {}, names[v]),
      svg("circle", { cx: x, cy: y, r: radius }),
      svg("text", { x, y, class: [...names[v]].length > 2 ? "long" : "" }, shortened(names[v], 5)),
    ),
  );
  return [...lines, ...ends];
}

/** A triangle that points from one place to the circle of this radius around another. */
function arrowhead([fromX, fromY], [x, y], radius) {
  const degrees = (Math.atan2(y - fromY, x - fromX) * 180) / Math.PI;
  const transform = `translate(${x} ${y}) rotate(${degrees}) translate(${-radius} 0)`;
  return svg("polygon", { points: "0,0 -130,-55 -130,55", transform });
}

function vertexLabel(v) {
  const { names, edges } = drawn;
  const absent = names.filter((_, w) => w !== v && !edgeBetween(edges, v, w));
  const children = edges
    .filter((edge) => edge.directed && edge.tail === v)
    .map((edge) => names[edge.head]);
  const adjacency = absent.length ? `not joined to ${absent.join(", ")}` : "joined to all";
  const parenthood = children.length ? `, parent of ${children.join(", ")}` : "";
  return `Vertex ${names[v]}, ${adjacency}${parenthood}`;
}

function editorVertices() {
  return [...editor.querySelectorAll(".end")];
}

/** Take the edge between a and b out, or put an undirected one in. */
function toggleEdge(a, b) {
  const edge = edgeBetween(drawn.edges, a, b);
  const others = drawn.edges.filter((other) => other !== edge);
  const edges = edge ? others : [...others, { tail: Math.min(a, b), head: Math.max(a, b) }];
  drawEditor({ ...drawn, edges });
  editor.dispatchEvent(new CustomEvent("edit", { detail: drawn }));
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
