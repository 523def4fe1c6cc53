// Dragging a player to a team, or onto another player. A mouse can take the whole row; a finger takes the grip,
// so that the page still scrolls.
import { drop, previewOf, select } from "./board.js";

const START_PIXELS = 5, EDGE_PIXELS = 70, SCROLL_PIXELS = 14;
let drag = null;

const under = () => document.elementFromPoint(drag.x, drag.y)?.closest(".player, .team");

function describe(preview) {
  if (preview === drag.preview) return;
  drag.preview = preview;
  const line = (textContent, className = "") => Object.assign(document.createElement("div"), { textContent, className });
  const [isSafe, numbers, verdict] = preview ?? [false, []];
  drag.ghost.replaceChildren(line(drag.name), ...numbers.map((text) => line(text, "change")));
  if (verdict) drag.ghost.append(line(`${isSafe ? "✓" : "✕"} ${verdict}`, `ruled ${isSafe ? "good" : "warn"}`));
}

function follow() {
  if (!drag?.ghost) return;
  if (drag.y < EDGE_PIXELS) scrollBy(0, -SCROLL_PIXELS);
  if (drag.y > innerHeight - EDGE_PIXELS) scrollBy(0, SCROLL_PIXELS);
  const target = under();
  describe(previewOf(target));
  // Above the pointer, where a finger does not hide it, and inside the window.
  const left = Math.max(4, Math.min(drag.x + 14, innerWidth - drag.ghost.offsetWidth - 4));
  drag.ghost.style.transform = `translate(${left}px, ${Math.max(4, drag.y - drag.ghost.offsetHeight - 18)}px)`;
  document.querySelector(".over")?.classList.remove("over");
  target?.classList.add("over");
  requestAnimationFrame(follow);
}

function end() {
  drag?.ghost?.remove();
  document.querySelector(".over")?.classList.remove("over");
  document.body.classList.remove("dragging");
  drag = null;
}

document.addEventListener("pointerdown", (event) => {
  const card = event.target.closest("[data-edit] .player");
  if (!card || event.button || (event.pointerType === "touch" && !event.target.closest(".grip"))) return;
  drag = { key: card.dataset.key, name: card.querySelector(".name").textContent, x: event.clientX, y: event.clientY };
});

document.addEventListener("pointermove", (event) => {
  if (!drag || (!drag.ghost && Math.hypot(event.clientX - drag.x, event.clientY - drag.y) < START_PIXELS)) return;
  [drag.x, drag.y] = [event.clientX, event.clientY];
  if (drag.ghost) return;
  drag.ghost = Object.assign(document.createElement("div"), { className: "ghost", textContent: drag.name });
  document.body.append(drag.ghost);
  document.body.classList.add("dragging");
  select(drag.key);
  follow();
});

document.addEventListener("pointerup", () => {
  if (drag?.ghost) {
    const target = under();
    if (target) drop(drag.key, target);
    // The click that ends a drag is no click on the player.
    const swallow = (click) => click.preventDefault();
    addEventListener("click", swallow, true);
    setTimeout(() => removeEventListener("click", swallow, true));
  }
  end();
});
document.addEventListener("pointercancel", end);
document.addEventListener("keydown", (event) => event.key === "Escape" && end());
