// Links to the families. Their view is static HTML, which site_families.py writes.

let currentFamily = ""; // the id of the one that a link led to

/** A link to one of a core's `families`, with the core's values in it. */
function membership({ id, name, values }) {
  return [linkTo({ view: "families", family: id }, name), ` (${values})`];
}

/** Go to the family with this id, if there is one. */
function restoreFamily({ family = "" }) {
  const article = byId(`family-${family}`);
  // Going back from a member's dialog should leave the list of members where it was.
  if (article?.contains(document.activeElement)) return;
  currentFamily = article ? family : "";
  for (const other of document.querySelectorAll(".family")) {
    other.classList.toggle("current", other === article);
  }
  article?.scrollIntoView();
  article?.focus({ preventScroll: true });
}
