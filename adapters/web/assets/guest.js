// The page works without this. It adds suggestions, and keeps a form on the
// screen when the network drops its post.
const byId = (id) => document.getElementById(id);
let timer, active = -1, sending = false;

function offer(places) {
  const field = byId("journey"), list = byId("places");
  if (!field) return;
  active = -1;
  list.replaceChildren(...places.map((place, i) => {
    const option = Object.assign(document.createElement("li"), { id: "place" + i, textContent: place.Label });
    option.setAttribute("role", "option");
    option.dataset.value = place.Value;
    return option;
  }));
  list.hidden = !places.length;
  field.setAttribute("role", "combobox");
  field.setAttribute("aria-controls", "places");
  field.setAttribute("aria-autocomplete", "list");
  field.setAttribute("aria-expanded", !list.hidden);
  field.removeAttribute("aria-activedescendant");
}

function pick(option) {
  byId("journey").value = option.dataset.value;
  offer([]);
}

addEventListener("input", ({ target }) => {
  if (target.id !== "journey") return;
  clearTimeout(timer);
  const typed = target.value;
  timer = setTimeout(async () => {
    const query = new URLSearchParams({ q: typed, lang: document.documentElement.lang });
    const places = typed.trim().length < 2 ? [] :
      await fetch(location.pathname + "/places?" + query).then((r) => r.json()).catch(() => []);
    if (target.value === typed && document.activeElement === target) offer(places);
  }, 120);
});

addEventListener("keydown", (event) => {
  if (event.target.id !== "journey") return;
  const options = byId("places").children, step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step && options.length) {
    active = (Math.max(active, step < 0 ? 0 : -1) + step + options.length) % options.length;
    [...options].forEach((option, i) => option.setAttribute("aria-selected", i === active));
    event.target.setAttribute("aria-activedescendant", options[active].id);
  } else if (event.key === "Enter" && active >= 0) {
    pick(options[active]);
  } else if (event.key === "Enter" && !event.target.form.elements.mode.value) {
    // A phone's Enter only puts the keyboard away: the mode is still to come.
    event.target.form.elements.mode[0].focus();
  } else {
    if (event.key === "Escape") offer([]);
    return;
  }
  event.preventDefault();
});

// The field keeps the focus, so that the list is still there for the click.
addEventListener("mousedown", (event) => event.target.closest("#places") && event.preventDefault());
addEventListener("click", ({ target }) => {
  if (!target.matches("#places li")) return;
  pick(target);
  byId("journey").blur();
});
addEventListener("focusout", ({ target }) => target.id === "journey" && offer([]));

addEventListener("submit", async (event) => {
  event.preventDefault();
  if (sending) return;
  const form = event.target, body = new URLSearchParams(new FormData(form));
  if (event.submitter?.name) body.set(event.submitter.name, event.submitter.value);
  const giveUp = new AbortController(), patience = setTimeout(() => giveUp.abort(), 30000);
  sending = byId("offline").hidden = true;
  form.setAttribute("aria-busy", true);
  try {
    const response = await fetch(form.action, { method: "POST", body, signal: giveUp.signal });
    const next = new DOMParser().parseFromString(await response.text(), "text/html");
    document.querySelector("main").replaceWith(next.querySelector("body.narrow main").cloneNode(true));
    offer([]);
    scrollTo(0, 0);
    byId("result")?.focus({ preventScroll: true });
  } catch {
    byId("offline").hidden = false;
  }
  clearTimeout(patience);
  form.removeAttribute("aria-busy");
  sending = false;
});

offer([]);
