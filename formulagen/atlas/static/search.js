// Which cores and families a query finds.

// Two formulas count as the same if they agree at these values of m.
const PROBES = [37, 41, 43];

// Far above any formula in a catalog, and low enough that no query takes long.
const QUERY_LIMITS = { exponent: 64, factorial: 200, operand: 10n ** 200n };

/** A test for the cores whose f, or whose f/m! as the paper lists it, equals this formula. */
function equalTo(formula) {
  const values = PROBES.map((m) => evaluate(formula, { m }, QUERY_LIMITS));
  const factorials = PROBES.map((m) => rangeProduct(1, m));
  if (values.includes(null) || !formula.includes("m")) return () => false;
  return ({ terms }) =>
    PROBES.every((m, i) => values[i] === overFactorial(terms, m)) ||
    PROBES.every((m, i) => values[i] === overFactorial(terms, m) * factorials[i]);
}

function spellings(core) {
  core.spellings ??= [core.product, asProduct(core.terms), core.factorials].map(normalise);
  return core.spellings;
}

/** Whether `part` is in `text` without cutting into a term at either end. */
function occurs(part, text) {
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) {
    const cutsStart = /^[\dm]/.test(part) && /[\d^]/.test(text.charAt(at - 1));
    const cutsEnd = /[\dm]$/.test(part) && /[\dm^(]/.test(text.charAt(at + part.length));
    if (!cutsStart && !cutsEnd) return true;
  }
  return false;
}

/** The families whose id begins with the query, or that have a word in their name that does. */
function familiesNamed(query) {
  const words = (text) => ` ${text.toLowerCase().replace(/[\s-]+/g, " ")}`;
  return families.filter(
    ({ id }) => query.length > 1 && /^\D/.test(query) && words(id).includes(words(query)),
  );
}

/**
 * The `matches`, which are the cores that pass the strictest test that any core passes, and the
 * families that the query has `named`. The result `isPartial` if the query is only part of a formula.
 */
function search(query) {
  const typed = query.trim();
  if (!typed) return { matches: cores, named: [], isPartial: false };
  const part = normalise(typed.split("=").at(-1)) || typed;
  const graph = fromGraph6(typed);
  const idOfGraph = graph && findCore(graph, range(graph.length)).id;
  const named = familiesNamed(typed);
  const hasTerms = (core) => spellings(core).some((text) => occurs(part, text));
  const strictest = [
    (core) => core.id === idOfGraph,
    (core) => core.id === part,
    (core) => core.id.startsWith(part),
    (core) => named.some(({ id }) => isMember(core, id)),
    equalTo(part),
    hasTerms,
  ].find((test) => cores.some(test));
  return {
    matches: strictest ? cores.filter(strictest) : [],
    named,
    isPartial: strictest === hasTerms,
  };
}
