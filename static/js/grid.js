// A grid that saves a cell at a time. Enter and the up and down arrows move between rows; Escape takes an edit back.

const grid = document.querySelector("[data-grid]");
const saveState = document.getElementById("save-state");
const csrf = JSON.parse(document.body.getAttribute("hx-headers"));
// Saves go one after another, so that two quick edits of a cell land in order.
let queue = Promise.resolve();
let waiting = 0;

function report() {
  const refused = grid.querySelector("[aria-invalid=true]");
  saveState.textContent = waiting ? "Saving…" : refused ? `Not saved: ${refused.ariaLabel}. ${refused.title}` : "All changes saved";
  saveState.className = refused && !waiting ? "error" : "hint";
}

function mark(cell, problem) {
  cell.ariaInvalid = problem ? "true" : null;
  cell.title = problem ?? "";
  if (problem) toast(problem);
}

async function save(cell, text) {
  try {
    const body = new URLSearchParams({ key: cell.name, text });
    const response = await fetch(cell.closest("tr").dataset.save, { method: "POST", headers: csrf, body, keepalive: true });
    if (response.status === 422) return mark(cell, await response.text());
    if (!response.ok || response.redirected) return mark(cell, "Reload the page and try again.");
    const saved = await response.text();
    if (cell.value === text) cell.value = saved;
    cell.defaultValue = saved;
    mark(cell, null);
  } catch {
    mark(cell, "Evenside cannot be reached. Press Enter in the cell to try again.");
  }
}

function enqueue(cell) {
  const text = cell.value;
  waiting += 1;
  report();
  queue = queue.then(() => save(cell, text)).then(() => {
    waiting -= 1;
    report();
  });
}

grid?.addEventListener("change", (event) => enqueue(event.target));
grid?.addEventListener("keydown", (event) => {
  const cell = event.target;
  if (!cell.matches("input[name]:not([type=hidden])")) return;
  if (event.key === "Escape") {
    cell.value = cell.defaultValue;
    mark(cell, null);
    return report();
  }
  const step = { Enter: event.shiftKey ? -1 : 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const retry = event.key === "Enter" && cell.ariaInvalid;
  const place = cell.closest("td, th");
  const next = grid.rows[place.parentElement.rowIndex + step]?.cells[place.cellIndex]?.querySelector("input");
  cell.blur();
  if (retry && !waiting) enqueue(cell);
  (next ?? cell).focus();
  (next ?? cell).select();
});
addEventListener("beforeunload", (event) => {
  // The save in flight outlives the page; those queued behind it do not.
  if (waiting > 1 || grid?.querySelector("[aria-invalid=true]")) event.preventDefault();
});
