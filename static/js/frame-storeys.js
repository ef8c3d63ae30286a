// The storeys of a framed building: an ordinary form, whose derived values are marked stale once it is edited.
const form = document.getElementById("storeys");
let leaving = false;

form.addEventListener("input", () => form.classList.add("edited"));
form.addEventListener("submit", () => (leaving = true));
form.querySelector('[aria-invalid="true"]')?.focus();
addEventListener("beforeunload", (event) => !leaving && form.matches(".edited") && event.preventDefault());
addEventListener("keydown", (event) => {
  if ((event.ctrlKey || event.metaKey) && event.key === "s") {
    event.preventDefault();
    document.getElementById("save")?.click();
  }
});
