// Saving a member, and keeping what is typed until it is saved.
import { csrfToken } from "./csrf.js";
import { clearNotice, showNotice } from "./notices.js";

export const BUSY = 429; // the server is still computing for this user
export const BUSY_RETRY = 500; // ms
const form = document.getElementById("inputs");
const state = document.getElementById("save-state");
const version = form.elements.version;
let saved = "unsaved" in form.dataset ? null : typed();
let saving = false;
let leaving = false;

function typed() {
  const values = new URLSearchParams(new FormData(form));
  values.delete("version");
  return values.toString();
}

// The browser's storage may be full or turned off. The page works without it.
function draft(action, ...values) {
  try {
    return localStorage[action](form.dataset.draft, ...values);
  } catch {
    return null;
  }
}

export function noteChange() {
  if (!state) return;
  const unsaved = typed() !== saved;
  state.textContent = saving ? "保存しています…" : unsaved ? "● 未保存" : "✓ 保存済み";
  state.classList.toggle("unsaved", unsaved);
  if (unsaved) draft("setItem", `version=${version.value}&${typed()}`);
  else if (!document.querySelector('[data-notice="draft"]')) draft("removeItem");
}

export function reportFailure(status, retry) {
  const kept = "入力した内容はこの画面に残っています。";
  const actions = { 再試行: retry };
  if (status === BUSY) {
    setTimeout(retry, BUSY_RETRY);
  } else if (status === 401) {
    const signIn = () => window.open(form.dataset.signIn);
    showNotice("link", `ログインの有効期限が切れました。${kept}`, { 別のタブでログイン: signIn, ...actions });
  } else if (status === 403 || status === 404) {
    showNotice("link", `この部材は削除されたか、変更する権限がなくなりました。${kept}`, actions);
  } else {
    showNotice("link", `${status ? "サーバーでエラーが発生しました。" : "サーバーに接続できません。"}${kept}`, actions);
  }
}

function showConflict(reply) {
  showNotice("conflict", document.createRange().createContextualFragment(reply.conflict), {
    自分の入力で上書きする: () => {
      version.value = reply.version;
      save();
    },
    自分の入力を捨てて読み込み直す: () => {
      draft("removeItem");
      leaving = true;
      location.assign(form.dataset.page);
    },
  });
}

function showPlaceErrors(errors) {
  const messages = errors.__all__ ? [errors.__all__] : [];
  for (const box of form.querySelectorAll(".place input, .place select")) {
    box.setAttribute("aria-invalid", box.name in errors);
    if (box.name in errors) messages.push(`${box.labels[0].textContent}：${errors[box.name]}`);
  }
  document.getElementById("place-errors").textContent = messages.join(" ");
  form.querySelector('.place [aria-invalid="true"]')?.focus();
}

async function save() {
  if (saving || !state) return;
  const sent = typed();
  saving = true;
  noteChange();
  let status = 0;
  try {
    const response = await fetch(form.action, {
      method: "POST",
      headers: { "X-CSRFToken": csrfToken(), "HX-Request": "true" },
      body: new URLSearchParams(new FormData(form)),
      signal: AbortSignal.timeout(30000),
    });
    status = response.status;
    const reply = await response.json();
    ["link", "conflict"].forEach(clearNotice);
    showPlaceErrors(reply.errors ?? {});
    if (reply.conflict) showConflict(reply);
    if (response.ok) {
      [saved, version.value] = [sent, reply.version];
      clearNotice("draft");
      form.dispatchEvent(new Event("saved"));
    }
  } catch {
    reportFailure(status, save);
  }
  saving = false;
  noteChange();
}

// The server lays the draft out, since it may have other rows than the saved member.
function reopen(kept) {
  const carrier = Object.assign(document.createElement("form"), { method: "post", action: form.dataset.reopen });
  for (const [name, value] of [...new URLSearchParams(kept), ["csrfmiddlewaretoken", csrfToken()]]) {
    carrier.append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
  }
  leaving = true;
  document.body.appendChild(carrier).submit();
}

function offerDraft() {
  const kept = draft("getItem");
  if (!kept || saved === null || kept.replace(/^version=\d*&/, "") === saved) return;
  showNotice("draft", "この部材には、保存されていない入力が残っています。", {
    入力を復元する: () => reopen(kept),
    破棄する: () => {
      clearNotice("draft");
      noteChange();
    },
  });
}

if (saved === null) history.replaceState(null, "", form.dataset.page);
if (state) {
  offerDraft();
  noteChange();
  document.getElementById("save").addEventListener("click", save);
  addEventListener("keydown", (event) => {
    if ((event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "s") {
      event.preventDefault();
      save();
    }
  });
  addEventListener("beforeunload", (event) => {
    if (!leaving && typed() !== saved) event.preventDefault();
  });
}
form.addEventListener("submit", (event) => event.preventDefault());
