// The input form's own behaviour: rows, optional groups, steel grades, and messages at fields.
const PATH_ATTRIBUTES = ["id", "name", "for", "aria-describedby", "data-field"];

function renumber(rows) {
  const entries = rows.querySelectorAll(":scope > [data-row]");
  entries.forEach((entry, i) => {
    const [old, path] = [entry.dataset.row, `${rows.dataset.field}.${i}`];
    entry.dataset.row = path;
    entry.querySelector("legend").textContent = rows.dataset.item.replace("{}", i + 1);
    for (const element of entry.querySelectorAll("*")) {
      for (const name of PATH_ATTRIBUTES.filter((each) => element.hasAttribute(each))) {
        element.setAttribute(name, element.getAttribute(name).replace(old, path));
      }
    }
  });
  rows.querySelector(":scope > [data-add-row]").disabled = entries.length >= Number(rows.dataset.most);
}

function addRow(rows) {
  const template = rows.querySelector(":scope > template");
  template.before(template.content.cloneNode(true));
  renumber(rows);
  template.previousElementSibling.querySelector(".box input, .box select").focus();
}

export function enhance(form, changed) {
  form.querySelectorAll(".rows").forEach(renumber);
  form.addEventListener("click", ({ target }) => {
    const rows = target.closest(".rows");
    if (target.matches("[data-add-row]")) {
      addRow(rows);
    } else if (target.matches("[data-remove-row]")) {
      target.closest("[data-row]").remove();
      renumber(rows);
      rows.querySelector(":scope > [data-add-row]").focus();
    } else {
      return;
    }
    changed();
  });
  form.addEventListener("input", (event) => {
    const { target } = event;
    if (target.matches("[data-switch]")) {
      target.closest(".group").querySelector("fieldset").disabled = !target.checked;
    } else if (target.matches("[data-grade]")) {
      if (target.value) target.closest(".box").querySelector("input").value = target.value;
    } else {
      const grade = target.closest(".box")?.querySelector("[data-grade]");
      if (grade) grade.value = "";
    }
    changed(event.isComposing);
  });
  form.addEventListener("compositionend", () => changed());
}

export function showErrors(form, errors) {
  for (const field of form.querySelectorAll("[data-field]")) {
    const message = errors[field.dataset.field] ?? "";
    field.querySelector(".error").textContent = message;
    field.querySelector(":scope > input, :scope > select")?.setAttribute("aria-invalid", Boolean(message));
  }
}

export function focusField(form, path) {
  form.querySelector(`[data-field="${CSS.escape(path)}"]`)?.querySelector("input, select, button")?.focus();
}
