// What fills in the member page or explores it: sizing and sensitivity.
import { reportFailure } from "./saving.js";

const form = document.getElementById("inputs");
const tools = document.querySelectorAll(".tool");
const paths = document.querySelector('#sensitivity [name="path"]');
let applying = false;

function listNumbers() {
  const chosen = paths.value;
  const boxes = [...form.querySelectorAll(".box.number > input:enabled")].filter(
    (box) => box.value.trim() || box.closest(".inherited"),
  );
  paths.replaceChildren(
    ...boxes.map((box) => {
      const holder = box.closest("fieldset");
      const part = holder?.ariaLabel ?? holder?.querySelector("legend").textContent ?? "";
      const path = box.parentElement.dataset.field;
      return new Option(`${part} ${box.labels[0].firstChild.textContent}`.trim(), path, false, path === chosen);
    }),
  );
}

function apply(texts) {
  for (const [path, text] of Object.entries(texts)) {
    const box = form.elements[`in.${path}`];
    const groupSwitch = box.closest(".group")?.querySelector("[data-switch]");
    if (groupSwitch && !groupSwitch.checked) groupSwitch.click();
    box.value = text;
    box.dispatchEvent(new Event("input", { bubbles: true }));
  }
}

function applyOption(button) {
  applying = true;
  apply(JSON.parse(button.dataset.apply));
  applying = false;
  document.getElementById("verdicts").scrollIntoView();
}

form.addEventListener("edited", () => {
  listNumbers();
  for (const tool of tools) {
    // The options stay true when one of them is applied.
    if (tool.querySelector(".answer").children.length && !(applying && tool.id === "sizing")) tool.classList.add("old");
  }
});
for (const tool of tools) {
  tool.addEventListener("htmx:afterSwap", () => {
    tool.classList.remove("old");
    tool.scrollIntoView();
  });
  for (const failure of ["htmx:sendError", "htmx:responseError", "htmx:timeout"]) {
    tool.addEventListener(failure, ({ detail }) => reportFailure(detail.xhr.status, () => tool.querySelector("form").requestSubmit()));
  }
  tool.addEventListener("click", ({ target }) => target.dataset.apply && !tool.matches(".old") && applyOption(target));
}
paths.addEventListener("focus", listNumbers);
paths.addEventListener("change", () => {
  paths.form.elements.low.value = paths.form.elements.high.value = "";
  paths.form.requestSubmit();
});
listNumbers();
