// Answering proposals by keyboard. The focus moves on at once, so that the next key need not wait for the server.

const rows = () => [...document.querySelectorAll(".proposal")];
const focusedRow = () => document.activeElement.closest(".proposal");

function moveTo(row) {
  row?.focus({ preventScroll: true });
  row?.scrollIntoView({ block: "nearest" });
}

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
  const row = focusedRow();
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const button = [...(row?.querySelectorAll("[data-key]") ?? [])].find((one) => one.dataset.key === event.key.toLowerCase());
  if (row && step) moveTo(rows()[rows().indexOf(row) + step]);
  else if (button) button.click();
  else return;
  event.preventDefault();
});

document.addEventListener("click", (event) => {
  const row = event.target.closest("[data-key]")?.closest(".proposal");
  if (!row) return;
  const next = rows().slice(rows().indexOf(row) + 1).find((other) => row.dataset.open && other.dataset.open === row.dataset.open);
  moveTo(next ?? row);
});

document.querySelector(":target.proposal, [data-open=unsure]")?.focus({ preventScroll: true });
