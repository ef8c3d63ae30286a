// Shows the values that come from the named existing members in place of their boxes. What was typed there is kept.
const form = document.getElementById("inputs");
const clear = document.getElementById("clear-unused");

function show() {
  const { inherited = {}, unused = [] } = JSON.parse(document.getElementById("state").textContent);
  for (const field of form.querySelectorAll("[data-field]")) {
    const text = inherited[field.dataset.field];
    field.classList.toggle("inherited", text !== undefined);
    field.classList.toggle("unused", unused.includes(field.dataset.field));
    field.querySelector(":scope > .taken").textContent = text ?? "";
  }
  clear.hidden = !unused.length;
}

clear.addEventListener("click", () => {
  for (const box of form.querySelectorAll(".unused > input, .unused > select")) {
    if (box.options) box.selectedIndex = 0;
    else box.value = "";
    box.dispatchEvent(new Event("input", { bubbles: true }));
  }
});
form.addEventListener("recalculated", show);
show();
