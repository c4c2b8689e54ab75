// Drawings of cores, and typeset formulas.

const GRAPHS = ["core", "complement"];
const NO_BREAK = "\u00a0";
const NARROW_NO_BREAK = "\u202f";

function facts(core) {
  return `${countedVertices(core.vertices)} · degree ${core.degree}`;
}

function firstSizes(core) {
  return `${settings.firstSizes.map((m) => exactSize(core.terms, m)).join(", ")},${NO_BREAK}…`;
}

/** The edges of the core's `graph`, which is one of GRAPHS. */
function edgesOf(core, graph) {
  if (graph === "complement") return core.missingEdges;
  const missing = new Set(core.missingEdges.map(String));
  return allPairs(core.vertices).filter((pair) => !missing.has(String(pair)));
}

function pathOf(core, edges) {
  return edges.map(([a, b]) => `M${core.points[a]}L${core.points[b]}`).join("");
}

/** The core or its complement, with the vertices' `names` around it if they are given. */
function drawing(core, graph, names = null) {
  const edges = edgesOf(core, graph);
  const extent = settings.extent * (names ? 1.22 : 1);
  const vertices = core.points.map(([x, y], vertex) => {
    const dot = svg("circle", { cx: x, cy: y, r: core.dot });
    if (!names) return dot;
    const reach = svg("circle", { cx: x * 1.1, cy: y * 1.1, r: 220, class: "reach" });
    // A name at the side runs outwards, away from its vertex.
    const side = x > 500 ? "right" : x < -500 ? "left" : "middle";
    const place = { x: x * (side === "middle" ? 1.23 : 1.15), y: y * 1.23, class: side };
    const name = svg("text", place, shortened(names[vertex], 5));
    return svg("g", { "data-vertex": vertex }, svg("title", {}, names[vertex]), reach, dot, name);
  });
  return svg(
    "svg",
    {
      class: graph,
      viewBox: `${-extent} ${-extent} ${2 * extent} ${2 * extent}`,
      role: "img",
      "aria-label": `The ${graph} of ${core.id}, with ${counted(edges.length, "edge")}`,
    },
    svg("path", { d: pathOf(core, edges), "stroke-width": core.line }),
    svg("path", { class: "lit", "stroke-width": 2 * core.line }),
    ...(core.vertices ? vertices : [svg("text", { class: "null" }, "∅")]),
  );
}

/** A formula given as plain text, such as "(m^2 + 5m + 2) m!". It wraps only between terms. */
function typeset(formula) {
  const spaced = formula
    .replace(/\(m \+ (\d+)\)/g, `(m${NO_BREAK}+${NO_BREAK}$1)`)
    .replace(/([+-]) /g, `$1${NO_BREAK}`)
    .replace(/ (?![+-])/g, NARROW_NO_BREAK)
    .replaceAll("-", "−");
  const pieces = spaced.split(/(m|\^\d+)/).map((piece) => {
    if (piece === "m") return html("var", {}, piece);
    if (!piece.startsWith("^")) return piece;
    // The caret is not seen, but keeps a power a power when the formula is selected and copied.
    return html("sup", {}, html("span", { class: "caret" }, "^"), piece.slice(1));
  });
  return html("div", { class: "math", role: "math", "aria-label": formula }, ...pieces);
}

/** Equal forms of one formula, each once. */
function forms(...formulas) {
  return [...new Set(formulas)].map(typeset);
}
