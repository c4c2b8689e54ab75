// Lists of edges as visitors type them, read and written.
//
// A text either joins names with dashes throughout, as in "a-b-c, c-d, e", or has no dash and lists
// pairs, as in "1 2; 2 3" or "[(1, 2), (2, 3)]". In both, a name that stands alone is a vertex.

/** Something wrong with what the visitor gave. Its message is for them. */
class InputError extends Error {}

const BARE_NAME = /[\p{L}\p{M}\p{N}_.]+/u;
const TOKENS = {
  arrow: /[-–—]*>|<[-–—]+|[←→↔]/u,
  dash: /[-‐‑–—−]+/u,
  name: new RegExp(`"[^"\\n]+"|'[^'\\n]+'|${BARE_NAME.source}`, "u"),
  comma: /,/u,
  end: /[;\n\r]/u,
  bracket: /(?<![\p{L}\p{N}])[([]|[)\]]/u,
  unknown: /\S/u,
};
const ANY_TOKEN = new RegExp(
  Object.entries(TOKENS)
    .map(([kind, pattern]) => `(?<${kind}>${pattern.source})`)
    .join("|"),
  "gu",
);

/** The names in `text`, each once, and the pairs of names that it lists. */
function readEdgeList(text) {
  const tokens = tokenise(text);
  const dashed = tokens.some((token) => token.kind === "dash");
  const paths = dashed
    ? split(tokens, "end", "comma").flatMap(readPaths)
    : split(tokens, "end", "bracket").flatMap(readPairs);
  const pairs = paths.flatMap((path) => path.slice(1).map((name, i) => [path[i], name]));
  const loop = pairs.find(([a, b]) => a === b);
  if (loop) throw new InputError(`An edge cannot join ${quoted(loop[0])} to itself.`);
  return { names: [...new Set(paths.flat())], pairs };
}

/** A text that `readEdgeList` reads as these pairs of names and these further names. */
function writeEdgeList(pairs, names) {
  const bare = (name) => BARE_NAME.exec(name)?.[0] === name;
  const write = (name) => (bare(name) ? name : name.includes('"') ? `'${name}'` : `"${name}"`);
  const edges = pairs.map((pair) => pair.map(write).join("-")).join(", ");
  return [edges, ...names.map(write)].filter(Boolean).join("; ");
}

function tokenise(text) {
  return [...text.normalize().matchAll(ANY_TOKEN)].map((match) => {
    const kind = Object.keys(TOKENS).find((name) => match.groups[name]);
    if (kind === "arrow") {
      throw new InputError(
        `${quoted(match[0])} marks a directed edge, and the atlas holds undirected graphs. ` +
          "For a CPDAG, give only its undirected edges: they decide the size of its class.",
      );
    }
    if (kind === "unknown" && `"'`.includes(match[0])) {
      throw new InputError("A quote is not closed on its line, or has no name in it.");
    }
    if (kind === "unknown") {
      throw new InputError(
        `Cannot read ${quoted(match[0])}. Put quotes around a name that contains it.` +
          (/^\s*[?-~]+\s*$/.test(text) ? " The text is not valid graph6 either." : ""),
      );
    }
    return { kind, text: match[0], name: match[0].replace(/^["'](.*)["']$/su, "$1") };
  });
}

/** The runs of tokens between those of the given kinds, without the empty runs. */
function split(tokens, ...kinds) {
  const runs = [[]];
  for (const token of tokens) {
    if (kinds.includes(token.kind)) runs.push([]);
    else runs.at(-1).push(token);
  }
  return runs.filter((run) => run.length);
}

/** One name, or paths with spaces between them, such as "a-b-c d-e". */
function readPaths(tokens) {
  const shape = tokens.map((token) => token.kind[0]).join("");
  if (/^d|dd|d$/.test(shape)) throw unreadable(tokens, "A dash needs a name on each side.");
  if (!/^(n|(n(dn)+)+)$/.test(shape)) {
    throw unreadable(tokens, "Write every edge as a-b, and put quotes around a name with a space.");
  }
  const paths = [];
  tokens.forEach((token, i) => {
    if (token.kind === "dash") return;
    if (shape[i - 1] !== "d") paths.push([]);
    paths.at(-1).push(token.name);
  });
  return paths;
}

/** One name, one pair such as "a b" or "a, b", or several pairs such as "a b, b c". */
function readPairs(tokens) {
  const groups = split(tokens, "comma").map((group) => group.map((token) => token.name));
  if (groups.flat().length <= 2) return [groups.flat()];
  if (groups.every((group) => group.length === 2)) return groups;
  throw unreadable(tokens, "Write edges as a-b, or give one edge or one vertex on each line.");
}

function unreadable(tokens, advice) {
  const text = tokens.map((token) => token.text).join(" ");
  return new InputError(`Cannot read ${quoted(text.replaceAll(" ,", ","))}. ${advice}`);
}
