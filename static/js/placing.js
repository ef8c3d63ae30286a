// The placing page. Clicks wait in a queue and go one at a time, so none is lost and none overtakes another.
import { csrfToken } from "./csrf.js";
import { selection } from "./frame.js";

const [RETRY, PAUSE, TIMEOUT, MOST_STEPS] = [1500, 400, 30000, 50]; // ms, but for the steps
const AWAY = [0, 502, 503, 504]; // statuses of a server that did not answer
const FAILURES = { 0: "サーバーに接続できません。", 401: "ログインの有効期限が切れました。" };
const get = (id) => document.getElementById(id);
const root = get("placing");
const { page, edit, user } = root.dataset;
const picker = edit && selection(root);
const answered = () => get("state").dataset;
const stateOf = ({ view, design, mode }) => ({ view, design, mode });
const kept = `placing:${user}:${page}`;
const steps = JSON.parse(sessionStorage.getItem(kept)) ?? { undo: [], redo: [] };
const queue = [];
let state = stateOf(answered());
let asked = 0;
let released = null;

// A button that is replaced between press and release never gets its click.
root.addEventListener("pointerdown", ({ target }) => {
  if (!target.closest("#palette, #figures, #prompt")) return;
  released = new Promise((resolve) => {
    for (const name of ["pointerup", "pointercancel", "contextmenu"]) addEventListener(name, () => setTimeout(resolve), { once: true });
  });
});

function paint() {
  for (const each of root.querySelectorAll("[data-set]")) each.setAttribute("aria-pressed", state[each.dataset.set] === each.value);
  root.setAttribute("aria-busy", queue.length > 0);
  if (!edit) return;
  get("undo").disabled = !steps.undo.length && !queue.length;
  get("redo").disabled = !steps.redo.length;
  const sent = new Set(queue.flatMap((job) => job.places?.split("\n") ?? []));
  for (const each of picker.targets()) each.classList.toggle("sent", sent.has(each.dataset.place));
}

const showChosen = () => root.querySelector('.design:has([aria-pressed="true"])')?.scrollIntoView({ block: "nearest" });

function show(html) {
  const { activeElement: active } = document;
  const [onBoard, chooser] = [active.closest(".board"), active.matches("#palette button") && active.value];
  const typing = [...root.querySelectorAll("#palette input")].filter((box) => box === active || box.ariaInvalid);
  htmx.swap(root, html, { swapStyle: "none", settleDelay: 0 });
  // What is being typed, or was refused, outlives the answers to other clicks.
  for (const box of typing) {
    if (box.value !== (box.dataset.sent ?? box.defaultValue) || (box.ariaInvalid && !box.dataset.sent)) get(box.id)?.replaceWith(box);
    if (box === active) get(box.id)?.focus();
  }
  if (picker) picker.redraw();
  if (picker && onBoard) picker.focus(picker.targets().find((each) => each.dataset.place === active.dataset.place));
  if (chooser) root.querySelector(`#palette button[value="${chooser}"]`)?.focus();
}

async function send(job) {
  const values = new URLSearchParams({ ...state, suspects: answered().suspects, ...job });
  const options = { headers: { "HX-Request": "true", "X-CSRFToken": csrfToken() }, signal: AbortSignal.timeout(TIMEOUT) };
  try {
    const answer = await (job.action ? fetch(edit, { ...options, method: "POST", body: values }) : fetch(`${page}?${values}`, options));
    return { status: answer.status, moved: answer.redirected && answer.url, html: await answer.text() };
  } catch {
    return { status: 0 };
  }
}

function warn(text, status) {
  get("link").firstChild.textContent = text;
  get("link").querySelector("a").hidden = status !== 401;
  get("link").hidden = !text;
}

async function deliver(job) {
  for (;;) {
    const answer = await send(job);
    if (answer.status === 200) return answer;
    // Making a design is the one thing that would be done twice if it were sent twice.
    const again = [401, 429].includes(answer.status) || (AWAY.includes(answer.status) && job.action !== "add");
    const reason = FAILURES[answer.status] ?? ([403, 404].includes(answer.status) ? "この補強案は変更できません。" : "サーバーが応答できません。");
    if (answer.status !== 429) warn(reason + (again ? `未保存の操作 ${queue.length} 件は、続けて送り直します。` : "ページを読み込み直して、結果を確かめてください。"), answer.status);
    if (!again) return null;
    await new Promise((resolve) => setTimeout(resolve, RETRY));
  }
}

async function run(job) {
  const stack = steps[job.action];
  if (stack && !stack.length) return;
  const answer = await deliver(stack ? { action: "undo", undo: stack.at(-1) } : job);
  if (!answer) return;
  if (answer.moved) return location.assign(answer.moved);
  await released;
  warn("");
  show(answer.html);
  const { undo, design } = answered();
  stack?.pop();
  if (undo) steps[job.action === "undo" ? "redo" : "undo"].push(undo);
  if (undo && !stack) Object.assign(steps, { undo: steps.undo.slice(-MOST_STEPS), redo: [] });
  if (job.action === "add") state.design = design;
  sessionStorage.setItem(kept, JSON.stringify(steps));
}

async function ask(job) {
  asked += 1;
  if (queue.push(job) > 1) return paint();
  while (queue.length) {
    paint();
    await run(queue[0]).catch(reportError);
    queue.shift();
  }
  if (get("link").hidden) state = stateOf(answered());
  history.replaceState(null, "", `?${new URLSearchParams(state)}`);
  paint();
  if (job.action === "add") showChosen();
  review();
}

// In a pause, the server tries every place for lowering Is and looks for formulas that differ: too slow for each click.
function review() {
  const since = asked;
  setTimeout(async () => {
    const answer = since === asked && (await send({ review: 1 }));
    await released;
    if (since !== asked || answer.moved) return;
    if (answer.status !== 200) return [429, ...AWAY].includes(answer.status) && setTimeout(() => since === asked && review(), RETRY);
    const found = new DOMParser().parseFromString(answer.html, "text/html");
    const differences = found.getElementById("differences");
    if (differences.innerHTML !== get("differences").innerHTML) get("differences").replaceWith(differences);
    if (found.getElementById("state").dataset.suspects !== answered().suspects) show(answer.html);
  }, PAUSE);
}

// As it will be once the queue is through.
function isOn(target) {
  const split = (token) => [parseInt(token), token.slice(token.indexOf("|"))];
  const [storey, where] = split(target.dataset.place);
  const reaches = (job, [from, at]) => at === where && (job.reach === "all" || from === storey || (job.reach === "below" && from > storey));
  const last = queue.findLast((job) => job.target === state.design && job.mode === state.mode && job.places?.split("\n").some((token) => reaches(job, split(token))));
  return last ? last.action === "on" : (target.dataset.holders ?? "").split(" ").includes(`${state.mode}:${state.design}`);
}

const change = (job) => ask({ target: state.design, mode: state.mode, version: answered().version, ...job });

root.addEventListener("selected", ({ detail: tokens }) => {
  if (!tokens.length) return;
  const picked = picker.targets().filter((each) => tokens.includes(each.dataset.place));
  picker.select([]);
  change({ action: picked.length && picked.every(isOn) ? "off" : "on", places: tokens.join("\n"), reach: get("reach").value });
});

root.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  if (button?.dataset.action) change({ ...button.dataset });
  if (!button?.dataset.set) return;
  state[button.dataset.set] = button.value;
  ask({});
});

function saveCost(box) {
  if (!box.matches("#palette input") || box.value === (box.dataset.sent ?? box.defaultValue)) return;
  box.dataset.sent = box.value;
  ask({ action: "cost", target: box.dataset.target, was: box.dataset.was, cost: box.value });
}
root.addEventListener("focusout", ({ target }) => setTimeout(() => target.isConnected && target !== document.activeElement && saveCost(target)));

addEventListener("keydown", (event) => {
  if (event.target.matches("input")) return event.key === "Enter" && !event.isComposing && saveCost(event.target);
  const action = (event.ctrlKey || event.metaKey) && { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key.toLowerCase()];
  if (!action || !edit) return;
  event.preventDefault();
  ask({ action });
});

// A link waits for the clicks before it, and closing the window asks first.
root.addEventListener("click", (event) => {
  const link = event.target.closest("a[href]:not([target])");
  if (!link || !queue.length || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  const waiting = setInterval(() => queue.length || (clearInterval(waiting), location.assign(link.href)), 50);
});
addEventListener("beforeunload", (event) => queue.some((job) => job.action) && event.preventDefault());
addEventListener("pageshow", ({ persisted }) => persisted && ask({}));

paint();
showChosen();
review();
