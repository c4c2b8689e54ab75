// The look-up's findings, in words and drawings.

const NAMES_SHOWN = 20;

/** The one sentence that sums up what `identify` found. Screen readers announce it. */
function verdict({ cycle, parts, size, split }) {
  if (cycle) return "This graph is not chordal.";
  if (size === null) return "This graph is chordal, but lies beyond the atlas.";
  if (split) return "This graph is disconnected, and the sizes of its components multiply.";
  const [{ core, m }] = parts;
  return core.vertices
    ? `This graph is the core ${core.id} with m\u00a0=\u00a0${m.toLocaleString("en")}.`
    : `This graph is complete: the null core with m\u00a0=\u00a0${m.toLocaleString("en")}.`;
}

function givenFacts({ graph, dominating, isolated, graph6 }) {
  const pairsOf = (count) => (count * (count - 1)) / 2;
  const count = graph.length + dominating + isolated;
  const edges = edgeCount(graph) + pairsOf(graph.length + dominating) - pairsOf(graph.length);
  const facts = [countedVertices(count), counted(edges, "edge")];
  facts.push(counted(pairsOf(count) - edges, "missing edge"));
  return [...(graph6 ? ["Read as graph6"] : []), ...facts].join(" · ");
}

/** The elements that follow the verdict. */
function findings({ names }, found) {
  if (found.cycle) return cycleFindings(found.cycle.map((v) => names[v]));
  const nodes = [found.size === null ? beyondAdvice() : sizeFinding(found.size)];
  found.parts.forEach((part, i) => {
    const heading = found.split ? [html("h3", {}, `Component ${i + 1}`)] : [];
    nodes.push(html("section", { class: "part" }, ...heading, ...partFindings(part, names, found)));
  });
  if (found.split && found.isolated) {
    const isolated = counted(found.isolated, "isolated vertex", "isolated vertices");
    nodes.push(html("p", {}, `The graph has ${isolated}, and each such component has size 1.`));
  }
  return nodes;
}

function cycleFindings(cycle) {
  const steps = [...cycle, cycle[0]].flatMap((name) => [" – ", html("bdi", {}, name)]).slice(1);
  return [
    html("p", {}, "This cycle has no chord:"),
    html("p", { id: "cycle" }, ...steps),
    html(
      "p",
      {},
      "Every acyclic orientation of it has a v-structure, so the graph is not a CPDAG and stands " +
        "for no Markov equivalence class.",
    ),
  ];
}

function sizeFinding(size) {
  const digits = String(size);
  const length = digits.length > 9 ? `, in ${counted(digits.length, "digit")}` : "";
  return html(
    "div",
    {},
    html("p", { id: "found-label" }, `The number of DAGs in its class${length}:`),
    html("div", { id: "found-size", class: "digits", tabindex: 0 }, digits),
  );
}

function beyondAdvice() {
  return html(
    "p",
    {},
    `The atlas ends at ${counted(settings.depth, "missing edge")}. To count this class, save the `,
    "graph's edges in a file, one on each line as in ",
    html("code", {}, "x -- y"),
    ", and run ",
    html("code", {}, "mecsize size FILE"),
    ".",
  );
}

function partFindings({ core, m, dominating, others, missing }, names, { split }) {
  const list = html("dl", {});
  const add = (term, ...nodes) => list.append(html("dt", {}, term), html("dd", {}, ...nodes));
  const named = (members) => members.map((v) => names[v]);
  const sorted = [...others].sort((a, b) => a - b);
  if (core) add("Entry", linkTo({ core: core.id, m: String(m) }, core.id));
  add("Core", ...(others.length ? nameList(named(sorted), others.length) : ["no vertices"]));
  if (!core) add("Missing", `${counted(missing, "edge")}, which is beyond the atlas`);
  const which = m ? [" (dominating: ", ...nameList(named(dominating), m), ")"] : [];
  add(html("var", {}, "m"), m.toLocaleString("en"), ...which);
  if (!core) return [list];
  add(html("var", {}, "f"), html("div", { class: "forms" }, ...forms(core.product, core.factorials)));
  if (core.families.length) add("Family", ...membership(core.families[0]));
  if (split) add("Size", String(exactSize(core, m)));
  if (!core.vertices) return [list];
  const figures = GRAPHS.map((graph) =>
    html(
      "figure",
      {},
      drawing(core, graph, named(others)),
      html("figcaption", { class: graph }, graph === "core" ? "Core" : "Complement"),
    ),
  );
  return [list, html("div", { class: "pair" }, ...figures)];
}

/** The first few of `total` names. Each is in a <bdi>, since it may be written right to left. */
function nameList(names, total) {
  const first = names.slice(0, NAMES_SHOWN);
  const rest = total - first.length;
  const nodes = first.flatMap((name) => [", ", html("bdi", {}, name)]).slice(1);
  return rest ? [...nodes, ` and ${rest.toLocaleString("en")} more`] : nodes;
}
