// A grid that saves a cell at a time. Enter and the up and down arrows move between rows; Escape takes an edit back.

const grid = document.querySelector("[data-grid]");
const saveState = document.getElementById("save-state");
const SIGNED_OUT = "Your sign-in has ended. Sign in again in another tab, then press Enter in this cell.";
// What someone else has put in a cell, until the organizer chooses between that and their own.
const theirs = new WeakMap();
// Saves go one after another, so that two quick edits of a cell land in order.
let queue = Promise.resolve();
let waiting = 0;

function report() {
  const refused = grid.querySelector("[aria-invalid=true]");
  saveState.textContent = waiting ? "Saving…" : refused ? `Not saved: ${refused.ariaLabel}. ${refused.title}` : "All changes saved";
  if (!waiting && refused?.title === SIGNED_OUT) {
    const link = Object.assign(document.createElement("a"), { href: "/sign-in/", target: "_blank", textContent: "Sign in" });
    saveState.append(" ", link);
  }
  saveState.className = refused && !waiting ? "error" : "hint";
}

function mark(cell, problem) {
  cell.ariaInvalid = problem ? "true" : null;
  cell.title = problem ?? "";
  if (problem) toast(problem);
}

async function save(cell, text) {
  try {
    if (!csrfToken()) return mark(cell, SIGNED_OUT);
    const body = new URLSearchParams({ key: cell.name, text, was: cell.defaultValue });
    const headers = { "X-CSRFToken": csrfToken() };
    const response = await fetch(cell.closest("tr").dataset.save, { method: "POST", headers, body, keepalive: true });
    const answer = await response.text();
    if (response.redirected) return mark(cell, SIGNED_OUT);
    if (response.status === 409) {
      theirs.set(cell, answer);
      const change = answer ? `changed this to “${answer}”` : "cleared this";
      return mark(cell, `Someone else has ${change}. In the cell, press Enter to use yours or Escape to keep theirs.`);
    }
    if (!response.ok) return mark(cell, response.status === 422 ? answer : reasonIn(answer));
    if (cell.value === text) cell.value = answer;
    cell.defaultValue = answer;
    theirs.delete(cell);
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
  if (theirs.has(cell) && ["Enter", "Escape"].includes(event.key)) {
    cell.defaultValue = theirs.get(cell);
    theirs.delete(cell);
  }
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
