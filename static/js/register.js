// Going through the register by keyboard: the edition is carried on, and the next row's page takes the focus.

// Enter would press 一致 or 了承, for good. It does so only at the page, and with no note, which may well mean 相違.
document.addEventListener("keydown", (event) => {
  const form = event.target.closest?.(".formula form");
  if (!form || event.key !== "Enter" || !event.target.matches("input") || event.isComposing) return;
  if (event.target.name !== "page" || form.elements.note.value.trim()) event.preventDefault();
});

const editions = new Map();

document.addEventListener("htmx:beforeRequest", (event) => {
  const row = event.target.closest(".formula");
  if (row) editions.set(row.id, row.querySelector("[name=edition]")?.value.trim());
});

document.addEventListener("htmx:afterSettle", (event) => {
  const row = event.target;
  if (!row.matches(".formula")) return;
  if (row.querySelector(".error")) return row.querySelector("[aria-invalid]")?.focus();
  const rows = [...document.querySelectorAll(".formula")];
  const edition = editions.get(row.id);
  for (const other of rows) {
    const box = other.querySelector("[name=edition]");
    // A refused row has what was typed as its default.
    const untouched = box && box.value === box.defaultValue && !other.querySelector(".error") && !other.querySelector("[name=page]").value;
    if (edition && untouched && other.dataset.source === row.dataset.source) {
      box.value = box.defaultValue = edition;
    }
  }
  const next = rows.slice(rows.indexOf(row) + 1).find((each) => each.matches(".open, .lapsed"));
  // Unless the architect has already moved on.
  if (next && document.activeElement === document.body) {
    next.querySelector("[name=page]")?.focus({ preventScroll: true });
    next.scrollIntoView({ block: "nearest" });
  }
});
