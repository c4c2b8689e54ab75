// Which cores a query and the filters select.

const NUMBER_FILTERS = ["missing", "vertices", "degree"];

// Two formulas count as the same if they agree at these values of m.
const PROBES = [37, 41, 43];

/** A test for the cores whose f, or whose f/m! as the paper lists it, equals this formula. */
function equalTo(formula) {
  const values = PROBES.map((m) => evaluate(formula, m));
  const factorials = PROBES.map((m) => rangeProduct(1, m));
  if (values.includes(null) || !formula.includes("m")) return () => false;
  return (core) =>
    PROBES.every((m, i) => values[i] === overFactorial(core, m)) ||
    PROBES.every((m, i) => values[i] === overFactorial(core, m) * factorials[i]);
}

function spellings(core) {
  core.spellings ??= [core.product, core.expanded, core.factorials].map(normalise);
  return core.spellings;
}

/** Whether `part` is in `text` without cutting into a term's start or, if `whole`, its end. */
function occurs(part, text, whole) {
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) {
    const cutsStart = /^[\dm]/.test(part) && /[\d^]/.test(text.charAt(at - 1));
    const cutsEnd = /[\dm]$/.test(part) && /[\dm^]/.test(text.charAt(at + part.length));
    if (!cutsStart && !(whole && cutsEnd)) return true;
  }
  return false;
}

/** The candidates that pass the strictest test that any core passes. */
function search(candidates, query) {
  const typed = query.trim();
  if (!typed) return candidates;
  const part = normalise(typed.split("=").at(-1)) || typed;
  const graph = fromGraph6(typed);
  const coreOfGraph = graph && findCore(graph, range(graph.length)).core;
  const tests = [
    (core) => core === coreOfGraph,
    (core) => core.id === part,
    (core) => core.id.startsWith(part),
    equalTo(part),
    (core) => spellings(core).some((text) => occurs(part, text, true)),
    (core) => spellings(core).some((text) => occurs(part, text, false)),
  ];
  const strictest = tests.find((test) => cores.some(test));
  return strictest ? candidates.filter(strictest) : [];
}

/** The cores to list, in the catalog's order. An empty filter lets all through. */
function select(filters) {
  const passes = (core) =>
    NUMBER_FILTERS.every((name) => !filters[name] || filters[name] === String(core[name])) &&
    (!filters.shared || withSameFormula(core).length > 0);
  return search(cores.filter(passes), filters.q);
}
