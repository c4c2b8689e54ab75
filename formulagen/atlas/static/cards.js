// The list of cards. It grows as the visitor scrolls, so its cost does not depend on the depth.

const BATCH = 24;
const LINKS_ON_A_CARD = 4;

let listed = []; // the cores that pass the filters
let sortedAt = null; // the number of vertices at which they are sorted by size, if they are
let built = 0; // how many of them have a card

function card(core) {
  const node = byId("card").content.firstElementChild.cloneNode(true);
  const part = (selector) => node.querySelector(selector);
  part("h2").replaceChildren(linkTo({ core: core.id, m: sortedM(core) }, core.id));
  part(".facts").append(facts(core));
  part("figure.core").append(drawing(core, "core"), counted(edgesOf(core, "core").length, "edge"));
  part("figure.complement").append(drawing(core, "complement"), `${core.missing} missing`);
  part(".forms").append(...forms(core.product, core.factorials));
  part(".sizes").append(firstSizes(core));
  if (sortedAt !== null) part("dl").prepend(...sortedSize(core));
  part("code").append(core.graph6);
  part("dd.membership").append(...core.families.slice(0, 1).flatMap(membership));
  for (const cell of node.querySelectorAll(".membership")) cell.hidden = !core.families.length;
  const others = withSameFormula(core);
  const links = others
    .slice(0, LINKS_ON_A_CARD)
    .map((other) => linkTo({ core: other.id }, other.id));
  const rest = others.length - links.length;
  part("dd.sharing").append(...links, rest ? `and ${rest} more` : "");
  for (const cell of node.querySelectorAll(".sharing")) cell.hidden = others.length === 0;
  return node;
}

/** The m at which the list compares this core, as text, or "" if the list is not sorted. */
function sortedM(core) {
  return sortedAt !== null && sortedAt >= core.vertices ? String(sortedAt - core.vertices) : "";
}

/** The row that gives the size by which a card is sorted. A long one keeps its factorial. */
function sortedSize({ terms, vertices }) {
  const m = sortedAt - vertices;
  const size = sortedAt <= 25 ? `${exactSize(terms, m)}` : `${overFactorial(terms, m)} × ${m}!`;
  return [html("dt", {}, `m = ${m}`), html("dd", { class: "sorted" }, size)];
}

function addCards() {
  byId("cards").append(...listed.slice(built, built + BATCH).map(card));
  built = byId("cards").childElementCount;
  byId("more").hidden = built === listed.length;
}

/** Build cards until there are `count`, or one for every listed core. */
function buildCards(count) {
  while (built < Math.min(count, listed.length)) addCards();
}

function listCores(selected, vertices) {
  listed = selected;
  sortedAt = vertices;
  built = 0;
  byId("cards").replaceChildren();
  addCards();
}

/** The link in the heading of the core's card, if it has one yet. */
function cardLink(core) {
  return byId("cards").querySelectorAll("h2 a")[listed.indexOf(core)];
}

byId("more").addEventListener("click", () => {
  const first = listed[built];
  addCards();
  cardLink(first).focus();
});

new IntersectionObserver(
  (changes, observer) => {
    if (!changes.at(-1).isIntersecting) return;
    addCards();
    // Observing afresh reports again, in case the screen is so tall that the end is still in sight.
    observer.disconnect();
    observer.observe(byId("more"));
  },
  { rootMargin: "800px" },
).observe(byId("more"));
