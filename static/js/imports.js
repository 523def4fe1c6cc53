// Dropping files, and reading an upload again whenever an answer or a column's use changes.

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
  uploadForm.addEventListener("submit", () => {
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
  checkForm.addEventListener("click", (event) => {
    const button = event.target.closest("[data-reread]");
    if (!button) return;
    event.preventDefault();
    reread(button);
  });
  checkForm.addEventListener("htmx:configRequest", (event) => {
    event.detail.formData.delete("apply");
    if (pressed?.name) event.detail.formData.set(pressed.name, pressed.value);
  });
  checkForm.addEventListener("input", (event) => {
    if (event.target.matches("[data-team-size]") && event.target.value >= 1) {
      for (const input of counts()) input.value = Math.max(1, Math.round(input.dataset.players / event.target.value));
    }
    counts().forEach(showTeamSize);
  });
  // Adding or removing a file loads the page afresh, so what was typed and not yet sent goes along.
  document.getElementById("files")?.addEventListener("formdata", ({ formData }) => {
    for (const input of checkForm.querySelectorAll("input[name][hx-preserve]")) {
      if (input.value !== input.defaultValue || input.type === "number") formData.set(input.name, input.value);
    }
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
