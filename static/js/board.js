// The review board: sending edits, selecting a player, the keyboard, and search, filter and sort.

const board = () => document.getElementById("board");
const cards = (root = document) => [...root.querySelectorAll(".player")];
const cardOf = (key) => document.getElementById(`player-${key}`);
const version = () => board().dataset.version;

// A part of the board that is still loading when an edit is sent describes the roster before it, so it is dropped.
const loading = new Set();
document.addEventListener("htmx:beforeRequest", (event) => {
  const { xhr, requestConfig } = event.detail;
  if (requestConfig.verb !== "get") return;
  if (board().ariaBusy) return event.preventDefault();
  loading.add(xhr);
  xhr.addEventListener("loadend", () => loading.delete(xhr));
});

// The headline grows when its fix arrives, which must not move a player or a button from under the pointer.
const belowHeadline = () => document.getElementById("headline").getBoundingClientRect().bottom;
let steady = null;
document.addEventListener("htmx:beforeSwap", (event) => {
  const isLate = event.detail.requestConfig.verb === "get";
  steady = isLate && document.querySelector("#headline ~ :hover, .dragging") ? belowHeadline() : null;
});
document.addEventListener("htmx:afterSwap", () => steady !== null && scrollBy(0, belowHeadline() - steady));

// Edits wait their turn, so that each is sent with the version that the one before produced.
let edits = Promise.resolve();
export function send(command, focusKey) {
  edits = edits.then(async () => {
    const focused = document.activeElement.id;
    board().ariaBusy = "true";
    held = null;
    document.getElementById("toast").hidden = true;
    loading.forEach((xhr) => (xhr.onload = null));
    try {
      await htmx.ajax("POST", board().dataset.edit, {
        source: "#board", target: "#board", swap: "outerHTML", values: { do: command, version: version() },
      });
    } catch {
      // The page has already said that the server cannot be reached.
    }
    board().ariaBusy = null;
    (focusKey ? cardOf(focusKey) : document.getElementById(focused))?.focus({ preventScroll: true });
    document.getElementById("announce").textContent = document.getElementById("last-edit").textContent;
  });
}

export function drop(key, target) {
  const other = target.closest(".player"), team = target.closest(".team");
  if (!team || team.contains(cardOf(key))) return;
  send(other ? `swap ${key} ${other.dataset.key}` : `move ${key} ${team.dataset.key}`, key);
}

export async function select(key) {
  await edits;
  unmark();
  cardOf(key).classList.add("selected");
  const address = `${board().dataset.player}?player=${key}&version=${version()}`;
  await htmx.ajax("GET", address, { source: "#panel", target: "#panel", swap: "innerHTML" }).catch(() => {});
}

function unmark() {
  for (const marked of document.querySelectorAll(".selected, .keeps")) marked.classList.remove("selected", "keeps");
  board().classList.remove("choosing");
  drops = {};
}

// What each drop of the selected player would do, by the id of its target: a tick or none, numbers, and a sentence.
let drops = {};
export const previewOf = (target) => drops[target?.id];

function mark() {
  unmark();
  const advice = document.querySelector("#panel [data-for]")?.dataset;
  if (!advice) return;
  drops = JSON.parse(advice.drops);
  board().classList.add("choosing");
  advice.group.split(" ").forEach((key) => cardOf(key).classList.add("selected"));
  for (const [id, [isSafe]] of Object.entries(drops)) document.getElementById(id).classList.toggle("keeps", isSafe);
}

function closePanel() {
  const selected = document.querySelector(".player.selected");
  document.getElementById("panel").replaceChildren();
  held = null;
  unmark();
  selected?.focus({ preventScroll: true });
}

document.addEventListener("submit", (event) => {
  if (!event.target.matches("[data-edits]")) return;
  event.preventDefault();
  send(new FormData(event.target, event.submitter).get("do"), event.target.closest("[data-for]")?.dataset.for);
});

document.addEventListener("click", async (event) => {
  const card = event.target.closest(".player"), cell = event.target.closest("a[data-pair]");
  if (event.defaultPrevented || !(card || cell || event.target.closest("[data-close]"))) return;
  event.preventDefault();
  if (card) {
    await select(card.dataset.key);
    document.querySelector("#panel h2")?.focus({ preventScroll: true });
  } else if (cell) {
    document.querySelector("a[data-pair][aria-current]")?.removeAttribute("aria-current");
    cell.ariaCurrent = "true";
    const address = `${board().dataset.pair}?pair=${cell.dataset.pair}&version=${version()}`;
    await htmx.ajax("GET", address, { source: "#pair", target: "#pair", swap: "innerHTML" }).catch(() => {});
    document.getElementById("pair").scrollIntoView({ block: "nearest" });
  } else closePanel();
});

// Space picks a player up and puts her down; the arrows walk the rosters and their headings.
let held = null;
function walk(from, key) {
  const stops = (team) => [team.querySelector(".team-head"), ...cards(team).filter((card) => !card.parentElement.hidden)];
  const teams = [...document.querySelectorAll(".team")], team = from.closest(".team");
  const row = stops(team).indexOf(from) + ({ ArrowUp: -1, ArrowDown: 1 }[key] ?? 0);
  const column = stops(teams[teams.indexOf(team) + ({ ArrowLeft: -1, ArrowRight: 1 }[key] ?? 0)] ?? team);
  const stop = column[Math.max(0, Math.min(row, column.length - 1))], preview = previewOf(stop.closest(".player, .team"));
  stop.focus();
  if (held && preview) toast(`${preview[1].join(". ")}. ${preview[2]}`);
}

document.addEventListener("keydown", (event) => {
  const stop = event.target.closest(".player, .team-head"), editable = "edit" in board().dataset;
  if (event.key === "Escape") return closePanel();
  if (editable && (event.ctrlKey || event.metaKey) && /^[zy]$/i.test(event.key) && !event.target.matches("input")) {
    send(event.shiftKey || /y/i.test(event.key) ? "redo" : "undo");
  } else if (stop && event.key.startsWith("Arrow")) {
    walk(stop, event.key);
  } else if (stop && editable && event.key === " ") {
    if (held) {
      drop(held, stop);
    } else if (stop.matches(".player")) {
      select((held = stop.dataset.key));
      document.getElementById("announce").textContent = "Picked up. Go to a player or a team’s name, then press Space.";
    }
  } else return;
  event.preventDefault();
});

function arrange() {
  const [search, filter, sort] = ["search", "filter", "sort"].map((id) => document.getElementById(id).value);
  const words = plain(search).split(" ");
  const order = { name: (card) => +card.dataset.order, rating: (card) => -card.dataset.value, choice: (card) => +card.dataset.choice }[sort];
  let shown = 0;
  for (const list of document.querySelectorAll(".team ul")) {
    const members = cards(list), sorted = members.toSorted((a, b) => order(a) - order(b) || a.dataset.order - b.dataset.order);
    if (sorted.some((card, place) => card !== members[place])) list.append(...sorted.map((card) => card.parentElement));
    for (const card of members) {
      const name = plain(card.querySelector(".name").textContent);
      const fits = words.every((word) => name.includes(word)) && (!filter || card.dataset.tags.split(" ").includes(filter));
      card.parentElement.hidden = !fits;
      shown += fits;
    }
  }
  document.getElementById("found").textContent = search || filter ? `${shown} shown` : "";
}
document.addEventListener("input", (event) => event.target.closest("#finder") && arrange());

// An open badge lights up the players that it is about.
function spotlight() {
  const keys = new Set([...document.querySelectorAll(".badge[open]")].flatMap((badge) => badge.dataset.players.split(" ")));
  for (const card of cards()) card.classList.toggle("concerned", keys.has(card.dataset.key));
}
document.addEventListener("toggle", (event) => event.target.matches(".badge") && spotlight(), true);

// What the organizer has unfolded stays so when the board, or its checks, are drawn again.
const unfolded = new Set();
document.addEventListener("click", (event) => {
  const details = event.target.closest("#board summary")?.parentElement;
  if (details?.id) details.open ? unfolded.delete(details.id) : unfolded.add(details.id);
});

document.addEventListener("htmx:afterSwap", (event) => {
  if (event.target.id === "board" || event.target.id === "checks") {
    unfolded.forEach((id) => document.getElementById(id)?.setAttribute("open", ""));
  }
  if (event.target.id === "board") { arrange(); spotlight(); }
  if (event.target.id === "board" || event.target.id === "panel") mark();
});
arrange();
mark();
