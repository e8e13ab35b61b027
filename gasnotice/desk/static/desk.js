// Every screen works without this. It adds answers that follow typing, and progress that moves by itself.
"use strict";

const PAUSE = 60; // milliseconds without a key before a form is sent
const DOUBLE_CLICK = 1000;
const LOST = "作業画面に接続できません。「ガス料金のお知らせ」が終了していないか確かめてください。";

document.getElementById("refusals")?.focus();

// A double click is one press. The second would find the file already changed by the first.
let lastSent = -Infinity;
document.addEventListener("submit", (event) => {
  if (event.target.method === "get") return;
  if (event.timeStamp - lastSent < DOUBLE_CLICK) event.preventDefault();
  else lastSent = event.timeStamp;
});

// Replaces an element's content, keeping the caret and what has been typed within it meanwhile.
function fill(element, html) {
  const typed = [...element.querySelectorAll("input[type=text]")].map((input) => [input.id, input.value]);
  const focused = element.contains(document.activeElement) ? document.activeElement.id : "";
  element.innerHTML = html;
  for (const [id, value] of typed) {
    const input = document.getElementById(id);
    if (input) input.value = value;
  }
  if (focused) document.getElementById(focused)?.focus();
}

// A figure that a doubt names is never folded away.
function unfoldDoubted(panel) {
  for (const mark of panel.querySelectorAll("[data-doubted]")) {
    document.getElementById(mark.dataset.doubted)?.closest("details")?.setAttribute("open", "");
  }
}

// One request at a time, and always a last one for the form as it finally stands.
function followTyping(form, panel) {
  let timer, sending = false, stale = false;
  async function send() {
    if (sending) return;
    sending = true;
    stale = false;
    try {
      const response = await fetch(form.dataset.live, { method: "POST", body: new FormData(form) });
      if (![200, 422].includes(response.status)) throw new Error(response.statusText);
      fill(panel, await response.text());
      unfoldDoubted(panel);
    } catch {
      panel.textContent = LOST;
    }
    sending = false;
    clearTimeout(timer);
    if (stale) send();
    else panel.removeAttribute("aria-busy");
  }
  form.addEventListener("input", (event) => {
    if (panel.contains(event.target)) return;
    stale = true;
    panel.setAttribute("aria-busy", "true");
    clearTimeout(timer);
    timer = setTimeout(send, PAUSE);
  });
}

for (const form of document.querySelectorAll("form[data-live]")) {
  followTyping(form, document.getElementById("live"));
}

// The browser asks before it leaves figures that are typed but not saved.
for (const part of document.querySelectorAll("[data-unsaved]")) {
  let unsaved = part.dataset.unsaved === "yes";
  part.addEventListener("input", () => (unsaved = true));
  part.closest("form").addEventListener("submit", () => (unsaved = false));
  window.addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
}

let leaving = false;
window.addEventListener("beforeunload", () => (leaving = true));

// The bar is fetched until the work has ended, and then the page shows its result.
async function followProgress(panel) {
  try {
    const response = await fetch(panel.dataset.follow);
    if (leaving) return; // a reload would undo the press, and begin a cancelled check again
    if (response.status !== 200) return location.reload();
    panel.innerHTML = await response.text();
    setTimeout(followProgress, 300, panel);
  } catch {
    panel.textContent = LOST;
  }
}

for (const panel of document.querySelectorAll("[data-follow]")) {
  const follow = () => {
    window.stop(); // cancels a timed reload, which would keep taking the focus from the cancel button
    followProgress(panel);
  };
  window.addEventListener("load", () => setTimeout(follow));
}

// A part of a page that was not ready with the rest is asked for until it is.
async function fetchLater(part) {
  const response = await fetch(part.dataset.later).catch(() => null);
  if (response?.status === 200) part.innerHTML = await response.text();
  else if (response?.status === 204) setTimeout(fetchLater, 1000, part);
}

document.querySelectorAll("[data-later]").forEach(fetchLater);

// A download leaves the page as it was, and a large backup takes a while, so the page says that it has begun.
document.querySelector(".handover")?.addEventListener("submit", (event) => {
  if (!event.target.action.endsWith("/backup")) return;
  const said = Object.assign(document.createElement("p"), { className: "note good", id: "backing-up", role: "status" });
  said.textContent = "バックアップは、中身を確かめ終えると、ブラウザーのダウンロードに入ります。";
  document.getElementById(said.id)?.remove();
  document.querySelector("main").prepend(said);
});

// What a page shows must be what its lists say, so a choice counts at once. The list keeps the focus.
for (const form of document.querySelectorAll("form[data-at-once]")) {
  form.addEventListener("change", (event) => {
    form.action = `${location.pathname}#${event.target.id}`;
    form.requestSubmit();
  });
}

// A copy button is hidden until this runs, since it can do nothing without it.
for (const button of document.querySelectorAll("[data-copy]")) {
  const box = document.getElementById(button.dataset.copy), said = button.nextElementSibling;
  button.hidden = false;
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(box.value);
      said.textContent = "コピーしました";
    } catch {
      box.select();
      said.textContent = "Ctrl+C を押すとコピーできます";
    }
    setTimeout(() => (said.textContent = ""), 4000);
  });
}

// One tick chooses all the ticks of a name, or none.
for (const all of document.querySelectorAll("[data-all]")) {
  const ticks = [...document.getElementsByName(all.dataset.all)];
  const follow = () => (all.checked = ticks.every((tick) => tick.checked));
  all.closest("label").hidden = false;
  all.addEventListener("change", () => ticks.forEach((tick) => (tick.checked = all.checked)));
  ticks.forEach((tick) => tick.addEventListener("change", follow));
  follow();
}
