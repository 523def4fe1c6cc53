// The coach's page saves each rating as it is tapped or typed, one request at a time so that they arrive in order.
// A rating that cannot be sent, as at a field with no signal, waits and is tried again.

const form = document.getElementById("ratings");
const fields = [...form.querySelectorAll("[data-key]")];
const state = document.getElementById("state");
const waiting = new Set();
const TYPING_MS = 700;
const RETRY_MS = 3000;
let sending = false;
let timer;

const stored = (field) => form.elements[`was-${field.dataset.key}`];
const beforeTyping = new Map(fields.map((field) => [field, stored(field).value]));

function say(text, failing = false) {
  state.textContent = text;
  state.classList.toggle("failing", failing);
}

function mark(field, error) {
  document.getElementById(`note-${field.dataset.key}`).textContent = error;
  field.setAttribute("aria-invalid", Boolean(error));
  field.closest("li").classList.toggle("is-saved", !error && field.value.trim() !== "");
}

// The status, and the rating as it is now stored or why it was refused.
async function post(field, text) {
  const body = new URLSearchParams({ key: field.dataset.key, text });
  const response = await fetch(form.action, { method: "POST", body, keepalive: true, signal: AbortSignal.timeout?.(20000) });
  const answer = await response.text();
  if (![200, 404, 410, 422].includes(response.status)) throw new Error("Not saved");
  if (response.ok) stored(field).value = answer;
  return [response.status, answer];
}

async function save(field) {
  const text = field.value;
  const [status, answer] = await post(field, text);
  if ([404, 410].includes(status)) return false;
  // The 1 of a refused 12 may have been saved on the way, and must not stand as the rating.
  if (status === 422 && stored(field).value !== beforeTyping.get(field)) await post(field, beforeTyping.get(field));
  if (field.value === text) {
    waiting.delete(field);
    mark(field, status === 200 ? "" : answer);
  }
  return true;
}

async function flush() {
  clearTimeout(timer);
  if (sending || !waiting.size) return;
  sending = true;
  try {
    while (waiting.size) {
      if (!(await save([...waiting][0]))) return say("Not saved: this link has closed. Contact the organizer.", true);
      document.getElementById("rated").textContent = fields.filter((field) => stored(field).value).length;
    }
    const wrong = form.querySelector("[aria-invalid=true]");
    say(wrong ? "A rating marked in red is not saved." : "All saved.", Boolean(wrong));
  } catch {
    say("Not saved yet. Keep this page open: trying again.", true);
    timer = setTimeout(flush, RETRY_MS);
  } finally {
    sending = false;
  }
}

// A row of buttons under each name. The keyboard has the field itself, so they are no stops for it.
function addMarks(field) {
  const row = Object.assign(document.createElement("div"), { className: "marks" });
  const show = () => [...row.children].forEach((button) => (button.ariaPressed = button.textContent === field.value.trim()));
  for (const text of form.dataset.marks.split(" ").filter(Boolean)) {
    const button = row.appendChild(Object.assign(document.createElement("button"), { type: "button", tabIndex: -1, textContent: text }));
    button.setAttribute("aria-describedby", field.labels[0].id);
    button.addEventListener("click", () => {
      field.value = field.value.trim() === text ? "" : text;
      field.dispatchEvent(new Event("input"));
      flush();
    });
  }
  field.addEventListener("input", show);
  field.after(row);
  show();
}

for (const field of fields) {
  addMarks(field);
  field.closest("li").classList.toggle("is-saved", field.value !== "" && field.value === stored(field).value);
  field.addEventListener("focus", () => waiting.has(field) || beforeTyping.set(field, stored(field).value));
  field.addEventListener("input", () => {
    waiting.add(field);
    field.closest("li").classList.remove("is-saved");
    say("Saving…");
    clearTimeout(timer);
    timer = setTimeout(flush, TYPING_MS);
  });
  field.addEventListener("change", flush);
  field.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    fields.slice(fields.indexOf(field) + 1).find((next) => !next.closest("li").hidden)?.focus();
  });
}

const find = document.getElementById("find");
find.parentElement.hidden = false;
find.addEventListener("input", () => {
  for (const field of fields) field.closest("li").hidden = !plain(field.labels[0].textContent).includes(plain(find.value.trim()));
});

// While anything is unsent, leaving the page to submit the form could lose it.
form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (document.activeElement === find) return;
  await flush();
  while (sending) await new Promise((resolve) => setTimeout(resolve, 100));
  if (!waiting.size) form.submit();
});
form.querySelector(".save-bar button").textContent = "Done";
say("Each rating is saved at once.");
document.addEventListener("visibilitychange", flush);
addEventListener("online", flush);
addEventListener("beforeunload", (event) => waiting.size && event.preventDefault());
