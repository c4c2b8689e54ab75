// The worker's answer, in words and drawings.

const NAMES_SHOWN = 20;
const LONGEST_OPEN_FORMULA = 600; // characters

// For each kind of violation, what comes before the offending vertices and what comes after them.
const VIOLATIONS = {
  chordless: [
    "This cycle of undirected edges has no chord:",
    "Every acyclic orientation of it makes a v-structure that the graph lacks.",
  ],
  cycle: [
    "This cycle follows a directed edge, and goes against none:",
    "Neither a DAG nor a CPDAG has such a cycle.",
  ],
  unshielded: [
    "The two ends of this path are not adjacent:",
    "In a CPDAG its second edge would be directed, because one direction makes a v-structure " +
      "and the other does not.",
  ],
  reversible: [
    "This edge is directed, but some DAG with the same skeleton and v-structures reverses it:",
    "In a CPDAG it would be undirected.",
  ],
};

/** The one sentence that sums up what `identify` found. Screen readers announce it. */
function verdict({ kind, violation, parts, split }) {
  if (violation && kind === "undirected") return "This graph is not chordal, so it is no CPDAG.";
  if (violation) return "This graph is neither a CPDAG nor a DAG.";
  if (kind === "DAG") return "This graph is a DAG, and stands for its whole class.";
  if (kind === "CPDAG") return "This graph is a CPDAG.";
  if (split) return "This graph is disconnected, and the sizes of its components multiply.";
  const [{ id, m, others }] = parts;
  const withM = `with m${NO_BREAK}=${NO_BREAK}${grouped(m)}`;
  if (!others.length) return `This graph is complete: the null core ${withM}.`;
  if (id) return `This graph is the core ${id} ${withM}.`;
  return `This graph is a core beyond the atlas ${withM}, so its formula was derived.`;
}

/** What follows the verdict: the size or the offending vertices, and how the text was read. */
function summary({ names, reading, found }, rewrite) {
  const notes = reading.notes.map((note) => html("p", { class: "note" }, note));
  if (reading.asDirected) {
    const directing = button("Read them as directed", () => rewrite(reading.asDirected));
    notes.push(
      html(
        "p",
        { class: "note" },
        "The text does not say that its pairs are undirected. ",
        directing,
      ),
    );
  }
  return [
    ...(found.violation ? violationFindings(found.violation, names) : sizeFindings(found.size)),
    ...notes,
    html("p", { id: "reading", class: "facts" }, reading.facts),
  ];
}

function violationFindings({ kind, path, marks }, names) {
  const steps = path.flatMap((v, i) => [
    html("bdi", {}, names[v]),
    marks[i] ? ` ${marks[i]} ` : "",
  ]);
  const [before, after] = VIOLATIONS[kind];
  return [html("p", {}, before), html("p", { id: "offending" }, ...steps), html("p", {}, after)];
}

function sizeFindings(size) {
  return [
    html("p", {}, sizeLabel(size)),
    html("div", { id: "found-size", class: "digits", tabindex: 0 }, size),
  ];
}

function libraryAdvice() {
  const library = manualLink("installing", "The mecsize library");
  return html(
    "p",
    {},
    library,
    " counts such a graph, with ",
    html("code", {}, "mecsize size FILE"),
    ".",
  );
}

function repairAdvice() {
  const repair = manualLink("repair", "find the nearest CPDAG");
  return html("p", {}, "The mecsize library can ", repair, " to such a graph.");
}

/** A section for each part of the graph, and a sentence on the vertices that are in none. */
function findings({ names, found: { kind, violation, parts, split, single } }) {
  if (violation) return [repairAdvice()];
  const sections = parts.map((part, i) => {
    const title = `Chain component ${i + 1}${kind === "DAG" ? " of its CPDAG" : ""}`;
    const heading = split ? [html("h3", {}, title)] : [];
    return html("section", { class: "part" }, ...heading, ...partFindings(part, names, split));
  });
  if (!split || !single) return sections;
  const vertices = `${countedVertices(single)} with no undirected edge`;
  return [
    ...sections,
    html("p", {}, `The CPDAG has ${vertices}. Each is a chain component of size 1.`),
  ];
}

function partFindings({ id, m, dominating, others, missing, formula, size }, names, split) {
  const core = coreById.get(id);
  const list = html("dl", {});
  const add = (term, ...nodes) => list.append(html("dt", {}, term), html("dd", {}, ...nodes));
  const named = (members) => members.map((v) => names[v]);
  const sorted = [...others].sort((a, b) => a - b);
  if (split) add("Size", html("div", { class: "part-size" }, String(size)));
  if (core) add("Entry", linkTo({ core: id, m: String(m) }, id));
  else
    add(
      "Derived",
      `The core lacks ${counted(missing, "edge")}, and the atlas ends at ${settings.depth}.`,
    );
  add("Core", ...(others.length ? nameList(named(sorted), others.length) : ["no vertices"]));
  const which = m ? [" (dominating: ", ...nameList(named(dominating), m), ")"] : [];
  add(html("var", {}, "m"), grouped(m), ...which);
  add(html("var", {}, "f"), formulaFindings(formula));
  if (core?.families.length) add("Family", ...membership(core.families[0]));
  if (!others.length) return [list];
  const copying = copyButtons({
    LaTeX: () => asLatex(formula),
    Python: () => asPython(formula.factorials, { m }),
  });
  return core ? [list, coreFigures(core, named(others)), copying] : [list, copying];
}

/** The forms of a formula. A long one is folded away, and typeset only if it is opened. */
function formulaFindings({ product, factorials }) {
  const typesetForms = () => html("div", { class: "forms" }, ...forms(product, factorials));
  if (factorials.length <= LONGEST_OPEN_FORMULA) return typesetForms();
  const label = `A sum of ${counted(factorials.split("!").length - 1, "factorial")}`;
  const folded = html("details", {}, html("summary", {}, label));
  folded.addEventListener("toggle", () => folded.append(typesetForms()), { once: true });
  return folded;
}

function coreFigures(core, names) {
  const figures = GRAPHS.map((graph) => {
    const caption = html("figcaption", { class: graph }, graph === "core" ? "Core" : "Complement");
    return html("figure", {}, drawing(core, graph, names), caption);
  });
  return html("div", { class: "pair" }, ...figures);
}

/** The first few of `total` names. Each is in a <bdi>, since it may be written right to left. */
function nameList(names, total) {
  const first = names.slice(0, NAMES_SHOWN).map((name) => html("bdi", {}, name));
  const rest = total - first.length;
  return [...joined(first, ", "), rest ? ` and ${grouped(rest)} more` : ""];
}
