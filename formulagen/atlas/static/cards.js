// The list of cards. It grows as the visitor scrolls, so its cost does not depend on the depth.

const BATCH = 24;
const LINKS_ON_A_CARD = 4;

let listed = []; // the cores that pass the filters
let built = 0; // how many of them have a card

function card(core) {
  const node = byId("card").content.firstElementChild.cloneNode(true);
  const part = (selector) => node.querySelector(selector);
  part("h2").replaceChildren(linkTo({ core: core.id }, core.id));
  part(".facts").append(facts(core));
  part("figure.core").append(drawing(core, "core"), counted(edgesOf(core, "core").length, "edge"));
  part("figure.complement").append(drawing(core, "complement"), `${core.missing} missing`);
  part(".forms").append(...forms(core.product, core.factorials));
  part(".sizes").append(firstSizes(core));
  part("code").append(core.graph6);
  part("dd.membership").append(...core.families.slice(0, 1).flatMap(membership));
  for (const cell of node.querySelectorAll(".membership")) cell.hidden = !core.families.length;
  const others = withSameFormula(core);
  const links = others.slice(0, LINKS_ON_A_CARD).map((other) => linkTo({ core: other.id }, other.id));
  const rest = others.length - links.length;
  part("dd.sharing").append(...links, rest ? `and ${rest} more` : "");
  for (const cell of node.querySelectorAll(".sharing")) cell.hidden = others.length === 0;
  return node;
}

function addCards() {
  byId("cards").append(...listed.slice(built, built + BATCH).map(card));
  built = byId("cards").childElementCount;
  byId("more").hidden = built === listed.length;
}

function listCores(selected) {
  listed = selected;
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
