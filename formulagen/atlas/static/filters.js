// The toolbar above the list of cores: the search box and the filters.

const filterForm = byId("filters");

let listedFor = null; // the filters behind the list, as an address

function readFilters() {
  const values = new FormData(filterForm);
  const names = ["q", ...NUMBER_FILTERS, "shared"];
  return Object.fromEntries(names.map((name) => [name, values.get(name) ?? ""]));
}

function restoreFilters(state) {
  for (const name of ["q", ...NUMBER_FILTERS]) {
    const field = filterForm.elements[name];
    field.value = (state[name] ?? "").slice(0, filterForm.elements.q.maxLength);
    if (field.selectedIndex === -1) field.value = "";
  }
  filterForm.elements.shared.checked = "shared" in state;
  applyFilters();
}

function applyFilters() {
  const filters = readFilters();
  if (addressOf(filters) !== listedFor) listCores(select(filters));
  listedFor = addressOf(filters);
  byId("clear").disabled = listedFor === "#";
  byId("status").textContent = listed.length
    ? `${listed.length.toLocaleString("en")} of ${counted(cores.length, "core")}`
    : "No core matches.";
  if (fromGraph6(filters.q)) {
    const state = { view: "lookup", graph: filters.q.trim() };
    byId("status").append(" ", linkTo(state, "Look up this graph6 string"));
  }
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
  filterForm.dispatchEvent(new Event("input"));
});
