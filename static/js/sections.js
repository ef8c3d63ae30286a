// The section lists: the members' grid, with rows that are known by their mark.
import { cellAt, cellsOf, noteChange, parsed, save } from "./grid.js";
import { showNotice } from "./notices.js";

const table = document.getElementById("grid");
const body = table.tBodies[0];
const headers = [...table.querySelectorAll("th[data-name]")];
const isBlank = (row) => cellsOf(row).every((cell) => !cell.value);
const plain = (mark) => mark.normalize("NFKC");

function showRemoval(row) {
  const button = row.querySelector("[data-remove]");
  if (!button) return;
  row.classList.toggle("removed", isBlank(row));
  button.textContent = isBlank(row) ? "削除をやめる" : "削除";
  button.ariaLabel = `${row.dataset.id} ${isBlank(row) ? "の削除をやめる" : "を削除"}`;
}

// Whole rows go to the row of their mark. Pasted by position, they would rename sections, and the frame would follow.
function pasteByMark(event) {
  const text = event.clipboardData.getData("text/plain");
  if (!event.target.matches("td:nth-child(2) > input:not([readonly])") || !text.includes("\t")) return;
  event.preventDefault();
  event.stopPropagation();
  const pasted = parsed(text).filter((cells) => cells.some(Boolean) && cells[0] !== headers[0].textContent);
  if (pasted.some((cells) => cells.slice(headers.length).some(Boolean))) {
    return showNotice("save", "貼り付ける列が表の右端を超えるため、貼り付けていません。");
  }
  const rows = [...body.rows];
  const byMark = new Map(rows.map((row) => [plain(cellsOf(row)[0].value || row.dataset.id || ""), row]));
  byMark.delete("");
  let next = rows.findLastIndex((row) => row.dataset.id || !isBlank(row)) + 1;
  const targets = pasted.map((cells) => {
    const known = byMark.get(plain(cells[0]));
    byMark.delete(plain(cells[0])); // a mark pasted twice gets two rows, and saving then points at both
    const row = known ?? cellAt(next++, 0).closest("tr");
    cellsOf(row).forEach((cell, i) => (cell.value = known && i === 0 ? cell.value || row.dataset.id : (cells[i] ?? cell.value)));
    showRemoval(row);
    return row;
  });
  cellAt(next, 0);
  noteChange();
  if (targets.length) cellsOf(targets[0])[0].focus();
}

table.addEventListener("paste", pasteByMark, true);
for (const type of ["input", "keyup"]) body.addEventListener(type, ({ target }) => showRemoval(target.closest("tr")));
body.addEventListener("click", ({ target }) => {
  if (target.matches("td")) target.querySelector("input")?.focus();
  if (!target.matches("[data-remove]")) return;
  const row = target.closest("tr");
  const restore = isBlank(row);
  for (const cell of cellsOf(row)) cell.value = restore ? cell.defaultValue : "";
  showRemoval(row);
  noteChange();
});
table.addEventListener("refused", ({ detail: { rows, reply } }) => {
  const sent = new Set(rows);
  for (const row of body.rows) {
    if (!sent.has(row)) for (const cell of row.querySelectorAll("[aria-invalid]")) Object.assign(cell, { title: "", ariaInvalid: null });
    const faults = cellsOf(row).map((cell, i) => cell.title && `${headers[i].textContent}：${cell.title}`);
    row.querySelector(".error").textContent = faults.filter(Boolean).join("\n");
  }
  if (!reply.stamps) return;
  const overwrite = () => {
    for (const [i, stamp] of Object.entries(reply.stamps)) Object.assign(rows[i].dataset, stamp);
    save();
  };
  showNotice("save", reply.message, { この画面の入力で上書きする: overwrite });
});
