// The frame editor's page: it asks for the panel of what is selected, and marks what was refused.
import { csrfToken } from "./csrf.js";
import { drafts } from "./frame-drafts.js";
import { selection } from "./frame.js";

const BUSY = 429;
const [editor, panel, link] = ["editor", "panel", "link"].map((id) => document.getElementById(id));
const picker = selection(editor);
const board = () => editor.querySelector(".board");
const draft = drafts(panel, document.getElementById("carried"));
let before = {};
let sent = null; // the form whose answer may reload the page

// Until it answers, the panel belongs to the last selection, and must not be used.
function ask() {
  panel.inert = true;
  htmx.trigger(panel, "ask");
}

editor.addEventListener("selected", ({ detail }) => {
  document.getElementById("selected").value = detail.join("\n");
  ask();
});
document.addEventListener("edited", ask);
editor.addEventListener("htmx:configRequest", ({ detail }) => (detail.headers["X-CSRFToken"] = csrfToken()));

editor.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.target.id !== "stage") return;
  const { scrollLeft, scrollTop } = board();
  before = { scrollLeft, scrollTop, form: detail.requestConfig.elt, focused: detail.target.contains(document.activeElement) };
});
editor.addEventListener("htmx:afterSwap", ({ target }) => {
  if (target === panel) {
    draft.restore();
    panel.inert = false;
  }
  if (target.id !== "stage") return;
  board().scrollTo(before.scrollLeft, before.scrollTop);
  picker.redraw();
  if (before.focused) picker.focus();
  const faulty = new Set(board().dataset.faulty.split("\n"));
  for (const each of picker.targets()) each.classList.toggle("faulty", faulty.has(each.dataset.place));
  const alert = target.querySelector("[role=alert]");
  if (!alert && before.form.matches("form") && panel.contains(before.form)) draft.applied(before.form);
  if (!alert && before.form.closest(".tools")) for (const box of before.form.querySelectorAll("input:not([type])")) box.defaultValue = box.value;
  for (const box of editor.querySelectorAll("[aria-invalid]")) box.removeAttribute("aria-invalid");
  if (alert?.dataset.field) before.form.querySelector(`[name="${CSS.escape(alert.dataset.field)}"]`)?.setAttribute("aria-invalid", true);
  alert?.scrollIntoView({ block: "nearest" });
});

editor.addEventListener("htmx:afterRequest", ({ detail: { elt, xhr, successful } }) => {
  if (successful) link.hidden ||= elt.id !== "indices";
  else if (xhr.status === BUSY) setTimeout(() => elt.isConnected && htmx.trigger(elt, elt.matches("button") ? "click" : "ask"), 500);
});
for (const failure of ["htmx:responseError", "htmx:sendError", "htmx:timeout"]) {
  editor.addEventListener(failure, ({ detail: { xhr } }) => {
    if (xhr.status === BUSY) return;
    const reasons = { 0: "サーバーに接続できません。", 401: "ログインの有効期限が切れました。", 403: "この物件を変更する権限がありません。" };
    link.firstChild.textContent = `${reasons[xhr.status] ?? "サーバーでエラーが発生しました。"}入力はこの画面に残っています。`;
    link.querySelector("a").hidden = xhr.status !== 401;
    link.hidden = false;
    link.scrollIntoView({ block: "nearest" });
  });
}

editor.addEventListener("htmx:beforeOnLoad", ({ detail }) => {
  if (detail.xhr.getResponseHeader("HX-Redirect")) sent = detail.requestConfig.elt;
});
addEventListener("beforeunload", (event) => {
  const boxes = [...editor.querySelectorAll(".tools input:not([type])")];
  if (draft.typed() || boxes.some((box) => box.form !== sent && box.value !== box.defaultValue)) event.preventDefault();
});

editor.addEventListener("click", ({ target }) => {
  if (target.matches("[data-forget]")) {
    draft.forget();
    ask();
  }
  if (target.matches("[data-select-all]")) picker.selectAll();
  if (!target.matches("[data-tick-all]")) return;
  const boxes = [...target.parentElement.querySelectorAll("[type=checkbox]:enabled")];
  const all = boxes.every((box) => box.checked);
  for (const box of boxes) box.checked = !all;
});

addEventListener("keydown", (event) => {
  if (event.target.matches("input:not([type=checkbox]), textarea")) return;
  const key = (event.ctrlKey || event.metaKey ? "^" : "") + event.key.toLowerCase();
  const id = { "^z": event.shiftKey ? "redo" : "undo", "^y": "redo", delete: "remove" }[key];
  if (!id || (id === "remove" && !event.target.closest(".board"))) return;
  event.preventDefault();
  const press = () => document.getElementById(id)?.click();
  if (id === "remove" && panel.inert) panel.addEventListener("htmx:afterSettle", press, { once: true });
  else press();
});
