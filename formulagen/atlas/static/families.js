// The view of the families, whose articles site_families.py writes, and the links to it.

let currentFamily = null; // the one that a link led to, or that the visitor last used

/** A link to one of a core's `families`, with the core's values in it. */
function membership({ id, name, values }) {
  return [linkTo({ view: "families", family: id }, name), ` (${values})`];
}

function markFamily(family) {
  currentFamily = family ?? null;
  for (const other of families) {
    byId(`family-${other.id}`).classList.toggle("current", other === family);
  }
}

/** Make the family whose article holds this node the current one, if there is such a family. */
function markFamilyAround(node) {
  const family = families.find(({ id }) => byId(`family-${id}`).contains(node));
  if (family) markFamily(family);
}

function readFamily() {
  return currentFamily ? { family: currentFamily.id, values: typedValues(currentFamily) } : {};
}

function restoreFamily({ family, values }) {
  markFamily(families.find(({ id }) => id === family));
  if (currentFamily) restoreValues(currentFamily, values);
}

function goToFamily() {
  const article = byId(`family-${currentFamily?.id}`);
  article?.scrollIntoView();
  article?.focus({ preventScroll: true });
}

byId("families-view").addEventListener("input", (event) => markFamilyAround(event.target));
