// Lists of edges as the page writes them into the look-up's text.

/** The pattern of a name that needs no quotes. */
const WORD = String.raw`[\p{L}\p{M}\p{N}_.]+`;
const PLAIN_NAME = new RegExp(`^${WORD}(?<!\\.)$`, "u");

const spelled = (name) => (PLAIN_NAME.test(name) ? name : JSON.stringify(name));

/** A text with these edges, whose `tail` and `head` are names, and the `names` that are in none. */
function writeEdgeList(edges, names) {
  const ends = new Set(edges.flatMap(({ tail, head }) => [tail, head]));
  const undirected = edges.some((edge) => edge.directed) ? " -- " : "-";
  const write = ({ tail, head, directed }) =>
    spelled(tail) + (directed ? " -> " : undirected) + spelled(head);
  const alone = names.filter((name) => !ends.has(name)).map(spelled);
  return [edges.map(write).join(", "), alone.join("; ")].filter(Boolean).join("\n");
}

/** The look-up's `fields` with their text replaced by one for this graph. The others stay. */
function fieldsFor({ names, edges }, fields) {
  const missing = allPairs(names.length)
    .sort(([a], [b]) => a - b)
    .filter(([a, b]) => !edgeBetween(edges, a, b))
    .map(([tail, head]) => ({ tail, head }));
  const listed = fields.lists === "missing" ? missing : edges;
  const named = listed.map((edge) => ({ ...edge, tail: names[edge.tail], head: names[edge.head] }));
  const implied = fields.n.trim() && names.every((name, v) => name === String(v + 1));
  return { ...fields, graph: writeEdgeList(named, implied ? [] : names) };
}

function edgeBetween(edges, a, b) {
  return edges.find(({ tail, head }) => (tail === a && head === b) || (tail === b && head === a));
}
