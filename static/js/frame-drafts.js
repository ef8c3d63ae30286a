// What is typed in the editor's panel outlives the panel, which is replaced with every selection.
// It is put back into the next panel that has the same boxes, until it is applied or thrown away.
const isText = (box) => box.matches("input:not([type])");
const changed = (box) => (isText(box) ? box.value !== box.defaultValue : !box.selectedOptions[0]?.defaultSelected);

export function drafts(panel, notice) {
  const kept = new Map(); // by the box's name
  const boxes = (within) => [...within.querySelectorAll("input:not([type]), select")];
  const places = () => panel.querySelector("#places")?.value;
  const typed = () => [...kept.values()].some((each) => each.text);

  panel.addEventListener("input", ({ target }) => {
    if (!boxes(panel).includes(target)) return;
    if (changed(target)) kept.set(target.name, { value: target.value, text: isText(target), form: target.form.dataset.draft, places: places() });
    else kept.delete(target.name);
  });

  function restore() {
    // A choice from a list is soon made again, and would be applied unnoticed. It moves on only with typed text.
    for (const [name, each] of kept) if (each.places !== places() && !(typed() && each.form === "wall")) kept.delete(name);
    for (const box of boxes(panel).filter((each) => kept.has(each.name))) {
      const { value } = kept.get(box.name);
      if (!isText(box) && ![...box.options].some((option) => option.value === value)) continue;
      box.value = value;
      box.classList.add("carried");
      box.closest("details")?.setAttribute("open", "");
    }
    notice.hidden = !typed();
  }

  function forget(form) {
    for (const [name, each] of kept) if (!form || each.form === form.dataset.draft) kept.delete(name);
    for (const box of boxes(form ?? panel)) box.classList.remove("carried");
    notice.hidden ||= !typed();
  }

  // What a form now shows is stored, so that typing its former value again is a change.
  function applied(form) {
    for (const box of boxes(form)) {
      if (isText(box)) box.defaultValue = box.value;
      else for (const [option, on] of [...box.options].map((each) => [each, each.selected])) option.defaultSelected = on;
    }
    forget(form);
  }

  return { restore, forget, applied, typed };
}
