// Dropping files, and reading an upload again whenever an answer or a column's use changes.

// Whether the form's files and pasted cells can be sent. If not, the page says why and keeps what was typed.
function withinLimits(form) {
  const limits = JSON.parse(document.getElementById("upload-limits").textContent);
  const files = [...form.elements.files.files];
  const pasted = new Blob([form.elements.pasted?.value ?? ""]).size;
  const large = files.find((file) => file.size > limits.fileBytes.most);
  let refusal = "";
  if (large) refusal = `${large.name}: ${limits.fileBytes.refusal}`;
  else if (files.length > limits.files.most) refusal = limits.files.refusal;
  else if (pasted > limits.pastedBytes.most) refusal = limits.pastedBytes.refusal;
  else if (files.reduce((sum, file) => sum + file.size, pasted) > limits.totalBytes.most) refusal = limits.totalBytes.refusal;
  const notice = document.querySelector("[data-refusal]");
  notice.textContent = refusal;
  notice.hidden = !refusal;
  if (refusal) {
    form.elements.files.value = "";
    notice.scrollIntoView({ block: "nearest" });
  }
  return !refusal;
}

const uploadForm = document.querySelector("[data-upload]");
if (uploadForm) {
  const zone = uploadForm.querySelector("[data-drop]");
  const words = zone.querySelector("[data-drop-words]");
  const invitation = words.textContent;
  // The whole page takes the drop, as a near miss would make the browser open the file instead.
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    zone.classList.add("over");
  });
  document.addEventListener("dragleave", () => zone.classList.remove("over"));
  document.addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    zone.classList.remove("over");
    uploadForm.elements.files.files = event.dataTransfer.files;
    uploadForm.requestSubmit();
  });
  uploadForm.addEventListener("submit", (event) => {
    if (!withinLimits(uploadForm)) return event.preventDefault();
    uploadForm.setAttribute("aria-busy", "true");
    words.textContent = "Reading…";
  });
  window.addEventListener("pageshow", () => {
    uploadForm.removeAttribute("aria-busy");
    words.textContent = invitation;
    if (performance.getEntriesByType("navigation")[0]?.type !== "navigate") uploadForm.elements.files.value = "";
  });
}

function showTeamSize(input) {
  const players = Number(input.dataset.players);
  const [fewest, most] = [Math.floor(players / input.value), Math.ceil(players / input.value)];
  const each = input.value >= 1 ? `, ${fewest === most ? most : `${fewest} or ${most}`} a team` : "";
  input.parentElement.querySelector("[data-each]").textContent = `${players} player${players === 1 ? "" : "s"}${each}`;
}

const checkForm = document.getElementById("check");
if (checkForm) {
  const counts = () => checkForm.querySelectorAll("[data-players]");
  let pressed = null;
  let restore = [];
  const reread = (button) => {
    pressed = button;
    htmx.trigger(checkForm, "reread");
  };
  checkForm.addEventListener("change", (event) => {
    if (event.target.matches("select, [type=radio], [type=search]")) reread(null);
  });
  document.addEventListener("click", (event) => {
    const button = event.target.closest("[data-reread]");
    if (!button) return;
    event.preventDefault();
    reread(button);
  });
  checkForm.addEventListener("htmx:configRequest", (event) => {
    event.detail.formData.delete("apply");
    event.detail.formData.delete("files");
    if (pressed?.name) event.detail.formData.set(pressed.name, pressed.value);
  });
  checkForm.addEventListener("input", (event) => {
    if (event.target.matches("[data-team-size]") && event.target.value >= 1) {
      for (const input of counts()) input.value = Math.max(1, Math.round(input.dataset.players / event.target.value));
    }
    counts().forEach(showTeamSize);
  });
  document.getElementById("files")?.addEventListener("change", () => {
    if (withinLimits(checkForm)) checkForm.requestSubmit(document.querySelector("[data-add]"));
  });
  // What was open, and how far its list was scrolled, stays so.
  checkForm.addEventListener("htmx:beforeSwap", () => {
    restore = [...checkForm.querySelectorAll("details[id], .scroll[id]")].map(({ id, open, scrollTop }) => ({ id, open, scrollTop }));
  });
  checkForm.addEventListener("htmx:afterSwap", () => {
    for (const { id, ...state } of restore) Object.assign(document.getElementById(id) ?? {}, state);
    counts().forEach(showTeamSize);
  });
  counts().forEach(showTeamSize);
}
