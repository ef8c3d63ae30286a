// The grid of members: keyboard, paste from a spreadsheet, and saving the changed rows.
import { csrfToken } from "./csrf.js";
import { showNotice } from "./notices.js";

const table = document.getElementById("grid");
const body = table.tBodies[0];
const names = [...table.querySelectorAll("th[data-name]")].map((header) => header.dataset.name);
const state = document.getElementById("save-state");
const message = document.getElementById("cell-message");
let leaving = false;

export const cellsOf = (row) => [...row.querySelectorAll("input")];
const changedRows = () => [...body.rows].filter((row) => cellsOf(row).some((cell) => cell.value !== cell.defaultValue));

// crypto.randomUUID is missing on plain HTTP.
const randomKey = () => [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte.toString(16).padStart(2, "0")).join("");

export function cellAt(row, column) {
  while (state && body.rows.length <= row) body.append(document.getElementById("blank-row").content.cloneNode(true));
  return body.rows[row] && cellsOf(body.rows[row])[column];
}

function placeOf(cell) {
  const row = cell.closest("tr");
  return [row.sectionRowIndex, cellsOf(row).indexOf(cell)];
}

export function noteChange() {
  if (!state) return;
  const changed = new Set(changedRows());
  for (const row of body.rows) row.classList.toggle("changed", changed.has(row));
  state.textContent = changed.size ? `● ${changed.size} 行が未保存` : "✓ 保存済み";
  state.classList.toggle("unsaved", changed.size > 0);
}

// Spreadsheets put tabs between cells, and quotes round a cell that holds a line break.
export function parsed(text) {
  const rows = [[]];
  for (const [, quoted, plain, end] of `${text.replace(/\r?\n$/, "")}\n`.matchAll(/(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r?\n|\r)/g)) {
    rows.at(-1).push((quoted?.replaceAll('""', '"') ?? plain).replace(/\s+/g, " ").trim());
    if (end !== "\t") rows.push([]);
  }
  return rows.slice(0, -1);
}

export async function save() {
  const rows = changedRows();
  if (!state || !rows.length || table.inert) return;
  const sent = rows.map((row) => ({
    id: row.dataset.id,
    version: row.dataset.version,
    key: (row.dataset.key ??= randomKey()),
    cells: Object.fromEntries(cellsOf(row).map((cell, i) => [names[i], cell.value])),
  }));
  table.inert = true;
  try {
    const headers = { "X-CSRFToken": csrfToken(), "HX-Request": "true" };
    const response = await fetch(table.dataset.save, { method: "POST", headers, body: new URLSearchParams({ rows: JSON.stringify(sent) }) });
    const reply = await response.json();
    if (response.ok) {
      leaving = true;
      return location.reload();
    }
    showNotice("save", reply.message);
    reply.errors?.forEach((errors, i) =>
      cellsOf(rows[i]).forEach((cell, j) => {
        cell.title = errors[names[j]] ?? "";
        cell.setAttribute("aria-invalid", Boolean(cell.title));
      }),
    );
    table.dispatchEvent(new CustomEvent("refused", { detail: { rows, reply } }));
  } catch {
    const actions = { 別のタブでログイン: () => window.open(table.dataset.signIn), 再試行: save };
    showNotice("save", "保存できませんでした。接続とログインを確認してください。入力はこの画面に残っています。", actions);
  }
  table.inert = false;
  rows.flatMap(cellsOf).find((cell) => cell.ariaInvalid === "true")?.focus();
}

body.addEventListener("keydown", (event) => {
  const cell = event.target;
  if (event.isComposing || !cell.matches("input")) return;
  const [row, column] = placeOf(cell);
  const whole = cell.selectionStart === 0 && cell.selectionEnd === cell.value.length;
  const moves = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    Enter: [event.shiftKey ? -1 : 1, 0],
    ArrowLeft: (whole || cell.selectionEnd === 0) && [0, -1],
    ArrowRight: (whole || cell.selectionStart === cell.value.length) && [0, 1],
  };
  if (moves[event.key] && !event.altKey) {
    cellAt(row + moves[event.key][0], column + moves[event.key][1])?.focus();
  } else if (event.key === "F2") {
    cell.setSelectionRange(cell.value.length, cell.value.length);
  } else if (event.key === "Escape") {
    cell.value = cell.defaultValue;
  } else if (event.ctrlKey && event.key === "d" && row > 0 && state) {
    cell.value = cellAt(row - 1, column).value;
  } else {
    return;
  }
  event.preventDefault();
  noteChange();
});
body.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  if (!state || !/[\t\n]/.test(text)) return;
  event.preventDefault();
  const [top, left] = placeOf(event.target);
  const rows = parsed(text);
  if (rows.some((cells) => cells.slice(names.length - left).some(Boolean))) {
    return showNotice("save", "貼り付ける列が表の右端を超えるため、貼り付けていません。");
  }
  rows.forEach((cells, i) => cells.slice(0, names.length - left).forEach((value, j) => (cellAt(top + i, left + j).value = value)));
  noteChange();
});
body.addEventListener("focusin", ({ target }) => {
  if (!target.matches("input")) return;
  const header = table.querySelectorAll("th[data-name]")[placeOf(target)[1]];
  target.ariaLabel = header.textContent;
  target.select();
  message.textContent = target.title || header.title;
  message.className = target.title ? "error" : "muted";
});
body.addEventListener("input", noteChange);
document.getElementById("save")?.addEventListener("click", save);
addEventListener("keydown", (event) => {
  if ((event.ctrlKey || event.metaKey) && event.key === "s") {
    event.preventDefault();
    save();
  }
});
addEventListener("beforeunload", (event) => !leaving && changedRows().length && event.preventDefault());

document.getElementById("fill")?.addEventListener("submit", (event) => {
  if (!changedRows().length) return;
  event.preventDefault();
  showNotice("save", "未保存の行があります。先に保存してください。");
});

const firstFault = body.querySelector('[aria-invalid="true"]');
firstFault?.focus();
const fillPath = firstFault && document.querySelector(`#fill option[value="${names[placeOf(firstFault)[1]].slice(3)}"]`);
if (fillPath) fillPath.selected = true;
cellAt(body.rows.length + 2, 0);
noteChange();
