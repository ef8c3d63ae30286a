// The page of a building's storeys, which is an ordinary form made of declared inputs.
import { enhance, showErrors } from "./fields.js";

const form = document.getElementById("storeys");
const errors = JSON.parse(document.getElementById("errors").textContent);
let unsaved = Boolean(form.querySelector('[role="alert"]'));

enhance(form, () => (unsaved = true));
showErrors(form, errors);
form.querySelector('[aria-invalid="true"]')?.focus();
form.addEventListener("submit", () => (unsaved = false));
addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
