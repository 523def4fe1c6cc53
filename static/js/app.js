// What every page shares: visible errors, confirmations, copying, printing, menus and local times.

// Text without case or accents, for searching.
const plain = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

let toastTimer;
function toast(text) {
  const box = document.getElementById("toast");
  box.textContent = text;
  box.hidden = false;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (box.hidden = true), 8000);
}

// What an error page says went wrong.
function reasonIn(html) {
  const page = new DOMParser().parseFromString(html, "text/html");
  return page.querySelector("[data-reason]")?.textContent ?? "That did not work. Reload the page and try again.";
}

// Signing in again, in any tab, changes the token that this page was drawn with.
const csrfToken = () => document.cookie.match(/(?:^|; )csrftoken=(\w+)/)?.[1];
document.addEventListener("htmx:configRequest", (event) => {
  const { headers, formData } = event.detail;
  if (!csrfToken()) return;
  headers["X-CSRFToken"] = csrfToken();
  formData.delete("csrfmiddlewaretoken");
});

document.addEventListener("htmx:responseError", (event) => toast(reasonIn(event.detail.xhr.responseText)));
// A page that sends the reader on, as a finished run does, leaves the history, or Back would bounce off it.
document.addEventListener("htmx:beforeOnLoad", (event) => {
  const address = event.detail.xhr.getResponseHeader("HX-Redirect");
  if (!address) return;
  event.preventDefault();
  location.replace(address);
});
const UNREACHED = "Evenside cannot be reached, so this page may be behind.";
for (const fault of ["htmx:sendError", "htmx:timeout"]) {
  document.addEventListener(fault, (event) => {
    const isChange = event.detail.requestConfig.verb !== "get";
    toast(isChange ? "Evenside cannot be reached, so that was not saved. Check that it is still running." : UNREACHED);
  });
}
document.addEventListener("htmx:beforeOnLoad", () => {
  const box = document.getElementById("toast");
  if (box.textContent === UNREACHED) box.hidden = true;
});

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm ?? event.target.dataset.confirm;
  if (question && !confirm(question)) {
    event.preventDefault();
    event.stopPropagation();
  }
  const token = event.target.elements.csrfmiddlewaretoken;
  if (token) token.value = csrfToken() ?? token.value;
}, true);

// A page that Back brings out of the browser's memory is a new visit, whose forms may act again.
addEventListener("pageshow", (event) => {
  if (!event.persisted) return;
  for (const field of document.querySelectorAll("input[name=once]")) field.value = crypto.randomUUID();
});

document.addEventListener("click", async (event) => {
  for (const menu of document.querySelectorAll("details.menu[open]")) {
    if (!menu.contains(event.target)) menu.open = false;
  }
  if (event.target.closest("[data-print]")) print();
  const copier = event.target.closest("[data-copy]");
  if (copier) {
    try {
      await navigator.clipboard.writeText(copier.dataset.copy);
      toast("Copied.");
    } catch {
      prompt("Copy this:", copier.dataset.copy);
    }
  }
});
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") document.querySelector("details.menu[open]")?.removeAttribute("open");
});
document.addEventListener("change", (event) => {
  if (event.target.matches("[data-submit-on-change]")) event.target.form.requestSubmit();
});

const localTime = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
function localise(root) {
  for (const time of root.querySelectorAll("time[datetime]")) time.textContent = localTime.format(new Date(time.dateTime));
}
localise(document);
document.addEventListener("htmx:load", (event) => localise(event.target));
