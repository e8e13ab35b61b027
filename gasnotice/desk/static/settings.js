// Every settings screen works without this. It hides what does not apply, and takes pasted cells.
"use strict";

// data-when="method=given|change" shows a part only while that field has one of those values, and
// data-when="cap" only while it has any. A part with a refusal in it is never hidden.
function showWhatApplies() {
  for (const part of document.querySelectorAll("[data-when]")) {
    const [name, values] = part.dataset.when.split("=");
    const value = (new FormData(part.closest("form")).get(name) || "").trim();
    const applies = values === undefined ? value !== "" : values.split("|").includes(value);
    part.hidden = !applies && !part.querySelector(".refusal");
  }
}

document.addEventListener("input", showWhatApplies);
window.addEventListener("pageshow", showWhatApplies);
showWhatApplies();

// Cells copied from Excel and pasted into a table of tiers go to its paste box, which the desk reads.
for (const grid of document.querySelectorAll("[data-paste]")) {
  grid.querySelector("table").addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (!/\t[^]*\n[^]*\t/.test(text)) return;
    event.preventDefault();
    document.getElementById(grid.dataset.paste).value = text;
    grid.querySelector("details button").click();
  });
}
