// nauty's graph6 notation. Each character holds six bits, plus 63. First comes the number of
// vertices, and then a bit for each pair of them, padded with zeros.

/** The graph that `text` stands for, or null unless it is exactly one graph in graph6. */
function fromGraph6(text) {
  const match = /^(?:>>graph6<<)?(?:([?-}])|~([?-~]{3}))([?-~]*)$/.exec(text.trim());
  if (!match) return null;
  const bitsOf = (characters) =>
    [...characters].map((c) => (c.charCodeAt(0) - 63).toString(2).padStart(6, "0")).join("");
  const count = parseInt(bitsOf(match[1] ?? match[2]), 2);
  const bits = bitsOf(match[3]);
  const pairs = pairCount(count);
  if (match[3].length !== Math.ceil(pairs / 6) || bits.includes("1", pairs)) return null;
  const edges = allPairs(count).filter((_, i) => bits[i] === "1");
  return graphOf(count, edges);
}
