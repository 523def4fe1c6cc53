// The draft room: the clock, finding a player, and picking by keyboard. htmx brings the news.

const find = document.getElementById("find");
let ends, chosen = null, unfolded = false, scrolled = 0;

const shown = () => [...document.querySelectorAll(".available > li:not([hidden])")];
const pickOf = (row) => row?.querySelector(".pick");

function choose(row) {
  document.querySelector(".available .chosen")?.classList.remove("chosen");
  row?.classList.add("chosen");
  row?.scrollIntoView({ block: "nearest" });
  chosen = pickOf(row)?.value ?? null;
}

// Each typed word must begin a word of the name, so "ad ab" finds Ada Abara.
function filter() {
  const typed = plain(find.value).split(" ").filter(Boolean);
  for (const row of document.querySelectorAll(".available > li")) {
    const words = plain(row.querySelector(".name").textContent).split(/[\s(]+/).flatMap((word) => [word, ...word.split(/[-'’]/)]);
    row.hidden = !typed.every((start) => words.some((word) => word.startsWith(start)));
  }
}

find?.addEventListener("input", () => {
  filter();
  if ("picks" in find.dataset) choose(find.value.trim() ? shown()[0] : null);
});
find?.addEventListener("keydown", (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key], rows = shown();
  const place = rows.findIndex((row) => row.matches(".chosen"));
  if (!("picks" in find.dataset) || !(step || event.key === "Enter")) return;
  event.preventDefault();
  if (step) return choose(rows[Math.max(0, Math.min(place + step, rows.length - 1))]);
  pickOf(rows[place])?.click();
});

// A pick that is sent clears the search at once, so that the next name can be typed.
document.addEventListener("htmx:beforeRequest", (event) => {
  if (!event.detail.requestConfig.formData.get("do")?.startsWith("pick")) return;
  find.value = "";
  chosen = null;
  if ("picks" in find.dataset) find.focus({ preventScroll: true });
});

document.addEventListener("htmx:beforeSwap", () => {
  unfolded = document.getElementById("so-far")?.open;
  scrolled = document.querySelector(".available")?.scrollTop ?? 0;
});

function arrive() {
  ends = performance.now() + 1000 * document.querySelector(".clock")?.dataset.left;
  if (unfolded) document.getElementById("so-far")?.setAttribute("open", "");
  if (!find) return;
  filter();
  document.querySelector(".available")?.scrollTo(0, scrolled);
  if (chosen) choose(shown().find((row) => pickOf(row)?.value === chosen));
}
document.addEventListener("htmx:afterSwap", arrive);
arrive();

setInterval(() => {
  const clock = document.querySelector(".clock");
  if (clock) clock.textContent = Math.max(0, Math.ceil((ends - performance.now()) / 1000));
}, 250);
