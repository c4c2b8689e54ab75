// A visitor's text as lines of tokens, and the names that tokens spell.
//
// A line has its `number`, its `text` and its `tokens`. A token has its `kind`, its `text`, and the
// place in the line where it begins, `at`.

/** Something wrong with what the visitor gave. Its message is for them. */
class InputError extends Error {}

/** An input that is beyond this page, but that the library takes. */
class LibraryNeeded extends InputError {}

const DASH = "[-‐‑–—−]";
const TOKENS = {
  comment: String.raw`^(?:#|%|//).*|(?<=\s)(?:#|//).*`,
  quoted: String.raw`"(?:[^"\\]|\\.)+"|'[^']+'`,
  // Bidirected edges, edges with a circle, and edges with a label inside.
  otherMark: String.raw`<${DASH}+>|↔|(?<=\s)(?:o-+[->o]|[<-]-+o|-+[^\s>-]+-+>)(?=\s)`,
  word: WORD,
  forward: `${DASH}+>|→`,
  backward: `<${DASH}+|←`,
  // This is an undirected edge in a-b, but part of a name in IL-6 -- TNF.
  hyphen: String.raw`(?<=\S)${DASH}(?!\s|$|${DASH})`,
  undirected: `${DASH}+`,
  comma: ",",
  semicolon: ";",
  open: String.raw`(?<![\p{L}\p{N}])[([]`,
  close: String.raw`[)\]]`,
  unknown: String.raw`\S`,
};
const KINDS = Object.keys(TOKENS);
const ANY_TOKEN = new RegExp(
  Object.values(TOKENS)
    .map((pattern) => `(${pattern})`)
    .join("|"),
  "gu",
);
const ESCAPE = /\\["\\nrt]|\\u[0-9a-fA-F]{4}/g;

const isDirected = ({ kind }) => kind === "forward" || kind === "backward";
const isMark = (token) => token.kind === "undirected" || isDirected(token);
const isHyphen = ({ kind }) => kind === "hyphen";
const isName = ({ kind }) => kind === "word" || kind === "quoted";

/** The `lines` that say something, and the lines that are only `comments`. */
function linesOf(text) {
  const all = text
    .normalize()
    .split(/\r\n?|\n/)
    .map((line, i) => tokenised(line.trim(), i + 1));
  return {
    lines: all.filter((line) => line.tokens.length),
    comments: all.filter((line) => line.text && !line.tokens.length),
  };
}

function tokenised(text, number) {
  const tokens = [];
  for (let match; (match = ANY_TOKEN.exec(text));) {
    const kind = KINDS[match.indexOf(match[0], 1) - 1];
    if (kind !== "comment") tokens.push({ kind, text: match[0], at: match.index });
  }
  return { number, text, tokens };
}

/** The runs of tokens between those that are `separators`, with the empty runs. */
function split(tokens, separators) {
  const runs = [[]];
  for (const token of tokens) {
    if (separators(token)) runs.push([]);
    else runs.at(-1).push(token);
  }
  return runs;
}

const isDelimiter = ({ kind }) => kind === "comma" || kind === "semicolon";

/** The text of a run of tokens, with the spaces between them. */
function textOf(line, run) {
  return run.length ? line.text.slice(run[0].at, run.at(-1).at + run.at(-1).text.length) : "";
}

/** The name that one token spells. In double quotes it may have JSON's escapes. */
function nameOf({ kind, text }) {
  if (kind !== "quoted") return text;
  const name = text.slice(1, -1);
  return text[0] === "'" ? name : name.replace(ESCAPE, (escape) => JSON.parse(`"${escape}"`));
}

/** The name that a whole run spells: one in quotes, or words with spaces and hyphens between them. */
function nameIn(line, run) {
  if (run.length === 1 && isName(run[0])) return nameOf(run[0]);
  if (run.length && run.every((token) => token.kind === "word" || isHyphen(token))) {
    return textOf(line, run);
  }
  throw unreadable(line, run, "Put quotes around such a name.");
}

const atLine = (line, sentence) => `Line ${grouped(line.number)}: ${sentence}`;

const errorAt = (line, sentence) => new InputError(atLine(line, sentence));

function unreadable(line, run, advice) {
  return errorAt(line, `cannot read ${quoted(textOf(line, run) || line.text)}. ${advice}`);
}

function otherMarkError(line, mark) {
  const cause = "is neither a directed nor an undirected edge, and a CPDAG has no other kind.";
  return errorAt(line, `${quoted(mark)} ${cause}`);
}

/** Reject a line that has a token which can only stand in quotes. */
function checkTokens(line, tokens = line.tokens) {
  for (const token of tokens) {
    if (token.kind === "otherMark") throw otherMarkError(line, token.text);
    if (token.kind !== "unknown") continue;
    const advice = `"'`.includes(token.text)
      ? "A quote is not closed on its line, or has no name in it."
      : "Write an edge as a -> b or a -- b, and put quotes around a name with other signs.";
    const isWord = /^[?-~]+$/.test(line.text) && line.number === 1;
    throw unreadable(
      line,
      [token],
      advice + (isWord ? " The text is not valid graph6 either." : ""),
    );
  }
}
