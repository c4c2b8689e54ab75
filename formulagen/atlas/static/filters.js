// The toolbar above the list of cores: the search box, the filters and the order.

const NUMBER_FILTERS = ["missing", "vertices", "degree"];
const TOOLBAR_FIELDS = ["q", ...NUMBER_FILTERS, "at", "order"];

const filterForm = byId("filters");

let listedFor = null; // the filters behind the list, as an address

function readFilters() {
  const values = new FormData(filterForm);
  return Object.fromEntries(
    [...TOOLBAR_FIELDS, "shared"].map((name) => [name, values.get(name) ?? ""]),
  );
}

function restoreFilters(state) {
  for (const name of TOOLBAR_FIELDS) {
    const field = filterForm.elements[name];
    field.value = (state[name] ?? "").slice(0, filterForm.elements.q.maxLength);
    if (field.selectedIndex === -1) field.value = "";
  }
  filterForm.elements.shared.checked = "shared" in state;
  applyFilters();
}

function applyFilters() {
  const at = parseCount(filterForm.elements.at.value);
  filterForm.elements.order.disabled = at === null;
  const filters = readFilters();
  const found = search(filters.q);
  const passing = found.matches.filter((core) => passes(core, filters));
  if (addressOf(filters) !== listedFor) {
    listCores(at === null ? passing : sortedBySize(passing, at, filters.order === "rising"), at);
  }
  listedFor = addressOf(filters);
  byId("clear").disabled = listedFor === "#";
  filterForm.elements.at.setAttribute("aria-invalid", at === null && filters.at !== "");
  byId("status").replaceChildren(...joined(statusOf(filters, found, passing), " "));
}

/** An empty filter lets all cores through. */
function passes(core, filters) {
  return (
    NUMBER_FILTERS.every((name) => !filters[name] || filters[name] === String(core[name])) &&
    (!filters.shared || withSameFormula(core).length > 0)
  );
}

/** Those cores that have at most n vertices, by their size once dominating vertices make it n. */
function sortedBySize(selected, n, rising) {
  const fitting = selected.filter((core) => core.vertices <= n);
  // All the sizes are multiples of this m!, which may be very long, and is left out.
  const leastM = fitting.reduce((least, core) => Math.min(least, n - core.vertices), n);
  const size = ({ terms, vertices }) =>
    overFactorial(terms, n - vertices) * rangeProduct(leastM + 1, n - vertices);
  const sizes = new Map(fitting.map((core) => [core, size(core)]));
  return fitting.sort((a, b) => Math.sign(Number(sizes.get(a) - sizes.get(b))) * (rising ? 1 : -1));
}

/** The sentences and links that say what the list shows, and what it leaves out. */
function statusOf({ q, at, order }, { matches, named, isPartial }, passing) {
  const count = `${grouped(listed.length)} of ${counted(cores.length, "core")}`;
  const status = [matches.length ? `${count}.` : "No core matches."];
  if (isPartial) status.push("No formula equals this, but some contain these terms.");
  if (named.length) {
    const links = named.map(({ id, name }) => linkTo({ view: "families", family: id }, name));
    status.push(
      html("span", {}, named.length > 1 ? "Families: " : "Family: ", ...joined(links, ", "), "."),
    );
  }
  if (passing.length > listed.length) {
    const larger = counted(passing.length - listed.length, "core");
    status.push(`The order leaves out ${larger} with more than ${countedVertices(sortedAt)}.`);
  }
  if (at && sortedAt === null) {
    status.push(`To sort, type a whole number up to ${grouped(settings.maxM)}.`);
  }
  if (q.trim() && matches.length > passing.length) {
    status.push(
      `The filters hide ${counted(matches.length - passing.length, "match", "matches")}.`,
    );
    status.push(linkTo({ view: "cores", q, at, order }, "Show all matches"));
  }
  if (fromGraph6(q)) {
    status.push(linkTo({ view: "lookup", graph: q.trim() }, "Look up this graph6 string"));
  }
  return status;
}

for (const name of NUMBER_FILTERS) {
  const values = [...new Set(cores.map((core) => core[name]))].sort((a, b) => a - b);
  filterForm.elements[name].append(...values.map((value) => new Option(value)));
}

filterForm.addEventListener("input", () => {
  applyFilters();
  const top = document.querySelector(".masthead").offsetHeight;
  if (scrollY > top) scrollTo(0, top);
});
filterForm.elements.q.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || listed.length === 0) return;
  event.preventDefault();
  cardLink(listed[0]).click();
});
byId("clear").addEventListener("click", () => {
  filterForm.reset();
  filterForm.elements.q.focus();
  filterForm.dispatchEvent(new Event("input", { bubbles: true }));
});
