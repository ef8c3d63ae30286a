// Live recalculation. The form is never replaced, so focus, scroll and IME composition are left alone.
import { chosenPlots, showCharts } from "./charts.js";
import { csrfToken } from "./csrf.js";
import { enhance, focusField, showErrors } from "./fields.js";
import { clearNotice } from "./notices.js";
import { BUSY, BUSY_RETRY, noteChange, reportFailure } from "./saving.js";

const PAUSE = 180; // ms without typing before recalculating
const RETRY = 5000;
const form = document.getElementById("inputs");
const results = document.getElementById("results");
const storey = document.getElementById("storey");
const chartCards = document.getElementById("charts");
let edits = 0;
let timer;
let storeyTimer;

const recalculate = () => htmx.trigger(form, "recalculate");

function changed(composing = false) {
  edits += 1;
  results.classList.add("waiting");
  storey?.classList.add("behind");
  noteChange();
  clearTimeout(timer);
  clearTimeout(storeyTimer);
  if (!composing) timer = setTimeout(recalculate, PAUSE);
  form.dispatchEvent(new Event("edited"));
}

function showState() {
  const { errors, charts, remarks } = JSON.parse(document.getElementById("state").textContent);
  showErrors(form, errors);
  if (remarks) for (const note of form.querySelectorAll(".read-as")) note.textContent = remarks[note.closest("[data-field]").dataset.field] ?? "";
  results.classList.remove("waiting");
  results.classList.toggle("stale", !charts);
  if (charts) showCharts(chartCards, charts);
}

document.addEventListener("htmx:configRequest", ({ detail }) => {
  detail.headers["X-CSRFToken"] = csrfToken();
  if (detail.elt === form) detail.parameters.chosen_plot = chosenPlots(chartCards);
});
chartCards.addEventListener("plot-wanted", recalculate);
document.addEventListener("htmx:beforeRequest", ({ detail }) => {
  detail.xhr.edits = edits;
});
// A reply to anything but the latest input is dropped.
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.xhr.edits !== edits && detail.target.id !== "links") detail.shouldSwap = false;
});
form.addEventListener("htmx:afterRequest", ({ detail }) => {
  if (detail.elt !== form || detail.xhr.edits !== edits) return;
  if (detail.xhr.status === 200) {
    clearNotice("link");
    showState();
    htmx.trigger(form, "recalculated");
  } else if (detail.xhr.status === BUSY) {
    clearTimeout(timer);
    timer = setTimeout(recalculate, BUSY_RETRY);
  } else {
    results.classList.add("stale");
    reportFailure(detail.xhr.status, recalculate);
    clearTimeout(timer);
    timer = setTimeout(recalculate, RETRY);
  }
});
// The Is of the latest input is asked for until it comes. A later edit asks for its own.
storey?.addEventListener("htmx:beforeRequest", () => clearTimeout(storeyTimer));
storey?.addEventListener("htmx:afterRequest", ({ detail: { xhr } }) => {
  if (xhr.status === 200 || xhr.edits !== edits) return;
  const busy = xhr.status === BUSY;
  storey.textContent = busy ? "Is を計算しています…" : "Is を求められませんでした。再試行しています…";
  storeyTimer = setTimeout(() => htmx.trigger(form, "recalculated"), busy ? BUSY_RETRY : RETRY);
});
storey?.addEventListener("htmx:afterSwap", () => storey.classList.remove("behind"));
results.addEventListener("click", ({ target }) => {
  if (target.dataset.goTo) focusField(form, target.dataset.goTo);
});

// What was confirmed of other links, or of another count, must be confirmed anew. This runs before the draft is kept.
form.addEventListener("input", ({ target }) => {
  const confirmed = form.elements.links_confirmed;
  if (confirmed && /^(count$|link\.)/.test(target.name)) confirmed.checked = false;
});

enhance(form, changed);
showState();
